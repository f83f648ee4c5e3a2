package dev.sagitta.table.internal.cast;

import dev.sagitta.type.BinaryType;
import dev.sagitta.type.BoolType;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DateType;
import dev.sagitta.type.DecimalType;
import dev.sagitta.type.DurationType;
import dev.sagitta.type.FixedSizeBinaryType;
import dev.sagitta.type.FixedSizeListType;
import dev.sagitta.type.FloatType;
import dev.sagitta.type.IntType;
import dev.sagitta.type.ListType;
import dev.sagitta.type.MapType;
import dev.sagitta.type.TimeType;
import dev.sagitta.type.TimeUnit;
import dev.sagitta.type.TimestampType;
import org.jspecify.annotations.Nullable;

/** The families of types that casts treat alike. */
public final class TypeKinds {
  private TypeKinds() {}

  /** Tells whether a type holds integers, decimals, floats or booleans. */
  public static boolean isNumber(DataType type) {
    return type instanceof IntType
        || type instanceof DecimalType
        || type instanceof FloatType
        || type instanceof BoolType;
  }

  /** Tells whether a type holds dates, times, timestamps or durations. */
  public static boolean isTemporal(DataType type) {
    return type instanceof DateType || timeUnitOf(type) != null;
  }

  /** Tells whether a type holds byte strings that are not text. */
  public static boolean isBinary(DataType type) {
    return type instanceof BinaryType || type instanceof FixedSizeBinaryType;
  }

  /** Tells whether a type is the storage of UUIDs. */
  public static boolean holdsUuids(DataType type) {
    return type instanceof FixedSizeBinaryType bytes && bytes.byteWidth() == 16;
  }

  /** Tells whether a type holds lists of any layout, or maps. */
  public static boolean isSequence(DataType type) {
    return type instanceof ListType || type instanceof FixedSizeListType || type instanceof MapType;
  }

  /** Returns the zone of timestamps, and null for any other type. */
  public static @Nullable String zoneOf(DataType type) {
    return type instanceof TimestampType timestamps ? timestamps.zone() : null;
  }

  /** Returns the unit that a type counts time in, or null if it counts days or no time at all. */
  public static @Nullable TimeUnit timeUnitOf(DataType type) {
    return switch (type.kind()) {
      case TIME -> ((TimeType) type).unit();
      case TIMESTAMP -> ((TimestampType) type).unit();
      case DURATION -> ((DurationType) type).unit();
      case DATE -> ((DateType) type).bitWidth() == Long.SIZE ? TimeUnit.MILLISECOND : null;
      default -> null;
    };
  }
}
