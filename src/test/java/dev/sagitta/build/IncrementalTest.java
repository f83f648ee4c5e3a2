package dev.sagitta.build;

import static dev.sagitta.Arrow.columnBuilder;
import static dev.sagitta.Arrow.columnFromArray;
import static dev.sagitta.Arrow.recordBatchBuilder;
import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.testing.RandomData.plain;
import static dev.sagitta.type.Types.bool;
import static dev.sagitta.type.Types.decimal;
import static dev.sagitta.type.Types.denseUnion;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.float32;
import static dev.sagitta.type.Types.float64;
import static dev.sagitta.type.Types.int16;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.runEndEncoded;
import static dev.sagitta.type.Types.schema;
import static dev.sagitta.type.Types.uint8;
import static dev.sagitta.type.Types.utf8;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Arrays.asList;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.LimitExceededException;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Column;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Row;
import dev.sagitta.table.Table;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class IncrementalTest {
  private static final BuildOptions DEFAULTS = BuildOptions.defaults();
  private static final Schema SCHEMA =
      schema(
          field("id", int16()),
          field("score", float32()),
          field("ok", bool()),
          field("tags", list(utf8())));

  @Test
  void flushGivesABatchThatLaterRowsLeaveAlone() {
    ColumnBuilder builder = columnBuilder(int32());
    Batch first = builder.append(1).appendNull().append(3.0).flush();
    Batch second = builder.append(4).flush();

    assertThat(first.toList(Integer.class)).containsExactly(1, null, 3);
    assertThat(second.toIntArray()).containsExactly(4);
    assertThat(builder.flush().length()).isZero();
    assertThatThrownBy(() -> builder.append(0.5))
        .hasMessageStartingWith("row 4: expected int32, found 0.5");
  }

  @Test
  void rowsGoInValueByValueOrWhole() {
    record Partial(int id, boolean ok) {}
    RecordBatchBuilder builder = recordBatchBuilder(SCHEMA.withMetadata(Metadata.of("k", "v")));
    builder.append(1).append(0.5f).append(true).append(List.of("a")).endRow();
    builder.append(2).appendNull().append(false).appendNull().endRow();
    builder
        .appendRow(Map.of("id", 3))
        .appendRow(new Partial(4, true))
        .appendRow(asList(5, 1, null, List.of()));

    assertThat(builder.numRows()).isEqualTo(5);
    RecordBatch batch = builder.flush();
    assertThat(batch.schema().metadata().get("k")).isEqualTo("v");
    assertThat(batch.toTable())
        .map(Row::toString)
        .containsExactly(
            "{id=1, score=0.5, ok=true, tags=[a]}",
            "{id=2, score=null, ok=false, tags=null}",
            "{id=3, score=null, ok=null, tags=null}",
            "{id=4, score=null, ok=true, tags=null}",
            "{id=5, score=1.0, ok=null, tags=[]}");
  }

  @Test
  void aRowOfTheWrongLengthIsDropped() {
    RecordBatchBuilder builder =
        recordBatchBuilder(schema(field("a", int32()), field("b", int32())));

    assertThatThrownBy(builder.append(1)::flush).hasMessage("a row is open; call endRow() first");
    assertThatThrownBy(builder::endRow).hasMessage("row 0: expected 2 values in the row, found 1");
    assertThatThrownBy(() -> builder.append(1).append(2).append(3))
        .hasMessageEndingWith("found more");
    assertThat(plain(builder.append(4).append(5).endRow().build()))
        .containsExactly(List.of(4), List.of(5));
  }

  @Test
  void theSizeFollowsWhatIsWritten() {
    RecordBatchBuilder builder = new RecordBatchBuilder(SCHEMA, DEFAULTS.withMaxBatchRows(6000));
    for (int i = 0; i < 10_000; i++) {
      builder.appendRow(asList(i, null, true, List.of("some", "tags")));
    }
    long size = builder.sizeInBytes();

    assertThat((long) tableToIPC(builder.build()).length).isBetween(size, size + 2000);
    assertThat(builder.sizeInBytes()).isZero();
  }

  @Test
  void aDictionaryIsKeptAcrossFlushesAndSentAsDeltas() {
    Schema schema = schema(field("city", dictionary(utf8())));
    RecordBatchBuilder builder = recordBatchBuilder(schema);
    RecordBatch first = builder.append("Oslo").endRow().append("Lima").endRow().flush();
    RecordBatch second = builder.append("Pune").endRow().append("Oslo").endRow().flush();

    byte[] bytes = tableToIPC(Table.of(schema, List.of(first, second)));

    assertThat(first.column(0).dictionary().toStringArray()).containsExactly("Oslo", "Lima");
    assertThat(second.column(0).indices().toIntArray()).containsExactly(2, 0);
    assertThat(new String(bytes, StandardCharsets.ISO_8859_1)).containsOnlyOnce("Oslo");
    assertThat(tableFromIPC(bytes).column(0)).containsExactly("Oslo", "Lima", "Pune", "Oslo");
  }

  @Test
  void fieldsWithOneIdShareADictionary() {
    Field from = field("from", dictionary(utf8())).withDictionaryId(7);
    Field to = from.withName("to");
    Table byRow =
        recordBatchBuilder(schema(from, to))
            .appendRow(List.of("Oslo", "Lima"))
            .appendRow(List.of("Pune", "Oslo"))
            .build();
    Table byColumn =
        tableBuilder()
            .column(from, List.of("Oslo", "Pune"))
            .column(to, List.of("Lima", "Oslo"))
            .build();

    for (Table table : List.of(byRow, byColumn)) {
      byte[] bytes = tableToIPC(table);
      assertThat(new String(bytes, StandardCharsets.ISO_8859_1)).containsOnlyOnce("Oslo");
      assertThat(plain(tableFromIPC(bytes)))
          .containsExactly(List.of("Oslo", "Pune"), List.of("Lima", "Oslo"));
    }
  }

  @Test
  void aDictionaryCanBeGivenItsOrder() {
    Field size = field("size", new DictionaryType(utf8(), int8(), true)).withDictionaryId(1);
    ColumnBuilder builder =
        new ColumnBuilder(size, DEFAULTS.withDictionary(1, List.of("S", "M", "L")));
    assertThat(builder.appendAll(List.of("L", "XL", "S")).flush().indices().toIntArray())
        .containsExactly(2, 3, 0);
  }

  @Test
  void valuesAreEqualIfWhatIsStoredIs() {
    List<Object> values = List.of(1, 1L, 1.0, 0.0, -0.0, Double.NaN, Double.NaN);
    Batch encoded = columnBuilder(dictionary(float64())).appendAll(values).flush();
    Batch runs =
        columnBuilder(runEndEncoded(float64())).appendAll(values).appendNull().appendNull().flush();
    Batch text = columnBuilder(dictionary(utf8())).append("é".getBytes(UTF_8)).append("é").flush();

    assertThat(encoded.indices().toIntArray()).containsExactly(0, 0, 0, 1, 2, 3, 3);
    assertThat(runs.children().get(0).toIntArray()).containsExactly(3, 4, 5, 7, 9);
    assertThat(text.indices().toIntArray()).containsExactly(0, 0);
  }

  @Test
  void aFullDictionaryRefusesOnlyNewValues() {
    ColumnBuilder builder = columnBuilder(field("c", dictionary(int32(), uint8())));

    assertThatThrownBy(() -> builder.appendArray(IntStream.range(0, 300).toArray()))
        .isInstanceOf(LimitExceededException.class)
        .hasMessageStartingWith(
            "column \"c\", row 256: the dictionary is full: uint8 has no index for 256");
    Batch batch = builder.append(255).flush();
    assertThat(batch.getInt(256)).isEqualTo(255);
    assertThat(batch.dictionary().length()).isEqualTo(256);
  }

  @Test
  void aNewBatchStartsBeforeOffsetsWouldOverflow() {
    ColumnBuilder builder = new ColumnBuilder(field("c", utf8()), DEFAULTS.withMaxBufferBytes(100));
    List<String> values = Collections.nCopies(5, "x".repeat(40));
    builder.appendAll(values);

    assertThatThrownBy(() -> builder.append("x".repeat(101)))
        .isInstanceOf(LimitExceededException.class)
        .hasMessageStartingWith("column \"c\", row 5: the row is too large for one batch");
    assertThatThrownBy(builder::flush)
        .hasMessageStartingWith("the rows fill 3 batches; call build()");
    Column column = builder.build();
    assertThat(column.batches()).extracting(Batch::length).containsExactly(2, 2, 1);
    assertThat(plain(column)).isEqualTo(values);
  }

  @Test
  void aBulkCopyIsSplitWhereABufferIsFull() {
    long[] values = LongStream.range(0, 30).toArray();
    Column column = columnFromArray(values, DEFAULTS.withMaxBufferBytes(100));
    assertThat(column.batches()).extracting(Batch::length).containsExactly(12, 12, 6);
    assertThat(column.toLongArray()).isEqualTo(values);
  }

  @Test
  void aNewBatchStartsBeforeRunEndsWouldOverflow() {
    Column column = columnFromArray(new int[40_000], runEndEncoded(int32(), int16()));
    assertThat(column.batches()).extracting(Batch::length).containsExactly(32_767, 7_233);
  }

  @Test
  void aPrimitiveIsTakenAsItsBoxWouldBe() {
    Field any =
        field(
            "any",
            denseUnion(
                field("l", int64()),
                field("i", int32()),
                field("d", float64()),
                field("f", float32()),
                field("s", utf8())));
    RecordBatchBuilder rows = recordBatchBuilder(schema(any), DEFAULTS);
    rows.append(1L)
        .endRow()
        .append(2)
        .endRow()
        .append(3.0)
        .endRow()
        .append(4f)
        .endRow()
        .append('x')
        .endRow();
    Column column =
        columnBuilder(any, DEFAULTS)
            .append(1L)
            .append(2)
            .append(3.0)
            .append(4f)
            .append('x')
            .build();

    assertThat(column).containsExactly(1L, 2, 3.0, 4f, "x");
    assertThat(rows.build().column(0)).isEqualTo(column);
    assertThat(columnBuilder(decimal(5, 2)).append(19.99f).build().get(0))
        .isEqualTo(new BigDecimal("19.99"));
  }

  @Test
  void aSharedDictionaryBlamesTheColumnOfTheValue() {
    Field from = field("from", dictionary(utf8())).withDictionaryId(7);
    RecordBatchBuilder rows = recordBatchBuilder(schema(from, from.withName("to")));

    assertThatThrownBy(() -> rows.appendRow(List.of("Oslo", 5)))
        .hasMessageStartingWith("column \"to\", row 0: ");
  }
}
