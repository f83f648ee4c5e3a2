package dev.sagitta.duckdb;

import static dev.sagitta.type.Types.duration;
import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Interval;
import dev.sagitta.type.IntervalType;
import dev.sagitta.type.IntervalUnit;
import dev.sagitta.type.ListType;
import dev.sagitta.type.TimeUnit;
import dev.sagitta.type.TimestampType;
import dev.sagitta.type.UnionType;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** Finds valid Arrow data that DuckDB would take in with other values, and say nothing. */
final class Misreadings {
  private static final int NANOS_PER_MICRO = 1000;

  private Misreadings() {}

  /** Throws if DuckDB would change a value of the table. */
  static void refuse(Table table, boolean keepsZonedNanos) throws SQLException {
    for (int i = 0; i < table.numCols(); i++) {
      Column column = table.column(i);
      try {
        for (Batch batch : column.batches()) {
          check(batch, keepsZonedNanos, false);
        }
      } catch (ArrowException e) {
        throw new SQLException("column \"" + column.name() + "\": " + e.problem(), e);
      }
    }
  }

  private static void check(Batch mapped, boolean keepsZonedNanos, boolean inDictionary) {
    Batch batch = mapped.storage();
    DataType type = batch.type();
    if (type instanceof DictionaryType) {
      require(!inDictionary, "a dictionary inside a dictionary");
      check(batch.dictionary(), keepsZonedNanos, true);
      return;
    } else if (type instanceof UnionType union) {
      List<Integer> positions = IntStream.range(0, union.fields().size()).boxed().toList();
      require(
          union.typeIds().equals(positions), "a union whose type ids are not 0, 1, 2 and so on");
    } else if (type instanceof ListType list && list.layout().isView()) {
      require(
          isConsecutive(batch, list.layout().isLarge()), "list views that overlap or leave gaps");
    } else if (type instanceof IntervalType interval) {
      require(interval.unit() != IntervalUnit.DAY_TIME, "intervals of days and milliseconds");
      requireWholeMicros(batch, row -> requireNonNull(batch.get(row, Interval.class)).nanos());
    } else if (type.equals(duration(TimeUnit.NANOSECOND))
        || (!keepsZonedNanos && isZonedNanos(type))) {
      requireWholeMicros(batch, batch::getLong);
    }
    for (Batch child : batch.children()) {
      check(child, keepsZonedNanos, inDictionary);
    }
  }

  private static boolean isZonedNanos(DataType type) {
    return type instanceof TimestampType time
        && time.unit() == TimeUnit.NANOSECOND
        && time.zone() != null;
  }

  private static void requireWholeMicros(Batch batch, IntToLongFunction nanos) {
    for (int row = 0; row < batch.length(); row++) {
      if (!batch.isNull(row) && nanos.applyAsLong(row) % NANOS_PER_MICRO != 0) {
        throw misread("fractions of a microsecond in " + batch.type());
      }
    }
  }

  /** DuckDB reads as many items as the sizes add up to, from the least offset on. */
  private static boolean isConsecutive(Batch views, boolean large) {
    List<ByteBuffer> buffers = views.buffers();
    ByteBuffer offsets = buffers.get(1);
    ByteBuffer sizes = buffers.get(2);
    long end = -1;
    for (int row = 0; row < views.length(); row++) {
      long offset = large ? offsets.getLong() : offsets.getInt();
      long size = large ? sizes.getLong() : sizes.getInt();
      if (size > 0) {
        if (end >= 0 && offset != end) {
          return false;
        }
        end = offset + size;
      }
    }
    return true;
  }

  private static void require(boolean holds, String what) {
    if (!holds) {
      throw misread(what);
    }
  }

  private static ArrowException misread(String what) {
    return new UnsupportedFeatureException("DuckDB does not read " + what + " correctly");
  }
}
