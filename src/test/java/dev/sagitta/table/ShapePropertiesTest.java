package dev.sagitta.table;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.testing.RandomData.plain;
import static dev.sagitta.type.Types.bool;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.runEndEncoded;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.type.DataType;
import dev.sagitta.type.DecimalType;
import dev.sagitta.type.IntType;
import dev.sagitta.type.StructType;
import dev.sagitta.type.UnionType;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Holds each operation, on random nested types, against the same work on plain lists. */
class ShapePropertiesTest {

  @Provide
  Arbitrary<Patchwork> tables() {
    return Arbitraries.randomValue(Random::nextLong).map(Patchwork::of);
  }

  @Property(tries = 300, seed = "1")
  void takeGivesTheNamedRows(@ForAll("tables") Patchwork data) {
    Random random = data.random();
    int[] rows =
        data.size() == 0 ? new int[0] : random.ints(random.nextInt(150), 0, data.size()).toArray();
    List<Integer> expected = Arrays.stream(rows).boxed().toList();

    data.expectRows(data.table().take(rows), expected);
    data.expectRows(data.table().take(Arrays.stream(rows).asLongStream().toArray()), expected);
  }

  @Property(tries = 200, seed = "2")
  void filterKeepsTheMarkedRows(@ForAll("tables") Patchwork data) {
    Random random = data.random();
    double share = random.nextDouble() * 1.2;
    List<Boolean> marks = new ArrayList<>();
    boolean[] array = new boolean[data.size()];
    for (int i = 0; i < array.length; i++) {
      array[i] = random.nextDouble() < share;
      marks.add(array[i] || random.nextBoolean() ? array[i] : null);
    }
    DataType maskType =
        List.of(bool(), runEndEncoded(bool()), dictionary(bool())).get(random.nextInt(3));
    Column mask =
        Table.of(List.of(columnFromValues(marks, maskType)))
            .rechunk(1 + random.nextInt(90))
            .column(0);
    List<Integer> expected = data.allRows().stream().filter(row -> array[row]).toList();

    data.expectRows(data.table().filter(array), expected);
    data.expectRows(data.table().filter(mask), expected);
    data.expectRows(
        data.table()
            .withColumn("keep", mask)
            .filter(row -> row.getBoolean("keep", false))
            .drop("keep"),
        expected);
  }

  @Property(tries = 200, seed = "3")
  void rechunkChangesOnlyTheBoundaries(@ForAll("tables") Patchwork data) {
    int rows = 1 + data.random().nextInt(100);
    Table result = data.table().rechunk(rows);

    data.expectRows(result, data.allRows());
    assertThat(result.batches().stream().map(RecordBatch::numRows))
        .containsExactlyElementsOf(
            IntStream.iterate(data.size(), left -> left > 0, left -> left - rows)
                .mapToObj(left -> Math.min(left, rows))
                .toList());
    assertThat(result).isEqualTo(data.table()).hasSameHashCodeAs(data.table());
  }

  @Property(tries = 600, seed = "4")
  void sortIsStableByEveryKey(@ForAll("tables") Patchwork data) {
    Random random = data.random();
    SortKey[] keys = new SortKey[1 + random.nextInt(3)];
    Comparator<Integer> order = (left, right) -> 0;
    for (int i = 0; i < keys.length; i++) {
      int column = random.nextInt(data.columns().size());
      boolean descending = random.nextBoolean();
      boolean nullsFirst = random.nextBoolean();
      SortKey key = descending ? SortKey.descending(column) : SortKey.ascending(column);
      keys[i] = nullsFirst ? key.nullsFirst() : key.nullsLast();
      Comparator<Object> ascending = PlainOrder.of(data.table().column(column).type());
      Comparator<Object> values = descending ? ascending.reversed() : ascending;
      order =
          order.thenComparing(
              data.columns().get(column)::get,
              nullsFirst ? Comparator.nullsFirst(values) : Comparator.nullsLast(values));
    }
    List<Integer> expected = data.allRows().stream().sorted(order).toList();

    Table sorted =
        data.table().withColumn("row", columnFromValues(data.allRows(), int32())).sort(keys);

    assertThat(sorted.column("row").toList(Integer.class)).isEqualTo(expected);
    data.expectRows(sorted.drop("row"), expected);
  }

