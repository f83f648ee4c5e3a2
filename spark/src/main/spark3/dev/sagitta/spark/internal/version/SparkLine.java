package dev.sagitta.spark.internal.version;

import dev.sagitta.spark.internal.type.NewerType;
import java.util.List;

/** What this jar, which is for Spark 3.5, expects of Spark. */
public final class SparkLine {
  /** The families of types that the running Spark has in the form that this jar knows. */
  public static final List<NewerType> NEWER_TYPES = List.of();

  private SparkLine() {}

  /** Tells whether this jar runs in the running Spark. */
  public static boolean isSupported() {
    return SparkVersion.is(3, 5, 5) && SparkVersion.hasScala("2.12");
  }
}
