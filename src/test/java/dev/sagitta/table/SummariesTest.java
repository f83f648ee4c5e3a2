package dev.sagitta.table;

import static dev.sagitta.Arrow.columnFromArray;
import static dev.sagitta.Arrow.fillNulls;
import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.table.Aggregate.count;
import static dev.sagitta.table.Aggregate.countDistinct;
import static dev.sagitta.table.Aggregate.first;
import static dev.sagitta.table.Aggregate.last;
import static dev.sagitta.table.Aggregate.list;
import static dev.sagitta.table.Aggregate.median;
import static dev.sagitta.table.Aggregate.min;
import static dev.sagitta.table.Aggregate.quantile;
import static dev.sagitta.table.Aggregate.stddev;
import static dev.sagitta.table.Aggregate.sum;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.utf8;
import static java.util.Arrays.asList;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sagitta.error.ConversionException;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.testing.RandomData;
import dev.sagitta.testing.RandomData.Sample;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

/** Top rows, aggregates and reshaping. The DuckDB module also holds them against DuckDB. */
class SummariesTest {
  @Provide
  Arbitrary<Sample> samples() {
    return RandomData.samples();
  }

  @Property(tries = 300, seed = "2")
  void topGivesTheHeadOfTheSort(@ForAll("samples") Sample sample, @ForAll Random random) {
    Table table = sample.table().concat(sample.table());
    table =
        table.withColumn(
            "row", columnFromArray(IntStream.range(0, (int) table.numRows()).toArray()));
    SortKey[] keys =
        random
            .ints(1 + random.nextInt(2), 0, table.numCols() - 1)
            .mapToObj(i -> random.nextBoolean() ? SortKey.ascending(i) : SortKey.descending(i))
            .map(key -> random.nextBoolean() ? key.nullsFirst() : key)
            .toArray(SortKey[]::new);
    int count = random.nextInt(12);
    assertThat(table.top(count, keys)).isEqualTo(table.sort(keys).head(count));
  }

  @Property(tries = 150, seed = "3")
  void valuesOfEveryTypeAreListedAndCounted(@ForAll("samples") Sample sample) {
    String name = sample.schema().field(0).name();
    Table table = sample.table().select(0);
    List<Object> values = sample.columns().get(0);
    net.jqwik.api.Assume.that(!values.isEmpty());
    Table summary = table.aggregate(list(name), first(name), last(name), countDistinct(name));
    assertThat(RandomData.plain(summary.column(0).child(0))).isEqualTo(values);
    assertThat(RandomData.plain(summary.column(1))).isEqualTo(values.subList(0, 1));
    assertThat(RandomData.plain(summary.column(2)))
        .isEqualTo(values.subList(values.size() - 1, values.size()));
    assertThat(summary.column(3).getLong(0)).isEqualTo(table.distinct().column(0).count());
  }

  @Test
  void aggregatesOfNoRowsAreOneRow() {
    Table none = tableBuilder().column("v", new int[0]).build();
    assertThat(
            none.aggregate(
                    count(),
                    countDistinct("v"),
                    sum("v"),
                    min("v"),
                    median("v"),
                    quantile("v", 0.999),
                    stddev("v"),
                    first("v"),
                    list("v"))
                .row(0)
                .toMap())
        .hasToString(
            "{count=0, v_distinct=0, v_sum=null, v_min=null, v_median=null, v_p99.9=null, v_stddev=null, v_first=null, v_list=null}");
  }

  @Test
  void statisticsHoldAtTheEndsOfTheRange() {
    double most = Double.MAX_VALUE;
    assertThat(summary(median("v"), -most, most)).isZero();
    assertThat(summary(median("v"), most, most)).isEqualTo(most);
    assertThat(summary(quantile("v", 0.5), 1, Double.POSITIVE_INFINITY)).isInfinite();
    assertThat(summary(quantile("v", 0.5), Double.NaN, 1, 2)).isEqualTo(2);
    assertThat(summary(stddev("v"), 1e300, 2e300, 3e300)).isCloseTo(1e300, withinPercentage(1e-12));
    assertThat(summary(stddev("v"), 1e15 + 1, 1e15 + 2, 1e15 + 3)).isEqualTo(1);
    assertThat(summary(stddev("v"), 0, 0)).isZero();
    assertThatThrownBy(
            () -> tableBuilder().column("v", List.of("a")).build().aggregate(median("v")))
        .hasMessage("column \"v\": expected numbers, found utf8");
  }

  private static double summary(Aggregate aggregate, double... values) {
    return tableBuilder().column("v", values).build().aggregate(aggregate).column(0).getDouble(0);
  }

  @Test
  void listsOfManyRowsSpanBatches() {
    int[] keys = IntStream.range(0, 200_000).map(i -> i < 100_000 ? 0 : i % 1000).toArray();
    Table lists =
        tableBuilder().column("k", keys).build().groupBy("k").aggregate(list("k"), count());
    assertThat(lists.stream())
        .hasSize(1000)
        .allMatch(
            row ->
                row.get("k_list").equals(Collections.nCopies(row.getInt("count"), row.get("k"))));
  }

  @Test
  void aLongTableTurnsWideAndBack() {
    Table sales =
        tableBuilder()
            .column("shop", List.of("a", "b", "a", "a"))
            .column("year", asList(2024, 2025, 2025, 2024))
            .column("sold", new int[] {1, 2, 4, 8})
            .build();
    Table wide = sales.groupBy("shop").pivot("year", sum("sold"));
    assertThat(wide.toPlainMaps())
        .hasToString("[{shop=a, 2024=9, 2025=4}, {shop=b, 2024=null, 2025=2}]");
    assertThat(sales.groupBy("shop").pivot("year", count()).column("2024").toIntArray())
        .containsExactly(2, 0);
    assertThat(wide.unpivot(List.of("2024", "2025"), "year", "sold").toPlainMaps())
        .hasToString(
            "[{shop=a, year=2024, sold=9}, {shop=a, year=2025, sold=4}, {shop=b, year=2024, sold=null}, {shop=b, year=2025, sold=2}]");
    assertThatThrownBy(() -> wide.unpivot(List.of("2024"), "shop", "sold"))
        .hasMessageContaining("two columns named \"shop\"");
    assertThatThrownBy(() -> sales.rename("shop", "2024").groupBy("2024").pivot("year", count()))
        .hasMessageContaining("two columns named \"2024\"");
  }

  @Test
  void aPivotOfTooManyCellsIsRefused() {
    int[] distinct = IntStream.range(0, 200_000).toArray();
    assertThatThrownBy(
            () ->
                tableBuilder()
                    .column("a", distinct)
                    .column("b", distinct)
                    .build()
                    .groupBy("a")
                    .pivot("b", count()))
        .isInstanceOf(LimitExceededException.class)
        .hasNoCause();
  }

  @Test
  void nullsAreFilledWithAValueThatTheTypeHolds() {
    Table table =
        tableBuilder()
            .column("n", asList(null, 2), int8())
            .column("s", asList("a", null), dictionary(utf8()))
            .column("z", asList(null, null))
            .build()
            .rechunk(1);
    Table filled = fillNulls(fillNulls(fillNulls(table, "n", 0), "s", "?"), "z", true);
    assertThat(filled.toPlainMaps()).hasToString("[{n=0, s=a, z=true}, {n=2, s=?, z=true}]");
    assertThat(filled.drop("z").schema()).isEqualTo(table.drop("z").schema());
    assertThatThrownBy(() -> fillNulls(filled, "n", 300))
        .isInstanceOf(ConversionException.class)
        .hasMessageContainingAll("\"n\"", "300");
  }
}
