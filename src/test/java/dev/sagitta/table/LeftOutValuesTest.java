package dev.sagitta.table;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.type.Types.binaryView;
import static dev.sagitta.type.Types.denseUnion;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.fixedSizeBinary;
import static dev.sagitta.type.Types.fixedSizeList;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.largeList;
import static dev.sagitta.type.Types.largeListView;
import static dev.sagitta.type.Types.largeUtf8;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.listView;
import static dev.sagitta.type.Types.map;
import static dev.sagitta.type.Types.runEndEncoded;
import static dev.sagitta.type.Types.schema;
import static dev.sagitta.type.Types.sparseUnion;
import static dev.sagitta.type.Types.struct;
import static dev.sagitta.type.Types.utf8;
import static dev.sagitta.type.Types.utf8View;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.ipc.BatchWriter;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.table.internal.batch.Dictionary;
import dev.sagitta.testing.Cells;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.FixedSizeBinaryType;
import dev.sagitta.type.ListType;
import dev.sagitta.type.StructType;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What is written of chosen rows holds nothing of the others. */
class LeftOutValuesTest {
  private static final int ROWS = 12;
  private static final Pattern SECRET = Pattern.compile("the secret of customer (\\d\\d)");

  /** A type, its value for a text, and the types that it can be cast to. */
  record Shape(DataType type, Function<String, Object> value, DataType... casts) {
    Table table() {
      IntFunction<Object> row = i -> value.apply("the secret of customer %02d".formatted(i));
      Column ids = columnFromValues(IntStream.range(0, ROWS).boxed().toList()).withName("id");
      Column values = columnFromValues(IntStream.range(0, ROWS).mapToObj(row).toList(), type);
      return tableFromIPC(tableToIPC(Table.of(List.of(ids, values.withName("c"))).rechunk(4)));
    }

    @Override
    public String toString() {
      return type.toString();
    }
  }

  static Stream<Shape> shapes() {
    DataType words = dictionary(utf8());
    DataType ranked = new DictionaryType(utf8(), int32(), true);
    return Stream.of(
        new Shape(utf8(), text -> text, utf8View(), largeUtf8(), binaryView(), words),
        new Shape(utf8View(), text -> text, utf8(), binaryView(), words),
        new Shape(words, text -> text, dictionary(utf8View(), int8()), ranked, utf8View()),
        new Shape(dictionary(utf8View()), text -> text, utf8View(), words),
        new Shape(runEndEncoded(words), text -> text, words, utf8View()),
        new Shape(runEndEncoded(utf8View()), text -> text, runEndEncoded(words), words),
        new Shape(list(utf8()), List::of, listView(utf8()), list(words), list(utf8View())),
        new Shape(list(words), List::of, listView(words), largeList(dictionary(largeUtf8()))),
        new Shape(listView(utf8()), List::of, largeListView(utf8()), listView(words), list(words)),
        new Shape(listView(words), List::of, list(words)),
        new Shape(fixedSizeList(words, 1), List::of, list(words)),
        new Shape(
            map(utf8(), words), text -> Map.of("k", text), map(utf8(), dictionary(largeUtf8()))),
        new Shape(map(utf8(), utf8()), text -> Map.of("k", text), map(utf8(), words)),
        new Shape(
            struct(field("s", words)), text -> Map.of("s", text), struct(field("s", utf8View()))),
        new Shape(denseUnion(field("n", int32()), field("s", words)), text -> text),
        new Shape(
            denseUnion(field("n", int32()), field("s", utf8())),
            text -> text,
            denseUnion(field("n", int32()), field("s", words))),
        new Shape(sparseUnion(field("n", int32()), field("s", words)), text -> text),
        new Shape(dictionary(list(words)), List::of, list(words)),
        new Shape(dictionary(struct(field("s", words))), text -> Map.of("s", text)));
  }

  private static final List<UnaryOperator<Table>> CHOICES =
      List.of(
          table -> table.head(3),
          table -> table.head(4),
          table -> table.tail(8),
          table -> table.slice(5, 7).rechunk(1),
          table -> table.slice(2, 7).rechunk(100).sort("id").rename("c", "d").rename("d", "c"),
          table -> table.take(new int[] {9, 2}),
          table -> table.take(new int[ROWS]),
          table -> table.filter(row -> row.getInt("id") % 5 == 1),
          table -> table.filter(row -> row.getInt("id") < 4),
          table -> table.sample(2, 7),
          table -> table.head(1).concat(table.tail(1)).distinct(),
          table -> table.batches().get(1).slice(1, 3).toTable(),
          table -> Table.of(List.of(table.column(0).slice(4, 8), table.column(1).slice(4, 8))));

  @ParameterizedTest
  @MethodSource("shapes")
  void noWriterSendsThem(Shape shape) throws IOException {
    for (UnaryOperator<Table> choice : CHOICES) {
      Table chosen = choice.apply(shape.table());
      assertWritesOnlyItsOwn(chosen);
      for (DataType other : shape.casts) {
        assertWritesOnlyItsOwn(chosen.cast(schema(chosen.schema().field(0), field("c", other))));
      }
      if (shape.type.decoded() instanceof ListType) {
        assertWritesOnlyItsOwn(chosen.unroll("c"));
      } else if (shape.type.decoded() instanceof StructType) {
        assertWritesOnlyItsOwn(chosen.flatten("c"));
      }
    }
  }

