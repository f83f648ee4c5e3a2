package dev.sagitta.ipc;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.testing.Cells.values;
import static dev.sagitta.testing.Inputs.cells;
import static dev.sagitta.testing.Wire.bits;
import static dev.sagitta.testing.Wire.concat;
import static dev.sagitta.testing.Wire.none;
import static dev.sagitta.testing.Wire.numbers;
import static dev.sagitta.testing.Wire.stream;
import static dev.sagitta.testing.Wire.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import dev.sagitta.table.Validation;
import dev.sagitta.testing.Cells;
import dev.sagitta.testing.Cells.Members;
import dev.sagitta.testing.Cells.Pairs;
import dev.sagitta.testing.RawBatch;
import dev.sagitta.testing.RawField;
import dev.sagitta.testing.RawMessage;
import dev.sagitta.type.MapType;
import dev.sagitta.type.UnionType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalTime;
import java.util.Collections;
import java.util.List;
import org.apache.arrow.flatbuf.MetadataVersion;
import org.apache.arrow.vector.types.TimeUnit;
import org.apache.arrow.vector.types.UnionMode;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The unusual layouts that real producers write. Each is also rewritten, whole and in slices. */
class ProducerLayoutsTest {
  private static Table read(RawField field, RawBatch batch, Object... expected) {
    return read(stream(RawMessage.schema(field), batch.message()), List.of(values(expected)));
  }

  private static Table read(byte[] bytes, List<List<Object>> expected) {
    assertThat(cells(bytes)).isEqualTo(expected);
    Table table = tableFromIPC(bytes);
    for (int i = 0; i < expected.size(); i++) {
      if (!JsonValues.isCounted(table.column(i).type())) {
        new AccessPaths(table, i, expected.get(i)).check();
      }
    }
    int rows = expected.get(0).size();
    for (int from = 0; from <= rows; from++) {
      int start = from;
      for (WriteOptions options : WritingRules.allOptions()) {
        byte[] written = tableToIPC(table.slice(from, rows), options);
        WritingRules.check(written);
        Table again = tableFromIPC(written);
        again.validate();
        assertThat(again.schema()).isEqualTo(table.schema());
        assertThat(Cells.of(again))
            .isEqualTo(expected.stream().map(column -> column.subList(start, rows)).toList());
      }
    }
    return table;
  }

  private static RawField union(UnionMode mode, int... ids) {
    return RawField.of(
        "u", new ArrowType.Union(mode, ids), RawField.int32("i"), RawField.utf8("s"));
  }

  private static RawField runs() {
    return RawField.of(
        "r", new ArrowType.RunEndEncoded(), RawField.int32("ends"), RawField.utf8("values"));
  }

  @Test
  void aStructMayHaveNoChildren() {
    read(
        RawField.struct("s"),
        new RawBatch(2).array(2, 1, bits("10")),
        new Members(List.of()),
        null);
  }

  @Test
  void anEmptyArrayMayHaveNoOffsets() {
    read(RawField.utf8("s"), new RawBatch(0).array(0, 0, none(), none(), none()));
    read(
        RawField.list("l", RawField.list("item", RawField.of("item", new ArrowType.LargeUtf8()))),
        new RawBatch(1).lists(0, 0).array(0, 0, none(), none()).array(0, 0, none(), none(), none()),
        List.of());
  }

  @Test
  void aNullColumnHasOneNodeAndNoBuffersWhereverItIs() {
    RawField nulls = RawField.of("n", new ArrowType.Null());
    RawMessage schema =
        RawMessage.schema(nulls, RawField.list("l", nulls), RawField.int32("a"), nulls);
    RawBatch batch = new RawBatch(1).array(1, 1).lists(0, 2).array(2, 2).ints(4, 7).array(1, 0);
    List<Object> oneNull = Collections.singletonList(null);
    read(
        stream(schema, batch.message()),
        List.of(oneNull, List.of(values(null, null)), values(7), oneNull));
  }

  @Test
  void aV4UnionHasAValidityBuffer() {
    RawMessage schema =
        RawMessage.schema(union(UnionMode.Sparse, 0, 1), union(UnionMode.Dense, 0, 1));
    RawBatch batch =
        new RawBatch(3)
            .array(3, 1, bits("101"), numbers(1, 0, 99, 1))
            .ints(4, 5, 0, 0)
            .strings("", "", "x")
            .array(3, 1, bits("101"), numbers(1, 0, 99, 1), numbers(4, 0, -7, 0))
            .ints(4, 5)
            .strings("x");
    read(
        stream(schema.version(MetadataVersion.V4), batch.message().version(MetadataVersion.V4)),
        List.of(values(5, null, "x"), values(5, null, "x")));
  }

