package dev.sagitta.table.internal.extension;

import dev.sagitta.error.ConversionException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.LittleEndian;
import dev.sagitta.table.Extension;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;

/**
 * DuckDB's {@code TIME WITH TIME ZONE}, in 64 bits. The upper 40 are the microseconds since
 * midnight. The lower 24 are the largest allowed offset minus the actual offset, in seconds.
 */
public final class OffsetTimeMapping implements Extension.Mapping {
  private static final int OFFSET_BITS = 24;
  private static final int MAX_OFFSET_SECONDS = 16 * 3600 - 1;
  private static final long MICROS_PER_DAY = 86_400_000_000L;

  private final boolean storedAsInteger;

  OffsetTimeMapping(boolean storedAsInteger) {
    this.storedAsInteger = storedAsInteger;
  }

  @Override
  public Object fromStorage(Object stored) {
    long bits =
        storedAsInteger ? ((Number) stored).longValue() : LittleEndian.getLong((byte[]) stored, 0);
    long micros = bits >>> OFFSET_BITS;
    int offset = MAX_OFFSET_SECONDS - (int) (bits & ((1 << OFFSET_BITS) - 1));
    if (micros > MICROS_PER_DAY || offset < -MAX_OFFSET_SECONDS) {
      throw new MalformedDataException(
          "expected a time of day and an offset below 16 hours, found "
              + micros
              + " microseconds at an offset of "
              + offset
              + " seconds");
    }
    return OffsetTime.of(
        micros == MICROS_PER_DAY ? LocalTime.MAX : LocalTime.ofNanoOfDay(micros * 1000),
        ZoneOffset.ofTotalSeconds(offset));
  }

  @Override
  public Object toStorage(Object value) {
    if (!(value instanceof OffsetTime time)) {
      return value;
    }
    LocalTime local = time.toLocalTime();
    long nanos = local.equals(LocalTime.MAX) ? MICROS_PER_DAY * 1000 : local.toNanoOfDay();
    int offset = time.getOffset().getTotalSeconds();
    if (nanos % 1000 != 0 || Math.abs(offset) > MAX_OFFSET_SECONDS) {
      throw new ConversionException(
          "expected whole microseconds and an offset below 16 hours, found " + time);
    }
    long bits = ((nanos / 1000) << OFFSET_BITS) | (MAX_OFFSET_SECONDS - offset);
    byte[] bytes = new byte[Long.BYTES];
    LittleEndian.putLong(bytes, 0, bits);
    return storedAsInteger ? (Object) bits : bytes;
  }
}
