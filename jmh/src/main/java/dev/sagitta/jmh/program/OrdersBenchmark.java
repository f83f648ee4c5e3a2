package dev.sagitta.jmh.program;

import dev.sagitta.jmh.ArrowJava;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Blocks;
import dev.sagitta.table.Column;
import dev.sagitta.table.Cursor;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Row;
import dev.sagitta.table.Table;
import dev.sagitta.type.TimeUnit;
import dev.sagitta.type.Types;
import java.math.BigDecimal;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.apache.arrow.vector.BigIntVector;
import org.apache.arrow.vector.BitVector;
import org.apache.arrow.vector.DateDayVector;
import org.apache.arrow.vector.DecimalVector;
import org.apache.arrow.vector.Float8Vector;
import org.apache.arrow.vector.IntVector;
import org.apache.arrow.vector.TimeStampVector;
import org.apache.arrow.vector.VarCharVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.util.ReusableByteArray;

/**
 * Orders, about 80 MB: int64, nullable int32, date32, timestamp, nullable float64, bool,
 * decimal128, dictionary text, and text of about 22 characters, some of it accented.
 */
public class OrdersBenchmark extends ProgramBenchmark {
  private static final long FIRST_MICROSECOND = 1_700_000_000_000_000L;
  private static final String[] STREETS = {
    "Harbour View Road",
    "Old Market Street",
    "Kingfisher Avenue",
    "Station Approach",
    "North Meadow Drive",
    "Saint Andrews Lane",
    "Victoria Crescent",
    "Allée des Érables"
  };

  @Override
  List<Column> columns(int rows, int batchRows) {
    SplittableRandom random = new SplittableRandom(1);
    return List.of(
        column("id", Types.int64(), rows, i -> (long) i),
        column(
            "quantity",
            Types.int32(),
            rows,
            i -> random.nextInt(20) == 0 ? null : random.nextInt(1000)),
        column("due", Types.date32(), rows, i -> 19_000 + random.nextInt(1000)),
        column(
            "placed",
            Types.timestamp(TimeUnit.MICROSECOND, "UTC"),
            rows,
            i -> FIRST_MICROSECOND + 1_000_003L * i),
        column(
            "weight",
            Types.float64(),
            rows,
            i -> random.nextInt(20) == 0 ? null : random.nextDouble(500)),
        column("paid", Types.bool(), rows, i -> random.nextBoolean()),
        column(
            "price",
            Types.decimal128(18, 2),
            rows,
            i -> BigDecimal.valueOf(random.nextInt(10_000_000), 2)),
        column("city", Types.dictionary(Types.utf8()), rows, i -> "City " + random.nextInt(200)),
        column(
            "address",
            Types.utf8(),
            rows,
            i -> random.nextInt(10_000) + " " + STREETS[random.nextInt(STREETS.length)]));
  }

  @Override
  List<String> numberColumns() {
    return List.of("id", "quantity", "due", "placed", "weight", "paid");
  }

  @Override
  long numbers(RecordBatch batch) {
    Batch id = batch.column(0);
    Batch quantity = batch.column(1);
    Batch due = batch.column(2);
    Batch placed = batch.column(3);
    Batch weight = batch.column(4);
    Batch paid = batch.column(5);
    long sum = 0;
    for (int i = 0; i < batch.numRows(); i++) {
      sum +=
          id.getLong(i)
              + quantity.getInt(i, 0)
              + due.getInt(i)
              + placed.getLong(i)
              + (long) weight.getDouble(i, 0)
              + (paid.getBoolean(i) ? 1 : 0);
    }
    return sum;
  }

  @Override
  long numbers(Table table) {
    long sum = 0;
    for (Row row : table) {
      sum +=
          row.getLong(0)
              + row.getInt(1, 0)
              + row.getInt(2)
              + row.getLong(3)
              + (long) row.getDouble(4, 0)
              + (row.getBoolean(5) ? 1 : 0);
    }
    return sum;
  }

  @Override
  long numbersByName(Table table) {
    long sum = 0;
    for (Row row : table) {
      sum +=
          row.getLong("id")
              + row.getInt("quantity", 0)
              + row.getInt("due")
              + row.getLong("placed")
              + (long) row.getDouble("weight", 0)
              + (row.getBoolean("paid") ? 1 : 0);
    }
    return sum;
  }

