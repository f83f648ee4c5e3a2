package dev.sagitta.jdbc.internal;

import static dev.sagitta.type.TimeUnit.MICROSECOND;
import static dev.sagitta.type.TimeUnit.NANOSECOND;

import dev.sagitta.Arrow;
import dev.sagitta.table.ExtensionTypes;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.FloatType;
import dev.sagitta.type.IntType;
import dev.sagitta.type.TimeUnit;
import dev.sagitta.type.TimestampType;
import dev.sagitta.type.Types;
import java.math.BigInteger;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Maps SQL types to Arrow's, and back. */
final class ArrowTypes {
  static final int MAX_DIGITS = 76;
  private static final int MICROSECOND_DIGITS = 6;

  /** Holds every value of up to 38 digits, wherever its point is. */
  private static final DataType WIDEST_DECIMAL = Types.decimal256(MAX_DIGITS, MAX_DIGITS / 2);

  /** The kinds of the built-in extension types, by the class of their values. */
  private static final Map<Class<?>, SqlKind> EXTENSION_KINDS =
      Map.of(
          UUID.class, SqlKind.UUID,
          Boolean.class, SqlKind.BOOLEAN,
          BigInteger.class, SqlKind.DECIMAL,
          String.class, SqlKind.TEXT,
          OffsetTime.class, SqlKind.TIME_WITH_ZONE,
          OffsetDateTime.class, SqlKind.TIMESTAMP_WITH_ZONE);

  private static final Field JSON = new Field("", Types.utf8()).withExtension("arrow.json", "");
  private static final Field UUIDS = Arrow.columnFromArray(new UUID[0]).field();
  private static final Field OFFSET_TIMES = Arrow.columnFromArray(new OffsetTime[0]).field();

  private ArrowTypes() {}

  /**
   * Returns the field for a type, or null if Arrow has none. It is always nullable, because drivers
   * report a column as not nullable even where an outer join fills it with nulls.
   */
  static @Nullable Field fieldOf(String name, SqlType type) {
    TimeUnit unit = type.scale > MICROSECOND_DIGITS ? NANOSECOND : MICROSECOND;
    return switch (type.kind) {
      case NULL -> new Field(name, Types.nullType());
      case BOOLEAN -> new Field(name, Types.bool());
      case INT8 -> new Field(name, Types.int8());
      case INT16 -> new Field(name, Types.int16());
      case INT32 -> new Field(name, Types.int32());
      case INT64 -> new Field(name, Types.int64());
      case UINT8 -> new Field(name, Types.uint8());
      case UINT16 -> new Field(name, Types.uint16());
      case UINT32 -> new Field(name, Types.uint32());
      case UINT64 -> new Field(name, Types.uint64());
      case FLOAT32 -> new Field(name, Types.float32());
      case FLOAT64 -> new Field(name, Types.float64());
      case DECIMAL -> new Field(name, decimalOf(type));
      case TEXT -> new Field(name, Types.utf8());
      case JSON -> JSON.withName(name);
      case BINARY -> new Field(name, Types.binary());
      case UUID -> UUIDS.withName(name);
      case DATE -> new Field(name, Types.date32());
      case TIME -> new Field(name, Types.time(unit));
      case TIME_WITH_ZONE -> OFFSET_TIMES.withName(name);
      case TIMESTAMP -> new Field(name, Types.timestamp(unit));
      case TIMESTAMP_WITH_ZONE -> new Field(name, Types.timestamp(unit, "UTC"));
      case ARRAY -> {
        Field item = fieldOf("item", type.item());
        yield item == null ? null : new Field(name, Types.list(item));
      }
      case UNKNOWN -> null;
    };
  }

  /** Widens a scale that is negative or beyond the precision, which few Arrow readers take. */
  private static DataType decimalOf(SqlType type) {
    long scale = Math.max(type.scale, 0);
    long digits = Math.max((long) type.precision - type.scale, 0) + scale;
    return type.precision <= SqlType.UNKNOWN_PRECISION || digits > MAX_DIGITS
        ? WIDEST_DECIMAL
        : Types.decimal((int) digits, (int) scale);
  }

  /** Returns the kind of SQL type that holds a field's values. */
  static SqlKind kindOf(Field field) {
    DataType type = field.type().decoded();
    Class<?> values = ExtensionTypes.valueClass(field);
    SqlKind ofExtension = values == null ? null : EXTENSION_KINDS.get(values);
    if (ofExtension != null) {
      return ofExtension;
    } else if ("arrow.json".equals(field.decoded().extensionName())) {
      return SqlKind.JSON;
    }
    return switch (type.kind()) {
      case NULL -> SqlKind.NULL;
      case BOOL -> SqlKind.BOOLEAN;
      case INT -> kindOf((IntType) type);
      case FLOAT ->
          ((FloatType) type).bitWidth() == Double.SIZE ? SqlKind.FLOAT64 : SqlKind.FLOAT32;
      case DECIMAL -> SqlKind.DECIMAL;
      case UTF8 -> SqlKind.TEXT;
      case BINARY, FIXED_SIZE_BINARY -> SqlKind.BINARY;
      case DATE -> SqlKind.DATE;
      case TIME -> SqlKind.TIME;
      case TIMESTAMP ->
          ((TimestampType) type).zone() == null ? SqlKind.TIMESTAMP : SqlKind.TIMESTAMP_WITH_ZONE;
      case LIST, FIXED_SIZE_LIST -> SqlKind.ARRAY;
      default -> SqlKind.UNKNOWN;
    };
  }

  private static SqlKind kindOf(IntType type) {
    return switch (type.bitWidth()) {
      case Byte.SIZE -> type.signed() ? SqlKind.INT8 : SqlKind.UINT8;
      case Short.SIZE -> type.signed() ? SqlKind.INT16 : SqlKind.UINT16;
      case Integer.SIZE -> type.signed() ? SqlKind.INT32 : SqlKind.UINT32;
      default -> type.signed() ? SqlKind.INT64 : SqlKind.UINT64;
    };
  }

  /** Returns the field of a list's items. */
  static Field itemOf(Field list) {
    return list.type().decoded().children().get(0);
  }
}
