package dev.sagitta.table.internal.batch;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.table.internal.batch.Raw.batch;
import static dev.sagitta.table.internal.batch.Raw.encoded;
import static dev.sagitta.table.internal.batch.Raw.numbers;
import static dev.sagitta.table.internal.batch.Raw.stored;
import static dev.sagitta.table.internal.batch.Raw.strings;
import static dev.sagitta.type.Types.decimal32;
import static dev.sagitta.type.Types.denseUnion;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.fixedSizeList;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.listView;
import static dev.sagitta.type.Types.map;
import static dev.sagitta.type.Types.sparseUnion;
import static dev.sagitta.type.Types.struct;
import static dev.sagitta.type.Types.time;
import static dev.sagitta.type.Types.utf8;
import static dev.sagitta.type.Types.utf8View;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.ipc.BatchReader;
import dev.sagitta.ipc.MessageEncoder;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import dev.sagitta.table.Validation;
import dev.sagitta.testing.Corpus;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.MapType;
import dev.sagitta.type.TimeUnit;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a parent's null hides, or a sparse union does not select, may be anything. */
class HiddenGarbageTest {
  /** Returns batches of three rows, of which the second is garbage. */
  private static Stream<Batch> children() {
    Field number = field("i", int32());
    Batch numbers = stored(int32(), 1, 2, 3);
    return Stream.of(
        batch(utf8View(), "111", List.of(numbers(4, 1, 'a', 0, 0, 99, 0, 7, 0, 1, 'c', 0, 0))),
        batch(
            listView(int32()), "111", List.of(numbers(4, 0, 77, 1), numbers(4, 1, 5, 1)), numbers),
        batch(
            denseUnion(number), "111", List.of(numbers(1, 0, 9, 0), numbers(4, 0, 55, 1)), numbers),
        batch(sparseUnion(number), "111", List.of(numbers(1, 0, 9, 0)), numbers),
        encoded(stored(int32(), 0, 99, 1), strings("a", "b")),
        batch(utf8(), "111", List.of(numbers(4, 0, 1, 2, 3), numbers(1, 'a', 0xFF, 'c'))),
        stored(time(TimeUnit.SECOND), 1, -5, 3),
        stored(decimal32(2, 0), 1, 12345, 3),
        mapsWithANullKey());
  }

  private static Batch mapsWithANullKey() {
    MapType type = map(int32(), int32());
    Batch entries =
        batch(
            type.entries().type(),
            "111",
            List.of(),
            stored(int32(), "101", 1, 2, 3),
            stored(int32(), 1, 2, 3));
    return batch(type, "111", List.of(numbers(4, 0, 1, 2, 3)), entries);
  }

  private static Stream<Batch> parentsOf(Batch child) {
    Field field = field("c", child.type());
    Batch struct = batch(struct(field), "101", List.of(), child);
    return Stream.of(
        struct,
        batch(list(child.type()), "101", List.of(numbers(4, 0, 1, 2, 3)), child),
        batch(fixedSizeList(child.type(), 1), "101", List.of(), child),
        batch(
            sparseUnion(field, field("i", int32())),
            "111",
            List.of(numbers(1, 0, 1, 0)),
            child,
            stored(int32(), 1, 2, 3)),
        batch(
            listView(child.type()),
            "111",
            List.of(numbers(4, 0, 2, 2), numbers(4, 1, 1, 0)),
            child),
        batch(denseUnion(field), "111", List.of(numbers(1, 0, 0, 0), numbers(4, 0, 2, 2)), child),
        batch(struct(field("s", struct.type())), "111", List.of(), struct),
        batch(
            struct(field("s", struct.type())),
            "101",
            List.of(),
            batch(struct(field), "111", List.of(), child)),
        encoded(stored(int32(), 0, 1, 2), struct));
  }

  static Stream<Batch> parents() {
    return children().flatMap(HiddenGarbageTest::parentsOf);
  }

  private static Table table(Batch... batches) {
    return Table.of(List.of(Column.of(field("x", batches[0].type()), List.of(batches))));
  }

  @ParameterizedTest
  @MethodSource("parents")
  void copiesAndRewritesLeaveItBehind(Batch parent) {
    Table table = table(parent);
    List<Object> rows = table.column(0).toList(Object.class);
    Table twice = table.concat(tableFromIPC(tableToIPC(table)));

    table.validate();
    assertThat(table.take(2, 1).column(0)).containsExactly(rows.get(2), rows.get(1));
    assertThat(tableFromIPC(tableToIPC(table.slice(0, 2)))).isEqualTo(table.slice(0, 2));
    assertThat(twice.rechunk(6)).isEqualTo(twice);
    assertThat(tableFromIPC(tableToIPC(twice, WriteOptions.file()))).isEqualTo(twice);
  }