  private static void assertWritesOnlyItsOwn(Table table) throws IOException {
    Set<Integer> customers = new TreeSet<>(table.column("id").toList(Integer.class));
    for (byte[] written : everyWayOfWriting(table)) {
      assertThat(secretsIn(written)).as("%s", table).isEqualTo(customers);
      assertThat(Cells.of(tableFromIPC(written))).isEqualTo(Cells.of(table));
    }
  }

  private static List<byte[]> everyWayOfWriting(Table table) throws IOException {
    List<byte[]> outputs = new ArrayList<>();
    for (WriteOptions options :
        List.of(
            WriteOptions.stream(),
            WriteOptions.file(),
            WriteOptions.stream().withDictionaryDeltas(true))) {
      outputs.add(tableToIPC(table, options));
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      try (BatchWriter writer = BatchWriter.open(out, table.schema(), options)) {
        writer.write(table);
        writer.finish();
      }
      outputs.add(out.toByteArray());
    }
    return outputs;
  }

  private static Set<Integer> secretsIn(byte[] bytes) {
    return new TreeSet<>(
        SECRET
            .matcher(new String(bytes, ISO_8859_1))
            .results()
            .map(found -> Integer.valueOf(found.group(1)))
            .toList());
  }

  private static Table withUnusedCategory(boolean ordered) {
    Batch levels = columnFromValues(List.of("low", "unused", "high"), utf8()).batches().get(0);
    Batch indices = columnFromValues(List.of(2, 0, 0, 2), int32()).batches().get(0);
    Field field = field("c", new DictionaryType(utf8(), int32(), ordered));
    Batch encoded =
        Batches.dictionary(
            (DictionaryType) field.type(), indices, Dictionary.of(BaseBatch.of(levels)));
    return tableFromIPC(tableToIPC(Table.of(List.of(Column.of(field, List.of(encoded))))));
  }

  private static List<String> categoriesOf(byte[] written) {
    return tableFromIPC(written).column("c").batches().get(0).dictionary().toList(String.class);
  }

  @Test
  void aTableWithAllItsRowsKeepsItsUnusedCategories() throws IOException {
    Table table = withUnusedCategory(false);
    Column other = table.rechunk(3).column("c");
    for (Table whole :
        List.of(
            table,
            table.rechunk(1),
            table.rechunk(1).rechunk(3),
            table.sort("c"),
            table.head(4),
            table.filter(row -> true),
            table.withColumn("d", other),
            table.concat(table),
            table.withPlainLayouts())) {
      for (byte[] written : everyWayOfWriting(whole)) {
        assertThat(categoriesOf(written)).containsExactly("low", "unused", "high");
      }
    }
  }

  @Test
  void anOrderedDictionaryKeepsItsLevelsUnlessItIsTrimmed() throws IOException {
    Table chosen = withUnusedCategory(true).head(2);
    for (byte[] written : everyWayOfWriting(chosen)) {
      assertThat(categoriesOf(written)).containsExactly("low", "unused", "high");
    }
    assertThat(categoriesOf(tableToIPC(chosen.withTrimmedDictionaries())))
        .containsExactly("low", "high");
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void noWriterSendsWhatAParentsNullHides(Shape shape) throws IOException {
    Batch values = shape.table().rechunk(ROWS).column("c").batches().get(0);
    Field parent = field("c", struct(field("s", shape.type)));
    Bytes onlyTheFirstTwo = Bytes.of(new byte[] {3, 0});
    Batch masked = Batches.of(parent.type(), ROWS, ROWS - 2, onlyTheFirstTwo, new Bytes[0], values);
    Table table = Table.of(List.of(Column.of(parent, List.of(masked)))).head(ROWS - 1);

    for (byte[] written : everyWayOfWriting(table)) {
      assertThat(secretsIn(written)).containsExactly(0, 1);
      assertThat(Cells.of(tableFromIPC(written))).isEqualTo(Cells.of(table));
    }
  }

  @Test
  void noWriterSendsTheBytesBeneathANull() throws IOException {
    List<String> secrets = List.of("the secret of customer 00", "the secret of customer 01");
    for (DataType type :
        List.of(
            utf8(),
            utf8View(),
            fixedSizeBinary(25),
            list(utf8()),
            listView(utf8()),
            fixedSizeList(utf8(), 1))) {
      List<?> values =
          secrets.stream()
              .map(
                  text ->
                      type instanceof FixedSizeBinaryType
                          ? text.getBytes(ISO_8859_1)
                          : type.children().isEmpty() ? text : List.of(text))
              .toList();
      BaseBatch both = BaseBatch.of(columnFromValues(values, type).batches().get(0));
      Batch masked =
          Batches.of(type, 2, 1, Bytes.of(new byte[] {1}), both.dataBuffers(), both.childBatches());
      Table table = Table.of(List.of(Column.of(field("c", type), List.of(masked))));

      for (byte[] written : everyWayOfWriting(table)) {
        assertThat(secretsIn(written)).as("%s", type).containsExactly(0);
        assertThat(tableFromIPC(written)).isEqualTo(table);
      }
    }
  }
}
