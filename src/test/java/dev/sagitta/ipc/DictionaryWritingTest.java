package dev.sagitta.ipc;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.ipc.Categories.indices;
import static dev.sagitta.ipc.Categories.moreWords;
import static dev.sagitta.ipc.Categories.nested;
import static dev.sagitta.ipc.Categories.numbered;
import static dev.sagitta.ipc.Categories.oneColumn;
import static dev.sagitta.ipc.Categories.oneList;
import static dev.sagitta.ipc.Categories.words;
import static dev.sagitta.testing.Wire.numbers;
import static dev.sagitta.testing.Wire.stream;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.ConversionException;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.table.Column;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.testing.Cells;
import dev.sagitta.testing.Inputs;
import dev.sagitta.testing.RawBatch;
import dev.sagitta.testing.RawField;
import dev.sagitta.testing.RawMessage;
import dev.sagitta.type.Field;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.arrow.vector.types.FloatingPointPrecision;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DictionaryWritingTest {
  private static final WriteOptions STREAM = WriteOptions.stream();
  private static final WriteOptions FILE = WriteOptions.file();

  @TempDir Path directory;

  private final Table growing =
      table(oneColumn(), words("a"), indices(0), indices(0), moreWords("b", "c"), indices(2, 0));
  private final Table replaced =
      table(
          oneColumn(),
          words("a", "b"),
          indices(0, 1),
          words("unused", "c", "b"),
          indices(2, null, 1));

  private static Table table(RawMessage... messages) {
    return tableFromIPC(stream(messages));
  }

  /** Writes a table at once, checks that it comes back, and returns its messages. */
  private static List<String> whole(Table table, WriteOptions options) {
    return outline(table, tableToIPC(table, options));
  }

  private List<String> batchByBatch(Table table, WriteOptions options) throws IOException {
    return outline(table, written(table, options));
  }

  private byte[] written(Table table, WriteOptions options) throws IOException {
    Path path = directory.resolve("data");
    try (BatchWriter writer = BatchWriter.open(path, table.schema(), options)) {
      writer.write(table);
      writer.finish();
    }
    return Files.readAllBytes(path);
  }

  private static List<String> piped(Table table, WriteOptions options) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (BatchWriter writer = BatchWriter.open(out, table.schema(), options)) {
      writer.write(table);
      writer.finish();
    }
    return outline(table, out.toByteArray());
  }

  private static List<String> outline(Table table, byte[] bytes) {
    WritingRules.check(bytes);
    for (Inputs input : List.of(Inputs.ARRAY, Inputs.INPUT_STREAM)) {
      Table again = input.read(bytes, ReadOptions.defaults());
      again.validate();
      assertThat(again.schema()).isEqualTo(table.schema());
      assertThat(Cells.of(again)).isEqualTo(Cells.of(table));
    }
    return new Written(bytes).outline();
  }

  @Test
  void aWholeTableSendsAGrowingDictionaryOnce() {
    for (WriteOptions options : WritingRules.allOptions()) {
      assertThat(whole(growing, options))
          .containsExactly("dictionary 0: 3", "batch: 1", "batch: 1", "batch: 2");
    }
  }

  @Test
  void aGrowingDictionaryIsSentAsDeltasOnRequest() throws IOException {
    for (WriteOptions options : WritingRules.allOptions()) {
      assertThat(batchByBatch(growing, options.withDictionaryDeltas(true)))
          .containsExactly("dictionary 0: 1", "batch: 1", "batch: 1", "delta 0: 2", "batch: 2");
    }
  }

  @Test
  void withoutDeltasAStreamResendsAndAFileWaits() throws IOException {
    assertThat(batchByBatch(growing, STREAM.withDictionaryDeltas(false)))
        .containsExactly("dictionary 0: 1", "batch: 1", "batch: 1", "dictionary 0: 3", "batch: 2");
    assertThat(piped(growing, FILE.withDictionaryDeltas(false)))
        .containsExactly("batch: 1", "batch: 1", "batch: 2", "dictionary 0: 3");
  }

  @Test
  void aStreamSendsTheValuesInUseUntilTheWholeCostsNoMore() throws IOException {
    Table table =
        table(
            oneColumn(),
            words("a", "b"),
            indices(0),
            moreWords("c", "d", "e"),
            indices(4, null, 1, 4),
            indices(null, null),
            indices(3, 2),
            indices(0, 3),
            indices(4));

    assertThat(batchByBatch(table, STREAM))
        .containsExactly(
            "dictionary 0: 2",
            "batch: 1",
            "dictionary 0: 2",
            "batch: 4",
            "batch: 2",
            "dictionary 0: 2",
            "batch: 2",
            "dictionary 0: 5",
            "batch: 2",
            "batch: 1");
  }

  /** Returns batches that each add a value to the dictionary, and use that and the first one. */
  private static Table everGrowing(RawMessage schema, int batches) {
    List<RawMessage> messages = new ArrayList<>(List.of(schema, words("first"), indices(0)));
    for (int i = 1; i < batches; i++) {
      messages.addAll(List.of(moreWords("value " + (batches - i)), indices(i, 0)));
    }
    return table(messages.toArray(RawMessage[]::new));
  }

  @Test
  void theSizeGrowsInProportionToTheBatches() throws IOException {
    for (WriteOptions options : List.of(STREAM, FILE)) {
      Table many = everGrowing(oneColumn(), 2000);
      byte[] bytes = written(many, options);

      assertThat(bytes.length)
          .isLessThan(11 * written(everGrowing(oneColumn(), 200), options).length);
      assertThat(tableFromIPC(bytes)).isEqualTo(many);
    }
  }

  @Test
  void largeDictionariesThatTakeTurnsAreNotResentEachTime() throws IOException {
    RecordBatch left = table(oneColumn(), words(numbered("a", 1000)), indices(7)).batches().get(0);
    RecordBatch right = table(oneColumn(), words(numbered("b", 1000)), indices(8)).batches().get(0);
    Table turns = Table.of(left.schema(), List.of(left, right, left, right));

    assertThat(whole(turns, STREAM))
        .isEqualTo(batchByBatch(turns, STREAM))
        .filteredOn(line -> line.startsWith("dictionary"))
        .containsExactly(
            "dictionary 0: 1000", "dictionary 0: 1000", "dictionary 0: 1", "dictionary 0: 1");
  }

  @Test
  void anOrderedDictionaryStaysWholeInAStreamAndTurnsToDeltasOnceThatIsCostly() throws IOException {
    RawMessage schema = RawMessage.schema(RawField.utf8("d").encoded(0).ordered());
    assertThat(batchByBatch(everGrowing(schema, 3), STREAM))
        .containsExactly(
            "dictionary 0: 1",
            "batch: 1",
            "dictionary 0: 2",
            "batch: 2",
            "dictionary 0: 3",
            "batch: 2");

    Table many = everGrowing(schema, 2000);
    byte[] bytes = written(many, STREAM);
    assertThat(bytes.length).isLessThan(2 * written(everGrowing(schema, 1000), STREAM).length);
    assertThat(tableFromIPC(bytes).slice(1500, 3500).sort("d"))
        .isEqualTo(many.slice(1500, 3500).sort("d"));
  }

  @Test
  void anEmptyFirstBatchChangesNothing() throws IOException {
    Table table = table(oneColumn(), indices(), words("a"), indices(0), moreWords("b"), indices(1));

    assertThat(batchByBatch(table, FILE))
        .containsExactly("dictionary 0: 2", "batch: 0", "batch: 1", "batch: 1");
    assertThat(batchByBatch(table, STREAM)).noneMatch(line -> line.startsWith("delta"));
  }

  /** DuckDB-Wasm refuses it otherwise. */
  @Test
  void aStreamWithNoBatchGetsItsDictionariesAndABatchOfNoRows() throws IOException {
    assertThat(whole(table(nested()), STREAM))
        .isEqualTo(batchByBatch(table(nested()), STREAM))
        .containsExactly("dictionary 0: 0", "dictionary 1: 0", "batch: 0");
  }

  @Test
  void aStreamReplacesADictionary() throws IOException {
    assertThat(whole(replaced, STREAM))
        .isEqualTo(batchByBatch(replaced, STREAM))
        .containsExactly("dictionary 0: 2", "batch: 2", "dictionary 0: 3", "batch: 3");
  }

  @Test
  void aFileMergesTheValuesThatAreUsed() throws IOException {
    assertThat(whole(replaced, FILE)).containsExactly("dictionary 0: 3", "batch: 2", "batch: 3");
    assertThat(batchByBatch(replaced, FILE)).isEqualTo(whole(replaced, FILE));
    assertThat(batchByBatch(replaced, FILE.withDictionaryDeltas(true)))
        .containsExactly("dictionary 0: 2", "batch: 2", "delta 0: 1", "batch: 3");
  }

  @Test
  void mergingKeepsNullsAndTellsValuesApartByTheirBits() {
    RawMessage schema =
        RawMessage.schema(
            RawField.of("d", new ArrowType.FloatingPoint(FloatingPointPrecision.SINGLE))
                .encoded(0));
    Table zeros =
        table(
            schema,
            new RawBatch(1).ints(4, 0).dictionary(0),
            indices(0),
            new RawBatch(3).ints(4, Integer.MIN_VALUE, null, 0).dictionary(0),
            indices(0, 1, 2));
    assertThat(zeros.column(0)).containsExactly(0f, -0f, null, 0f);
    assertThat(whole(zeros, FILE)).startsWith("dictionary 0: 3");
  }

  @Test
  void aFileMergesOrderedDictionariesThatAgree() {
    RawMessage schema = RawMessage.schema(RawField.utf8("d").encoded(0).ordered());
    Table ranks =
        table(schema, words("low", "mid"), indices(1), words("mid", "high", "top"), indices(2, 1));
    assertThat(whole(ranks, FILE)).startsWith("dictionary 0: 4");
    assertThat(
            tableFromIPC(tableToIPC(ranks, FILE))
                .column(0)
                .batches()
                .get(0)
                .dictionary()
                .toStringArray())
        .containsExactly("low", "mid", "high", "top");
  }

  @Test
  void aFileChecksWhatASecondOrderedDictionaryGains() throws IOException {
    RawMessage schema = RawMessage.schema(RawField.utf8("d").encoded(0).ordered());
    Table agrees =
        table(
            schema,
            words("a", "b"),
            indices(1),
            words("b", "c"),
            indices(1),
            moreWords("d", "e"),
            indices(3));
    Table contradicts =
        table(
            schema,
            words("a", "b"),
            indices(1),
            words("b", "c"),
            indices(1),
            moreWords("a"),
            indices(0));

    assertThat(
            tableFromIPC(written(agrees, FILE))
                .batches()
                .get(0)
                .column(0)
                .dictionary()
                .toStringArray())
        .containsExactly("a", "b", "c", "d", "e");
    assertThatThrownBy(() -> written(contradicts, FILE))
        .isInstanceOf(ConversionException.class)
        .hasMessageContaining("order at index 2");
  }

  @Test
  void aWholeTableFitsNewValuesIntoAnOrderedDictionary() {
    RawMessage schema = RawMessage.schema(RawField.utf8("d").encoded(0).ordered());
    Table ranks =
        table(
            schema,
            indices(),
            words("low", "high"),
            indices(1),
            words("low", "mid", "high"),
            indices(1));

    for (WriteOptions options : List.of(STREAM, FILE)) {
      assertThat(whole(ranks, options))
          .containsExactly("dictionary 0: 3", "batch: 0", "batch: 1", "batch: 1");
      assertThat(
              tableFromIPC(tableToIPC(ranks, options))
                  .batches()
                  .get(1)
                  .column(0)
                  .dictionary()
                  .toStringArray())
          .containsExactly("low", "mid", "high");
    }
    assertThatThrownBy(() -> written(ranks, FILE))
        .isInstanceOf(ConversionException.class)
        .hasMessageContainingAll("column \"d\"", "order");
  }

  @Test
  void aFileNeverReordersAnOrderedDictionary() {
    RawMessage schema = RawMessage.schema(RawField.utf8("d").encoded(0).ordered());
    Table ranks = table(schema, words("low", "high"), indices(1), words("high", "low"), indices(1));
    assertThat(whole(ranks, STREAM)).hasSize(4);
    assertThatThrownBy(() -> tableToIPC(ranks, FILE))
        .isInstanceOf(ConversionException.class)
        .hasMessageContainingAll("column \"d\"", "order", "stream format");
  }

  @Test
  void aStreamReplacesOrderedDictionariesThatTogetherOutgrowTheirIndices() {
    RawMessage schema = RawMessage.schema(RawField.utf8("d").encoded(0, 8, true).ordered());
    RawMessage last = new RawBatch(1).ints(1, 99).message();
    Table ranks = table(schema, words(numbered("a", 100)), last, words(numbered("b", 100)), last);

    assertThat(whole(ranks, STREAM)).hasSize(4);
    assertThatThrownBy(() -> tableToIPC(ranks, FILE)).isInstanceOf(LimitExceededException.class);
  }

  @ParameterizedTest
  @CsvSource({"true, 128", "false, 256"})
  void mergingUsesEveryIndexAndThenFailsClearly(boolean signed, int capacity) {
    RawMessage schema = RawMessage.schema(RawField.utf8("d").encoded(0, 8, signed));
    RawMessage both = new RawBatch(2).ints(1, 0, 1).message();
    Table full = table(schema, words(numbered("a", capacity - 2)), both, words("x", "y"), both);
    assertThat(whole(full, FILE)).startsWith("dictionary 0: " + capacity);

    Table over = table(schema, words(numbered("a", capacity - 1)), both, words("x", "y"), both);
    assertThat(whole(over, STREAM)).hasSize(4);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    assertThatThrownBy(() -> tableToIPC(over, out, FILE))
        .isInstanceOf(LimitExceededException.class)
        .hasMessageContainingAll("column \"d\"", "int8", "wider index type");
    assertThat(out.size()).isZero();
  }

  @Test
  void columnsThatShareAnIdShareItsMessages() throws IOException {
    RawMessage schema =
        RawMessage.schema(
            RawField.utf8("a").encoded(7), RawField.list("l", RawField.utf8("item").encoded(7)));
    Table shared =
        table(
            schema,
            new RawBatch(2).strings("x", "y").dictionary(7),
            new RawBatch(1).ints(4, 1).lists(0, 1).ints(4, 0).message());
    for (WriteOptions options : List.of(STREAM, FILE)) {
      assertThat(whole(shared, options))
          .isEqualTo(batchByBatch(shared, options))
          .containsExactly("dictionary 7: 2", "batch: 1");
    }
  }

  private static Table sideBySide(Table left, Table right) {
    return Table.of(List.of(left.column(0), right.column(0).withName("e")));
  }

  @Test
  void columnsThatShareAnIdByChanceKeepTheirOwnValues() throws IOException {
    Table table =
        sideBySide(
            table(oneColumn(), words("a", "b"), indices(0, 1)),
            table(oneColumn(), words("b", "c"), indices(0, 1)));
    for (WriteOptions options : List.of(STREAM, FILE)) {
      assertThat(whole(table, options))
          .containsExactly("dictionary 0: 2", "dictionary 1: 2", "batch: 2");
      assertThat(batchByBatch(table, options)).containsExactly("dictionary 0: 3", "batch: 2");
    }
  }

  @Test
  void aChanceCollisionDoesNotPileUpValuesOverAStream() {
    Table same = table(oneColumn(), words("same"), indices(0));
    MessageEncoder encoder = new MessageEncoder(sideBySide(same, same).schema());
    MessageDecoder decoder = new MessageDecoder();
    decoder.decode(encoder.schemaMessage().toByteArray());

    for (int i = 0; i < 100; i++) {
      Table next = sideBySide(same, table(oneColumn(), words("new " + i), indices(0)));
      RecordBatch read = null;
      for (EncodedMessage message : encoder.encode(next.batches().get(0))) {
        read = decoder.decodeUnframed(message.header(), message.body());
      }
      assertThat(read.column("d").getString(0)).isEqualTo("same");
      assertThat(read.column("e").getString(0)).isEqualTo("new " + i);
      assertThat(read.column("e").dictionary().length()).isLessThanOrEqualTo(5);
    }
  }

  @Test
  void aChanceCollisionNeitherOverflowsNorMixesTypes() throws IOException {
    RawMessage narrow = RawMessage.schema(RawField.utf8("d").encoded(0, 8, true));
    RawMessage last = new RawBatch(1).ints(1, 127).message();
    Table full = table(narrow, words(numbered("a", 128)), last);
    Table numbers =
        table(
            RawMessage.schema(RawField.int32("d").encoded(0)),
            new RawBatch(1).ints(4, 5).dictionary(0),
            indices(0));
    for (WriteOptions options : List.of(STREAM, FILE)) {
      Table both = sideBySide(full, table(narrow, words(numbered("b", 128)), last));
      assertThat(whole(both, options))
          .isEqualTo(batchByBatch(both, options))
          .containsExactly("dictionary 0: 128", "dictionary 1: 128", "batch: 1");
      Table mixed = sideBySide(full, numbers);
      assertThat(whole(mixed, options))
          .isEqualTo(batchByBatch(mixed, options))
          .containsExactly("dictionary 0: 128", "dictionary 1: 1", "batch: 1");
    }
  }

  @Test
  void aFieldWithNoIdGetsAFreeOne() {
    Column column = growing.column(0);
    Table table =
        Table.of(List.of(Column.of(new Field("new", column.type()), column.batches()), column));
    assertThat(whole(table, STREAM)).startsWith("dictionary 1: 3", "dictionary 0: 3");
  }

  @Test
  void aDictionaryThatNeverArrivedIsWrittenEmpty() {
    assertThat(whole(table(oneColumn(), indices(null, null)), STREAM))
        .containsExactly("dictionary 0: 0", "batch: 2");
    assertThat(whole(table(nested()), FILE)).containsExactly("dictionary 0: 0", "dictionary 1: 0");
  }

  @Test
  void anInnerDictionaryGoesBeforeItsOuterOne() throws IOException {
    Table table =
        table(
            nested(),
            words("a", "b"),
            oneList(1, 0).dictionary(1),
            indices(0),
            words("c", "a"),
            oneList(0, 1).dictionary(1),
            indices(0, 0));
    assertThat(whole(table, STREAM))
        .isEqualTo(batchByBatch(table, STREAM))
        .containsExactly(
            "dictionary 0: 2",
            "dictionary 1: 1",
            "batch: 1",
            "dictionary 0: 2",
            "dictionary 1: 1",
            "batch: 2");
    assertThat(whole(table, FILE))
        .containsExactly("dictionary 0: 3", "dictionary 1: 2", "batch: 1", "batch: 2");
  }

  @Test
  void aWholeTableHasNoDeltaOfAnInnerDictionaryEither() {
    Table table =
        table(
            nested(),
            words("a"),
            oneList(0).dictionary(1),
            indices(0),
            moreWords("b"),
            oneList(1).dictionary(1),
            indices(0));
    assertThat(whole(table, STREAM))
        .containsExactly(
            "dictionary 0: 1",
            "dictionary 1: 1",
            "batch: 1",
            "dictionary 0: 1",
            "dictionary 1: 1",
            "batch: 1");
  }

  /** Arrow C++, and so pyarrow and R, cannot read such a delta. */
  @Test
  void anOuterDictionaryIsNeverSentAsADelta() throws IOException {
    Table table =
        table(
            nested(),
            words("a"),
            oneList(0).dictionary(1),
            indices(0),
            moreWords("b"),
            oneList(1).delta(1),
            indices(1, 0));
    assertThat(batchByBatch(table, STREAM.withDictionaryDeltas(true)))
        .containsExactly(
            "dictionary 0: 1",
            "dictionary 1: 1",
            "batch: 1",
            "delta 0: 1",
            "dictionary 1: 2",
            "batch: 2");
    assertThat(piped(table, FILE.withDictionaryDeltas(true)))
        .containsExactly("batch: 1", "batch: 2", "dictionary 0: 2", "dictionary 1: 2");
    assertThat(batchByBatch(table, FILE))
        .containsExactly("dictionary 0: 2", "dictionary 1: 2", "batch: 1", "batch: 2");
  }

  @Test
  void anyHistoryOfTwoColumnsSurvivesEveryWayOfWriting() throws IOException {
    Random random = new Random(1);
    for (int round = 0; round < 60; round++) {
      Table table =
          sideBySide(history(random, random.nextBoolean()), history(random, random.nextBoolean()));
      List<RecordBatch> batches = new ArrayList<>(table.batches());
      if (round % 3 == 0) {
        Collections.shuffle(batches, random);
      }
      table = Table.of(table.schema(), batches);
      for (WriteOptions options : List.of(STREAM, FILE)) {
        assertThat(whole(table, options)).noneMatch(line -> line.startsWith("delta"));
        assertThat(batchByBatch(table, options.withDictionaryDeltas(false)))
            .noneMatch(line -> line.startsWith("delta"));
        assertThat(batchByBatch(table, options)).noneMatch(line -> line.startsWith("delta"));
        assertThat(piped(table, options)).noneMatch(line -> line.startsWith("delta"));
        assertThat(batchByBatch(table, options.withDictionaryDeltas(true)))
            .filteredOn("batch: 2"::equals)
            .hasSize(batches.size());
      }
    }
  }

  /** Returns six batches, between which the dictionary stays, grows or is replaced. */
  private static Table history(Random random, boolean isNested) {
    List<RawMessage> messages = new ArrayList<>(List.of(isNested ? nested() : oneColumn()));
    int words = 0;
    int lists = 0;
    for (int batch = 0; batch < 6; batch++) {
      String[] added = {
        "w" + random.nextInt(5), random.nextBoolean() ? null : "w" + random.nextInt(50)
      };
      int change = random.nextInt(3);
      if (change > 0) {
        boolean delta = change == 1;
        words = (delta ? words : 0) + added.length;
        lists = (delta ? lists : 0) + 1;
        messages.add(delta ? moreWords(added) : words(added));
        RawBatch list = oneList(random.nextInt(words), words - 1);
        if (isNested) {
          messages.add(delta ? list.delta(1) : list.dictionary(1));
        }
      }
      int size = isNested ? lists : words;
      messages.add(size == 0 ? indices(null, null) : indices(random.nextInt(size), size - 1));
    }
    return table(messages.toArray(RawMessage[]::new));
  }
}
