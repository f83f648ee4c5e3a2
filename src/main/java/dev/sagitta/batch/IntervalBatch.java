package dev.sagitta.batch;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.type.Interval;
import dev.sagitta.type.TimeUnit;

/** Calendar intervals: months; days and milliseconds; or months, days and nanoseconds. */
final class IntervalBatch extends FixedWidthBatch {
  IntervalBatch(Node node, Bytes values) {
    super(node, values);
  }

  @Override
  Object value(int index) {
    int at = index * width;
    int first = values.getInt(at);
    return switch (width) {
      case 4 -> new Interval(first, 0, 0);
      case 8 -> new Interval(0, first, values.getInt(at + 4) * TimeUnit.MILLISECOND.nanos());
      default -> new Interval(first, values.getInt(at + 4), values.getLong(at + 8));
    };
  }
}
