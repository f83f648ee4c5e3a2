package dev.sagitta.spark.internal.read;

import dev.sagitta.spark.internal.io.Options;
import dev.sagitta.spark.internal.type.DecimalForm;
import dev.sagitta.spark.internal.type.SparkTypes;
import dev.sagitta.spark.internal.vector.Target;
import dev.sagitta.spark.internal.version.SparkLine;
import java.io.Serializable;
import java.util.Map;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.FileSourceOptions;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.StructField;

/**
 * The options of a read and the session's settings that bear on it, in a form that tasks can get.
 *
 * @param common the options that all of Spark's file sources have
 */
public record ReadSettings(
    SparkTypes types,
    boolean mergesSchemas,
    boolean truncatesNanos,
    boolean caseSensitive,
    FileSourceOptions common)
    implements Serializable {
  private static final Map<String, DecimalForm> DECIMAL_FORMS =
      Map.of(
          "decimal", DecimalForm.DECIMAL,
          "string", DecimalForm.STRING,
          "double", DecimalForm.DOUBLE);

  /** Parses the options, and throws an {@link IllegalArgumentException} for a wrong value. */
  public static ReadSettings of(
      SparkSession spark, scala.collection.immutable.Map<String, String> given) {
    Options options = Options.of(given);
    SQLConf session = spark.sessionState().conf();
    return new ReadSettings(
        new SparkTypes(
            SparkLine.NEWER_TYPES.stream().filter(type -> type.isTurnedOn(session)).toList(),
            options.choice("decimalsAs", "decimal", DECIMAL_FORMS)),
        options.flag("mergeSchema"),
        options.flag("truncateNanos"),
        session.caseSensitiveAnalysis(),
        new FileSourceOptions(given));
  }

  Target targetFor(StructField column) {
    return new Target(column.dataType(), column.name(), caseSensitive, truncatesNanos);
  }
}
