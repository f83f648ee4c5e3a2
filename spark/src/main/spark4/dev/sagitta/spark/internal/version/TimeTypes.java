package dev.sagitta.spark.internal.version;

import dev.sagitta.error.ConversionException;
import dev.sagitta.spark.internal.type.NewerType;
import dev.sagitta.spark.internal.vector.ComputedVectors;
import dev.sagitta.spark.internal.vector.Fractions;
import dev.sagitta.table.Batch;
import dev.sagitta.type.Field;
import dev.sagitta.type.TimeUnit;
import dev.sagitta.type.Types;
import java.time.Duration;
import java.time.LocalTime;
import java.util.function.Function;
import org.apache.spark.sql.catalyst.expressions.SpecializedGetters;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.TimeType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.jspecify.annotations.Nullable;

/** Times of day, which Spark counts in nanoseconds. */
record TimeTypes() implements NewerType {
  private static final long NANOS_PER_DAY = Duration.ofDays(1).toNanos();

  @Override
  public boolean includes(DataType type) {
    return type instanceof TimeType;
  }

  @Override
  public boolean isTurnedOn(SQLConf session) {
    return session.isTimeTypeEnabled();
  }

  @Override
  public @Nullable DataType typeOf(Field field) {
    if (!(field.type() instanceof dev.sagitta.type.TimeType time)) {
      return null;
    }
    int digits = (int) Math.log10((double) time.unit().perSecond());
    return new TimeType(Math.min(digits, TimeType.MAX_PRECISION()));
  }

  /** Chooses the coarsest unit that holds all of the type's digits. */
  @Override
  public Field fieldOf(String name, DataType type) {
    TimeUnit unit =
        switch (((TimeType) type).precision()) {
          case 0 -> TimeUnit.SECOND;
          case 1, 2, 3 -> TimeUnit.MILLISECOND;
          case 4, 5, 6 -> TimeUnit.MICROSECOND;
          default -> TimeUnit.NANOSECOND;
        };
    return new Field(name, Types.time(unit));
  }

  @Override
  public @Nullable Function<Batch, ColumnVector> conversion(
      Field field, DataType type, boolean truncatesNanos) {
    if (!(field.type() instanceof dev.sagitta.type.TimeType stored)) {
      return null;
    }
    long nanosPerCount = stored.unit().nanos();
    Fractions fractions = new Fractions(type, ((TimeType) type).precision(), truncatesNanos);
    return batch ->
        ComputedVectors.of(
            type,
            batch,
            (vector, row) -> {
              long count = batch.getLong(row);
              if (count < 0 || count >= NANOS_PER_DAY / nanosPerCount) {
                throw new ConversionException(
                    "the time " + count + " of " + stored + " is outside Spark's day");
              }
              vector.putLong(row, fractions.fit(count * nanosPerCount, batch, row));
            });
  }

  @Override
  public Object get(SpecializedGetters holder, int position, DataType type) {
    return LocalTime.ofNanoOfDay(holder.getLong(position));
  }

  @Override
  public boolean failsInStructVectors() {
    return true;
  }
}
