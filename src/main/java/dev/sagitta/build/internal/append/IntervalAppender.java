package dev.sagitta.build.internal.append;

import dev.sagitta.build.internal.input.BuildErrors;
import dev.sagitta.type.Field;
import dev.sagitta.type.Interval;
import dev.sagitta.type.IntervalType;
import dev.sagitta.type.IntervalUnit;
import dev.sagitta.type.TimeUnit;
import dev.sagitta.type.Types;
import java.time.Duration;
import java.time.Period;

/** Appends intervals, from an {@link Interval}, a {@link Period} or a {@link Duration}. */
final class IntervalAppender extends FixedWidthAppender {
  IntervalAppender(Field field, String path, BuildContext context) {
    super(field, path, context);
  }

  @Override
  void store(Object value) {
    IntervalUnit unit = ((IntervalType) type).unit();
    Interval interval = toInterval(value);
    long millis = interval.nanos() / TimeUnit.MILLISECOND.nanos();
    reserveRows(1);
    if (unit == IntervalUnit.MONTH_DAY_NANO) {
      values.setElement(4 * length, Integer.BYTES, interval.months());
      values.setElement(4 * length + 1, Integer.BYTES, interval.days());
      values.setElement(2 * length + 1, Long.BYTES, interval.nanos());
    } else if (unit == IntervalUnit.YEAR_MONTH && interval.days() == 0 && interval.nanos() == 0) {
      values.setElement(length, Integer.BYTES, interval.months());
    } else if (unit == IntervalUnit.DAY_TIME
        && interval.months() == 0
        && (int) millis * TimeUnit.MILLISECOND.nanos() == interval.nanos()) {
      values.setElement(2 * length, Integer.BYTES, interval.days());
      values.setElement(2 * length + 1, Integer.BYTES, millis);
    } else {
      throw refusal(value, BuildErrors.INEXACT);
    }
  }

  @SuppressWarnings("JavaPeriodGetDays") // The months are taken as well.
  private Interval toInterval(Object value) {
    try {
      if (value instanceof Interval interval) {
        return interval;
      } else if (value instanceof Period period) {
        return new Interval(Math.toIntExact(period.toTotalMonths()), period.getDays(), 0);
      } else if (value instanceof Duration duration) {
        // On Java 8 and Android, toNanos overflows for the lowest durations that do fit.
        return new Interval(0, 0, TemporalCounts.of(Types.duration(TimeUnit.NANOSECOND), duration));
      }
    } catch (ArithmeticException e) {
      throw refusal(value, BuildErrors.OUT_OF_RANGE);
    }
    throw refusal(value);
  }
}
