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
import org.apache.arrow.vector.Decimal256Vector;
import org.apache.arrow.vector.DurationVector;
import org.apache.arrow.vector.Float4Vector;
import org.apache.arrow.vector.IntVector;
import org.apache.arrow.vector.TimeMilliVector;
import org.apache.arrow.vector.TinyIntVector;
import org.apache.arrow.vector.UInt2Vector;
import org.apache.arrow.vector.UInt4Vector;
import org.apache.arrow.vector.VarCharVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ViewVarCharVector;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.util.ReusableByteArray;

/**
 * Sensor readings, whose types, widths and nulls all differ from those of the orders, so that no
 * tuning fits just one table. Two columns have nulls in only some batches, and the int32 is read as
 * a long. The decimal has 256 bits, because arrow-java has no vector for those of 32 or 64.
 */
public class SensorsBenchmark extends ProgramBenchmark {
  private static final String[] NOTES = {
    "ok",
    "idle",
    "recalibrated after drift",
    "door open",
    "über Grenzwert",
    "battery replaced on site"
  };

  @Override
  List<Column> columns(int rows, int batchRows) {
    SplittableRandom random = new SplittableRandom(2);
    return List.of(
        column("serial", Types.uint32(), rows, i -> random.nextLong(1L << 32)),
        column("signal", Types.int8(), rows, i -> random.nextInt(-128, 128)),
        column(
            "voltage",
            Types.uint16(),
            rows,
            i -> random.nextInt(5) == 0 ? null : random.nextInt(1 << 16)),
        column("time", Types.time(TimeUnit.MILLISECOND), rows, i -> random.nextInt(86_400_000)),
        column(
            "uptime",
            Types.duration(TimeUnit.MILLISECOND),
            rows,
            i ->
                i / batchRows % 3 == 1 && random.nextInt(10) == 0
                    ? null
                    : random.nextLong(1L << 40)),
        column(
            "celsius",
            Types.float32(),
            rows,
            i ->
                i / batchRows % 4 == 3 && random.nextInt(50) == 0
                    ? null
                    : random.nextFloat(-40, 60)),
        column("pulses", Types.int32(), rows, i -> random.nextInt()),
        column(
            "energy",
            Types.decimal256(40, 4),
            rows,
            i -> random.nextInt(10) == 0 ? null : BigDecimal.valueOf(random.nextInt(), 4)),
        column(
            "site",
            Types.dictionary(Types.utf8(), Types.int8()),
            rows,
            i -> random.nextInt(30) == 0 ? null : "Site " + random.nextInt(100)),
        column(
            "note",
            Types.utf8View(),
            rows,
            i ->
                random.nextInt(8) == 0
                    ? null
                    : NOTES[random.nextInt(NOTES.length)] + " " + i % 100));
  }

  @Override
  List<String> numberColumns() {
    return List.of("serial", "signal", "voltage", "time", "uptime", "celsius", "pulses");
  }

  @Override
  long numbers(RecordBatch batch) {
    Batch serial = batch.column(0);
    Batch signal = batch.column(1);
    Batch voltage = batch.column(2);
    Batch time = batch.column(3);
    Batch uptime = batch.column(4);
    Batch celsius = batch.column(5);
    Batch pulses = batch.column(6);
    long sum = 0;
    for (int i = 0; i < batch.numRows(); i++) {
      sum +=
          serial.getLong(i)
              + signal.getInt(i)
              + voltage.getInt(i, 0)
              + time.getInt(i)
              + uptime.getLong(i, 0)
              + (long) celsius.getFloat(i, 0)
              + pulses.getLong(i);
    }
    return sum;
  }

  @Override
  long numbers(Table table) {
    long sum = 0;
    for (Row row : table) {
      sum +=
          row.getLong(0)
              + row.getInt(1)
              + row.getInt(2, 0)
              + row.getInt(3)
              + row.getLong(4, 0)
              + (long) row.getFloat(5, 0)
              + row.getLong(6);
    }
    return sum;
  }

  @Override
  long numbersByName(Table table) {
    long sum = 0;
    for (Row row : table) {
      sum +=
          row.getLong("serial")
              + row.getInt("signal")
              + row.getInt("voltage", 0)
              + row.getInt("time")
              + row.getLong("uptime", 0)
              + (long) row.getFloat("celsius", 0)
              + row.getLong("pulses");
    }
    return sum;
  }

