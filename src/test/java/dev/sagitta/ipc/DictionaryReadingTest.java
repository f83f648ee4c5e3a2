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
import static dev.sagitta.testing.Cells.values;
import static dev.sagitta.testing.Inputs.assertRefused;
import static dev.sagitta.testing.Inputs.cells;
import static dev.sagitta.testing.Wire.bits;
import static dev.sagitta.testing.Wire.stream;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import dev.sagitta.testing.RawBatch;
import dev.sagitta.testing.RawField;
import dev.sagitta.testing.RawFile;
import dev.sagitta.testing.RawMessage;
import dev.sagitta.type.IntType;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DictionaryReadingTest {
  @Test
  void eachBatchKeepsTheDictionaryThatWasCurrentForIt() {
    byte[] bytes =
        stream(
            oneColumn(),
            words("a"),
            indices(0),
            moreWords(),
            moreWords("b", null),
            indices(1, 0, 2),
            words("z"),
            indices(0),
            moreWords("y"),
            indices(1));
    assertThat(cells(bytes)).containsExactly(values("a", "b", "a", null, "z", "y"));
    assertThat(tableFromIPC(bytes).column(0).batches())
        .extracting(batch -> batch.dictionary().toList(Object.class))
        .containsExactly(values("a"), values("a", "b", null), values("z"), values("z", "y"));
  }

  @Test
  void aDeltaMayComeFirst() {
    assertThat(cells(stream(oneColumn(), moreWords("a"), indices(0)))).containsExactly(values("a"));
  }

  @Test
  void aBatchOfAStreamCannotSeeALaterDelta() {
    Table table = tableFromIPC(stream(oneColumn(), words("a"), indices(1), moreWords("b")));
    assertThatThrownBy(table::validate)
        .isInstanceOf(MalformedDataException.class)
        .hasMessage("column \"d\", batch 0: index 1 at row 0 is outside the dictionary (1 values)");
  }

  @Test
  void oneIdMayServeColumnsAndNestedFields() {
    RawMessage schema =
        RawMessage.schema(
            RawField.utf8("a").encoded(0, 8, true),
            RawField.list("l", RawField.utf8("item").encoded(0)));
    RawBatch batch = new RawBatch(1).ints(1, 1).lists(0, 2).ints(4, 0, 1);
    assertThat(cells(stream(schema, words("x", "y"), batch.message())))
        .containsExactly(values("y"), values(List.of("x", "y")));
  }

  @Test
  void oneIdCannotHaveTwoTypes() {
    assertRefused(
        stream(RawMessage.schema(RawField.utf8("a").encoded(0), RawField.int32("b").encoded(0))),
        MalformedDataException.class,
        "column \"b\"",
        "utf8",
        "int32");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void dictionariesWithinDictionariesMayComeInEitherOrder(boolean innerFirst) {
    List<RawMessage> messages = new ArrayList<>(List.of(nested()));
    for (List<RawMessage> round :
        List.of(
            List.of(words("a", "b"), oneList(1, 0).dictionary(1), indices(0)),
            List.of(moreWords("c"), oneList(2).delta(1), indices(1, 0)),
            List.of(words("x", "y"), oneList(0, 1).dictionary(1), indices(0)))) {
      messages.addAll(innerFirst ? round : List.of(round.get(1), round.get(0), round.get(2)));
    }
    assertThat(cells(stream(messages.toArray(RawMessage[]::new))))
        .containsExactly(
            values(List.of("b", "a"), List.of("c"), List.of("b", "a"), List.of("x", "y")));
  }

  @Test
  void inAFileAnOuterDictionarySeesEveryInnerDelta() {
    RawFile file =
        new RawFile(nested())
            .add(nested(), words("a"), oneList(1, 0).dictionary(1), indices(0), moreWords("b"));
    assertThat(cells(file.toBytes())).containsExactly(values(List.of("b", "a")));
  }

  @ParameterizedTest
  @CsvSource({
    "8,true,127",
    "8,false,255",
    "16,true,32767",
    "16,false,40000",
    "32,true,300",
    "32,false,300",
    "64,true,300",
    "64,false,300"
  })
  void eachIndexTypeReachesItsHighValues(int bits, boolean signed, int index) {
    RawMessage schema = RawMessage.schema(RawField.utf8("d").encoded(0, bits, signed));
    byte[] bytes =
        stream(
            schema,
            words(numbered("w", index + 1)),
            new RawBatch(3).ints(bits / 8, index, null, 0).message());
    assertThat(cells(bytes)).containsExactly(values("w" + index, null, "w0"));
    Column again = tableFromIPC(tableToIPC(tableFromIPC(bytes))).column(0);
    assertThat(again.type()).isEqualTo(dictionary(utf8(), new IntType(bits, signed)));
    assertThat(again.toStringArray()).containsExactly("w" + index, null, "w0");
  }

  @Test
  void anAllNullColumnNeedsNoDictionary() {
    assertThat(cells(stream(oneColumn(), indices(null, null), words("a"), indices(0))))
        .containsExactly(values(null, null, "a"));
    assertThat(cells(new RawFile(oneColumn()).add(oneColumn(), indices(null, null)).toBytes()))
        .containsExactly(values(null, null));
    assertThat(cells(stream(nested(), indices(null, null)))).containsExactly(values(null, null));
  }

  @Test
  void aValidIndexNeedsADictionary() {
    assertRefused(
        stream(oneColumn(), indices(null, 0)),
        MalformedDataException.class,
        "column \"d\", batch 0",
        "never sent");
    assertRefused(
        new RawFile(oneColumn()).add(oneColumn(), indices(0)).toBytes(),
        MalformedDataException.class,
        "column \"d\", batch 0",
        "never sent");
  }

  @Test
  void aFileAllowsNoReplacement() {
    RawFile file =
        new RawFile(oneColumn()).add(oneColumn(), words("a"), indices(0), words("b"), indices(0));
    assertRefused(file.toBytes(), MalformedDataException.class, "dictionary 0 is replaced");
  }

  @Test
  void aDictionaryThatNoFieldUsesIsAnError() {
    assertRefused(
        stream(oneColumn(), new RawBatch(1).strings("a").dictionary(4)),
        MalformedDataException.class,
        "id 4");
  }

  @Test
  void aSkippedBatchStillBindsAnOuterDictionaryToItsInnerOne() {
    byte[] bytes =
        stream(
            RawMessage.schema(RawField.list("outer", RawField.utf8("inner").encoded(1)).encoded(0)),
            new RawBatch(1).strings("first").dictionary(1),
            new RawBatch(1).lists(0, 1).ints(4, 0).dictionary(0),
            new RawBatch(1).ints(4, 0).message(),
            new RawBatch(1).strings("second").dictionary(1),
            new RawBatch(1).ints(4, 0).message());

    assertThat(tableFromIPC(bytes, ReadOptions.defaults().withRowOffset(1)))
        .isEqualTo(tableFromIPC(bytes).slice(1, 2));
  }
}
