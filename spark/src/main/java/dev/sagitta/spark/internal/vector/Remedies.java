package dev.sagitta.spark.internal.vector;

import dev.sagitta.spark.internal.type.ExtensionValues;
import dev.sagitta.spark.internal.type.SpatialTypes;
import dev.sagitta.type.DataType.Kind;
import dev.sagitta.type.Field;

/** What the user can do about a value that Spark's type cannot hold. */
final class Remedies {
  private Remedies() {}

  static boolean isDecimal(Field field) {
    return field.type().kind() == Kind.DECIMAL
        || ExtensionValues.of(field) == ExtensionValues.INTEGERS;
  }

  /** Returns the end of the error's message. */
  static String of(Field field, Target target, String problem) {
    if (problem.endsWith(TimeConversions.TOO_FINE)) {
      return "; set the option truncateNanos to true to drop them";
    } else if (isDecimal(field)) {
      return "; set the option decimalsAs to string or double";
    } else if (SpatialTypes.isSpatial(target.type())) {
      return "; read the column as BINARY, through the reader's schema";
    }
    return "; give the column a type that holds it, through the reader's schema";
  }
}
