package dev.sagitta.jmh;

import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.utf8;

import dev.sagitta.table.Batch;
import dev.sagitta.table.Table;
import java.io.IOException;
import java.util.Arrays;
import org.apache.arrow.vector.IntVector;
import org.apache.arrow.vector.VarCharVector;
import org.apache.arrow.vector.util.ReusableByteArray;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.infra.Blackhole;

/** Gets the String of each of a million rows from a dictionary of a thousand. */
public class DictionaryBenchmark extends TableBenchmark {
  private int[] keys;
  private String[] words;

  @Override
  byte[] prepare() {
    Table table = Tables.of(Tables.words(1000, false), dictionary(utf8()));
    Batch batch = table.column(0).batches().get(0);
    keys = batch.indices().toIntArray();
    words = batch.dictionary().toStringArray();
    return tableToIPC(table);
  }

  @Benchmark
  public long readFloor(Blackhole sink) {
    long sum = 0;
    for (int key : keys) {
      sum += StringBenchmark.consume(sink, words[key]);
    }
    return sum;
  }

  @Benchmark
  @Title("Read dictionary text")
  public long readSagitta(Blackhole sink) {
    return StringBenchmark.readAll(bytes, sink);
  }

  /** Looks each row up in the dictionary's vector, which beats DictionaryEncoder.decode. */
  @Benchmark
  public long readArrowJava(Blackhole sink) throws IOException {
    ReusableByteArray scratch = new ReusableByteArray();
    return arrowJava.sum(
        bytes,
        (batch, reader) -> {
          IntVector indices = (IntVector) batch.getVector(0);
          VarCharVector values = ArrowJava.dictionaryOf(indices, reader);
          long sum = 0;
          for (int i = 0, count = indices.getValueCount(); i < count; i++) {
            sum += StringBenchmark.consume(sink, ArrowJava.string(values, indices.get(i), scratch));
          }
          return sum;
        });
  }

  /** With the caller's own cache of decoded strings, which is what Sagitta has built in. */
  @Benchmark
  public long readArrowJavaCached(Blackhole sink) throws IOException {
    ReusableByteArray scratch = new ReusableByteArray();
    return arrowJava.sum(
        bytes,
        (batch, reader) -> {
          IntVector indices = (IntVector) batch.getVector(0);
          VarCharVector values = ArrowJava.dictionaryOf(indices, reader);
          String[] cache = new String[values.getValueCount()];
          Arrays.setAll(cache, i -> ArrowJava.string(values, i, scratch));
          long sum = 0;
          for (int i = 0, count = indices.getValueCount(); i < count; i++) {
            sum += StringBenchmark.consume(sink, cache[indices.get(i)]);
          }
          return sum;
        });
  }
}
