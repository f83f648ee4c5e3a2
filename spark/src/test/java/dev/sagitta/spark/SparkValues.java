package dev.sagitta.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.table.Batch;
import dev.sagitta.table.Column;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.type.DataType.Kind;
import dev.sagitta.type.Field;
import dev.sagitta.type.Interval;
import dev.sagitta.type.Types;
import dev.sagitta.type.UnionType;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.catalyst.util.MapData;
import org.apache.spark.sql.catalyst.util.STUtils;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.BinaryView;
import org.apache.spark.unsafe.types.CalendarInterval;
import org.apache.spark.unsafe.types.UTF8String;

/** Compares Spark's internal values with what the library's own getters give. */
final class SparkValues {
  private SparkValues() {}

  /** Asserts that rows are those of a table. Times are compared down to microseconds. */
  static void assertSame(List<InternalRow> rows, StructType schema, Table table) {
    assertThat(schema.fieldNames()).containsExactlyElementsOf(table.schema().uniqueNames());
    assertThat(rows).hasSize((int) table.numRows());
    int first = 0;
    for (RecordBatch batch : table.batches()) {
      for (int column = 0; column < batch.numCols(); column++) {
        DataType type = schema.apply(column).dataType();
        for (int row = 0; row < batch.numRows(); row++) {
          assertSame(rows.get(first + row).get(column, type), type, batch.column(column), row);
        }
      }
      first += batch.numRows();
    }
  }

  private static void assertSame(Object found, DataType type, Batch batch, int row) {
    if (batch.isNull(row)) {
      assertThat(found).isNull();
    } else if (batch.type().kind() == Kind.DICTIONARY) {
      assertSame(found, type, batch.dictionary(), batch.indices().getInt(row));
    } else if (batch.type().kind() == Kind.RUN_END) {
      List<Batch> run = batch.slice(row, row + 1).children();
      assertSame(found, type, run.get(1), 0);
    } else if (batch.type() instanceof UnionType union) {
      assertUnion((InternalRow) found, (StructType) type, union, batch, row);
    } else if (type instanceof StructType struct) {
      assertMembers((InternalRow) found, struct, batch.storage().get(row, Batch.class));
    } else if (type instanceof ArrayType array) {
      assertItems((ArrayData) found, array.elementType(), batch.storage().get(row, Batch.class));
    } else if (type instanceof MapType map) {
      List<Batch> entries = batch.get(row, Batch.class).children();
      assertItems(((MapData) found).keyArray(), map.keyType(), entries.get(0));
      assertItems(((MapData) found).valueArray(), map.valueType(), entries.get(1));
    } else {
      assertScalar(found, batch, row);
    }
  }

  private static void assertUnion(
      InternalRow found, StructType type, UnionType union, Batch batch, int row) {
    int chosen = union.typeIds().indexOf(batch.getTypeId(row));
    for (int i = 0; i < type.size(); i++) {
      DataType memberType = type.apply(i).dataType();
      if (i == chosen) {
        int position = union.dense() ? batch.buffers().get(1).getInt(row * Integer.BYTES) : row;
        assertSame(found.get(i, memberType), memberType, batch.children().get(i), position);
      } else {
        assertThat(found.isNullAt(i)).isTrue();
      }
    }
  }

  private static void assertMembers(InternalRow found, StructType type, Batch struct) {
    assertThat(type.size()).isEqualTo(struct.children().size());
    for (int i = 0; i < type.size(); i++) {
      DataType memberType = type.apply(i).dataType();
      assertSame(found.get(i, memberType), memberType, struct.children().get(i), 0);
    }
  }

  private static void assertItems(ArrayData found, DataType type, Batch items) {
    assertThat(found.numElements()).isEqualTo(items.length());
    for (int i = 0; i < items.length(); i++) {
      assertSame(found.isNullAt(i) ? null : found.get(i, type), type, items, i);
    }
  }

  private static void assertScalar(Object found, Batch batch, int row) {
    Object value = batch.get(row);
    if (found instanceof UTF8String text) {
      assertText(text.toString(), value, batch, row);
    } else if (found instanceof Decimal decimal) {
      assertThat(decimal.toJavaBigDecimal()).isEqualByComparingTo(value.toString());
    } else if (found instanceof BinaryView geometry) {
      assertThat(STUtils.stGeomAsBinary(geometry)).isEqualTo(value);
    } else if (found instanceof CalendarInterval interval) {
      Interval expected = (Interval) value;
      assertThat(interval)
          .isEqualTo(
              new CalendarInterval(
                  expected.months(), expected.days(), Math.floorDiv(expected.nanos(), 1000)));
    } else if (found instanceof Byte
        || found instanceof Short
        || found instanceof Integer
        || found instanceof Long) {
      assertThat(((Number) found).longValue()).isEqualTo(count(value, batch, row));
    } else {
      assertThat(found).isEqualTo(value);
    }
  }

  private static void assertText(String found, Object value, Batch batch, int row) {
    if (value instanceof BigDecimal decimal) {
      assertThat(new BigDecimal(found)).isEqualTo(decimal.setScale(Math.max(decimal.scale(), 0)));
    } else if (value instanceof LocalTime
        || value instanceof Duration
        || value instanceof LocalDateTime
        || value instanceof Instant) {
      Column one = Column.of(new Field("", batch.type()), List.of(batch.slice(row, row + 1)));
      assertThat(found).isEqualTo(one.cast(Types.utf8()).getString(0));
    } else {
      assertThat(found).isEqualTo(value.toString());
    }
  }

  /** Returns the integer that Spark keeps for a value. */
  private static long count(Object value, Batch batch, int row) {
    if (value instanceof Number number) {
      return number.longValue();
    } else if (value instanceof LocalDate date) {
      return date.toEpochDay();
    } else if (value instanceof Interval interval) {
      return interval.months();
    } else if (Math.abs(batch.getLong(row)) == Long.MAX_VALUE && !isInNanos(batch)) {
      return batch.getLong(row); // DuckDB's infinities stay infinite.
    }
    Duration time =
        value instanceof Duration duration
            ? duration
            : Duration.between(Instant.EPOCH, instant(value));
    return time.getSeconds() * 1_000_000 + time.getNano() / 1000;
  }

  private static boolean isInNanos(Batch batch) {
    return batch.type().toString().contains("ns");
  }

  private static Instant instant(Object value) {
    return value instanceof LocalDateTime local ? local.toInstant(ZoneOffset.UTC) : (Instant) value;
  }
}
