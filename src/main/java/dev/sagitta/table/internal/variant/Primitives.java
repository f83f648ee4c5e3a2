package dev.sagitta.table.internal.variant;

import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.type.DataType;
import dev.sagitta.type.TimeUnit;
import dev.sagitta.type.Types;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The primitive types of the variant encoding: their ids, their sizes and their Java values. */
public final class Primitives {
  public static final int NULL = 0;
  public static final int TRUE = 1;
  public static final int FALSE = 2;
  public static final int INT8 = 3;
  public static final int INT16 = 4;
  public static final int INT32 = 5;
  public static final int INT64 = 6;
  public static final int DOUBLE = 7;
  public static final int DECIMAL4 = 8;
  public static final int DECIMAL8 = 9;
  public static final int DECIMAL16 = 10;
  public static final int DATE = 11;
  public static final int TIMESTAMP = 12;
  public static final int LOCAL_TIMESTAMP = 13;
  public static final int FLOAT = 14;
  public static final int BINARY = 15;
  public static final int STRING = 16;
  public static final int TIME = 17;
  public static final int TIMESTAMP_NANOS = 18;
  public static final int LOCAL_TIMESTAMP_NANOS = 19;
  public static final int UUID_BYTES = 20;

  /** The most digits that a decimal has, and its greatest scale. */
  public static final int MAX_DIGITS = 38;

  /** The bytes after the header, by type. A decimal's first is its scale. */
  private static final byte[] SIZES = {
    0, 0, 0, 1, 2, 4, 8, 8, 5, 9, 17, 4, 8, 8, 4, 0, 0, 8, 8, 8, 16
  };

  private static final long MICROS_PER_DAY = 86_400_000_000L;

  private Primitives() {}

  /** Tells whether a type's header is followed by a length of four bytes. */
  static boolean hasLength(int type) {
    return type == BINARY || type == STRING;
  }

  /**
   * Returns a type's size. A later type counts as 0 bytes, so that the values beside it can be
   * read.
   */
  static int size(int type) {
    return type < SIZES.length ? SIZES[type] : 0;
  }

  static int requireKnown(int type) {
    if (type >= SIZES.length) {
      throw new UnsupportedFeatureException(
          "unknown variant type " + type + "; the known ones are 0 to " + UUID_BYTES);
    }
    return type;
  }

  /** Returns the Arrow type that has the same counts as a date, time or timestamp, or else null. */
  static @Nullable DataType temporalType(int type) {
    return switch (type) {
      case DATE -> Types.date32();
      case TIME -> Types.time(TimeUnit.MICROSECOND);
      case TIMESTAMP -> Types.timestamp(TimeUnit.MICROSECOND, "UTC");
      case LOCAL_TIMESTAMP -> Types.timestamp(TimeUnit.MICROSECOND);
      case TIMESTAMP_NANOS -> Types.timestamp(TimeUnit.NANOSECOND, "UTC");
      case LOCAL_TIMESTAMP_NANOS -> Types.timestamp(TimeUnit.NANOSECOND);
      default -> null;
    };
  }

  /** Returns the count of days or fractions of a second in a date, time or timestamp. */
  static long count(int type, Bytes payload) {
    long count = type == DATE ? payload.getInt(0) : payload.getLong(0);
    if (type == TIME && (count < 0 || count > MICROS_PER_DAY)) {
      throw VariantNode.malformed("the time of " + count + " microseconds lies outside the day");
    }
    return count;
  }

  /** Returns the Java value of a primitive. */
  public static @Nullable Object decode(int type, Bytes payload) {
    return switch (type) {
      case NULL -> null;
      case TRUE, FALSE -> type == TRUE;
      case INT8 -> payload.getByte(0);
      case INT16 -> payload.getShort(0);
      case INT32 -> payload.getInt(0);
      case INT64 -> payload.getLong(0);
      case FLOAT -> Float.intBitsToFloat(payload.getInt(0));
      case DOUBLE -> Double.longBitsToDouble(payload.getLong(0));
      case DECIMAL4, DECIMAL8, DECIMAL16 -> decimal(payload);
      case BINARY -> payload.toArray();
      case STRING -> text(payload);
      case UUID_BYTES ->
          new UUID(
              Long.reverseBytes(payload.getLong(0)),
              Long.reverseBytes(payload.getLong(Long.BYTES)));
      default -> temporal(type, count(type, payload));
    };
  }

  private static Object temporal(int type, long count) {
    if (type == DATE) {
      return LocalDate.ofEpochDay(count);
    } else if (type == TIME) {
      // As in a column of times, 24:00:00 becomes the last time that Java has.
      return count == MICROS_PER_DAY
          ? LocalTime.MAX
          : LocalTime.ofNanoOfDay(count * TimeUnit.MICROSECOND.nanos());
    }
    TimeUnit unit = type >= TIMESTAMP_NANOS ? TimeUnit.NANOSECOND : TimeUnit.MICROSECOND;
    Instant instant =
        Instant.ofEpochSecond(count / unit.perSecond(), count % unit.perSecond() * unit.nanos());
    return type == TIMESTAMP || type == TIMESTAMP_NANOS
        ? instant
        : LocalDateTime.ofInstant(instant, ZoneOffset.UTC);
  }

  private static BigDecimal decimal(Bytes payload) {
    int scale = payload.getByte(0) & 0xFF;
    if (scale > MAX_DIGITS) {
      throw VariantNode.malformed(
          "expected a decimal's scale from 0 to " + MAX_DIGITS + ", found " + scale);
    }
    byte[] bigEndian = new byte[payload.length() - 1];
    for (int i = 0; i < bigEndian.length; i++) {
      bigEndian[i] = payload.getByte(bigEndian.length - i);
    }
    return new BigDecimal(new BigInteger(bigEndian), scale);
  }

  static String text(Bytes utf8) {
    String text = utf8.decodeUtf8(0, utf8.length());
    if (text == null) {
      throw VariantNode.malformed("a string is not valid UTF-8");
    }
    return text;
  }
}
