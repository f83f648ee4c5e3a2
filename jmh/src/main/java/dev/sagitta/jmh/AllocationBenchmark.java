package dev.sagitta.jmh;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;

import dev.sagitta.table.Batch;
import java.io.IOException;
import org.apache.arrow.vector.BigIntVector;
import org.openjdk.jmh.annotations.Benchmark;

/**
 * Scans of a table that is already open, to be run with {@code -prof gc}: they allocate nothing.
 */
public class AllocationBenchmark extends TableBenchmark {
  private Batch batch;
  private BigIntVector vector;

  @Override
  byte[] prepare() throws IOException {
    byte[] stream = tableToIPC(Tables.int64(1, Tables.ROWS, false));
    batch = tableFromIPC(stream).batches().get(0).column(0);
    vector = (BigIntVector) arrowJava.hold(stream).getVectorSchemaRoot().getVector(0);
    return stream;
  }

  @Benchmark
  public long scanWhenOpenSagitta() {
    long sum = 0;
    for (int i = 0; i < batch.length(); i++) {
      sum += batch.getLong(i);
    }
    return sum;
  }

  @Benchmark
  public long scanWhenOpenArrowJava() {
    return ScanBenchmark.sum(vector);
  }
}
