package dev.sagitta.variant.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.build.internal.append.TemporalCounts;
import dev.sagitta.build.internal.input.BuildErrors;
import dev.sagitta.build.internal.input.ExactNumbers;
import dev.sagitta.build.internal.input.Scalars;
import dev.sagitta.error.ArrowException;
import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Utf8;
import dev.sagitta.type.TimeUnit;
import dev.sagitta.type.Types;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Encodes a Java value that is not nested as a variant's primitive, exactly or not at all. */
final class PrimitiveEncoder {
  private static final int LONGEST_SHORT_STRING = 63;
  private static final int DECIMAL4_DIGITS = 9;
  private static final int DECIMAL8_DIGITS = 18;
  private static final long NANOS_PER_MICRO = TimeUnit.MICROSECOND.nanos();

  private PrimitiveEncoder() {}

  /** Appends a primitive of a known type, given the bytes that follow its header and length. */
  static void write(ByteSink out, int type, Bytes payload) {
    if (type == Primitives.STRING && payload.length() <= LONGEST_SHORT_STRING) {
      out.putByte(payload.length() << EncodedNode.BASIC_TYPE_BITS | EncodedNode.BASIC_SHORT_STRING);
    } else {
      out.putByte(type << EncodedNode.BASIC_TYPE_BITS);
      out.putInteger(payload.length(), Primitives.hasLength(type) ? Integer.BYTES : 0);
    }
    out.put(payload, 0, payload.length());
  }

  /** Appends a primitive of at most eight bytes, which are the low ones of {@code bits}. */
  static void write(ByteSink out, int type, long bits) {
    out.putByte(type << EncodedNode.BASIC_TYPE_BITS);
    out.putInteger(bits, Primitives.size(type));
  }

  /** Appends a value in the type that gives the same class back, where there is one. */
  static void write(ByteSink out, @Nullable Object value) {
    if (value == null) {
      write(out, Primitives.NULL, 0);
      return;
    }
    String text = Scalars.asText(value);
    Bytes binary = Scalars.asBytes(value);
    if (text != null) {
      write(out, Primitives.STRING, utf8(text));
    } else if (binary != null) {
      write(out, Primitives.BINARY, binary);
    } else if (value instanceof Boolean bool) {
      write(out, bool ? Primitives.TRUE : Primitives.FALSE, 0);
    } else if (value instanceof Number number) {
      number(out, number);
    } else if (value instanceof UUID id) {
      out.putByte(Primitives.UUID_BYTES << EncodedNode.BASIC_TYPE_BITS);
      out.putLong(Long.reverseBytes(id.getMostSignificantBits()));
      out.putLong(Long.reverseBytes(id.getLeastSignificantBits()));
    } else {
      temporal(out, value);
    }
  }

  static Bytes utf8(String text) {
    if (Utf8.firstUnpairedSurrogate(text) >= 0) {
      throw refusal(text, ", which has an unpaired surrogate");
    }
    return Bytes.of(text.getBytes(UTF_8));
  }

  private static void number(ByteSink out, Number number) {
    if (number instanceof Float single) {
      write(out, Primitives.FLOAT, Float.floatToRawIntBits(single));
    } else if (number instanceof Double wide) {
      write(out, Primitives.DOUBLE, Double.doubleToRawLongBits(wide));
    } else if (number instanceof Byte || number instanceof Short) {
      write(out, number instanceof Byte ? Primitives.INT8 : Primitives.INT16, number.longValue());
    } else if (number instanceof Integer || number instanceof Long) {
      write(
          out, number instanceof Integer ? Primitives.INT32 : Primitives.INT64, number.longValue());
    } else {
      decimal(out, number);
    }
  }

  private static void decimal(ByteSink out, Number number) {
    BigDecimal given = ExactNumbers.asDecimal(number);
    int scale = given == null ? 0 : Math.min(Math.max(given.scale(), 0), Primitives.MAX_DIGITS);
    long digits = given == null ? 0 : ExactNumbers.integerDigits(given) + scale;
    BigInteger unscaled =
        given == null || digits > Primitives.MAX_DIGITS
            ? null
            : ExactNumbers.unscaled(given, scale);
    if (unscaled == null) {
      throw refusal(number, ", which does not fit " + Primitives.MAX_DIGITS + " digits");
    }
    // A decimal type's precision is never less than its scale.
    digits = Math.max(digits, scale);
    int type =
        digits <= DECIMAL4_DIGITS
            ? Primitives.DECIMAL4
            : digits <= DECIMAL8_DIGITS ? Primitives.DECIMAL8 : Primitives.DECIMAL16;
    out.putByte(type << EncodedNode.BASIC_TYPE_BITS);
    out.putByte(scale);
    out.putInteger(unscaled.longValue(), type == Primitives.DECIMAL4 ? Integer.BYTES : Long.BYTES);
    out.putInteger(
        unscaled.shiftRight(Long.SIZE).longValue(), type == Primitives.DECIMAL16 ? Long.BYTES : 0);
  }

  private static void temporal(ByteSink out, Object value) {
    Instant instant = Scalars.asInstant(value);
    try {
      if (instant != null) {
        timestamp(out, instant, Primitives.TIMESTAMP, Primitives.TIMESTAMP_NANOS);
      } else if (value instanceof LocalDateTime local) {
        timestamp(
            out,
            local.toInstant(ZoneOffset.UTC),
            Primitives.LOCAL_TIMESTAMP,
            Primitives.LOCAL_TIMESTAMP_NANOS);
      } else if (value instanceof LocalDate date) {
        int days = Math.toIntExact(date.toEpochDay());
        write(out, Primitives.DATE, days);
      } else if (value instanceof LocalTime time && time.toNanoOfDay() % NANOS_PER_MICRO == 0) {
        write(out, Primitives.TIME, time.toNanoOfDay() / NANOS_PER_MICRO);
      } else {
        throw refusal(
            value, value instanceof LocalTime ? ", which is finer than microseconds" : "");
      }
    } catch (ArithmeticException e) {
      throw refusal(value, BuildErrors.OUT_OF_RANGE);
    }
  }

  /** Appends microseconds, which more readers know, unless the instant needs nanoseconds. */
  private static void timestamp(ByteSink out, Instant instant, int microsType, int nanosType) {
    TimeUnit unit =
        instant.get(ChronoField.NANO_OF_SECOND) % NANOS_PER_MICRO == 0
            ? TimeUnit.MICROSECOND
            : TimeUnit.NANOSECOND;
    write(
        out,
        unit == TimeUnit.MICROSECOND ? microsType : nanosType,
        TemporalCounts.of(Types.timestamp(unit, "UTC"), instant));
  }

  static ArrowException refusal(@Nullable Object value, String reason) {
    return BuildErrors.unexpected("a value that a variant can hold", value, reason);
  }
}
