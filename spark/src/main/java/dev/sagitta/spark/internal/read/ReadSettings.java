package dev.sagitta.spark.internal.read;

import dev.sagitta.spark.internal.io.Options;
import dev.sagitta.spark.internal.type.DecimalForm;
import dev.sagitta.spark.internal.type.SparkTypes;
import dev.sagitta.spark.internal.vector.Target;
import java.io.Serializable;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.FileSourceOptions;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import scala.jdk.javaapi.CollectionConverters;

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
  public static ReadSettings of(SparkSession spark, CaseInsensitiveStringMap given) {
    Options options = new Options(given);
    SQLConf session = spark.sessionState().conf();
    return new ReadSettings(
        new SparkTypes(
            session.isTimeTypeEnabled(),
            session.timestampNanosTypesEnabled(),
            session.geospatialEnabled(),
            options.choice("decimalsAs", "decimal", DECIMAL_FORMS)),
        options.flag("mergeSchema"),
        options.flag("truncateNanos"),
        session.caseSensitiveAnalysis(),
        new FileSourceOptions(inScala(given)));
  }

  /** Returns the session's Hadoop settings, with the options of a read added to them. */
  public static Configuration hadoop(SparkSession spark, CaseInsensitiveStringMap given) {
    return spark.sessionState().newHadoopConfWithOptions(inScala(given));
  }

  /** Returns options as the map that most of Spark's own code takes. */
  public static scala.collection.immutable.Map<String, String> inScala(
      CaseInsensitiveStringMap options) {
    return scala.collection.immutable.Map.from(
        CollectionConverters.asScala(options.asCaseSensitiveMap()));
  }

  Target targetFor(StructField column) {
    return new Target(column.dataType(), column.name(), caseSensitive, truncatesNanos);
  }
}
