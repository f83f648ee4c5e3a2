package dev.sagitta.jmh;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;

import dev.sagitta.table.Batch;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Row;
import java.io.IOException;
import org.apache.arrow.vector.Float4Vector;
import org.apache.arrow.vector.SmallIntVector;
import org.openjdk.jmh.annotations.Benchmark;

/** Visits each row of a flights-like table and reads its three numbers. */
public class RowBenchmark extends TableBenchmark {
  @Override
  byte[] prepare() {
    return tableToIPC(Tables.flights());
  }

  @Benchmark
  public long visitSagitta() {
    long sum = 0;
    for (Row row : tableFromIPC(bytes)) {
      sum += row.getInt(0) + row.getInt(1) + (int) row.getFloat(2);
    }
    return sum;
  }

  /** Through arrow-java's own row cursor. */
  @Benchmark
  public long visitArrowJava() throws IOException {
    return arrowJava.sum(
        bytes,
        (batch, reader) -> {
          long sum = 0;
          try (org.apache.arrow.vector.table.Table table =
              new org.apache.arrow.vector.table.Table(batch)) {
            for (org.apache.arrow.vector.table.Row row : table) {
              sum += row.getSmallInt(0) + row.getSmallInt(1) + (int) row.getFloat4(2);
            }
          }
          return sum;
        });
  }

  @Benchmark
  public long visitByNameSagitta() {
    long sum = 0;
    for (Row row : tableFromIPC(bytes)) {
      sum += row.getInt("delay") + row.getInt("distance") + (int) row.getFloat("time");
    }
    return sum;
  }

  @Benchmark
  public long visitByNameArrowJava() throws IOException {
    return arrowJava.sum(
        bytes,
        (batch, reader) -> {
          long sum = 0;
          try (org.apache.arrow.vector.table.Table table =
              new org.apache.arrow.vector.table.Table(batch)) {
            for (org.apache.arrow.vector.table.Row row : table) {
              sum +=
                  row.getSmallInt("delay")
                      + row.getSmallInt("distance")
                      + (int) row.getFloat4("time");
            }
          }
          return sum;
        });
  }

  @Benchmark
  public long visitByIndexSagitta() {
    long sum = 0;
    for (RecordBatch batch : tableFromIPC(bytes).batches()) {
      Batch delay = batch.column(0);
      Batch distance = batch.column(1);
      Batch time = batch.column(2);
      for (int i = 0; i < batch.numRows(); i++) {
        sum += delay.getInt(i) + distance.getInt(i) + (int) time.getFloat(i);
      }
    }
    return sum;
  }

  @Benchmark
  public long visitByIndexArrowJava() throws IOException {
    return arrowJava.sum(
        bytes,
        (batch, reader) -> {
          SmallIntVector delay = (SmallIntVector) batch.getVector(0);
          SmallIntVector distance = (SmallIntVector) batch.getVector(1);
          Float4Vector time = (Float4Vector) batch.getVector(2);
          long sum = 0;
          for (int i = 0, count = batch.getRowCount(); i < count; i++) {
            sum += delay.get(i) + distance.get(i) + (int) time.get(i);
          }
          return sum;
        });
  }
}
