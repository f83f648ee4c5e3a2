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
import dev.sagitta.table.internal.variant.EncodedNode;
import dev.sagitta.table.internal.variant.PrimitiveBytes;
import dev.sagitta.table.internal.variant.Primitives;
import dev.sagitta.type.TimeUnit;
import dev.sagitta.type.Types;
import java.math.BigDecimal;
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
  private static final long NANOS_PER_MICRO = TimeUnit.MICROSECOND.nanos();

  private PrimitiveEncoder() {}

  /** Appends a value in the type that gives the same class back, where there is one. */
  static void write(ByteSink out, @Nullable Object value) {
    if (value == null) {
      PrimitiveBytes.write(out, Primitives.NULL, 0);
      return;
    }
    String text = Scalars.asText(value);
    Bytes binary = Scalars.asBytes(value);
    if (text != null) {
      PrimitiveBytes.write(out, Primitives.STRING, utf8(text));
    } else if (binary != null) {
      PrimitiveBytes.write(out, Primitives.BINARY, binary);
    } else if (value instanceof Boolean bool) {
      PrimitiveBytes.write(out, bool ? Primitives.TRUE : Primitives.FALSE, 0);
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
    if (PrimitiveBytes.writeBoxed(out, number)) {
      return;
    }
    BigDecimal decimal = ExactNumbers.asDecimal(number);
    if (decimal == null || !PrimitiveBytes.writeDecimal(out, decimal)) {
      throw refusal(number, ", which does not fit " + Primitives.MAX_DIGITS + " digits");
    }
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
        PrimitiveBytes.write(out, Primitives.DATE, days);
      } else if (value instanceof LocalTime time && time.toNanoOfDay() % NANOS_PER_MICRO == 0) {
        PrimitiveBytes.write(out, Primitives.TIME, time.toNanoOfDay() / NANOS_PER_MICRO);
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
    PrimitiveBytes.write(
        out,
        unit == TimeUnit.MICROSECOND ? microsType : nanosType,
        TemporalCounts.of(Types.timestamp(unit, "UTC"), instant));
  }

  static ArrowException refusal(@Nullable Object value, String reason) {
    return BuildErrors.unexpected("a value that a variant can hold", value, reason);
  }
}