  @Property(tries = 300, seed = "5")
  void statisticsSkipNulls(@ForAll("tables") Patchwork data) {
    for (int i = 0; i < data.columns().size(); i++) {
      Column column = data.table().column(i);
      List<Object> sorted =
          data.columns().get(i).stream()
              .filter(Objects::nonNull)
              .sorted(PlainOrder.of(column.type()))
              .toList();
      Statistics statistics = column.statistics();

      assertThat(statistics.count()).isEqualTo(sorted.size()).isEqualTo(column.count());
      assertThat(statistics.nullCount()).isEqualTo(data.size() - sorted.size());
      assertThat(plain(statistics.bounds()))
          .isEqualTo(
              sorted.isEmpty() ? List.of() : List.of(sorted.get(0), sorted.get(sorted.size() - 1)));
      if (column.type().decoded() instanceof IntType
          || column.type().decoded() instanceof DecimalType) {
        BigDecimal sum =
            sorted.stream()
                .map(value -> new BigDecimal(value.toString()))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        assertThat(new BigDecimal(column.sum().toString())).isEqualByComparingTo(sum);
      }
    }
  }

  @Property(tries = 300, seed = "6")
  void rowsAreEqualExactlyWhenTheirValuesAre(@ForAll("tables") Patchwork data) {
    Random random = data.random();
    for (int pair = 0; pair < Math.min(data.size(), 40); pair++) {
      int position = random.nextInt(data.columns().size());
      int i = random.nextInt(data.size());
      int j = random.nextBoolean() ? random.nextInt(data.size()) : Math.max(i - 1, 0);
      Column left = data.table().column(position).slice(i, i + 1);
      Column right = data.table().column(position).slice(j, j + 1);

      if (Objects.equals(
          data.columns().get(position).get(i), data.columns().get(position).get(j))) {
        assertThat((Object) left).isEqualTo(right).hasSameHashCodeAs(right);
      } else {
        assertThat((Object) left).isNotEqualTo(right);
      }
    }
  }

  @Property(tries = 150, seed = "7")
  void streamsAndSearchesSeeEveryValue(@ForAll("tables") Patchwork data) {
    Column column = data.table().column(0);
    List<Object> values = data.columns().get(0);

    assertThat(plain(column.stream().parallel().toList())).isEqualTo(values);
    assertThat(plain(data.table().stream().parallel().map(row -> row.get(0)).toList()))
        .isEqualTo(values);
    assertThat(column.indexOf(null)).isEqualTo(values.indexOf(null));
    if (!values.isEmpty()) {
      int row = data.random().nextInt(values.size());
      // Maps are equal in any order, and a zero finds either zero.
      if (!column.type().toString().matches(".*(map|float).*")) {
        assertThat(column.indexOf(column.get(row))).isEqualTo(values.indexOf(values.get(row)));
      }
      assertThat(column.indexOf(column.get(row))).isBetween(0L, (long) row);
    }
  }

  @Property(tries = 300, seed = "8")
  void childrenHoldWhatTheirParentsShow(@ForAll("tables") Patchwork data) {
    for (int i = 0; i < data.columns().size(); i++) {
      expectChildren(data.table().column(i), data.columns().get(i));
    }
  }

  private static void expectChildren(Column parent, List<Object> values) {
    DataType type = parent.type().decoded();
    for (int position = 0; position < type.children().size(); position++) {
      List<Object> expected = new ArrayList<>();
      for (Object value : values) {
        expected.addAll(partsOf(type, position, value));
      }
      Column child = parent.child(position);
      Table.of(List.of(child)).validate();
      assertThat(plain(child)).isEqualTo(expected);
      assertThat(child.field().nullable() || child.nullCount() == 0).isTrue();
      expectChildren(child, expected);
    }
  }

  private static List<?> partsOf(DataType type, int position, Object value) {
    if (type instanceof UnionType) {
      boolean chosen = value != null && PlainOrder.alternativeOf(type, value) == position;
      return Collections.singletonList(chosen ? value : null);
    } else if (type instanceof StructType) {
      return Collections.singletonList(value == null ? null : ((List<?>) value).get(position));
    }
    List<?> items = value == null ? List.of() : (List<?>) value;
    return items.stream()
        .map(
            item ->
                item instanceof Map.Entry<?, ?> entry
                    ? Arrays.asList(entry.getKey(), entry.getValue())
                    : item)
        .toList();
  }
}
