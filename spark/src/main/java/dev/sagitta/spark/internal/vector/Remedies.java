package dev.sagitta.spark.internal.vector;

import dev.sagitta.spark.internal.type.ExtensionValues;
import dev.sagitta.spark.internal.type.SpatialTypes;
import dev.sagitta.type.DataType.Kind;
import dev.sagitta.type.Field;
import dev.sagitta.type.Types;

/** What the user can do about a value that Spark's type cannot hold. */
final class Remedies {
  private static final String ADVICE_FOR_CASTS = "; a cast with a RoundingMode does that";

  private Remedies() {}

  /** Tells whether a field is one that Spark would get as a decimal. */
  static boolean isDecimal(Field field) {
    return field.type().kind() == Kind.DECIMAL
        || field.type().equals(Types.uint64())
        || ExtensionValues.of(field) == ExtensionValues.INTEGERS;
  }

  /** Returns a problem with its remedy, in place of any advice for the library's own callers. */
  static String add(String problem, Field field, Target target) {
    return problem.replace(ADVICE_FOR_CASTS, "") + of(field, target, problem);
  }

  private static String of(Field field, Target target, String problem) {
    if (problem.endsWith(TimeConversions.TOO_FINE)) {
      return "; set the option truncateNanos to true to drop them";
    } else if (isDecimal(field)) {
      return "; set the option decimalsAs to string or double, or name one of those in a given schema";
    } else if (SpatialTypes.isSpatial(target.type())) {
      return "; read the column as BINARY, through the reader's schema";
    }
    return "; give the column a type that holds it, through the reader's schema";
  }
}
