package dev.sagitta.spark.internal.version;

import dev.sagitta.spark.internal.type.NewerType;
import dev.sagitta.spark.internal.vector.Casts;
import dev.sagitta.spark.internal.vector.ComputedVectors;
import dev.sagitta.spark.internal.vector.Fractions;
import dev.sagitta.table.Batch;
import dev.sagitta.type.Field;
import dev.sagitta.type.TimeUnit;
import dev.sagitta.type.TimestampType;
import dev.sagitta.type.Types;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.function.Function;
import org.apache.spark.sql.catalyst.expressions.SpecializedGetters;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.AnyTimestampNanoType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.TimestampLTZNanosType;
import org.apache.spark.sql.types.TimestampNTZNanosType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.unsafe.types.TimestampNanosVal;
import org.jspecify.annotations.Nullable;

/** Timestamps that Spark keeps as their microseconds and the nanoseconds that remain. */
record NanosecondTypes() implements NewerType {
  private static final int NANO_DIGITS = 9;
  private static final long NANOS_PER_MICRO = 1000;

  @Override
  public boolean includes(DataType type) {
    return type instanceof AnyTimestampNanoType;
  }

  @Override
  public boolean isTurnedOn(SQLConf session) {
    return session.timestampNanosTypesEnabled();
  }

  @Override
  public @Nullable DataType typeOf(Field field) {
    if (!(field.type() instanceof TimestampType stored) || stored.unit() != TimeUnit.NANOSECOND) {
      return null;
    }
    return stored.zone() == null
        ? new TimestampNTZNanosType(NANO_DIGITS)
        : new TimestampLTZNanosType(NANO_DIGITS);
  }

  @Override
  public Field fieldOf(String name, DataType type) {
    String zone = type instanceof TimestampLTZNanosType ? "UTC" : null;
    return new Field(name, Types.timestamp(TimeUnit.NANOSECOND, zone));
  }

  @Override
  public @Nullable Function<Batch, ColumnVector> conversion(
      Field field, DataType type, boolean truncatesNanos) {
    if (!(field.type() instanceof TimestampType stored)
        || (stored.zone() != null) != (type instanceof TimestampLTZNanosType)) {
      return null;
    }
    int digits =
        type instanceof TimestampLTZNanosType zoned
            ? zoned.precision()
            : ((TimestampNTZNanosType) type).precision();
    Fractions fractions = new Fractions(type, digits, truncatesNanos);
    TimestampType inNanos = Types.timestamp(TimeUnit.NANOSECOND, stored.zone());
    return batch -> convert(Casts.to(batch, inNanos), type, fractions);
  }

  private static ColumnVector convert(Batch batch, DataType type, Fractions fractions) {
    return ComputedVectors.of(
        type,
        batch,
        (vector, row) -> {
          long nanos = batch.getLong(row);
          long rest = fractions.fit(Math.floorMod(nanos, NANOS_PER_MICRO), batch, row);
          vector.getChild(0).putLong(row, Math.floorDiv(nanos, NANOS_PER_MICRO));
          vector.getChild(1).putShort(row, (short) rest);
        });
  }

  @Override
  public Object get(SpecializedGetters holder, int position, DataType type) {
    return type instanceof TimestampLTZNanosType
        ? instant(holder.getTimestampLTZNanos(position))
        : LocalDateTime.ofInstant(instant(holder.getTimestampNTZNanos(position)), ZoneOffset.UTC);
  }

  private static Instant instant(TimestampNanosVal timestamp) {
    return Instant.EPOCH
        .plus(timestamp.epochMicros, ChronoUnit.MICROS)
        .plusNanos(timestamp.nanosWithinMicro);
  }
}
