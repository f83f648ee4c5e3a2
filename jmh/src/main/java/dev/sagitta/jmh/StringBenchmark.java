package dev.sagitta.jmh;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.type.Types.utf8;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.table.Batch;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.arrow.vector.VarCharVector;
import org.apache.arrow.vector.util.ReusableByteArray;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.infra.Blackhole;

/** Makes a String of each of a million 12-byte values. */
public class StringBenchmark extends TableBenchmark {
  @Param({"false", "true"})
  public boolean nulls;

  private byte[] text;
  private int[] offsets;

  @Override
  byte[] prepare() {
    List<String> words = Tables.words(Tables.ROWS, nulls);
    text = words.stream().filter(Objects::nonNull).collect(Collectors.joining()).getBytes(UTF_8);
    offsets = IntStream.rangeClosed(0, text.length / 12).map(i -> 12 * i).toArray();
    return tableToIPC(Tables.of(words, utf8()));
  }

  /** Lets each string escape, so that no side can skip making it. */
  static int consume(Blackhole sink, String value) {
    sink.consume(value);
    return value == null ? 0 : value.length();
  }

  static long readAll(byte[] bytes, Blackhole sink) {
    long sum = 0;
    for (Batch batch : tableFromIPC(bytes).column(0).batches()) {
      for (int i = 0; i < batch.length(); i++) {
        sum += consume(sink, batch.getString(i));
      }
    }
    return sum;
  }

  @Benchmark
  @Title("Read text, {nulls}")
  public long readSagitta(Blackhole sink) {
    return readAll(bytes, sink);
  }

  @Benchmark
  public long readArrowJava(Blackhole sink) throws IOException {
    ReusableByteArray scratch = new ReusableByteArray();
    return arrowJava.sum(
        bytes,
        (batch, reader) -> {
          VarCharVector vector = (VarCharVector) batch.getVector(0);
          long sum = 0;
          for (int i = 0, count = vector.getValueCount(); i < count; i++) {
            sum +=
                consume(
                    sink, nulls && vector.isNull(i) ? null : ArrowJava.string(vector, i, scratch));
          }
          return sum;
        });
  }

  @Benchmark
  public long readFloor(Blackhole sink) {
    long sum = 0;
    for (int i = 0; i < offsets.length - 1; i++) {
      sum += consume(sink, new String(text, offsets[i], offsets[i + 1] - offsets[i], UTF_8));
    }
    return sum;
  }
}
