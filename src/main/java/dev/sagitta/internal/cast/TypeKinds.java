package dev.sagitta.internal.cast;

import dev.sagitta.type.BinaryType;
import dev.sagitta.type.BoolType;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DateType;
import dev.sagitta.type.DecimalType;
import dev.sagitta.type.FixedSizeBinaryType;
import dev.sagitta.type.FixedSizeListType;
import dev.sagitta.type.FloatType;
import dev.sagitta.type.IntType;
import dev.sagitta.type.ListType;
import dev.sagitta.type.MapType;
import dev.sagitta.type.TimestampType;
import org.jspecify.annotations.Nullable;

/** The families of types that casts treat alike. */
final class TypeKinds {
  private TypeKinds() {}

  /** Tells whether a type holds integers, decimals, floats or booleans. */
  static boolean isNumber(DataType type) {
    return type instanceof IntType
        || type instanceof DecimalType
        || type instanceof FloatType
        || type instanceof BoolType;
  }

  /** Tells whether a type holds dates, times, timestamps or durations. */
  static boolean isTemporal(DataType type) {
    return type instanceof DateType || CountFormat.timeUnitOf(type) != null;
  }

  /** Tells whether a type holds byte strings that are not text. */
  static boolean isBinary(DataType type) {
    return type instanceof BinaryType || type instanceof FixedSizeBinaryType;
  }

  /** Tells whether a type is the storage of UUIDs. */
  static boolean holdsUuids(DataType type) {
    return type instanceof FixedSizeBinaryType bytes && bytes.byteWidth() == 16;
  }

  /** Tells whether a type holds lists of any layout, or maps. */
  static boolean isSequence(DataType type) {
    return type instanceof ListType || type instanceof FixedSizeListType || type instanceof MapType;
  }

  /** Returns the zone of timestamps, and null for any other type. */
  static @Nullable String zoneOf(DataType type) {
    return type instanceof TimestampType timestamps ? timestamps.zone() : null;
  }
}
