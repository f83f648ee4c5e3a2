package dev.sagitta.build;

import static dev.sagitta.Arrow.columnBuilder;
import static dev.sagitta.Arrow.columnFromArray;
import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromArrays;
import static dev.sagitta.Arrow.tableFromColumns;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableFromRows;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.testing.RandomData.plain;
import static dev.sagitta.type.Types.bool;
import static dev.sagitta.type.Types.date32;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.fixedSizeList;
import static dev.sagitta.type.Types.float32;
import static dev.sagitta.type.Types.float64;
import static dev.sagitta.type.Types.int16;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.map;
import static dev.sagitta.type.Types.schema;
import static dev.sagitta.type.Types.uint16;
import static dev.sagitta.type.Types.uint8;
import static dev.sagitta.type.Types.utf8;
import static java.util.Arrays.asList;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.sagitta.error.ConversionException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Column;
import dev.sagitta.table.Extension;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.table.Validation;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class EntryPointsTest {
  private static final BuildOptions DEFAULTS = BuildOptions.defaults();

  static Stream<Arguments> arrays() {
    return Stream.of(
        arguments(new byte[] {-1, 2, 3}, int8(), List.of((byte) -1, (byte) 2, (byte) 3)),
        arguments(new short[] {-1, 2, 3}, int16(), List.of((short) -1, (short) 2, (short) 3)),
        arguments(new char[] {0xFFFF, 2, 3}, uint16(), List.of(0xFFFF, 2, 3)),
        arguments(new int[] {-1, 2, 3}, int32(), List.of(-1, 2, 3)),
        arguments(new long[] {-1, 2, 3}, int64(), List.of(-1L, 2L, 3L)),
        arguments(new float[] {-1, 2, 3}, float32(), List.of(-1f, 2f, 3f)),
        arguments(new double[] {-1, 2, 3}, float64(), List.of(-1d, 2d, 3d)),
        arguments(new boolean[] {true, true, false}, bool(), List.of(true, true, false)),
        arguments(new String[] {"a", "b", null}, utf8(), asList("a", "b", null)),
        arguments(new Long[] {1L, 2L, null}, int64(), asList(1L, 2L, null)),
        arguments(
            new float[][] {{1, 2}, {}, null},
            list(float32()),
            asList(List.of(1f, 2f), List.of(), null)));
  }

  @ParameterizedTest
  @MethodSource("arrays")
  void anArrayIsCopiedIntoAColumnOfItsClass(Object array, DataType type, List<Object> values) {
    Column column = columnFromArray(array);
    Array.set(array, 0, Array.get(array, 2));

    assertThat(column.type()).isEqualTo(type);
    assertThat(plain(column)).isEqualTo(values);
  }

  @ParameterizedTest
  @MethodSource("arrays")
  void aMaskMakesNullsWithZerosUnderThem(Object array, DataType type, List<Object> values) {
    boolean[] valid = {true, false, true};
    List<Object> expected = asList(values.get(0), null, values.get(2));
    List<ByteBuffer> buffers = columnFromValues(expected, type).batches().get(0).buffers();

    for (Column column :
        List.of(columnFromArray(array, valid), columnFromArray(array, valid, type))) {
      assertThat(plain(column)).isEqualTo(expected);
      assertThat(column.batches().get(0).buffers()).isEqualTo(buffers);
    }
  }

  @Test
  void theBytesUnderANullAreZero() {
    Batch batch = columnFromArray(new int[] {7, -1}, new boolean[] {true, false}).batches().get(0);
    assertThat(batch.buffers().get(1).getLong(0)).isEqualTo(7);
  }

  @Test
  void longMasksHoldAcrossBatchesAndAtAnyBitOffset() {
    Random random = new Random(1);
    boolean[] flags = new boolean[1000];
    boolean[] valid = new boolean[1000];
    List<Object> expected = new ArrayList<>(List.of(true, false, true));
    for (int i = 0; i < flags.length; i++) {
      flags[i] = random.nextBoolean();
      valid[i] = random.nextInt(5) > 0;
      expected.add(valid[i] ? flags[i] : null);
    }
    ColumnBuilder builder = new ColumnBuilder(field("b", bool()), DEFAULTS.withMaxBatchRows(333));
    builder.append(true).append(false).append(true).appendArray(flags, valid);
    assertThat(plain(builder.build())).isEqualTo(expected);
  }

  @Test
  void aMaskedElementIsNotChecked() {
    Column column = columnFromArray(new long[] {1, 999}, new boolean[] {true, false}, int8());
    assertThat(column).containsExactly((byte) 1, null);
  }

  @Test
  void aMaskMustFitTheArrayAndTheField() {
    assertThatThrownBy(() -> columnFromArray(new int[3], new boolean[2]))
        .hasMessage("expected a validity mask of 3 rows like the array, found 2");
    ColumnBuilder required = columnBuilder(field("n", int32()).withNullable(false));
    assertThatThrownBy(() -> required.appendArray(new int[2], new boolean[] {true, false}))
        .hasMessage(
            "column \"n\", row 1: expected int32, found null, but the field is not nullable");
  }

  @Test
  void whatIsNoArrayIsRefused() {
    assertThatThrownBy(() -> columnFromArray("abc"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessage("expected an array, or an Iterable with no mask, found \"abc\" (String)");
  }

  @Test
  void nestedArraysAndBytesAreCopied() {
    float[][] vectors = {{1, 2}, {3, 4}};
    byte[] bytes = {1, 2};
    Column lists = columnFromArray(vectors, fixedSizeList(float32(), 2));
    Column binary = columnFromValues(List.of(bytes));
    vectors[1][0] = 0;
    bytes[0] = 0;

    assertThat(lists.get(1, float[].class)).containsExactly(3, 4);
    assertThat(binary.getBytes(0)).containsExactly(1, 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"?", "é", "東京", "😀"})
  void longListsOfTextComeOutWholeWhereverAsciiEnds(String other) {
    List<String> values = new ArrayList<>();
    for (int i = 0; i < 5000; i++) {
      values.add(i % 7 == 0 ? null : i == 3001 ? other : "x".repeat(i == 50 ? 20_000 : i % 40));
    }
    Column column = columnFromValues(values, DEFAULTS.withMaxBufferBytes(30_000));
    column.batches().forEach(batch -> batch.validate(Validation.STRICT));
    assertThat(plain(column)).isEqualTo(values);
  }

  @Test
  void halvesOfASurrogatePairDoNotJoinAcrossRows() {
    for (String next : List.of("a", "😀".substring(1))) {
      List<String> values = new ArrayList<>(Collections.nCopies(40, null));
      values.addAll(20, List.of("😀".substring(0, 1), next));
      ColumnBuilder builder = columnBuilder(utf8());

      assertThatThrownBy(() -> builder.appendAll(values))
          .hasMessageContainingAll("row 20: ", "unpaired surrogate");
      assertThat(builder.appendAll(Collections.nCopies(5, "b")).build().nullCount()).isEqualTo(20);
    }
  }

  @Test
  void anIterableIsWalkedOnce() {
    Stream<Integer> typed = Stream.of(1, 2);
    Stream<Integer> inferred = Stream.of(1, 2);
    assertThat(columnFromValues((Iterable<Integer>) typed::iterator, int64()))
        .containsExactly(1L, 2L);
    assertThat(columnFromValues((Iterable<Integer>) inferred::iterator)).containsExactly(1, 2);
  }

  @Test
  void theTableBuilderKeepsItsOrder() {
    Table table =
        tableBuilder()
            .column("id", new long[] {1, 2, 3})
            .column("city", List.of("Oslo", "Lima", "Oslo"), dictionary(utf8()))
            .build();

    assertThat(table.schema())
        .isEqualTo(schema(field("id", int64()), field("city", dictionary(utf8()))));
    assertThat(plain(table)).containsExactly(List.of(1L, 2L, 3L), List.of("Oslo", "Lima", "Oslo"));
    assertThat(table.column("city").batches().get(0).dictionary().length()).isEqualTo(2);
  }

  @Test
  void typesMayBeGivenForSomeColumnsAndBatchesSplit() {
    Map<String, Object> arrays = new LinkedHashMap<>();
    arrays.put("z", new int[] {1, 2, 3, 4, 5});
    arrays.put("a", List.of(1, 2, 3, 4, 5));
    arrays.put("m", columnFromArray(new double[5]));

    Table table = tableFromArrays(arrays, DEFAULTS.withType("a", uint8()).withMaxBatchRows(2));

    assertThat(table.schema())
        .isEqualTo(schema(field("z", int32()), field("a", uint8()), field("m", float64())));
    assertThat(table.batches()).extracting(RecordBatch::numRows).containsExactly(2, 2, 1);
    assertThat(table.column("z")).containsExactly(1, 2, 3, 4, 5);
  }

  @Test
  void aTypeForAColumnThatIsNotThereIsRefused() {
    assertThatThrownBy(
            () -> tableFromArrays(Map.of("id", new int[1]), DEFAULTS.withType("di", int8())))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("no column named \"di\"");
  }

  @Test
  void columnsWithDifferentBatchBoundariesFormATableThatCanBeWritten() {
    Map<String, Column> columns = new LinkedHashMap<>();
    columns.put("s", columnFromValues(List.of("a", "b", "c", "d"), DEFAULTS.withMaxBatchRows(3)));
    columns.put("n", columnFromArray(new int[] {1, 2, 3, 4}, DEFAULTS.withMaxBatchRows(2)));

    Table read = tableFromIPC(tableToIPC(tableFromColumns(columns)));

    assertThat(read.schema().names()).containsExactly("s", "n");
    assertThat(plain(read)).containsExactly(List.of("a", "b", "c", "d"), List.of(1, 2, 3, 4));
  }

  @Test
  void unequalLengthsAreRefused() {
    TableBuilder builder = tableBuilder().column("a", new int[2]).column("b", new int[3]);
    assertThatThrownBy(builder::build)
        .hasMessage("column \"b\": expected 2 rows like the other columns, found 3");
  }

  @Test
  void rowMapsGiveAColumnForEachKeyAndEachGivenType() {
    List<Map<String, Object>> rows =
        List.of(Map.of("b", 1), Map.of("a", "x"), Map.of("a", "y", "b", 2));

    Table table = tableFromRows(rows, DEFAULTS.withType("b", float64()).withType("c", bool()));

    assertThat(table.schema())
        .isEqualTo(schema(field("b", float64()), field("a", utf8()), field("c", bool())));
    assertThat(plain(table))
        .containsExactly(asList(1.0, null, 2.0), asList(null, "x", "y"), asList(null, null, null));
  }

  @Test
  void rowMapsMayBeEmptyButNotNull() {
    assertThat(tableFromRows(List.of()).numCols()).isZero();
    assertThat(tableFromRows(List.of(Map.of(), Map.of())).numRows()).isEqualTo(2);
    assertThatThrownBy(() -> tableFromRows(asList(Map.of("a", 1), null)))
        .isInstanceOf(ConversionException.class)
        .hasMessageStartingWith("row 1: ");
  }

  @Test
  void aColumnIsConvertedByGivingItAType() {
    Column column = columnFromArray(new int[] {1, 2});
    assertThat(tableBuilder().column("n", column, int64()).build().column("n"))
        .containsExactly(1L, 2L);
  }

  @Test
  void extensionsTakeTheirJavaValuesAndTheirStorage() {
    Extension paths =
        field ->
            !field.extensionName().equals("example.path")
                ? null
                : new Extension.Mapping() {
                  @Override
                  public Object fromStorage(Object stored) {
                    return Path.of((String) stored);
                  }

                  @Override
                  public Object toStorage(Object value) {
                    return value instanceof Path ? value.toString() : value;
                  }
                };
    Field item = field("item", dictionary(utf8())).withExtension("example.path", "");
    Table table =
        tableBuilder(DEFAULTS.withExtension(paths))
            .column("paths", List.of(List.of(Path.of("a"), "b")), list(item))
            .column(field("flag", int8()).withExtension("arrow.bool8", ""), new boolean[] {true})
            .build();

    assertThat(plain(table))
        .containsExactly(List.of(List.of(Path.of("a"), Path.of("b"))), List.of(true));
    assertThat(tableFromIPC(tableToIPC(table)).column("paths").get(0)).isEqualTo(List.of("a", "b"));
  }

  @Test
  void aGetterMayRefillOneArrayWhenTheTypeIsGiven() {
    float[] buffer = new float[1];
    Function<Integer, float[]> refill =
        i -> {
          buffer[0] = i;
          return buffer;
        };
    Table table =
        tableBuilder(BuildOptions.defaults().withType("b", list(float32())))
            .column(field("a", list(float32())), List.of(1, 2), refill)
            .column("b", List.of(1, 2), refill)
            .build();

    assertThat(table.column("a")).containsExactly(List.of(1f), List.of(2f));
    assertThat(table.column("b")).containsExactly(List.of(1f), List.of(2f));
  }

  @Test
  void aSingleColumnDoesNotIgnoreTheTypesInItsOptions() {
    BuildOptions typed = BuildOptions.defaults().withType("x", int8());

    assertThatThrownBy(() -> columnFromArray(new int[] {1}, typed))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("[x]");
  }

  @Test
  void anIterableServesAsAnArrayWithOrWithoutAType() {
    assertThat(columnFromArray(List.of(1, 2), int32())).isEqualTo(columnFromArray(List.of(1, 2)));
  }

  @Test
  void aJdbcDateNeedsItsTypeGiven() {
    List<Object> dates = List.of(java.sql.Date.valueOf("2020-01-01"));

    assertThatThrownBy(() -> columnFromValues(dates)).hasMessageContaining("toLocalDate()");
    assertThat(columnFromValues(dates, date32())).containsExactly(LocalDate.of(2020, 1, 1));
  }

  @Test
  @SuppressWarnings("unchecked")
  void mapsThatWereReadFromAColumnCanBeRows() {
    Object read = columnFromValues(List.of(Map.of("a", 1)), map(utf8(), int32())).get(0);

    assertThat(tableFromRows(List.of((Map<String, ?>) read)).row(0).toMap()).isEqualTo(read);
  }

  @Test
  void aMaskOfNullIsNoMask() {
    assertThat(columnFromArray(List.of(1), (boolean[]) null, int32())).containsExactly(1);
  }
}
