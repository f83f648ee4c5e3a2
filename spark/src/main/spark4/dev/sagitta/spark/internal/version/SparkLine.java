package dev.sagitta.spark.internal.version;

import dev.sagitta.spark.internal.type.NewerType;
import java.util.ArrayList;
import java.util.List;

/** What this jar, which is for Spark 4, expects of Spark. */
public final class SparkLine {
  /** The families of types that the running Spark has in the form that this jar knows. */
  public static final List<NewerType> NEWER_TYPES = newerTypes();

  private SparkLine() {}

  /** Tells whether this jar runs in the running Spark. */
  public static boolean isSupported() {
    return SparkVersion.is(4, 0, 3) && SparkVersion.hasScala("2.13");
  }

  private static List<NewerType> newerTypes() {
    List<NewerType> families = new ArrayList<>(List.of(new VariantTypes()));
    if (SparkVersion.is(4, 1, 3)) {
      families.add(new TimeTypes());
    }
    if (SparkVersion.is(4, 3, 3)) {
      families.add(new NanosecondTypes());
      families.add(new SpatialTypes());
    }
    return List.copyOf(families);
  }
}
