package dev.sagitta.table.internal.variant;

import dev.sagitta.error.ConversionException;
import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.value.Values;
import dev.sagitta.table.internal.batch.Cell;
import dev.sagitta.type.DataType;
import dev.sagitta.type.TimeType;
import dev.sagitta.type.TimeUnit;
import dev.sagitta.type.TimestampType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;

/**
 * Gives primitives their bytes in the variant encoding. Shredded ones get them too, so that one
 * class reads all primitives.
 */
public final class PrimitiveBytes {
  private static final int LONGEST_SHORT_STRING = 63;
  private static final int DECIMAL4_DIGITS = 9;
  private static final int DECIMAL8_DIGITS = 18;
  private static final long NANOS_PER_MICRO = 1_000;

  private PrimitiveBytes() {}

  /** Appends a primitive of a known type, given the bytes that follow its header and length. */
  public static void write(ByteSink out, int type, Bytes payload) {
    if (type == Primitives.STRING && payload.length() <= LONGEST_SHORT_STRING) {
      out.putByte(payload.length() << EncodedNode.BASIC_TYPE_BITS | EncodedNode.BASIC_SHORT_STRING);
    } else {
      out.putByte(type << EncodedNode.BASIC_TYPE_BITS);
      out.putInteger(payload.length(), Primitives.hasLength(type) ? Integer.BYTES : 0);
    }
    out.put(payload, 0, payload.length());
  }

  /** Appends a primitive of at most eight bytes, which are the low ones of {@code bits}. */
  public static void write(ByteSink out, int type, long bits) {
    out.putByte(type << EncodedNode.BASIC_TYPE_BITS);
    out.putInteger(bits, Primitives.size(type));
  }

  /** Appends a boxed primitive number, and returns false for a number of any other class. */
  public static boolean writeBoxed(ByteSink out, Number number) {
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
      return false;
    }
    return true;
  }

  /** Appends a decimal, and returns false if it does not fit 38 digits. */
  public static boolean writeDecimal(ByteSink out, BigDecimal given) {
    int scale = Math.min(Math.max(given.scale(), 0), Primitives.MAX_DIGITS);
    long wholeDigits = given.signum() == 0 ? 0 : (long) given.precision() - given.scale();
    // A decimal type's precision is never less than its scale.
    long digits = Math.max(wholeDigits, 0) + scale;
    if (digits > Primitives.MAX_DIGITS
        || (given.scale() > scale && given.stripTrailingZeros().scale() > scale)) {
      return false;
    }
    BigInteger unscaled =
        given.signum() == 0 ? BigInteger.ZERO : given.setScale(scale).unscaledValue();
    int type =
        digits <= DECIMAL4_DIGITS
            ? Primitives.DECIMAL4
            : digits <= DECIMAL8_DIGITS ? Primitives.DECIMAL8 : Primitives.DECIMAL16;
    out.putByte(type << EncodedNode.BASIC_TYPE_BITS);
    out.putByte(scale);
    out.putInteger(unscaled.longValue(), type == Primitives.DECIMAL4 ? Integer.BYTES : Long.BYTES);
    out.putInteger(
        unscaled.shiftRight(Long.SIZE).longValue(), type == Primitives.DECIMAL16 ? Long.BYTES : 0);
    return true;
  }

  /** Returns a shredded primitive in the binary encoding. */
  static Bytes ofShredded(Cell cell) {
    ByteSink out = new ByteSink(0);
    try {
      if (writeShredded(out, cell)) {
        return out.toBytes();
      }
    } catch (ArithmeticException e) {
      throw unfit(cell);
    }
    throw unfit(cell);
  }

  private static ConversionException unfit(Cell cell) {
    return new ConversionException(
        "expected a value that a variant can hold, found "
            + Values.text(cell.batch.value(cell.index)));
  }

  private static boolean writeShredded(ByteSink out, Cell cell) {
    DataType type = cell.batch.type();
    switch (type.kind()) {
      case UTF8 -> write(out, Primitives.STRING, cell.bytes());
      case BINARY -> write(out, Primitives.BINARY, cell.bytes());
      case FIXED_SIZE_BINARY -> write(out, Primitives.UUID_BYTES, cell.bytes());
      case BOOL ->
          write(out, cell.batch.getBoolean(cell.index) ? Primitives.TRUE : Primitives.FALSE, 0);
      case DATE -> {
        LocalDate date = (LocalDate) cell.batch.value(cell.index);
        write(out, Primitives.DATE, (long) Math.toIntExact(date.toEpochDay()));
      }
      case TIME -> {
        long nanos =
            Math.multiplyExact(cell.batch.getLong(cell.index), ((TimeType) type).unit().nanos());
        write(out, Primitives.TIME, nanos / NANOS_PER_MICRO);
        return nanos % NANOS_PER_MICRO == 0;
      }
      case TIMESTAMP -> timestamp(out, (TimestampType) type, cell.batch.getLong(cell.index));
      default -> {
        Number number = (Number) cell.batch.value(cell.index);
        return writeBoxed(out, number) || writeDecimal(out, (BigDecimal) number);
      }
    }
    return true;
  }

  private static void timestamp(ByteSink out, TimestampType type, long count) {
    boolean isLocal = type.zone() == null;
    if (type.unit() == TimeUnit.NANOSECOND) {
      write(out, isLocal ? Primitives.LOCAL_TIMESTAMP_NANOS : Primitives.TIMESTAMP_NANOS, count);
    } else {
      long micros = Math.multiplyExact(count, type.unit().nanos() / NANOS_PER_MICRO);
      write(out, isLocal ? Primitives.LOCAL_TIMESTAMP : Primitives.TIMESTAMP, micros);
    }
  }
}
