package dev.sagitta.spark.internal.version;

import org.apache.spark.util.VersionUtils;
import scala.util.Properties;

/** The Spark that is running. */
public final class SparkVersion {
  private static final String TEXT = org.apache.spark.package$.MODULE$.SPARK_VERSION();

  private SparkVersion() {}

  /** Tells whether it is of a major version, with a minor one in a range. */
  static boolean is(int major, int firstMinor, int lastMinor) {
    int minor = VersionUtils.minorVersion(TEXT);
    return VersionUtils.majorVersion(TEXT) == major && minor >= firstMinor && minor <= lastMinor;
  }

  /** Tells whether it runs on a line of Scala such as {@code 2.13}. */
  static boolean hasScala(String line) {
    return Properties.versionNumberString().startsWith(line + ".");
  }

  /** Returns the error for a Spark that this jar does not suit. */
  public static UnsupportedOperationException unsupported() {
    return new UnsupportedOperationException(
        "this jar of the format arrow does not run in Spark "
            + TEXT
            + " with Scala "
            + Properties.versionNumberString()
            + "; sagitta-spark.jar is for Spark 4.0 to 4.3, and sagitta-spark-3.5.jar for 3.5 with Scala 2.12");
  }
}