  @Override
  long decimalAndText(Table table) {
    long sum = 0;
    for (Row row : table) {
      sum +=
          checksum(row.get(6, BigDecimal.class))
              + checksum(row.getString(7))
              + checksum(row.getString(8));
    }
    return sum;
  }

  @Override
  long numbersByBlocks(IntFunction<Blocks> column) {
    Blocks idBlocks = column.apply(0);
    Blocks quantityBlocks = column.apply(1);
    Blocks dueBlocks = column.apply(2);
    Blocks placedBlocks = column.apply(3);
    Blocks weightBlocks = column.apply(4);
    Blocks paidBlocks = column.apply(5);
    long sum = 0;
    while (idBlocks.next()
        && quantityBlocks.next()
        && dueBlocks.next()
        && placedBlocks.next()
        && weightBlocks.next()
        && paidBlocks.next()) {
      long[] id = idBlocks.longs();
      int[] quantity = quantityBlocks.ints(0);
      int[] due = dueBlocks.ints();
      long[] placed = placedBlocks.longs();
      double[] weight = weightBlocks.doubles(0);
      boolean[] paid = paidBlocks.booleans();
      for (int i = 0, count = idBlocks.size(); i < count; i++) {
        sum += id[i] + quantity[i] + due[i] + placed[i] + (long) weight[i] + (paid[i] ? 1 : 0);
      }
    }
    return sum;
  }

  @Override
  long numbers(Cursor cursor) {
    long sum = 0;
    while (cursor.next()) {
      sum +=
          cursor.getLong(0)
              + cursor.getInt(1, 0)
              + cursor.getInt(2)
              + cursor.getLong(3)
              + (long) cursor.getDouble(4, 0)
              + (cursor.getBoolean(5) ? 1 : 0);
    }
    return sum;
  }

  @Override
  long numbersByName(Cursor cursor) {
    long sum = 0;
    while (cursor.next()) {
      sum +=
          cursor.getLong("id")
              + cursor.getInt("quantity", 0)
              + cursor.getInt("due")
              + cursor.getLong("placed")
              + (long) cursor.getDouble("weight", 0)
              + (cursor.getBoolean("paid") ? 1 : 0);
    }
    return sum;
  }

  @Override
  long decimalAndText(Cursor cursor) {
    long sum = 0;
    while (cursor.next()) {
      sum +=
          checksum(cursor.get(6, BigDecimal.class))
              + checksum(cursor.getString(7))
              + checksum(cursor.getString(8));
    }
    return sum;
  }

  @Override
  long numbers(VectorSchemaRoot batch, ArrowReader reader) {
    BigIntVector id = (BigIntVector) batch.getVector(0);
    IntVector quantity = (IntVector) batch.getVector(1);
    DateDayVector due = (DateDayVector) batch.getVector(2);
    TimeStampVector placed = (TimeStampVector) batch.getVector(3);
    Float8Vector weight = (Float8Vector) batch.getVector(4);
    BitVector paid = (BitVector) batch.getVector(5);
    long sum = 0;
    for (int i = 0, count = batch.getRowCount(); i < count; i++) {
      sum +=
          id.get(i)
              + (quantity.isNull(i) ? 0 : quantity.get(i))
              + due.get(i)
              + placed.get(i)
              + (long) (weight.isNull(i) ? 0 : weight.get(i))
              + (paid.get(i) != 0 ? 1 : 0);
    }
    return sum;
  }

  @Override
  long decimalAndText(VectorSchemaRoot batch, ArrowReader reader) {
    DecimalVector price = (DecimalVector) batch.getVector(6);
    IntVector city = (IntVector) batch.getVector(7);
    VarCharVector cities = ArrowJava.dictionaryOf(city, reader);
    VarCharVector address = (VarCharVector) batch.getVector(8);
    ReusableByteArray scratch = new ReusableByteArray();
    long sum = 0;
    for (int i = 0, count = batch.getRowCount(); i < count; i++) {
      sum +=
          checksum(price.getObject(i))
              + checksum(ArrowJava.string(cities, city.get(i), scratch))
              + checksum(ArrowJava.string(address, i, scratch));
    }
    return sum;
  }
}
