package dev.sagitta.batch.scalar;

import dev.sagitta.batch.base.FieldNode;
import dev.sagitta.internal.memory.Bytes;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** Dates, as days or milliseconds since 1970. */
final class DateBatch extends IntegerBatch {
  private static final long MILLIS_PER_DAY = 86_400_000;

  DateBatch(FieldNode node, Bytes values) {
    super(node, values);
  }

  @Override
  public long stored(int index) {
    return width == Integer.BYTES
        ? values.intWithin(index * Integer.BYTES)
        : values.longWithin(index * Long.BYTES);
  }

  @Override
  public Object value(int index) {
    long count = stored(index);
    return LocalDate.ofEpochDay(
        width == Integer.BYTES ? count : Math.floorDiv(count, MILLIS_PER_DAY));
  }

  @Override
  @Nullable String specViolation(int index) {
    return width == Long.BYTES && stored(index) % MILLIS_PER_DAY != 0
        ? "is not a whole number of days"
        : null;
  }
}
