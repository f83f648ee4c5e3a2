package dev.sagitta.table.internal.batch;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.PackedIntegers;
import dev.sagitta.type.Interval;
import dev.sagitta.type.TimeUnit;
import java.time.Duration;

/** Calendar intervals: months; days and milliseconds; or months, days and nanoseconds. */
final class IntervalBatch extends FixedWidthBatch {
  IntervalBatch(FieldNode node, Bytes values) {
    super(node, values, PackedIntegers.EMPTY);
  }

  @Override
  public Interval value(int index) {
    int at = index * width;
    int first = values.getInt(at);
    return switch (width) {
      case 4 -> new Interval(first, 0, 0);
      case 8 -> new Interval(0, first, values.getInt(at + 4) * TimeUnit.MILLISECOND.nanos());
      default -> new Interval(first, values.getInt(at + 4), values.getLong(at + 8));
    };
  }

  @Override
  public Object convert(int index, Class<?> type) {
    if (type != Duration.class) {
      return super.convert(index, type);
    }
    Interval interval = value(index);
    if (interval.months() != 0) {
      throw inexact(index, interval, "Duration");
    }
    return interval.duration().plusDays(interval.days());
  }

  @Override
  public long sortWord(int index, int depth) {
    int at = index * width;
    if (width == Integer.BYTES) {
      return values.getInt(at);
    }
    // The first word joins two signed ints. The second is made unsigned so that it only breaks
    // ties.
    return depth == 0
        ? ((long) values.getInt(at) << 32) + (values.getInt(at + 4) - (long) Integer.MIN_VALUE)
        : values.getLong(at + 8);
  }
}
