package dev.sagitta.table;

import static dev.sagitta.Arrow.derive;
import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.table.Aggregate.count;
import static dev.sagitta.table.Aggregate.max;
import static dev.sagitta.table.Aggregate.mean;
import static dev.sagitta.table.Aggregate.min;
import static dev.sagitta.table.Aggregate.sum;
import static dev.sagitta.testing.Cells.values;
import static dev.sagitta.type.TimeUnit.SECOND;
import static dev.sagitta.type.Types.decimal;
import static dev.sagitta.type.Types.decimal64;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.duration;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.fixedSizeBinary;
import static dev.sagitta.type.Types.float32;
import static dev.sagitta.type.Types.float64;
import static dev.sagitta.type.Types.int16;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.runEndEncoded;
import static dev.sagitta.type.Types.schema;
import static dev.sagitta.type.Types.struct;
import static dev.sagitta.type.Types.uint64;
import static dev.sagitta.type.Types.uint8;
import static dev.sagitta.type.Types.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sagitta.build.BuildOptions;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.table.internal.compute.RandomRows;
import dev.sagitta.testing.Cells;
import dev.sagitta.testing.RandomData;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Holds the verbs against the same work on plain lists. */
class VerbsTest {
  private static final Table FLIGHTS =
      tableBuilder(BuildOptions.defaults().withMaxBatchRows(2))
          .column("origin", Arrays.asList("OSL", "LIM", null, "OSL", "OSL"), dictionary(utf8()))
          .column("delay", Arrays.asList(10, null, 7, -4, null))
          .build();

  /** Returns the rows of each distinct combination of some columns, in the order of their first. */
  private static Collection<List<Integer>> groups(Patchwork data, int keys) {
    Map<List<Object>, List<Integer>> groups = new LinkedHashMap<>();
    for (int row : data.allRows()) {
      List<Object> key =
          data.columns().stream().limit(keys).map(column -> column.get(row)).toList();
      groups.computeIfAbsent(key, any -> new ArrayList<>()).add(row);
    }
    return groups.values();
  }

  private static String[] firstNames(Patchwork data, int count) {
    return data.table().schema().names().subList(0, count).toArray(String[]::new);
  }

  @Property(tries = 400, seed = "26")
  void distinctKeepsTheFirstOfEqualRows(@ForAll long seed) {
    Patchwork data = Patchwork.of(seed);
    int keys = data.random().nextInt(data.columns().size() + 1);

    data.expectRows(
        data.table().distinct(firstNames(data, keys)),
        groups(data, keys == 0 ? data.columns().size() : keys).stream()
            .map(rows -> rows.get(0))
            .toList());
  }

  @Property(tries = 500, seed = "27")
  void groupsHaveTheCountsAndBoundsOfTheirRows(@ForAll long seed) {
    Patchwork data = Patchwork.of(seed);
    int keys = 1 + data.random().nextInt(Math.min(data.columns().size(), 2));
    List<Object> values = data.columns().get(data.columns().size() - 1);
    Field field = data.table().schema().field(data.columns().size() - 1);
    Comparator<Object> order = PlainOrder.of(field.type());

    Table result =
        data.table()
            .groupBy(firstNames(data, keys))
            .aggregate(count(), count(field.name()), min(field.name()), max(field.name()));

    List<List<Object>> expected = new ArrayList<>();
    IntStream.range(0, keys + 4).forEach(column -> expected.add(new ArrayList<>()));
    for (List<Integer> rows : groups(data, keys)) {
      List<Object> present = rows.stream().map(values::get).filter(Objects::nonNull).toList();
      for (int key = 0; key < keys; key++) {
        expected.get(key).add(data.columns().get(key).get(rows.get(0)));
      }
      expected.get(keys).add((long) rows.size());
      expected.get(keys + 1).add((long) present.size());
      expected.get(keys + 2).add(present.stream().min(order).orElse(null));
      expected.get(keys + 3).add(present.stream().max(order).orElse(null));
    }
    assertThat(RandomData.plain(result)).isEqualTo(expected);
  }

