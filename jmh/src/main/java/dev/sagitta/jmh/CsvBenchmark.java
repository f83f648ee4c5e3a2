package dev.sagitta.jmh;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.type.TimeUnit.MICROSECOND;
import static dev.sagitta.type.Types.timestamp;

import dev.sagitta.table.Table;
import dev.sagitta.text.TextFormat;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Random;
import java.util.stream.LongStream;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowStreamReader;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/**
 * A table of mixed types as one string: CSV beside arrow-java's {@code contentToTSVString}, which
 * quotes and guards nothing. Both return the id that starts their last line.
 */
public class CsvBenchmark extends BaseBenchmark {
  private static final int ROWS = 200_000;

  private Table table;
  private BufferAllocator allocator;
  private ArrowStreamReader reader;
  private VectorSchemaRoot root;

  @Setup
  public void makeTable() throws IOException {
    Random random = new Random(6);
    long year2020 = 1_577_836_800_000_000L;
    table =
        tableBuilder()
            .column("id", LongStream.range(0, ROWS).toArray())
            .column(
                "count", random.ints(ROWS, -100, 1_000).mapToObj(n -> n < 0 ? null : n).toList())
            .column("price", random.ints(ROWS, 0, 100_000).mapToDouble(n -> n / 100.0).toArray())
            .column("score", random.doubles(ROWS).toArray())
            .column("name", random.ints(ROWS, 0, 1_000_000).mapToObj(n -> "user-" + n).toList())
            .column("active", random.ints(ROWS).mapToObj(n -> n > 0).toList())
            .column(
                "seen",
                random.longs(ROWS, year2020, 2 * year2020).toArray(),
                timestamp(MICROSECOND))
            .build();
    allocator = new RootAllocator();
    reader = new ArrowStreamReader(new ByteArrayInputStream(tableToIPC(table)), allocator);
    reader.loadNextBatch();
    root = reader.getVectorSchemaRoot();
  }

  @TearDown
  public void release() throws IOException {
    reader.close();
    allocator.close();
  }

  @Benchmark
  @Title("Write CSV")
  public String csvSagitta() {
    return lastId(TextFormat.csv().format(table), ',');
  }

  @Benchmark
  public String csvArrowJava() {
    return lastId(root.contentToTSVString(), '\t');
  }

  private static String lastId(String text, char delimiter) {
    int start = text.lastIndexOf('\n', text.length() - 2) + 1;
    return text.substring(start, text.indexOf(delimiter, start));
  }
}