  /** Arrow C++ gives every V4 array but a Null one a validity buffer; arrow-java does not. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void aV4RunEndArrayMayHaveAValidityBuffer(int buffers) {
    RawBatch batch =
        new RawBatch(3).array(3, 0, new byte[buffers][0]).ints(4, 2, 3).strings("a", null);
    read(
        stream(
            RawMessage.schema(runs()).version(MetadataVersion.V4),
            batch.message().version(MetadataVersion.V4)),
        List.of(values("a", "a", null)));
  }

  @Test
  void unionTypeIdsAreArbitraryAndKept() {
    Table table =
        read(
            union(UnionMode.Dense, 127, 3),
            new RawBatch(2)
                .array(2, 0, numbers(1, 3, 127), numbers(4, 0, 0))
                .ints(4, 5)
                .strings("x"),
            "x",
            5);
    Column again = tableFromIPC(tableToIPC(table.slice(1, 2))).column(0);
    assertThat(((UnionType) again.type()).typeIds()).containsExactly(127, 3);
    assertThat(again.batches().get(0).getTypeId(0)).isEqualTo(127);
  }

  @Test
  void theFirstOffsetMayBeAboveZero() {
    read(
        RawField.utf8("s"),
        new RawBatch(2).array(2, 0, none(), numbers(4, 2, 3, 5), text("--abc")),
        "a",
        "bc");
    read(
        RawField.list("l", RawField.int32("item")),
        new RawBatch(1).lists(1, 3).ints(4, 0, 1, 2),
        List.of(1, 2));
  }

  @Test
  void buffersMayBeLongerThanNeeded() {
    read(
        RawField.int32("a"),
        new RawBatch(2)
            .array(2, 1, bits("0111111100001"), concat(numbers(4, 1, 2, 3), new byte[3])),
        null,
        2);
    read(
        RawField.utf8("s"),
        new RawBatch(1).array(1, 0, none(), numbers(4, 0, 1, -5), new byte[] {'a', -1}),
        "a");
  }

  @Test
  void childrenMayBeLongerThanNeeded() {
    read(
        RawField.struct("s", RawField.int32("a")),
        new RawBatch(1).array(1, 0, none()).ints(4, 1, null, 3),
        new Members(List.of(1)));
    read(
        RawField.of("f", new ArrowType.FixedSizeList(2), RawField.int32("item")),
        new RawBatch(1).array(1, 0, none()).ints(4, 1, 2, null),
        List.of(1, 2));
    read(
        runs(), new RawBatch(2).array(2, 0).ints(4, 1, 5, 9).strings("a", "b", "c", "d"), "a", "b");
    read(
        union(UnionMode.Sparse, 0, 1),
        new RawBatch(1).array(1, 0, numbers(1, 1)).ints(4, 1, 2).strings("x", "y"),
        "x");
  }

  @Test
  void aSparseUnionsChildMayStopAfterTheLastSlotThatSelectsIt() {
    Table table =
        read(
            union(UnionMode.Sparse, 0, 1),
            new RawBatch(3).array(3, 0, numbers(1, 0, 1, 1)).ints(4, 5).strings("", "x", "y"),
            5,
            "x",
            "y");
    assertThatThrownBy(() -> table.validate(Validation.STRICT))
        .isInstanceOf(MalformedDataException.class);
    assertThat(new Written(tableToIPC(table)).batches().get(0).batch().nodes(1).length())
        .isEqualTo(3);
  }

  @Test
  void garbageMayLieUnderNulls() {
    byte[] notUtf8 = {'a', -1, -1};
    byte[] views = concat(numbers(4, 1, 'a', 0, 0), numbers(4, 1000, 0, 77, -3));
    read(
        RawField.utf8("s"),
        new RawBatch(2).array(2, 1, bits("10"), numbers(4, 0, 1, 3), notUtf8),
        "a",
        null);
    read(
        RawField.of("v", new ArrowType.Utf8View()),
        new RawBatch(2).array(2, 1, bits("10"), views).variadicCounts(0),
        "a",
        null);
    read(
        RawField.of("l", new ArrowType.Int(64, false)),
        new RawBatch(2).array(2, 1, bits("10"), numbers(8, 1, -1)),
        BigInteger.ONE,
        null);
    read(
        RawField.of("l", new ArrowType.ListView(), RawField.int32("item")),
        new RawBatch(2).array(2, 1, bits("10"), numbers(4, 0, 50), numbers(4, 1, -2)).ints(4, 7),
        List.of(7),
        null);
    read(
        RawField.struct("s", RawField.utf8("t")),
        new RawBatch(2).array(2, 1, bits("10")).array(2, 0, none(), numbers(4, 0, 1, 3), notUtf8),
        new Members(List.of("a")),
        null);
  }

  @Test
  void dictionaryIndicesUnderNullsMayBeOutOfRange() {
    RawMessage batch = new RawBatch(3).array(3, 2, bits("010"), numbers(4, 200, 0, -1)).message();
    read(
        stream(
            RawMessage.schema(RawField.utf8("d").encoded(0)),
            new RawBatch(1).strings("x").dictionary(0),
            batch),
        List.of(values(null, "x", null)));
    read(
        stream(
            RawMessage.schema(RawField.int32("d").encoded(0)),
            new RawBatch(1).ints(4, 7).dictionary(0),
            batch),
        List.of(values(null, 7, null)));
  }

  @Test
  void duplicateNamesBindByPosition() {
    RawMessage schema =
        RawMessage.schema(
            RawField.int32("a"), RawField.struct("a", RawField.int32("b"), RawField.utf8("b")));
    RawBatch batch = new RawBatch(1).ints(4, 1).array(1, 0, none()).ints(4, 2).strings("x");
    Table table =
        read(
            stream(schema, batch.message()),
            List.of(values(1), values(new Members(values(2, "x")))));
    assertThat(table.column("a").get(0)).isEqualTo(1);
  }

  @Test
  void aMapsChildrenMayHaveAnyNamesAndBeMarkedNullable() {
    RawField map =
        RawField.of(
            "m",
            new ArrowType.Map(false),
            RawField.struct("pairs", RawField.utf8("value"), RawField.int32("key")));
    Table table =
        read(
            map,
            new RawBatch(1).lists(0, 2).array(2, 0, none()).strings("k", "k").ints(4, 1, null),
            new Pairs(List.of(values("k", 1), values("k", null))));
    assertThat(((MapType) table.column(0).type()).key().name()).isEqualTo("value");
  }

  @Test
  void runEndsMayBeMarkedNullable() {
    read(runs(), new RawBatch(3).array(3, 0).ints(4, 2, 3).strings("a", null), "a", "a", null);
  }

  @Test
  void aDecimalMayHaveMoreDigitsThanItsPrecision() {
    read(
        RawField.of("d", new ArrowType.Decimal(2, 1, 128)),
        new RawBatch(1).array(1, 0, none(), numbers(16, -12345)),
        new BigDecimal("-1234.5"));
  }

  @Test
  void aTimeMayBeTheEndOfTheDay() {
    RawField time = RawField.of("t", new ArrowType.Time(TimeUnit.SECOND, 32));
    Table table = read(time, new RawBatch(1).ints(4, 86_400), LocalTime.MAX);
    assertThat(tableFromIPC(tableToIPC(table)).column(0).getLong(0)).isEqualTo(86_400);
  }

  @Test
  void viewsMayBeAllInlineOrSpreadOverSeveralBuffers() {
    RawField field = RawField.of("v", new ArrowType.Utf8View());
    byte[] inline = concat(numbers(4, 12), text("twelve bytes"));
    read(
        field,
        new RawBatch(2).array(2, 0, none(), concat(inline, new byte[16])).variadicCounts(0),
        "twelve bytes",
        "");
    byte[] views =
        concat(
            numbers(4, 13),
            text("thir"),
            numbers(4, 2, 1),
            inline,
            numbers(4, 14),
            text("four"),
            numbers(4, 0, 0));
    read(
        field,
        new RawBatch(3)
            .array(3, 0, none(), views, text("fourteen bytes"), none(), text("-thirteen long"))
            .variadicCounts(3),
        "thirteen long",
        "twelve bytes",
        "fourteen bytes");
  }
}
