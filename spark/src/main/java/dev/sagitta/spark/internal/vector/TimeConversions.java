package dev.sagitta.spark.internal.vector;

import static dev.sagitta.type.TimeUnit.NANOSECOND;
import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ConversionException;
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
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import org.apache.spark.sql.types.CalendarIntervalType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.DayTimeIntervalType;
import org.apache.spark.sql.types.YearMonthIntervalType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.jspecify.annotations.Nullable;

/** Converts dates, timestamps, durations and intervals to the units that Spark counts in. */
final class TimeConversions {
  private static final int MICRO_DIGITS = 6;
  private static final long NANOS_PER_MICRO = 1000;
  private static final int MONTHS_PER_YEAR = 12;

  /**
   * The microseconds in the smallest unit of an interval that ends at DAY, HOUR, MINUTE or SECOND.
   */
  private static final long[] MICROS_PER_FIELD = {86_400_000_000L, 3_600_000_000L, 60_000_000, 1};

  private final Target target;
  private final DataType type;
  private final Fractions microseconds;

  private TimeConversions(Target target) {
    this.target = target;
    this.type = target.type();
    this.microseconds = new Fractions(type, MICRO_DIGITS, target.truncatesNanos());
  }

  /** Returns null unless the field and the target are the same kind of time. */
  static @Nullable Function<Batch, ColumnVector> of(Field field, Target target) {
    TimeConversions to = new TimeConversions(target);
    DataType type = target.type();
    return switch (field.type().kind()) {
      case DATE -> type instanceof DateType ? to::dates : null;
      case DURATION -> type instanceof DayTimeIntervalType ? to::durations : null;
      case TIMESTAMP -> to.timestampsFrom((TimestampType) field.type());
      case INTERVAL -> to.intervalsFrom((IntervalType) field.type());
      default -> null;
    };
  }

  private ColumnVector dates(Batch batch) {
    RoundingMode rounding = target.truncatesNanos() ? RoundingMode.FLOOR : RoundingMode.UNNECESSARY;
    return new FixedWidthVector(type, Casts.to(batch, Types.date32(), rounding));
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
    return batch -> inMicros(batch, source.unit(), layout);
  }

  private ColumnVector inMicros(Batch batch, TimeUnit unit, dev.sagitta.type.DataType layout) {
    if (unit != NANOSECOND) {
      return new FixedWidthVector(type, Casts.to(batch, layout));
    }
    return ComputedVectors.of(
        type, batch, (vector, row) -> vector.putLong(row, micros(batch.getLong(row), batch, row)));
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

  private long micros(long nanos, Batch batch, int row) {
    microseconds.check(nanos, batch, row);
    return Math.floorDiv(nanos, NANOS_PER_MICRO);
  }
}
