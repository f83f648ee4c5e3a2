package dev.sagitta.jmh;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.utf8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.summarizingLong;
import static java.util.stream.Collectors.summingDouble;

import dev.sagitta.table.Aggregate;
import dev.sagitta.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * Groups sales by city or by shop. The floors are {@code Collectors.groupingBy} over a list of
 * records that exists already, and whose equal cities are one {@code String}. Each side answers
 * with the number of groups and the total of the first sale's group.
 */
public class GroupBenchmark extends BaseBenchmark {
  private static final int BATCH_ROWS = 1 << 16;

  @Param("1000000")
  public int rows;

  @Param({"100", "10000"})
  public int groups;

  private List<Sale> sales;
  private Table table;

  private record Sale(String city, int shop, long units, double amount) {}

  @Setup
  public void setUp() {
    SplittableRandom random = new SplittableRandom(1);
    List<String> cities = IntStream.range(0, groups).mapToObj(n -> "city " + n).toList();
    sales = new ArrayList<>();
    for (int i = 0; i < rows; i++) {
      sales.add(
          new Sale(
              cities.get(random.nextInt(groups)),
              1000 + 7 * random.nextInt(groups),
              random.nextInt(100),
              random.nextInt(10_000) / 4.0));
    }
    table =
        tableBuilder()
            .column(field("city", dictionary(utf8())), sales, Sale::city)
            .column("shop", sales, Sale::shop)
            .column("units", sales, Sale::units)
            .column("amount", sales, Sale::amount)
            .build()
            .rechunk(BATCH_ROWS);
  }

  @Benchmark
  @Title("Group by a dictionary, and sum")
  public String sumByCitySagitta() {
    return sumBy("city");
  }

  @Benchmark
  public String sumByCityFloor() {
    Map<String, Double> sums =
        sales.stream().collect(groupingBy(Sale::city, summingDouble(Sale::amount)));
    return sums.size() + " " + sums.get(sales.get(0).city());
  }

  @Benchmark
  @Title("Group by an integer, and sum")
  public String sumByShopSagitta() {
    return sumBy("shop");
  }

  @Benchmark
  public String sumByShopFloor() {
    Map<Integer, Double> sums =
        sales.stream().collect(groupingBy(Sale::shop, summingDouble(Sale::amount)));
    return sums.size() + " " + sums.get(sales.get(0).shop());
  }

  private String sumBy(String key) {
    Table sums = table.groupBy(key).aggregate(Aggregate.sum("amount"));
    return sums.numRows() + " " + sums.row(0).getDouble(1);
  }

  @Benchmark
  @Title("Group by an integer, with all five aggregates")
  public String summaryByShopSagitta() {
    Table summary =
        table
            .groupBy("shop")
            .aggregate(
                Aggregate.count(),
                Aggregate.sum("units"),
                Aggregate.mean("units"),
                Aggregate.min("units"),
                Aggregate.max("units"));
    return summary.numRows() + " " + summary.row(0).getLong("units_sum");
  }

  @Benchmark
  public String summaryByShopFloor() {
    Map<Integer, LongSummaryStatistics> summary =
        sales.stream().collect(groupingBy(Sale::shop, summarizingLong(Sale::units)));
    return summary.size() + " " + requireNonNull(summary.get(sales.get(0).shop())).getSum();
  }
}