  @ParameterizedTest
  @MethodSource("parents")
  void everyChildThatLeavesIsValidByItself(Batch parent) {
    assertValidByThemselves(parent);

    Batch written = tableFromIPC(tableToIPC(table(parent))).batches().get(0).column(0);
    assertStoredChildrenAreValid(BaseBatch.of(written));
  }

  private static void assertValidByThemselves(Batch batch) {
    batch.validate(Validation.STRICT);
    (batch.type() instanceof DictionaryType ? List.of(batch.dictionary()) : batch.children())
        .forEach(HiddenGarbageTest::assertValidByThemselves);
  }

  private static void assertStoredChildrenAreValid(BaseBatch array) {
    array.validateValues(true);
    if (array instanceof DictionaryBatch encoded) {
      assertStoredChildrenAreValid(encoded.dictionaryValues().values());
    }
    for (int i = 0; i < array.type().children().size(); i++) {
      assertStoredChildrenAreValid(array.child(i));
    }
  }

  @Test
  void theEntriesOfANullMapAreLeftBehind() {
    Batch keyed = mapsWithANullKey();
    Batch entries = BaseBatch.of(keyed).child(0);
    Batch maps = batch(keyed.type(), "101", List.of(numbers(4, 0, 1, 2, 3)), entries);

    assertThat(maps.children().get(0).children().get(0).toIntArray()).containsExactly(1, 3);
  }

  @Test
  @Corpus.Required
  void aHiddenViewOfAMissingBufferIsNotPassedOn() {
    Table table = tableFromIPC(Corpus.bytes("reports/hidden-view.arrow"));

    assertValidByThemselves(table.batches().get(0).column("c"));
    assertStoredChildrenAreValid(
        BaseBatch.of(tableFromIPC(tableToIPC(table)).batches().get(0).column("c")));
  }

  @Test
  void garbageThatARowReachesIsStillAnError() {
    Batch views = children().findFirst().orElseThrow();
    Table table = table(batch(struct(field("c", views.type())), "110", List.of(), views));

    assertThatThrownBy(() -> table.take(2, 1)).isInstanceOf(MalformedDataException.class);
    assertThatThrownBy(() -> tableToIPC(table.slice(1, 3)))
        .isInstanceOf(MalformedDataException.class);
  }

  @Test
  void theKeysOfANullMapAreNotValidated() {
    Batch words = columnFromValues(Arrays.asList("a", "b", null)).batches().get(0);
    Batch keys = encoded(stored(int32(), 0, 99, 1), words);
    MapType type = map(keys.type(), int32());
    Batch entries = batch(type.entries().type(), "111", List.of(), keys, stored(int32(), 1, 2, 3));
    Table maps = table(batch(type, "101", List.of(numbers(4, 0, 1, 2, 3)), entries));

    maps.validate();
    assertThat(maps.column(0)).containsExactly(Map.of("a", 1), null, Map.of("b", 3));
  }

  @Test
  void aPipedFileDoesNotWaitForValuesThatNoRowNeeds() throws IOException {
    Batch[] batches = new Batch[1000];
    Arrays.fill(
        batches,
        parentsOf(encoded(stored(int32(), 0, 99, 1), strings("a", "b"))).findFirst().orElseThrow());
    byte[] file = tableToIPC(table(batches), WriteOptions.file());
    ReadOptions small = ReadOptions.defaults().withMaxBufferedBytes(file.length / 2);

    try (BatchReader reader = BatchReader.open(new ByteArrayInputStream(file), small)) {
      assertThat(reader.stream().count()).isEqualTo(1000);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 4, 5, 11})
  void aRewriteZeroesThePaddingOfAnInlineView(int size) {
    long letters = 0x61616161;
    Table padded =
        table(batch(utf8View(), "1", List.of(numbers(4, size, letters, letters, letters))));

    Table rewritten = tableFromIPC(tableToIPC(padded));

    assertThatThrownBy(() -> padded.validate(Validation.STRICT)).hasMessageContaining("padded");
    rewritten.validate(Validation.STRICT);
    assertThat(rewritten.column(0)).containsExactly("a".repeat(size));
  }

  @Test
  void anEncoderThatFailedMidwayDoesNotGoOn() {
    Batch views = children().findFirst().orElseThrow();
    Table sound = table(encoded(stored(int32(), 0), views.slice(0, 1)));
    Table faulty = table(encoded(stored(int32(), 0), views.slice(0, 2)));
    MessageEncoder encoder = new MessageEncoder(sound.schema());

    assertThatThrownBy(() -> encoder.encode(faulty.batches().get(0)))
        .isInstanceOf(MalformedDataException.class);
    assertThatThrownBy(() -> encoder.encode(sound.batches().get(0)))
        .isInstanceOf(IllegalStateException.class);
  }
}
