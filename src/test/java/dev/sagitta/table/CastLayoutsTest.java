package dev.sagitta.table;

import static dev.sagitta.Arrow.columnBuilder;
import static dev.sagitta.Arrow.columnFromArray;
import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.testing.Cells.values;
import static dev.sagitta.type.TimeUnit.NANOSECOND;
import static dev.sagitta.type.Types.binary;
import static dev.sagitta.type.Types.binaryView;
import static dev.sagitta.type.Types.bool;
import static dev.sagitta.type.Types.decimal;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.fixedSizeBinary;
import static dev.sagitta.type.Types.fixedSizeList;
import static dev.sagitta.type.Types.float32;
import static dev.sagitta.type.Types.float64;
import static dev.sagitta.type.Types.int16;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.largeList;
import static dev.sagitta.type.Types.largeListView;
import static dev.sagitta.type.Types.largeUtf8;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.map;
import static dev.sagitta.type.Types.runEndEncoded;
import static dev.sagitta.type.Types.schema;
import static dev.sagitta.type.Types.struct;
import static dev.sagitta.type.Types.timestamp;
import static dev.sagitta.type.Types.uint16;
import static dev.sagitta.type.Types.uint64;
import static dev.sagitta.type.Types.utf8;
import static dev.sagitta.type.Types.utf8View;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.build.Buffers;
import dev.sagitta.build.BuildOptions;
import dev.sagitta.error.SchemaException;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.table.internal.batch.Dictionary;
import dev.sagitta.table.internal.batch.DictionaryBatch;
import dev.sagitta.testing.Cells;
import dev.sagitta.testing.Corpus;
import dev.sagitta.testing.RandomData;
import dev.sagitta.text.TextFormat;
import dev.sagitta.type.BinaryType;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.Layout;
import dev.sagitta.type.ListType;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.NullType;
import dev.sagitta.type.Schema;
import dev.sagitta.type.Utf8Type;
import dev.sagitta.type.internal.Fields;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CastLayoutsTest {
  private static Column column(DataType type, Object... values) {
    return columnFromValues(Arrays.asList(values), field("x", type));
  }

  /**
   * Returns a field that holds the same values, with random layouts and encodings at every depth.
   */
  static Field relaid(Field field, Random random) {
    DataType type = field.type().decoded();
    List<Field> children = type.children().stream().map(child -> relaid(child, random)).toList();
    Layout layout = Layout.values()[random.nextInt(3)];
    DataType plain =
        switch (type.kind()) {
          case UTF8 -> new Utf8Type(layout);
          case BINARY -> new BinaryType(layout);
          case LIST -> new ListType(children.get(0), Layout.values()[random.nextInt(4)]);
          case FIXED_SIZE_LIST ->
              random.nextBoolean()
                  ? new ListType(children.get(0), layout)
                  : Fields.withChildren(type, children);
          case MAP -> Fields.withChildren(type, List.of(Fields.decoded(children.get(0))));
          default -> Fields.withChildren(type, children);
        };
    return field.withType(
        switch (type instanceof NullType ? 0 : random.nextInt(5)) {
          case 1 -> dictionary(plain, random.nextBoolean() ? uint16() : int64());
          case 2 -> runEndEncoded(plain, random.nextBoolean() ? int16() : int32());
          default -> plain;
        });
  }

  static Schema relaid(Schema schema, Random random) {
    return new Schema(schema.fields().stream().map(field -> relaid(field, random)).toList());
  }

  @Property(tries = 600, seed = "22")
  void anyLayoutGoesToAnyOtherAndBack(@ForAll long seed) {
    Patchwork data = Patchwork.of(seed);
    Schema other = relaid(data.table().schema(), data.random());

    Table cast = data.table().cast(other);

    assertThat(cast.schema()).isEqualTo(other);
    expectValues(cast, data);
    assertThat(cast.cast(data.table().schema())).isEqualTo(data.table());
  }

  @Property(tries = 300, seed = "23")
  void plainLayoutsHaveNothingThatOldReadersLack(@ForAll long seed) {
    Patchwork data = Patchwork.of(seed);

    Table plain = data.table().withPlainLayouts();

    assertThat(plain.schema().toString())
        .doesNotContain("view", "large", "run_end", "decimal32", "decimal64");
    expectValues(plain, data);
  }

  private static void expectValues(Table table, Patchwork data) {
    Table written = tableFromIPC(tableToIPC(table));
    written.validate();
    assertThat(RandomData.plain(table)).isEqualTo(data.columns());
    assertThat(RandomData.plain(written)).isEqualTo(data.columns());
  }

  @ParameterizedTest
  @MethodSource("dev.sagitta.testing.Corpus#valid")
  @Corpus.Required
  void everyCorpusFileKeepsItsValuesInPlainLayoutsWithTrimmedDictionaries(Path path)
      throws IOException {
    Table table = tableFromIPC(path).head(300);

    Table plain = tableFromIPC(tableToIPC(table.withPlainLayouts().withTrimmedDictionaries()));

    plain.validate();
    assertThat(TextFormat.json().format(plain)).isEqualTo(TextFormat.json().format(table));
  }

  @Test
  void aCastThatNeedsNoCopyMakesNone() {
    String text = "longer than a view holds";
    byte[] ipc =
        tableToIPC(
            tableBuilder()
                .column("time", List.of(0x4142434445464748L), timestamp(NANOSECOND, "UTC"))
                .column("price", List.of(0x41), decimal(5, 0))
                .column("text", List.of(text))
                .column("list", List.of(List.of(0x41)))
                .build());
    Table table = tableFromIPC(ipc);
    List<Column> casts =
        List.of(
            table.column("time").cast(timestamp(NANOSECOND, "+00:00")),
            table.column("time").cast(int64()),
            table.column("time").cast(uint64()),
            table.column("price").cast(decimal(38, 0)),
            table.column("text").cast(largeUtf8()),
            table.column("text").cast(binaryView()).cast(utf8View()),
            table.column("text").cast(fixedSizeBinary(text.length())),
            table.column("list").cast(largeListView(int32())),
            table.column("list").cast(fixedSizeList(int32(), 1)));
    List<String> before = casts.stream().map(cast -> Cells.of(cast).toString()).toList();

    for (int i = 0; i < ipc.length; i++) {
      ipc[i] = ipc[i] == 'A' || ipc[i] == 'w' ? (byte) '0' : ipc[i];
    }

    for (int i = 0; i < casts.size(); i++) {
      assertThat(Cells.of(casts.get(i)).toString())
          .as("%s", casts.get(i))
          .isNotEqualTo(before.get(i));
    }
  }

  @Test
  void anErrorInsideAListNamesTheRowOfTheTable() {
    Column lists =
        column(
            list(struct(field("n", int32()))),
            List.of(List.of(1), List.of(2)),
            null,
            List.of(List.of(300)));

    assertThatThrownBy(() -> lists.cast(largeList(struct(field("n", int8())))))
        .hasMessage(
            "column \"x.item.n\", row 2: cannot cast 300 from int32 to int8: it is out of range");
    assertThat(lists.slice(0, 2).cast(list(struct(field("n", int8())))).length()).isEqualTo(2);
  }

  @Test
  void valuesThatNoRowLeadsToAreNotRefused() {
    Batch hidden = column(int32(), 1, 300).batches().get(0);
    Field parent = field("x", struct(field("x", int32())));
    Batch structs =
        Buffers.wrap(
            parent, 2, 1, List.of(ByteBuffer.wrap(new byte[] {1})), List.of(hidden), List.of());
    Batch numbers =
        Buffers.wrap(
            field("x", int32()),
            2,
            1,
            List.of(ByteBuffer.wrap(new byte[] {1}), hidden.buffers().get(1)),
            List.of(),
            List.of());
    Column words = column(dictionary(utf8()), "1", "one", "2");

    assertThat(Column.of(parent, List.of(structs)).cast(struct(field("x", int8()))).child(0))
        .containsExactly((byte) 1, null);
    assertThat(Column.of(field("x", int32()), List.of(numbers)).cast(int8()))
        .containsExactly((byte) 1, null);
    assertThat(words.slice(2, 3).cast(int32())).containsExactly(2);
    assertThat(
            words.slice(2, 3).cast(dictionary(int32())).batches().get(0).dictionary().toIntArray())
        .containsExactly(2);
    assertThatThrownBy(() -> words.cast(int32()))
        .hasMessageStartingWith("column \"x\", row 1: cannot cast \"one\"");
  }

  @Test
  void aBadViewBeneathANullIsNoError() throws IOException {
    Table table = tableFromIPC(Corpus.path("reports/hidden-view.arrow"));

    assertThat(Cells.of(table.withPlainLayouts())).isEqualTo(Cells.of(table));
  }

  @Test
  void batchesThatSharedADictionaryStillDo() {
    Table table =
        tableBuilder()
            .column("x", List.of("1", "2", "1", "3"), dictionary(utf8(), int8()))
            .build()
            .rechunk(2);

    List<Batch> batches = table.column(0).cast(dictionary(int64(), int32())).batches();

    assertThat(batches.get(1).dictionary()).isSameAs(batches.get(0).dictionary());
    assertThat(batches.get(1).indices().toIntArray()).containsExactly(0, 2);
  }

  @Test
  void dictionariesThatAlternateAreEachCastOnce() {
    Batch low = columnFromValues(List.of("1", "2"), dictionary(utf8())).batches().get(0);
    Batch high = columnFromValues(List.of("8", "9"), dictionary(utf8())).batches().get(0);

    Column cast =
        Column.of(field("x", low.type()), List.of(low, high, low, high)).cast(dictionary(int32()));

    assertThat(cast).containsExactly(1, 2, 8, 9, 1, 2, 8, 9);
    assertThat(cast.batches().get(2).dictionary()).isSameAs(cast.batches().get(0).dictionary());
    assertThat(cast.batches().get(3).dictionary()).isSameAs(cast.batches().get(1).dictionary());
  }

  @Test
  void aDictionaryThatGrowsKeepsEveryValue() {
    BuildOptions pairs = BuildOptions.defaults().withMaxBatchRows(2);
    Column grown =
        tableBuilder(pairs)
            .column("x", Arrays.asList(1, 2, 3, 1, null, 4), dictionary(int32()))
            .build()
            .column(0);

    assertThat(grown.cast(utf8())).containsExactly("1", "2", "3", "1", null, "4");
    assertThat(grown.cast(dictionary(utf8()))).containsExactly("1", "2", "3", "1", null, "4");
  }

  @Test
  void earlierFormsOfAGrownDictionaryAreNotCastAgain() {
    Batch first = columnFromValues(List.of("1", "01"), dictionary(utf8())).batches().get(0);
    Dictionary grown =
        ((DictionaryBatch) first)
            .dictionaryValues()
            .plus(BaseBatch.of(columnFromValues(List.of("7")).batches().get(0)));
    Batch second =
        Batches.dictionary(
            dictionary(utf8()), columnFromArray(new int[] {2, 1}).batches().get(0), grown);

    Column cast =
        Column.of(field("x", first.type()), List.of(second, first)).cast(dictionary(int32()));

    assertThat(cast).containsExactly(7, 1, 1, 1);
    assertThat(cast.batches().get(1).dictionary()).isSameAs(cast.batches().get(0).dictionary());
  }

  @Test
  void narrowIndicesMustCountTheValuesThatAreUsed() {
    Column many = columnFromValues(IntStream.range(0, 200).boxed().toList(), dictionary(int32()));

    assertThat(many.slice(198, 200).cast(dictionary(int32(), int8()))).containsExactly(198, 199);
    for (Column source : List.of(many, many.cast(int32()))) {
      assertThatThrownBy(() -> source.cast(dictionary(int32(), int8())))
          .hasMessageContaining("row 128")
          .hasMessageEndingWith("more values than int8 can tell apart");
    }
  }

  @Test
  void anOrderIsKeptButNotMadeUp() {
    DictionaryType ordered = new DictionaryType(utf8(), int8(), true);
    Column levels = column(ordered, "low", "high");

    assertThat(levels.cast(new DictionaryType(utf8View(), int32(), true)).max()).isEqualTo("high");
    assertThatThrownBy(() -> levels.cast(utf8()).cast(ordered))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("no order");
  }

  @Test
  void rowsThatOneBatchOfRunsCannotCountGoIntoSeveral() {
    Column runs = columnFromArray(new int[70_000]).cast(runEndEncoded(int32(), int16()));

    assertThat(runs.length()).isEqualTo(70_000);
    assertThat(runs.batches())
        .hasSize(4)
        .allSatisfy(batch -> assertThat(batch.children().get(1).length()).isOne());
  }

  @Test
  void sizesAndUtf8AreChecked() {
    assertThatThrownBy(
            () -> column(list(int32()), List.of(1, 2), List.of(3)).cast(fixedSizeList(int32(), 2)))
        .hasMessageContaining("row 1")
        .hasMessageEndingWith("it has 1 items");
    assertThatThrownBy(() -> column(binary(), new byte[3]).cast(fixedSizeBinary(2)))
        .hasMessageEndingWith("it has 3 bytes");
    assertThatThrownBy(() -> column(binary(), new byte[] {-1}).cast(utf8()))
        .hasMessageEndingWith("it is not valid UTF-8");
  }

  @Test
  void aMapIsAListOfItsEntriesWhateverTheyAreCalled() {
    Column maps = column(map(utf8(), int32()), Map.of("a", 1));
    Column entries = maps.cast(list(struct(field("k", utf8()), field("v", int64()))));

    assertThat(entries.child(0).child("v")).containsExactly(1L);
    assertThat(entries.cast(maps.type())).isEqualTo(maps);
  }

  @Test
  void aTableIsMatchedToASchemaByNameAndLosesNoColumn() {
    Table table =
        tableBuilder().column("a", Arrays.asList(1, null)).column("b", List.of("x", "y")).build();

    assertThat(
            Cells.of(
                table.cast(
                    schema(field("b", utf8()), field("c", list(bool())), field("a", int64())))))
        .containsExactly(values("x", "y"), values(null, null), values(1L, null));
    assertThatThrownBy(() -> table.cast(schema(field("A", int32()), field("b", utf8()))))
        .isInstanceOf(SchemaException.class)
        .hasMessageContainingAll("column \"a\"", "would be lost", "did you mean \"A\"");
    assertThatThrownBy(
            () -> table.select("a").cast(schema(field("a", int32()).withNullable(false))))
        .hasMessageContainingAll("row 1", "not nullable");
    assertThatThrownBy(
            () -> table.drop("a", "b").cast(schema(field("c", int32()).withNullable(false))))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("not nullable");
  }

  @Test
  void metadataAndExtensionTypesSurviveAtEveryDepth() {
    UUID id = new UUID(1, 2);
    Field item =
        field("item", fixedSizeBinary(16))
            .withMetadata(Metadata.of("role", "key"))
            .withExtension("arrow.uuid", "");
    Field ids = field("x", list(item)).withMetadata(Metadata.of("source", "test"));

    Column cast =
        columnFromValues(List.of(List.of(id)), ids)
            .cast(largeList(dictionary(fixedSizeBinary(16))));

    assertThat(cast.field().metadata()).isEqualTo(ids.metadata());
    assertThat(cast.child(0).field().metadata()).isEqualTo(item.metadata());
    assertThat(cast.get(0)).isEqualTo(List.of(id));
  }

  @Test
  void aTensorStaysOneWhenItsElementsChange() {
    Field field =
        field("x", fixedSizeList(float64(), 2))
            .withExtension("arrow.fixed_shape_tensor", "{\"shape\":[1,2]}");

    Column narrow =
        columnFromValues(List.of(List.of(0.1, 2.0)), field)
            .cast(fixedSizeList(float32(), 2), RoundingMode.HALF_EVEN);

    assertThat(narrow.get(0)).isEqualTo(Tensor.of(List.of(1, 2), List.of(0.1f, 2f)));
  }

  @Test
  void theCallersOwnExtensionKeepsItsValuesInAnotherLayout() {
    Field field = field("x", utf8()).withExtension("shout", "");
    BuildOptions options = BuildOptions.defaults().withExtension(any -> stored -> stored + "!");

    Column column = columnBuilder(field, options).append("hi").build();

    assertThat(column.cast(dictionary(utf8View()))).containsExactly("hi!");
  }

  @Test
  void anExtensionThatIsStoredAsBytesIsCastByItsValues() {
    BigInteger large = BigInteger.TEN.pow(30).negate();
    Field hugeint = field("x", fixedSizeBinary(16)).withExtension("duckdb.hugeint", "");
    Column column = columnFromValues(Arrays.asList(large, null), hugeint);

    assertThat(column.cast(decimal(38, 0))).containsExactly(new BigDecimal(large), null);
    assertThat(column.cast(utf8())).containsExactly(large.toString(), null);
    assertThatThrownBy(
            () -> Table.of(List.of(column)).cast(schema(hugeint.withExtension("arrow.uuid", ""))))
        .hasMessageContaining("extension types differ");
  }
}