  @Property(tries = 50, seed = "28")
  void sumsAndMeansAreThoseOfPlainLists(@ForAll long seed) {
    Random random = new Random(seed);
    List<DataType> types =
        List.of(
            int32(),
            int64(),
            uint64(),
            float32(),
            float64(),
            decimal(30, 2),
            dictionary(int16()),
            runEndEncoded(decimal64(12, 1)));
    DataType type = types.get(random.nextInt(types.size()));
    List<Long> keys =
        random
            .longs(random.nextInt(3000), 0, 1 + random.nextInt(500))
            .map(key -> key << 40)
            .boxed()
            .toList();
    List<Integer> values =
        keys.stream().map(key -> random.nextInt(4) == 0 ? null : random.nextInt(30_000)).toList();
    Table table =
        tableBuilder(BuildOptions.defaults().withMaxBatchRows(1500))
            .column("key", keys, int64())
            .column("value", values, type)
            .build();

    Table result = table.groupBy("key").aggregate(sum("value"), mean("value"));

    assertThat(result.column("key").toList(Long.class))
        .isEqualTo(keys.stream().distinct().toList());
    for (Row row : result) {
      int[] present =
          IntStream.range(0, keys.size())
              .filter(i -> keys.get(i) == row.getLong("key") && values.get(i) != null)
              .map(values::get)
              .toArray();
      assertThat(row.getLong("value_sum", -1))
          .isEqualTo(present.length == 0 ? -1 : IntStream.of(present).sum());
      assertThat(row.getDouble("value_mean", -1))
          .isCloseTo(IntStream.of(present).average().orElse(-1), within(1e-9));
    }
  }

  @Test
  void aggregatesHaveNamesAndTypesThatNoValueDecides() {
    Aggregate[] aggregates = {count(), sum("delay"), mean("delay"), max("delay").withName("worst")};

    Table result = FLIGHTS.groupBy("origin").aggregate(aggregates);

    assertThat(result.schema())
        .hasToString(
            "schema<origin: dictionary<utf8, int32>, count: int64 not null, delay_sum: int64, delay_mean: float64, worst: int32>")
        .isEqualTo(FLIGHTS.head(0).groupBy("origin").aggregate(aggregates).schema());
    assertThat(Cells.of(result))
        .containsExactly(
            values("OSL", "LIM", null),
            values(3L, 1L, 1L),
            values(6L, null, 7L),
            values(3.0, null, 7.0),
            values(10, null, 7));
  }

  @Test
  void aSumNeverOverflowsUnseen() {
    Table table =
        tableBuilder()
            .column("key", List.of(1, 1, 1))
            .column("n", List.of(Long.MAX_VALUE, Long.MAX_VALUE, Long.MIN_VALUE))
            .build();
    Table wide = table.head(2).withColumn("n", table.head(2).column("n").cast(decimal(38, 0)));

    assertThat(table.groupBy("key").aggregate(sum("n")).column(1))
        .containsExactly(Long.MAX_VALUE - 1);
    assertThatThrownBy(() -> table.head(2).groupBy("key").aggregate(sum("n")))
        .isInstanceOf(ConversionException.class)
        .hasMessageContainingAll("column \"n\"", "18446744073709551614", "does not fit int64");
    assertThat(wide.groupBy("key").aggregate(sum("n")).column(1))
        .containsExactly(new BigDecimal("18446744073709551614"));
    assertThatThrownBy(() -> FLIGHTS.head(0).groupBy("delay").aggregate(sum("origin")))
        .hasMessageContaining("expected numbers");
  }

  @Test
  void extensionsAndOrderedDictionariesAggregateByTheirValues() {
    Table table =
        tableBuilder()
            .column("key", List.of(Double.NaN, Double.longBitsToDouble(0xFFF8_0000_0000_0000L)))
            .column(
                field("n", fixedSizeBinary(16)).withExtension("duckdb.hugeint", ""),
                List.of(BigInteger.valueOf(-1), BigInteger.valueOf(256)))
            .column("level", List.of("low", "high"), new DictionaryType(utf8(), int8(), true))
            .column("flag", List.of(true, true))
            .build();

    Table result = table.groupBy("key").aggregate(sum("n"), min("n"), max("level"), sum("flag"));

    assertThat(result.numRows()).isOne();
    assertThat(result.row(0).toMap().values())
        .containsExactly(Double.NaN, new BigDecimal(255), BigInteger.valueOf(-1), "high", 2L);
  }

  @Property(tries = 200, seed = "29")
  void tailGivesTheLastRows(@ForAll long seed) {
    Patchwork data = Patchwork.of(seed);
    int rows = data.random().nextInt(data.size() + 5);

    data.expectRows(
        data.table().tail(rows),
        data.allRows().subList(Math.max(data.size() - rows, 0), data.size()));
  }

  @Test
  void aSampleIsFairAndTheSameForItsSeed() {
    Table table = tableBuilder().column("n", IntStream.range(0, 10).toArray()).build();
    int[] timesChosen = new int[10];

    for (int seed = 0; seed < 3000; seed++) {
      int[] chosen = table.sample(3, seed).column(0).toIntArray();
      assertThat(chosen).hasSize(3).isSorted().doesNotHaveDuplicates();
      IntStream.of(chosen).forEach(row -> timesChosen[row]++);
    }

    assertThat(IntStream.of(timesChosen)).allMatch(times -> Math.abs(times - 900) < 100);
    assertThat(table.rechunk(4).sample(3, 42).column(0).toIntArray()).containsExactly(1, 4, 6);
    assertThat(table.sample(11, 42)).isEqualTo(table);
    assertThatIllegalArgumentException().isThrownBy(() -> table.sample(-1, 42));
  }

