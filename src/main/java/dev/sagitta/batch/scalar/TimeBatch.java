package dev.sagitta.batch.scalar;

import dev.sagitta.batch.base.FieldNode;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.type.TimeType;
import dev.sagitta.type.TimeUnit;
import java.time.LocalTime;
import org.jspecify.annotations.Nullable;

/** Times of day, as a count since midnight. */
final class TimeBatch extends IntegerBatch {
  private final long perDay;
  private final long nanosPerUnit;

  TimeBatch(FieldNode node, Bytes values) {
    super(node, values);
    TimeUnit unit = ((TimeType) node.type).unit();
    perDay = 86_400 * unit.perSecond();
    nanosPerUnit = unit.nanos();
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
    if (count < 0 || count > perDay) {
      throw unconvertible(
          index,
          "the "
              + type()
              + " value "
              + count
              + " is not a time of day; getLong gives the stored count");
    }
    return count == perDay ? LocalTime.MAX : LocalTime.ofNanoOfDay(count * nanosPerUnit);
  }

  @Override
  @Nullable String specViolation(int index) {
    return stored(index) < 0 || stored(index) >= perDay ? "is not a time before 24:00:00" : null;
  }
}