  @Override
  long decimalAndText(Table table) {
    long sum = 0;
    for (Row row : table) {
      sum +=
          checksum(row.get(7, BigDecimal.class))
              + checksum(row.getString(8))
              + checksum(row.getString(9));
    }
    return sum;
  }

  @Override
  long numbersByBlocks(IntFunction<Blocks> column) {
    Blocks serialBlocks = column.apply(0);
    Blocks signalBlocks = column.apply(1);
    Blocks voltageBlocks = column.apply(2);
    Blocks timeBlocks = column.apply(3);
    Blocks uptimeBlocks = column.apply(4);
    Blocks celsiusBlocks = column.apply(5);
    Blocks pulsesBlocks = column.apply(6);
    long sum = 0;
    while (serialBlocks.next()
        && signalBlocks.next()
        && voltageBlocks.next()
        && timeBlocks.next()
        && uptimeBlocks.next()
        && celsiusBlocks.next()
        && pulsesBlocks.next()) {
      long[] serial = serialBlocks.longs();
      int[] signal = signalBlocks.ints();
      int[] voltage = voltageBlocks.ints(0);
      int[] time = timeBlocks.ints();
      long[] uptime = uptimeBlocks.longs(0);
      float[] celsius = celsiusBlocks.floats(0);
      long[] pulses = pulsesBlocks.longs();
      for (int i = 0, count = serialBlocks.size(); i < count; i++) {
        sum +=
            serial[i]
                + signal[i]
                + voltage[i]
                + time[i]
                + uptime[i]
                + (long) celsius[i]
                + pulses[i];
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
              + cursor.getInt(1)
              + cursor.getInt(2, 0)
              + cursor.getInt(3)
              + cursor.getLong(4, 0)
              + (long) cursor.getFloat(5, 0)
              + cursor.getLong(6);
    }
    return sum;
  }

  @Override
  long numbersByName(Cursor cursor) {
    long sum = 0;
    while (cursor.next()) {
      sum +=
          cursor.getLong("serial")
              + cursor.getInt("signal")
              + cursor.getInt("voltage", 0)
              + cursor.getInt("time")
              + cursor.getLong("uptime", 0)
              + (long) cursor.getFloat("celsius", 0)
              + cursor.getLong("pulses");
    }
    return sum;
  }

  @Override
  long decimalAndText(Cursor cursor) {
    long sum = 0;
    while (cursor.next()) {
      sum +=
          checksum(cursor.get(7, BigDecimal.class))
              + checksum(cursor.getString(8))
              + checksum(cursor.getString(9));
    }
    return sum;
  }

  @Override
  long numbers(VectorSchemaRoot batch, ArrowReader reader) {
    UInt4Vector serial = (UInt4Vector) batch.getVector(0);
    TinyIntVector signal = (TinyIntVector) batch.getVector(1);
    UInt2Vector voltage = (UInt2Vector) batch.getVector(2);
    TimeMilliVector time = (TimeMilliVector) batch.getVector(3);
    DurationVector uptime = (DurationVector) batch.getVector(4);
    Float4Vector celsius = (Float4Vector) batch.getVector(5);
    IntVector pulses = (IntVector) batch.getVector(6);
    long sum = 0;
    for (int i = 0, count = batch.getRowCount(); i < count; i++) {
      sum +=
          serial.getValueAsLong(i)
              + signal.get(i)
              + (voltage.isNull(i) ? 0 : voltage.get(i))
              + time.get(i)
              + (uptime.isNull(i) ? 0 : DurationVector.get(uptime.getDataBuffer(), i))
              + (long) (celsius.isNull(i) ? 0 : celsius.get(i))
              + pulses.get(i);
    }
    return sum;
  }

  @Override
  long decimalAndText(VectorSchemaRoot batch, ArrowReader reader) {
    Decimal256Vector energy = (Decimal256Vector) batch.getVector(7);
    TinyIntVector site = (TinyIntVector) batch.getVector(8);
    VarCharVector sites = ArrowJava.dictionaryOf(site, reader);
    ViewVarCharVector note = (ViewVarCharVector) batch.getVector(9);
    ReusableByteArray scratch = new ReusableByteArray();
    long sum = 0;
    for (int i = 0, count = batch.getRowCount(); i < count; i++) {
      sum +=
          checksum(energy.getObject(i))
              + checksum(site.isNull(i) ? null : ArrowJava.string(sites, site.get(i), scratch))
              + checksum(note.isNull(i) ? null : ArrowJava.string(note, i, scratch));
    }
    return sum;
  }
}
