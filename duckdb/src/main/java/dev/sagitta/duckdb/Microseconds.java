package dev.sagitta.duckdb;

import static dev.sagitta.type.Types.duration;
import static dev.sagitta.type.Types.interval;
import static dev.sagitta.type.Types.time;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.sagitta.build.Buffers;
import dev.sagitta.error.ConversionException;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Column;
import dev.sagitta.type.BufferLayout;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.IntervalUnit;
import dev.sagitta.type.TimeUnit;
import dev.sagitta.type.TimestampType;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Rounds or refuses the fractions of a microsecond that DuckDB would silently drop. */
record Microseconds(DriverVersion version, RoundingMode rounding) {
  /** The nanoseconds in a microsecond. */
  static final int NANOS = 1000;

  private static final DataType TIME_IN_NANOS = time(TimeUnit.NANOSECOND);

  /**
   * Rounds a column to whole microseconds, at any depth, in the types where DuckDB keeps no more.
   */
  Column round(Column column) {
    Field field = SafeTypes.of(column.field());
    if (!SafeTypes.contains(field, part -> losesNanos(part.type()))) {
      return column;
    }
    // Decoding first leaves out unused dictionary values and those beneath a null.
    List<Batch> rounded = new ArrayList<>();
    SafeBatches.forEach(column, batch -> rounded.add(round(batch.storage())));
    return Column.of(field, rounded);
  }

  private boolean losesNanos(DataType type) {
    if (type instanceof TimestampType time) {
      return time.unit() == TimeUnit.NANOSECOND
          && time.zone() != null
          && !version.keepsNanosOfZonedTimestamps();
    }
    return (type.equals(TIME_IN_NANOS) && !version.keepsNanosOfTimes())
        || type.equals(duration(TimeUnit.NANOSECOND))
        || type.equals(interval(IntervalUnit.MONTH_DAY_NANO));
  }

  private Batch round(Batch batch) {
    List<ByteBuffer> buffers = new ArrayList<>(batch.buffers());
    if (losesNanos(batch.type())) {
      buffers.set(1, roundValues(batch, buffers.get(1)));
    }
    List<Batch> children = batch.children().stream().map(child -> round(child.storage())).toList();
    return Buffers.wrap(
        new Field("", batch.type()), batch.length(), -1, buffers, children, List.of());
  }

  private ByteBuffer roundValues(Batch batch, ByteBuffer values) {
    ByteBuffer copy = ByteBuffer.allocate(values.remaining()).order(LITTLE_ENDIAN).put(values);
    int width = BufferLayout.of(batch.type()).byteWidth();
    for (int row = 0; row < batch.length(); row++) {
      // In each of these types, a value ends with its nanoseconds.
      int at = (row + 1) * width - Long.BYTES;
      if (!batch.isNull(row) && copy.getLong(at) % NANOS != 0) {
        copy.putLong(at, round(copy.getLong(at), batch.type()));
      }
    }
    return copy.flip();
  }

  private long round(long nanos, DataType type) {
    if (rounding == RoundingMode.UNNECESSARY) {
      throw new ConversionException(
          "DuckDB does not keep fractions of a microsecond in "
              + type
              + "; to round them, pass a RoundingMode such as FLOOR to register");
    }
    long micros = BigDecimal.valueOf(nanos, 3).setScale(0, rounding).longValue();
    if (micros * NANOS / NANOS != micros) {
      throw new ConversionException("rounding " + nanos + " nanoseconds overflows " + type);
    }
    return micros * NANOS;
  }
}