  @Property(tries = 300, seed = "30")
  void unrollRepeatsARowForEachItem(@ForAll long seed) {
    RandomData data = new RandomData(seed);
    Field lists = field("list", list(data.nextField("item", 1)));
    RandomData.Sample sample =
        data.nextSample(schema(data.nextField("before", 1), lists, field("after", int32())));
    Table table = sample.table().cast(CastLayoutsTest.relaid(sample.schema(), new Random(seed)));
    List<List<Object>> expected = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (int row = 0; row < table.numRows(); row++) {
      for (Object item :
          sample.columns().get(1).get(row) instanceof List<?> items ? items : List.of()) {
        expected.get(0).add(sample.columns().get(0).get(row));
        expected.get(1).add(item);
        expected.get(2).add(sample.columns().get(2).get(row));
      }
    }

    assertThat(RandomData.plain(table.unroll("list"))).isEqualTo(expected);
  }

  @Property(tries = 200, seed = "31")
  void flattenPutsTheMembersInThePlaceOfTheStruct(@ForAll long seed) {
    RandomData data = new RandomData(seed);
    DataType struct = struct(data.nextField("a", 1), data.nextField("b", 1));
    RandomData.Sample sample = data.nextSample(schema(field("s", struct), field("after", int32())));

    Table flat = sample.table().flatten("s");

    assertThat(flat.schema().names()).containsExactly("s.a", "s.b", "after");
    for (int member : List.of(0, 1)) {
      assertThat(RandomData.plain(flat.column(member)))
          .isEqualTo(
              sample.columns().get(0).stream()
                  .map(value -> value == null ? null : ((List<?>) value).get(member))
                  .toList());
    }
  }

  @Test
  void aMapUnrollsIntoItsEntries() {
    Table table =
        tableBuilder().column("m", List.of(new TreeMap<>(Map.of(1, "a", 2, "b")))).build();

    assertThat(Cells.of(table.unroll("m").flatten("m")))
        .containsExactly(values(1, 2), values("a", "b"));
    assertThatThrownBy(() -> FLIGHTS.unroll("delay"))
        .hasMessage("column \"delay\": expected a list or a map, found int32");
    assertThatThrownBy(() -> FLIGHTS.flatten("delay"))
        .hasMessage("column \"delay\": expected a struct, found int32");
  }

  @Test
  void deriveAddsOrReplacesAColumn() {
    Table late = derive(FLIGHTS, "late", row -> row.getInt("delay", 0) > 5);
    Table hours =
        derive(
            FLIGHTS,
            field("delay", duration(SECOND)),
            row -> row.isNull("delay") ? null : 60 * row.getInt("delay"));

    assertThat(late.column(2)).containsExactly(true, false, true, false, false);
    assertThat(hours.numCols()).isEqualTo(2);
    assertThat(hours.column("delay").get(0)).isEqualTo(Duration.ofMinutes(10));
    assertThatThrownBy(() -> derive(FLIGHTS, field("small", uint8()), row -> row.get("delay")))
        .hasMessageStartingWith("column \"small\", row 3");
  }

  @Test
  void twoColumnsOfAGroupingCannotHaveOneName() {
    Table table = tableBuilder().column("count", new int[] {4, 4, 5}).build();
    assertThatThrownBy(() -> table.groupBy("count").aggregate(Aggregate.count()))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("withName");
    assertThatThrownBy(
            () -> table.groupBy("count").aggregate(Aggregate.min("count"), Aggregate.min("count")))
        .isInstanceOf(SchemaException.class);
    assertThatThrownBy(() -> table.groupBy("count", "count")).isInstanceOf(SchemaException.class);
    assertThat(
            table
                .groupBy("count")
                .aggregate(Aggregate.count().withName("n"))
                .column("n")
                .toIntArray())
        .containsExactly(2, 1);
  }

  @Test
  void aSmallSampleOfManyRowsIsDistinctOrderedAndEven() {
    long rows = 1L << 50;
    int[] quarters = new int[4];
    long[] chosen = RandomRows.choose(4000, rows, 1);
    for (long row : chosen) {
      quarters[(int) (row / (rows / 4))]++;
    }
    assertThat(chosen).isSorted().doesNotHaveDuplicates();
    assertThat(Arrays.stream(quarters)).allMatch(count -> count > 900 && count < 1100);
    assertThat(RandomRows.choose(60, 1000, 1)).hasSize(60).isSorted().doesNotHaveDuplicates();
  }
}
