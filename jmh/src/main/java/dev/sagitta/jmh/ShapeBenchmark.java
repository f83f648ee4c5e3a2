package dev.sagitta.jmh;

import static dev.sagitta.Arrow.columnFromArray;
import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.type.Types.utf8;

import dev.sagitta.table.Column;
import dev.sagitta.table.Row;
import dev.sagitta.table.Table;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Filters, takes from and sorts a table of a random int64 and a float64, in batches of 65,536 rows.
 * The floors do the same to two arrays.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xms2g", "-Xmx2g"})
@State(Scope.Benchmark)
public class ShapeBenchmark {
  private static final int BATCH_ROWS = 1 << 16;
  private static final int ROW_BITS = 24;
  private static final long KEY_LIMIT = 1L << (63 - ROW_BITS);

  @Param({"1000000", "10000000"})
  public int rows;

  private long[] keys;
  private double[] values;
  private int[] picks;
  private boolean[] marks;
  private Table table;
  private Column mask;
  private String[] words;
  private Table text;

  @Setup
  public void setUp() {
    SplittableRandom random = new SplittableRandom(1);
    keys = random.longs(rows, 0, KEY_LIMIT).toArray();
    values = random.doubles(rows).toArray();
    picks = random.ints(rows, 0, rows).toArray();
    marks = new boolean[rows];
    for (int i = 0; i < rows; i++) {
      marks[i] = random.nextBoolean();
    }
    table = tableBuilder().column("key", keys).column("value", values).build().rechunk(BATCH_ROWS);
    mask = columnFromArray(marks);
  }

  @Benchmark
  public String filterByMaskSagitta() {
    return answer(table.filter(mask));
  }

  @Benchmark
  public String filterByMaskFloor() {
    int[] kept = new int[rows];
    int count = 0;
    for (int i = 0; i < rows; i++) {
      kept[count] = i;
      count += marks[i] ? 1 : 0;
    }
    return gather(kept, count);
  }

  @Benchmark
  public String filterByRowSagitta() {
    return answer(table.filter(row -> row.getDouble(1) < 0.5));
  }

  @Benchmark
  public String filterByRowFloor() {
    int[] kept = new int[rows];
    int count = 0;
    for (int i = 0; i < rows; i++) {
      kept[count] = i;
      count += values[i] < 0.5 ? 1 : 0;
    }
    return gather(kept, count);
  }

  @Benchmark
  public String takeSagitta() {
    return answer(table.take(picks));
  }

  @Benchmark
  public String takeFloor() {
    return gather(picks, rows);
  }

  @Benchmark
  public String sortSagitta() {
    return answer(table.sort("key"));
  }

  /**
   * Packs each row's number under its key, so that the JDK's sort of longs gives a stable order.
   */
  @Benchmark
  public String sortJdk() {
    long[] packed = new long[rows];
    Arrays.setAll(packed, i -> keys[i] << ROW_BITS | i);
    Arrays.sort(packed);
    int[] order = new int[rows];
    Arrays.setAll(order, i -> (int) packed[i] & ((1 << ROW_BITS) - 1));
    return gather(order, rows);
  }

  @Benchmark
  public String sortTextSagitta() {
    if (text == null) {
      text = tableBuilder().column("word", words(), utf8()).build().rechunk(BATCH_ROWS);
    }
    return text.sort("word").column(0).getString(rows / 2);
  }

  @Benchmark
  public String sortTextJdk() {
    if (words == null) {
      words = words();
    }
    String[] sorted = words.clone();
    Arrays.sort(sorted);
    return sorted[rows / 2];
  }

  /** Made during warm-up, so that the other workloads' heap does not hold ten million strings. */
  private String[] words() {
    return Arrays.stream(picks)
        .mapToObj(pick -> "key" + (100_000_000 + pick))
        .toArray(String[]::new);
  }

  private static String answer(Table result) {
    Row middle = result.row(result.numRows() / 2);
    return result.numRows() + " " + middle.getLong(0) + " " + middle.getDouble(1);
  }

  private String gather(int[] chosen, int count) {
    long[] newKeys = new long[count];
    double[] newValues = new double[count];
    Arrays.setAll(newKeys, i -> keys[chosen[i]]);
    Arrays.setAll(newValues, i -> values[chosen[i]]);
    return count + " " + newKeys[count / 2] + " " + newValues[count / 2];
  }
}
