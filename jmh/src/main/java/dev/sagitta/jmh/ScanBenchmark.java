package dev.sagitta.jmh;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;

import dev.sagitta.table.Batch;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.arrow.vector.BigIntVector;
import org.apache.arrow.vector.FieldVector;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/**
 * Sums int64 columns of many shapes. The floor is a loop over as many values in a {@code long[]},
 * which like the others must heed the validity bitmap if there is one.
 */
public class ScanBenchmark extends TableBenchmark {
  public enum Shape {
    ONE_BATCH(1, 1_000_000, 1_000_000),
    NULLS(1, 1_000_000, 1_000_000),
    MANY_BATCHES(1, 1_000_000, 2048),
    TEN_MILLION(1, 10_000_000, 1_000_000),
    WIDE(1000, 1000, 1000),
    TINY(3, 10, 10);

    private final int columns;
    private final int rows;
    private final int batchRows;

    Shape(int columns, int rows, int batchRows) {
      this.columns = columns;
      this.rows = rows;
      this.batchRows = batchRows;
    }
  }

  @Param public Shape shape;

  private long[] values;
  private byte[] validity;

  @Override
  byte[] prepare() {
    Table table = Tables.int64(shape.columns, shape.rows, shape == Shape.NULLS);
    values =
        IntStream.range(0, shape.columns)
            .boxed()
            .flatMapToLong(c -> Arrays.stream(table.column(c).toLongArray(0)))
            .toArray();
    ByteBuffer bits = table.column(0).batches().get(0).buffers().get(0);
    validity = new byte[bits.remaining()];
    bits.get(validity);
    return tableToIPC(table.rechunk(shape.batchRows));
  }

  @Benchmark
  @Title("Sum int64: {shape}")
  public long sumSagitta() {
    long sum = 0;
    for (RecordBatch rows : tableFromIPC(bytes).batches()) {
      for (int c = 0; c < rows.numCols(); c++) {
        sum += sum(rows.column(c));
      }
    }
    return sum;
  }

  static long sum(Batch batch) {
    long sum = 0;
    for (int i = 0; i < batch.length(); i++) {
      sum += batch.getLong(i, 0);
    }
    return sum;
  }

  @Benchmark
  public long sumArrowJava() throws IOException {
    return arrowJava.sum(
        bytes,
        (batch, reader) -> {
          long sum = 0;
          for (FieldVector vector : batch.getFieldVectors()) {
            sum += sum((BigIntVector) vector);
          }
          return sum;
        });
  }

  static long sum(BigIntVector vector) {
    boolean nulls = vector.getNullCount() > 0;
    long sum = 0;
    for (int i = 0, count = vector.getValueCount(); i < count; i++) {
      sum += nulls && vector.isNull(i) ? 0 : vector.get(i);
    }
    return sum;
  }

  @Benchmark
  @Title(value = "Sum int64 by getLong with no fill: {shape}", only = "shape=ONE_BATCH")
  public long loopSagitta() {
    long sum = 0;
    for (Batch batch : tableFromIPC(bytes).column(0).batches()) {
      for (int i = 0; i < batch.length(); i++) {
        sum += batch.getLong(i);
      }
    }
    return sum;
  }

  @Benchmark
  public long loopArrowJava() throws IOException {
    return arrowJava.sum(bytes, (batch, reader) -> sum((BigIntVector) batch.getVector(0)));
  }

  @Benchmark
  public long sumFloor() {
    long sum = 0;
    if (shape == Shape.NULLS) {
      for (int i = 0; i < values.length; i++) {
        sum += values[i] & -((validity[i >>> 3] >> (i & 7)) & 1);
      }
      return sum;
    }
    for (long value : values) {
      sum += value;
    }
    return sum;
  }
}
