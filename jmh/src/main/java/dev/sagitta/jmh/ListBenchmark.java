package dev.sagitta.jmh;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;

import dev.sagitta.table.Batch;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.apache.arrow.vector.IntVector;
import org.apache.arrow.vector.complex.ListVector;
import org.openjdk.jmh.annotations.Benchmark;

/** Sums the items of 200,000 short lists of int32. */
public class ListBenchmark extends TableBenchmark {
  @Override
  byte[] prepare() {
    return tableToIPC(Tables.lists());
  }

  private static long sum(List<?> list) {
    long sum = 0;
    for (int i = 0; i < list.size(); i++) {
      sum += (Integer) list.get(i);
    }
    return sum;
  }

  @Benchmark
  @Title("Read lists as List objects")
  public long asListsSagitta() {
    long sum = 0;
    for (Batch batch : tableFromIPC(bytes).column(0).batches()) {
      for (int i = 0; i < batch.length(); i++) {
        sum += sum((List<?>) batch.get(i));
      }
    }
    return sum;
  }

  @Benchmark
  public long asListsArrowJava() throws IOException {
    return arrowJava.sum(
        bytes,
        (batch, reader) -> {
          ListVector vector = (ListVector) batch.getVector(0);
          long sum = 0;
          for (int i = 0, count = vector.getValueCount(); i < count; i++) {
            sum += sum(vector.getObject(i));
          }
          return sum;
        });
  }

  @Benchmark
  @Title("Read lists by their offsets")
  public long byOffsetsSagitta() {
    long sum = 0;
    for (Batch batch : tableFromIPC(bytes).column(0).batches()) {
      ByteBuffer offsets = batch.buffers().get(1);
      Batch items = batch.children().get(0);
      for (int i = 0; i < batch.length(); i++) {
        for (int item = offsets.getInt(4 * i), end = offsets.getInt(4 * i + 4);
            item < end;
            item++) {
          sum += items.getInt(item);
        }
      }
    }
    return sum;
  }

  @Benchmark
  public long byOffsetsArrowJava() throws IOException {
    return arrowJava.sum(
        bytes,
        (batch, reader) -> {
          ListVector vector = (ListVector) batch.getVector(0);
          IntVector items = (IntVector) vector.getDataVector();
          long sum = 0;
          for (int i = 0, count = vector.getValueCount(); i < count; i++) {
            for (int item = vector.getElementStartIndex(i), end = vector.getElementEndIndex(i);
                item < end;
                item++) {
              sum += items.get(item);
            }
          }
          return sum;
        });
  }
}
