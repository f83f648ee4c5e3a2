package dev.sagitta.jmh;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;

import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.arrow.vector.BigIntVector;
import org.apache.arrow.vector.compression.CompressionUtil.CodecType;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.ipc.message.ArrowRecordBatch;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** The ways in and out of one column of a million int64. */
public class ColumnBenchmark extends TableBenchmark {
  private static final int MANY = 2048;

  public enum Shape {
    ONE_BATCH,
    NULLS,
    MANY_BATCHES
  }

  @Param public Shape shape;

  private final int[] randomRows = new Random(5).ints(Tables.ROWS, 0, Tables.ROWS).toArray();
  private Table table;
  private ArrowReader held;
  private List<ArrowRecordBatch> heldBatches;
  private int batchRows;

  @Override
  byte[] prepare() throws IOException {
    batchRows = shape == Shape.MANY_BATCHES ? MANY : Tables.ROWS;
    table = Tables.int64(1, Tables.ROWS, shape == Shape.NULLS).rechunk(batchRows);
    byte[] stream = tableToIPC(table);
    held = arrowJava.hold(stream);
    heldBatches = arrowJava.holdBatches(stream);
    return stream;
  }

  @Benchmark
  @Title("Open an int64 column: {shape}")
  public long openSagitta() {
    return tableFromIPC(bytes).numRows();
  }

  @Benchmark
  public long openArrowJava() throws IOException {
    return arrowJava.sum(bytes, (batch, reader) -> batch.getRowCount());
  }

  @Benchmark
  @Title("Copy an int64 column to an array: {shape}")
  public long[] extractSagitta() {
    return tableFromIPC(bytes).column(0).toLongArray(0);
  }

  /** Through the vector's getters, as arrow-java's documentation does. */
  @Benchmark
  public long[] extractArrowJava() throws IOException {
    long[] values = new long[Tables.ROWS];
    int[] at = {0};
    arrowJava.sum(
        bytes,
        (batch, reader) -> {
          BigIntVector vector = (BigIntVector) batch.getVector(0);
          boolean nulls = vector.getNullCount() > 0;
          for (int i = 0, start = at[0], count = vector.getValueCount(); i < count; i++) {
            values[start + i] = nulls && vector.isNull(i) ? 0 : vector.get(i);
          }
          return at[0] += vector.getValueCount();
        });
    return values;
  }

  /** By copying the vector's raw buffer, which is faster but takes no notice of nulls. */
  @Benchmark
  public long[] extractArrowJavaRaw() throws IOException {
    long[] values = new long[Tables.ROWS];
    int[] at = {0};
    arrowJava.sum(
        bytes,
        (batch, reader) -> {
          int count = batch.getRowCount();
          batch
              .getVector(0)
              .getDataBuffer()
              .nioBuffer(0, count * Long.BYTES)
              .order(ByteOrder.LITTLE_ENDIAN)
              .asLongBuffer()
              .get(values, at[0], count);
          return at[0] += count;
        });
    return values;
  }

  @Benchmark
  @Title("Iterate over boxed int64: {shape}")
  public long iterateSagitta() {
    long sum = 0;
    for (Object value : tableFromIPC(bytes).column(0)) {
      sum += value == null ? 0 : (Long) value;
    }
    return sum;
  }

  @Benchmark
  public long iterateArrowJava() throws IOException {
    return arrowJava.sum(
        bytes,
        (batch, reader) -> {
          long sum = 0;
          for (Long value : ((BigIntVector) batch.getVector(0)).getValueIterable()) {
            sum += value == null ? 0 : value;
          }
          return sum;
        });
  }

  @Benchmark
  @Title("Read int64 at random rows: {shape}")
  public long randomAccessSagitta() {
    Column column = tableFromIPC(bytes).column(0);
    long sum = 0;
    for (int row : randomRows) {
      sum += column.getLong(row, 0);
    }
    return sum;
  }

  /** The batch is found by a shift, which only a caller who knows the batch size can do. */
  @Benchmark
  public long randomAccessArrowJava() throws IOException {
    List<BigIntVector> kept = new ArrayList<>();
    boolean nulls =
        arrowJava.sum(
                bytes,
                (batch, reader) -> {
                  kept.add((BigIntVector) arrowJava.keep(batch.getVector(0)));
                  return kept.get(kept.size() - 1).getNullCount();
                })
            > 0;
    BigIntVector[] vectors = kept.toArray(new BigIntVector[0]);
    int shift = Integer.SIZE - Integer.numberOfLeadingZeros(batchRows - 1);
    long sum = 0;
    for (int row : randomRows) {
      BigIntVector vector = vectors[row >> shift];
      int index = row & ((1 << shift) - 1);
      sum += nulls && vector.isNull(index) ? 0 : vector.get(index);
    }
    kept.forEach(BigIntVector::close);
    return sum;
  }

  @Benchmark
  @Title("Write an int64 column: {shape}")
  public Encoded encodeSagitta() {
    return new Encoded(ByteBuffer.wrap(tableToIPC(table)));
  }

  /** Gives an array of the exact size, as Sagitta does. arrow-java cannot tell that size before. */
  @Benchmark
  public Encoded encodeArrowJava() throws IOException {
    ByteBuffer written = encodeArrowJavaUntrimmed().stream();
    return new Encoded(ByteBuffer.wrap(Arrays.copyOf(written.array(), written.limit())));
  }

  /** Leaves the stream in an array that was guessed large enough, which saves that last copy. */
  @Benchmark
  public Encoded encodeArrowJavaUntrimmed() throws IOException {
    return new Encoded(
        ArrowJava.write(
            held, heldBatches, CodecType.NO_COMPRESSION, bytes.length + bytes.length / 32));
  }

  @Benchmark
  public Encoded encodeFloor() {
    return new Encoded(ByteBuffer.wrap(bytes.clone()));
  }
}
