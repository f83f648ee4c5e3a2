package dev.sagitta.build.internal.infer;

import static dev.sagitta.type.TimeUnit.MICROSECOND;

import dev.sagitta.table.Row;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DecimalType;
import dev.sagitta.type.DurationType;
import dev.sagitta.type.Field;
import dev.sagitta.type.FixedSizeBinaryType;
import dev.sagitta.type.FloatType;
import dev.sagitta.type.IntType;
import dev.sagitta.type.Interval;
import dev.sagitta.type.IntervalUnit;
import dev.sagitta.type.ListType;
import dev.sagitta.type.MapType;
import dev.sagitta.type.NullType;
import dev.sagitta.type.StructType;
import dev.sagitta.type.TimeType;
import dev.sagitta.type.TimeUnit;
import dev.sagitta.type.TimestampType;
import dev.sagitta.type.Types;
import dev.sagitta.type.Utf8Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.ZonedDateTime;
import java.util.Collection;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The Arrow type for each Java class. Values may later refine its unit, scale, zone or children.
 */
final class ClassTypes {
  static final String UTC = "UTC";
  static final DataType STRUCT = Types.struct();
  static final DataType MAP = Types.map(Types.nullType(), Types.nullType());

  static final DataType UNION = Types.denseUnion();
  static final DataType LIST = Types.list(Types.nullType());
  private static final Map<Class<?>, DataType> BY_CLASS = new LinkedHashMap<>();

  static {
    put(Types.bool(), boolean.class, Boolean.class);
    put(Types.int8(), byte.class, Byte.class);
    put(Types.int16(), short.class, Short.class);
    put(Types.int32(), int.class, Integer.class, OptionalInt.class);
    put(Types.int64(), long.class, Long.class, OptionalLong.class);
    put(Types.uint16(), char.class, Character.class);
    put(Types.float32(), float.class, Float.class);
    put(Types.float64(), double.class, Double.class, OptionalDouble.class);
    put(Types.decimal(38, 0), BigDecimal.class, BigInteger.class);
    put(Types.dictionary(Types.utf8()), Enum.class);
    put(Types.utf8(), String.class, CharSequence.class);
    put(Types.binary(), byte[].class, ByteBuffer.class);
    put(Types.date32(), LocalDate.class);
    put(Types.time(MICROSECOND), LocalTime.class);
    put(Types.timestamp(MICROSECOND), LocalDateTime.class);
    put(
        Types.timestamp(MICROSECOND, UTC),
        Instant.class,
        ZonedDateTime.class,
        OffsetDateTime.class,
        Date.class);
    put(Types.duration(MICROSECOND), Duration.class);
    put(Types.interval(IntervalUnit.MONTH_DAY_NANO), Interval.class, Period.class);
    put(Types.fixedSizeBinary(16), UUID.class);
    put(Types.fixedSizeBinary(8), OffsetTime.class);
    put(LIST, Collection.class);
    put(STRUCT, Row.class);
  }

  private ClassTypes() {}

  private static void put(DataType type, Class<?>... classes) {
    for (Class<?> javaClass : classes) {
      BY_CLASS.put(javaClass, type);
    }
  }

  /** Returns the type for a class, or null if there is none. Nested types come without children. */
  static @Nullable DataType of(Class<?> javaClass) {
    DataType exact = BY_CLASS.get(javaClass);
    if (exact != null || javaClass.isArray()) {
      return exact == null ? LIST : exact;
    }
    for (Map.Entry<Class<?>, DataType> entry : BY_CLASS.entrySet()) {
      if (entry.getKey().isAssignableFrom(javaClass)) {
        return entry.getValue();
      }
    }
    return null;
  }

  /** Returns the field for an inferred type, marked as an extension where its class needs one. */
  static Field field(String name, DataType type) {
    Field field = new Field(name, type);
    if (!(type instanceof FixedSizeBinaryType bytes)) {
      return field;
    }
    return bytes.byteWidth() == 16
        ? field.withExtension("arrow.uuid", "")
        : field.withExtension(
            "arrow.opaque", "{\"type_name\":\"time_tz\",\"vendor_name\":\"DuckDB\"}");
  }

  /** Returns a class's type with parameters that no values decide. */
  static DataType fixed(DataType type, Class<?> javaClass) {
    return switch (type.kind()) {
      case DECIMAL -> javaClass == BigInteger.class ? type : Types.decimal(38, 18);
      case TIME -> Types.time(TimeUnit.NANOSECOND);
      case DURATION -> Types.duration(TimeUnit.NANOSECOND);
      case TIMESTAMP -> Types.timestamp(TimeUnit.NANOSECOND, ((TimestampType) type).zone());
      default -> type;
    };
  }

  /** Tells whether values can change the parameters or the children of a type. */
  static boolean dependsOnValues(DataType type) {
    return type instanceof DecimalType
        || type instanceof TimeType
        || type instanceof TimestampType
        || type instanceof DurationType
        || type instanceof ListType
        || type instanceof StructType
        || type instanceof MapType;
  }

  /**
   * Returns the type for values of both types, or null if they are of different kinds.
   *
   * @param integerBits the signed width that holds every class of integer that was seen
   */
  static @Nullable DataType common(DataType first, DataType second, int integerBits) {
    if (first instanceof NullType || first.equals(second)) {
      return second;
    } else if (first.decoded() instanceof Utf8Type && second.decoded() instanceof Utf8Type) {
      return Types.utf8();
    }
    DataType wider = first instanceof IntType ? second : first;
    DataType other = first instanceof IntType ? first : second;
    if (wider instanceof FloatType floats) {
      if (other instanceof IntType) {
        return floats.bitWidth() == 32 && integerBits <= 16 ? wider : Types.float64();
      }
      return other instanceof FloatType ? Types.float64() : null;
    } else if (!(other instanceof IntType)) {
      return null;
    } else if (wider instanceof IntType) {
      return new IntType(integerBits, true);
    }
    return wider instanceof DecimalType ? wider : null;
  }
}
