package dev.sagitta.build.internal.append;

import dev.sagitta.build.internal.input.Scalars;
import dev.sagitta.table.Row;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DecimalType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.FloatType;
import dev.sagitta.type.IntType;
import dev.sagitta.type.Interval;
import dev.sagitta.type.NullType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;

/**
 * How closely a value must suit a union's child, from strictest to loosest. No level allows
 * rounding.
 */
enum UnionMatch {
  /** Reading the child gives the value back in the class that it came in. */
  USUAL_FORM,
  /** The child may widen the value, but not turn a number into a date, or bytes into text. */
  SAME_KIND,
  /** The child takes the value in any form that it can store exactly. */
  ANY_FORM;

  boolean allows(DataType type, Object value) {
    return this == USUAL_FORM
        ? isUsualForm(type, value)
        : this == ANY_FORM || keepsKind(type, value);
  }

  private static boolean keepsKind(DataType type, Object value) {
    return switch (type.kind()) {
      case DATE, TIME, TIMESTAMP, DURATION -> !(value instanceof Number);
      case UTF8 -> Scalars.asBytes(value) == null;
      case STRUCT -> !(value instanceof List || value instanceof Object[]);
      default -> true;
    };
  }

  /** Tells whether {@code get} on a type gives values of this form. */
  private static boolean isUsualForm(DataType type, Object value) {
    if (type instanceof IntType integers) {
      int bits = integers.signed() ? integers.bitWidth() : 2 * integers.bitWidth();
      return switch (bits) {
        case 8 -> value instanceof Byte;
        case 16 -> value instanceof Short;
        case 32 -> value instanceof Integer;
        case 64 -> value instanceof Long;
        default -> value instanceof BigInteger;
      };
    } else if (type instanceof FloatType floats) {
      return floats.bitWidth() == 64 ? value instanceof Double : value instanceof Float;
    } else if (type instanceof DecimalType decimals) {
      return value instanceof BigDecimal decimal && decimal.scale() == decimals.scale();
    } else if (type instanceof DictionaryType dictionary) {
      return isUsualForm(dictionary.valueType(), value);
    }
    return switch (type.kind()) {
      case BOOL -> value instanceof Boolean;
      case DATE -> value instanceof LocalDate;
      case TIME -> value instanceof LocalTime;
      case TIMESTAMP -> value instanceof Instant || value instanceof LocalDateTime;
      case DURATION -> value instanceof Duration;
      case INTERVAL -> value instanceof Interval;
      case UTF8 -> value instanceof String || value instanceof Character;
      case BINARY, FIXED_SIZE_BINARY -> value instanceof byte[];
      case LIST, FIXED_SIZE_LIST -> value instanceof List;
      case MAP -> value instanceof Map;
      case STRUCT ->
          value instanceof Row row
              ? StructAppender.hasNames(row, type.children())
              : value instanceof Map.Entry;
      default -> !(type instanceof NullType);
    };
  }
}
