package dev.sagitta.table;

import static dev.sagitta.Arrow.columnFromArray;
import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromColumns;
import static dev.sagitta.type.Types.bool;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.int16;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.nullType;
import static dev.sagitta.type.Types.runEndEncoded;
import static dev.sagitta.type.Types.sparseUnion;
import static dev.sagitta.type.Types.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.ConversionException;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.table.internal.batch.NullBatches;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.Metadata;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
  private static final Metadata NOTE = Metadata.of("note", "kept");

  private final Table cities =
      tableBuilder()
          .column("id", new int[] {1, 2, 3, 4})
          .column("city", List.of("Oslo", "Lima", "Oslo", "Apia"), dictionary(utf8()))
          .build()
          .rechunk(3);

  private static List<String> names(Table table) {
    return table.schema().fields().stream().map(Field::name).toList();
  }

  private static Table tableOf(List<?> values, DataType type) {
    return tableBuilder().column("v", values, type).build();
  }

  @Test
  void selectsWithNewNames() {
    Table byName = cities.select(List.of("city", "id", "id"), List.of("a", "b", "c"));

    assertThat(byName.row(1).toMap()).isEqualTo(Map.of("a", "Lima", "b", 2, "c", 2));
    assertThat(cities.select(new int[] {1, 0, 0}, List.of("a", "b", "c"))).isEqualTo(byName);
    assertThat(names(cities.rename("id", "n"))).containsExactly("n", "city");
    assertThatThrownBy(() -> cities.select(List.of("id"), List.of()))
        .hasMessage("expected 1 new names, found 0");
  }

  @Test
  void dropsEveryColumnOfANameAndKeepsTheRows() {
    assertThat(names(cities.select(0, 1, 0).drop("id"))).containsExactly("city");
    assertThat(names(cities.select(0, 1, 0).drop(0))).containsExactly("city", "id");
    assertThat(cities.drop("id", "city").take(3, 0, 3).numRows()).isEqualTo(3);
    assertThatThrownBy(() -> cities.drop("town"))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("\"city\"");
  }

  @Test
  void addsAndReplacesColumnsWithOtherBoundaries() {
    Column letters = tableOf(List.of("a", "b", "c", "d"), utf8()).rechunk(2).column(0);

    assertThat(names(cities.withColumn("letter", letters))).containsExactly("id", "city", "letter");
    assertThat(cities.withColumn("id", letters).stream().map(Row::toString))
        .containsExactly(
            "{id=a, city=Oslo}", "{id=b, city=Lima}", "{id=c, city=Oslo}", "{id=d, city=Apia}");
    assertThat(Table.of(List.of()).withColumn("letter", letters).numRows()).isEqualTo(4);
    assertThatThrownBy(() -> cities.withColumn("letter", letters.slice(0, 3)))
        .hasMessage("column \"letter\": expected 4 rows like the other columns, found 3");
  }

  @Test
  void headStopsAtTheEnd() {
    assertThat(cities.head(2).column("id").toIntArray()).containsExactly(1, 2);
    assertThat(cities.head(99)).isEqualTo(cities);
  }

  @Test
  void concatSharesBatchesAndNamesADifference() {
    Table joined = cities.concat(cities.withMetadata(NOTE), cities.head(1));

    assertThat(joined.column("id").toIntArray()).containsExactly(1, 2, 3, 4, 1, 2, 3, 4, 1);
    assertThat(joined.column(0).batches().get(2)).isSameAs(cities.column(0).batches().get(0));
    assertThat(joined.batches()).allMatch(batch -> batch.schema().equals(cities.schema()));
    assertThatThrownBy(() -> cities.concat(cities.rename("city", "town")))
        .isInstanceOf(SchemaException.class)
        .hasMessageContainingAll("\"city\": expected dictionary", "\"town\": expected none");
    assertThatThrownBy(() -> Table.concatAll(List.of()))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void everyOperationKeepsMetadataAndEncoding() {
    Table labelled =
        cities.withColumn("city", cities.column("city").withMetadata(NOTE)).withMetadata(NOTE);
    Table table =
        Table.of(
                labelled.schema(),
                labelled.batches().stream().map(batch -> batch.withMetadata(NOTE)).toList())
            .withFooterMetadata(NOTE);

    for (Table result :
        List.of(
            table.take(3, 0),
            table.filter(row -> row.getInt(0) != 2),
            table.sort("city"),
            table.rechunk(4),
            table.concat(table),
            table.head(1),
            table.drop("id"),
            table.rename("id", "n"),
            table.select(List.of("city"), List.of("city")),
            table.withColumn("more", table.column(0)))) {
      assertThat(
              List.of(
                  result.schema().metadata(),
                  result.footerMetadata(),
                  result.column("city").field().metadata(),
                  result.batches().get(0).metadata()))
          .containsOnly(NOTE);
      assertThat(result.column("city").batches().get(0).dictionary().toStringArray())
          .containsExactly("Oslo", "Lima", "Apia");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 64, 5000})
  void filtersByLongMasks(int runLength) {
    int[] rows = IntStream.range(0, 20_000).toArray();
    List<Boolean> marks = Arrays.stream(rows).mapToObj(row -> row / runLength % 2 == 1).toList();
    Table table = tableBuilder().column("row", rows).build().rechunk(11_111);

    for (DataType type : List.of(bool(), runEndEncoded(bool()))) {
      assertThat(table.filter(columnFromValues(marks, type)).column(0).toIntArray())
          .isEqualTo(Arrays.stream(rows).filter(marks::get).toArray());
    }
  }

  @Test
  void refusesBadArguments() {
    assertThatThrownBy(() -> cities.take(0, 4))
        .isInstanceOf(IndexOutOfBoundsException.class)
        .hasMessage("row 4 is outside the 4 rows");
    assertThatThrownBy(() -> cities.take(-1)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> cities.filter(new boolean[3]))
        .hasMessage("expected a mask of 4 rows, found 3");
    assertThatThrownBy(() -> cities.filter(columnFromArray(new boolean[5])))
        .isInstanceOf(SchemaException.class);
    assertThatThrownBy(() -> cities.filter(cities.column("id")))
        .isInstanceOf(ConversionException.class);
    assertThatThrownBy(() -> cities.rechunk(0)).isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> cities.head(0).sort("town")).isInstanceOf(SchemaException.class);
  }

  @Test
  void givesColumnsUnderUniqueNames() {
    Table twice = cities.select(0, 0);

    assertThat(twice.toColumns().keySet()).containsExactlyElementsOf(twice.schema().uniqueNames());
    assertThat(tableFromColumns(cities.toColumns())).isEqualTo(cities);
  }

  @Test
  void equalityCoversSchemaAndContents() {
    assertThat((Object) cities)
        .isEqualTo(cities.rechunk(1).withFooterMetadata(NOTE))
        .isNotEqualTo(cities.withMetadata(NOTE))
        .isNotEqualTo(cities.rename("id", "n"))
        .isNotEqualTo(cities.head(3))
        .isNotEqualTo(cities.take(0, 1, 2, 2));
    RecordBatch batch = cities.batches().get(0);
    RecordBatch copy = cities.take(2, 1, 0).take(2, 1, 0).batches().get(0);
    assertThat((Object) batch)
        .isEqualTo(copy)
        .hasSameHashCodeAs(copy)
        .isNotEqualTo(batch.slice(0, 2));
  }

  @Test
  void splitsWhatNarrowIndicesCannotHold() {
    List<Table> pieces = new ArrayList<>();
    List<String> all = new ArrayList<>();
    for (int piece = 0; piece < 5; piece++) {
      String suffix = "/" + piece;
      List<String> words = IntStream.range(100, 200).mapToObj(i -> i + suffix).toList();
      pieces.add(tableOf(words, dictionary(utf8(), int8())));
      all.addAll(words);
    }
    Table joined = Table.concatAll(pieces);

    assertThat(joined.rechunk(500).column(0).toList(String.class)).isEqualTo(all);
    assertThat(joined.sort("v").column(0).toList(String.class))
        .isEqualTo(all.stream().sorted().toList());
  }

  @Test
  void mergesOnlyTheUsedValuesOfLargeDictionaries() {
    List<Integer> numbers = IntStream.range(0, 5000).boxed().toList();
    Table joined =
        tableOf(numbers, dictionary(int32())).concat(tableOf(numbers, dictionary(int32())));

    Batch taken = joined.take(7, 5009, 5007).column(0).batches().get(0);

    assertThat(taken.toIntArray()).containsExactly(7, 9, 7);
    assertThat(taken.dictionary().toIntArray()).containsExactly(7, 9);
  }

  @Test
  void splitsWhatShortRunEndsCannotCount() {
    int[] rows = IntStream.range(0, 70_000).map(i -> i % 3).toArray();
    Table taken = tableOf(List.of(0, 1, 2), runEndEncoded(int32(), int16())).take(rows);

    taken.validate();
    assertThat(taken.column(0).toIntArray()).isEqualTo(rows);
  }

  /** Returns 1,000 batches of 2,147,483,647 rows that take no bytes. */
  private static Table enormous(Batch batch) {
    return Table.of(List.of(Column.of(field("v", batch.type()), Collections.nCopies(1000, batch))));
  }

  private static Batch oneRun(Object value, DataType type) {
    Batch end = columnFromArray(new int[] {Integer.MAX_VALUE}).batches().get(0);
    Batch values = columnFromValues(List.of(value), type).batches().get(0);
    return Batches.of(
        runEndEncoded(type), Integer.MAX_VALUE, 0, Bytes.EMPTY, new Bytes[0], end, values);
  }

  @Test
  @Timeout(60)
  void enormousColumnsAreScannedByRunOrRefused() {
    Table nulls = enormous(NullBatches.of(nullType(), Integer.MAX_VALUE));
    Table sevens = enormous(oneRun(7, int32()));

    for (Table table : List.of(nulls, sevens)) {
      assertThatThrownBy(() -> table.sort("v")).isInstanceOf(LimitExceededException.class);
      assertThatThrownBy(() -> table.rechunk(1)).isInstanceOf(LimitExceededException.class);
      assertThat((Object) table.rechunk(2_000_000_000)).isEqualTo(table).hasSameHashCodeAs(table);
      assertThat(table.filter(enormous(oneRun(true, bool())).column(0)).numRows())
          .isEqualTo(table.numRows());
      assertThat(table.take(table.numRows() - 1, 0).numRows()).isEqualTo(2);
      assertThat(table.column(0).indexOf(8)).isEqualTo(-1);
    }
    assertThat(nulls.column(0).max()).isNull();
    assertThat(sevens.column(0).max()).isEqualTo(7);
    assertThat(sevens.column(0).sum()).isEqualTo(BigInteger.valueOf(7 * sevens.numRows()));
  }

  @Test
  void takingMoreRowsThanAnUnselectedChildsRunEndsCanCountStartsAnotherBatch() {
    DataType type =
        sparseUnion(field("runs", runEndEncoded(dictionary(utf8()), int16())), field("i", int32()));
    Table two = tableBuilder().column("v", List.of("a", 1), type).build();
    int[] rows = IntStream.range(0, 40_000).map(i -> i % 3 == 0 ? 0 : 1).toArray();

    assertThat(two.take(rows).column(0).toList(Object.class))
        .isEqualTo(Arrays.stream(rows).mapToObj(two.column(0)::get).toList());
  }

  @Test
  void everyWayToARowGivesTheTablesSchema() {
    Table noted = Table.of(cities.withMetadata(NOTE).schema(), cities.batches());
    List<Row> rows = new ArrayList<>(List.of(noted.row(0), noted.iterator().next()));
    rows.addAll(noted.stream().toList());
    noted.filter(rows::add);

    assertThat(rows).extracting(row -> row.schema().metadata()).containsOnly(NOTE);
  }

  @Test
  void changingColumnsKeepsBatchesOfNoRowsWithTheirMetadata() {
    RecordBatch full = tableBuilder().column("a", new int[] {1, 2}).build().batches().get(0);
    RecordBatch marker = full.slice(0, 0).withMetadata(Metadata.of("checkpoint", "7"));
    Table table = Table.of(full.schema(), List.of(marker, full, marker));
    Table onlyMarker = Table.of(full.schema(), List.of(marker));
    Column noRows = Column.of(field("b", utf8()), List.of());

    for (Table changed : List.of(table.rename("a", "b"), table.withColumn("b", table.column(0)))) {
      assertThat(changed.batches())
          .extracting(RecordBatch::metadata)
          .containsExactly(marker.metadata(), Metadata.empty(), marker.metadata());
    }
    assertThat(onlyMarker.withColumn("b", noRows).batches())
        .extracting(RecordBatch::metadata)
        .containsExactly(marker.metadata());
  }
}
