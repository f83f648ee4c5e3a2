package dev.sagitta.spark.internal.vector;

import static dev.sagitta.type.TimeUnit.NANOSECOND;
import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ConversionException;
import dev.sagitta.error.ErrorReason;
import dev.sagitta.spark.internal.type.ArrowFields;
import dev.sagitta.table.Batch;
import dev.sagitta.type.DurationType;
import dev.sagitta.type.Field;
import dev.sagitta.type.Interval;
import dev.sagitta.type.IntervalType;
import dev.sagitta.type.TimeUnit;
import dev.sagitta.type.TimestampType;
import dev.sagitta.type.Types;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import org.apache.spark.sql.types.CalendarIntervalType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.DayTimeIntervalType;
import org.apache.spark.sql.types.TimeType;
import org.apache.spark.sql.types.TimestampLTZNanosType;
import org.apache.spark.sql.types.TimestampNTZNanosType;
import org.apache.spark.sql.types.YearMonthIntervalType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.jspecify.annotations.Nullable;

/** Converts dates, times, timestamps, durations and intervals to the units that Spark counts in. */
final class TimeConversions {
  private static final int NANO_DIGITS = 9;
  private static final long NANOS_PER_MICRO = 1000;
  private static final long NANOS_PER_DAY = Duration.ofDays(1).toNanos();
  private static final int MONTHS_PER_YEAR = 12;

  /**
   * The microseconds in the smallest unit of an interval that ends at DAY, HOUR, MINUTE or SECOND.
   */
  private static final long[] MICROS_PER_FIELD = {86_400_000_000L, 3_600_000_000L, 60_000_000, 1};

  private final Target target;
  private final DataType type;

  private TimeConversions(Target target) {
    this.target = target;
    this.type = target.type();
  }

  /** Returns null unless the field and the target are the same kind of time. */
  static @Nullable Function<Batch, ColumnVector> of(Field field, Target target) {
    TimeConversions to = new TimeConversions(target);
    DataType type = target.type();
    return switch (field.type().kind()) {
      case DATE -> type instanceof DateType ? to::dates : null;
      case TIME -> type instanceof TimeType time ? batch -> to.times(batch, time) : null;
      case DURATION -> type instanceof DayTimeIntervalType ? to::durations : null;
      case TIMESTAMP -> to.timestampsFrom((TimestampType) field.type());
      case INTERVAL -> to.intervalsFrom((IntervalType) field.type());
      default -> null;
    };
  }

  private ColumnVector dates(Batch batch) {
    // A date in milliseconds stands for the day that it falls in.
    return new FixedWidthVector(type, Casts.to(batch, Types.date32(), RoundingMode.FLOOR));
  }

  private ColumnVector times(Batch batch, TimeType time) {
    long nanosPerCount = ((dev.sagitta.type.TimeType) batch.type()).unit().nanos();
    long step = step(time.precision());
    return ComputedVectors.of(
        type,
        batch,
        (vector, row) -> {
          long count = batch.getLong(row);
          if (count < 0 || count >= NANOS_PER_DAY / nanosPerCount) {
            throw new ConversionException(
                "the time " + count + " of " + batch.type() + " is outside Spark's day");
          }
          vector.putLong(row, truncated(count * nanosPerCount, step, batch, row));
        });
  }

  private ColumnVector durations(Batch batch) {
    TimeUnit unit = ((DurationType) batch.type()).unit();
    ColumnVector micros = inMicros(batch, unit, Types.duration(TimeUnit.MICROSECOND));
    requireWhole(batch, micros::getLong, MICROS_PER_FIELD[((DayTimeIntervalType) type).endField()]);
    return micros;
  }

  private ColumnVector months(Batch batch) {
    ColumnVector months = new FixedWidthVector(type, batch);
    boolean inYears = ((YearMonthIntervalType) type).endField() == YearMonthIntervalType.YEAR();
    requireWhole(batch, months::getInt, inYears ? MONTHS_PER_YEAR : 1);
    return months;
  }

  /** Refuses a value with parts that its type would hide, such as hours in an INTERVAL DAY. */
  private void requireWhole(Batch batch, IntToLongFunction counts, long step) {
    for (int row = 0; step > 1 && row < batch.length(); row++) {
      if (!batch.isNull(row) && counts.applyAsLong(row) % step != 0) {
        throw new ConversionException(type.sql() + " cannot hold " + batch.get(row));
      }
    }
  }

  private @Nullable Function<Batch, ColumnVector> timestampsFrom(TimestampType source) {
    if (!(ArrowFields.layoutOf(type) instanceof TimestampType wanted)
        || (wanted.zone() == null) != (source.zone() == null)) {
      return null;
    }
    TimestampType layout = Types.timestamp(wanted.unit(), source.zone());
    return wanted.unit() == NANOSECOND
        ? batch -> inNanos(Casts.to(batch, layout))
        : batch -> inMicros(batch, source.unit(), layout);
  }

  private ColumnVector inMicros(Batch batch, TimeUnit unit, dev.sagitta.type.DataType layout) {
    if (unit != NANOSECOND) {
      return new FixedWidthVector(type, Casts.to(batch, layout));
    }
    return ComputedVectors.of(
        type, batch, (vector, row) -> vector.putLong(row, micros(batch.getLong(row), batch, row)));
  }

  /** Spark keeps such a timestamp as its microseconds and the nanoseconds that remain. */
  private ColumnVector inNanos(Batch batch) {
    long step =
        step(
            type instanceof TimestampLTZNanosType zoned
                ? zoned.precision()
                : ((TimestampNTZNanosType) type).precision());
    return ComputedVectors.of(
        type,
        batch,
        (vector, row) -> {
          long nanos = batch.getLong(row);
          long rest = truncated(Math.floorMod(nanos, NANOS_PER_MICRO), step, batch, row);
          vector.getChild(0).putLong(row, Math.floorDiv(nanos, NANOS_PER_MICRO));
          vector.getChild(1).putShort(row, (short) rest);
        });
  }

  private @Nullable Function<Batch, ColumnVector> intervalsFrom(IntervalType source) {
    if (type instanceof YearMonthIntervalType && source.equals(ArrowFields.layoutOf(type))) {
      return this::months;
    }
    return type instanceof CalendarIntervalType ? this::calendarIntervals : null;
  }

  private ColumnVector calendarIntervals(Batch batch) {
    return ComputedVectors.of(
        type,
        batch,
        (vector, row) -> {
          Interval interval = requireNonNull(batch.get(row, Interval.class));
          vector.getChild(0).putInt(row, interval.months());
          vector.getChild(1).putInt(row, interval.days());
          vector.getChild(2).putLong(row, micros(interval.nanos(), batch, row));
        });
  }

  /** Returns the nanoseconds between two values that have so many digits after the second. */
  private static long step(int digits) {
    return (long) Math.pow(10, NANO_DIGITS - digits);
  }

  private long micros(long nanos, Batch batch, int row) {
    requireMultiple(nanos, NANOS_PER_MICRO, batch, row);
    return Math.floorDiv(nanos, NANOS_PER_MICRO);
  }

  private long truncated(long nanos, long step, Batch batch, int row) {
    requireMultiple(nanos, step, batch, row);
    return nanos - nanos % step;
  }

  private void requireMultiple(long nanos, long step, Batch batch, int row) {
    if (!target.truncatesNanos() && nanos % step != 0) {
      throw new ConversionException(
              "found "
                  + batch.get(row)
                  + ", and "
                  + type.sql()
                  + " has no place for its last digits")
          .because(ErrorReason.NEEDS_ROUNDING);
    }
  }
}
