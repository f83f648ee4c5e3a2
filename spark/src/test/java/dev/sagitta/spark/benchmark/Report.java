package dev.sagitta.spark.benchmark;

import dev.sagitta.spark.benchmark.ScanBenchmark.Query;
import java.io.File;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs all sides of the benchmark in turn, in one JVM, and prints the ratios of their times. */
public final class Report {
  private static final int WARM_UP_ROUNDS = 2;
  private static final List<String> COMPRESSIONS = List.of("uncompressed", "zstd");

  private record Side(Query query, String format, String compression, long rows) {}

  private final Map<Side, List<Double>> millis = new HashMap<>();

  private Report() {}

  /** Takes "parquet" or "scale", the number of rows, and the number of rounds. */
  public static void main(String[] arguments) throws RunnerException {
    long rows = Long.parseLong(arguments[1]);
    int rounds = Integer.parseInt(arguments[2]);
    try {
      if (arguments[0].equals("scale")) {
        new Report().againstTenTimesTheRows(rows, rounds);
      } else {
        new Report().againstParquet(rows, rounds);
      }
    } finally {
      Orders.SPARK.stop();
    }
  }

  private void againstParquet(long rows, int rounds) throws RunnerException {
    List<Side> sides = new ArrayList<>();
    for (String compression : COMPRESSIONS) {
      for (Query query : Query.values()) {
        sides.add(new Side(query, "arrow", compression, rows));
        sides.add(new Side(query, "parquet", compression, rows));
      }
    }
    for (int i = 0; i < sides.size(); i += 2) {
      if (!answer(sides.get(i)).equals(answer(sides.get(i + 1)))) {
        throw new AssertionError("the formats disagree on " + sides.get(i));
      }
    }
    measure(sides, rounds);
    print("Parquet's time over Arrow's", sides);
  }

  private void againstTenTimesTheRows(long rows, int rounds) throws RunnerException {
    // Compressed, the larger data still fits the page cache, so the disk plays no part.
    List<Side> sides =
        List.of(
            new Side(Query.ALL_COLUMNS, "arrow", "zstd", rows),
            new Side(Query.ALL_COLUMNS, "arrow", "zstd", 10 * rows));
    measure(sides, rounds);
    print("The time for ten times the rows", sides);
  }

  private static Set<Row> answer(Side side) {
    ScanBenchmark benchmark = new ScanBenchmark();
    benchmark.query = side.query();
    benchmark.format = side.format();
    benchmark.compression = side.compression();
    benchmark.rows = side.rows();
    benchmark.nameTheOrders();
    return new HashSet<>(benchmark.scan());
  }

  private void measure(List<Side> sides, int rounds) throws RunnerException {
    for (int round = -WARM_UP_ROUNDS; round < rounds; round++) {
      for (Side side : sides) {
        double time = runOnce(side);
        if (round >= 0) {
          millis.computeIfAbsent(side, unused -> new ArrayList<>()).add(time);
        }
      }
    }
  }

  private static double runOnce(Side side) throws RunnerException {
    return new Runner(
            new OptionsBuilder()
                .include(ScanBenchmark.class.getName())
                .param("query", side.query().name())
                .param("format", side.format())
                .param("compression", side.compression())
                .param("rows", Long.toString(side.rows()))
                .forks(0)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build())
        .runSingle()
        .getPrimaryResult()
        .getScore();
  }

  /** Prints a row for each pair of sides. The ratio is the median of those within each round. */
  private void print(String title, List<Side> sides) {
    long heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getMax();
    System.out.printf("%s, in a heap of %d MiB%n%n", title, heap >> 20);
    System.out.println("| Query | Compression | Ratio | Quartiles | Milliseconds | Megabytes |");
    System.out.println("|---|---|--:|--:|--:|--:|");
    for (int i = 0; i < sides.size(); i += 2) {
      Side side = sides.get(i);
      Side other = sides.get(i + 1);
      List<Double> times = millis.get(side);
      List<Double> otherTimes = millis.get(other);
      List<Double> ratios =
          IntStream.range(0, times.size())
              .mapToObj(at -> otherTimes.get(at) / times.get(at))
              .toList();
      System.out.printf(
          "| %s | %s | %.2f | %.2f to %.2f | %.0f and %.0f | %d and %d |%n",
          side.query(),
          side.compression(),
          quartile(ratios, 2),
          quartile(ratios, 1),
          quartile(ratios, 3),
          quartile(times, 2),
          quartile(otherTimes, 2),
          megabytes(side),
          megabytes(other));
    }
  }

  private static double quartile(List<Double> values, int number) {
    return values.stream().sorted().toList().get((values.size() - 1) * number / 4);
  }

  private static long megabytes(Side side) {
    File folder = Orders.path(side.format(), side.compression(), side.rows()).toFile();
    return Arrays.stream(folder.listFiles()).mapToLong(File::length).sum() / 1_000_000;
  }
}
