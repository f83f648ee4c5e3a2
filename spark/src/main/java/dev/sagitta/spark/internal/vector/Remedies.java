package dev.sagitta.spark.internal.vector;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorReason;
import dev.sagitta.spark.internal.type.ExtensionValues;
import dev.sagitta.spark.internal.type.NewerType;
import dev.sagitta.type.DataType.Kind;
import dev.sagitta.type.Field;
import dev.sagitta.type.Types;

/** What the user can do about a value that Spark's type cannot hold. */
final class Remedies {
  private Remedies() {}

  /** Tells whether a field is one that Spark would get as a decimal. */
  static boolean isDecimal(Field field) {
    return field.type().kind() == Kind.DECIMAL
        || field.type().equals(Types.uint64())
        || ExtensionValues.of(field) == ExtensionValues.INTEGERS;
  }

  /** Gives an error its remedy in Spark, in place of any advice for the library's own callers. */
  static ArrowException advise(ArrowException error, Field field, Target target) {
    return error.advise(remedy(error.reason(), field, target));
  }

  private static String remedy(ErrorReason reason, Field field, Target target) {
    if (reason == ErrorReason.NEEDS_ROUNDING && isTemporal(field)) {
      return "set the option truncateNanos to true to drop them";
    } else if (isDecimal(field)) {
      return "set the option decimalsAs to string or double, or name one of those in a given schema";
    } else if (NewerType.isSpatial(target.type())) {
      return "read the column as BINARY, through the reader's schema";
    }
    return "give the column a type that holds it, through the reader's schema";
  }

  private static boolean isTemporal(Field field) {
    return switch (field.type().kind()) {
      case DATE, TIME, TIMESTAMP, DURATION, INTERVAL -> true;
      default -> false;
    };
  }
}
