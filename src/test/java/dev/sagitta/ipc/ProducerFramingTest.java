package dev.sagitta.ipc;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.testing.Cells.values;
import static dev.sagitta.testing.Inputs.assertRefused;
import static dev.sagitta.testing.Inputs.cells;
import static dev.sagitta.testing.Wire.bits;
import static dev.sagitta.testing.Wire.concat;
import static dev.sagitta.testing.Wire.end;
import static dev.sagitta.testing.Wire.none;
import static dev.sagitta.testing.Wire.prefixed;
import static dev.sagitta.testing.Wire.stream;
import static dev.sagitta.testing.Wire.text;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.sparseUnion;
import static dev.sagitta.type.Types.struct;
import static dev.sagitta.type.Types.timestamp;
import static dev.sagitta.type.Types.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.Zstd;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.table.Table;
import dev.sagitta.testing.Cells;
import dev.sagitta.testing.Inputs;
import dev.sagitta.testing.RawBatch;
import dev.sagitta.testing.RawField;
import dev.sagitta.testing.RawFile;
import dev.sagitta.testing.RawMessage;
import dev.sagitta.type.Interval;
import dev.sagitta.type.Schema;
import dev.sagitta.type.TimeUnit;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.apache.arrow.flatbuf.CompressionType;
import org.apache.arrow.flatbuf.Endianness;
import org.apache.arrow.flatbuf.MetadataVersion;
import org.apache.arrow.flatbuf.Type;
import org.apache.arrow.flatbuf.Union;
import org.apache.arrow.vector.types.IntervalUnit;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The framing, optional metadata and empty things that real producers write. */
class ProducerFramingTest {
  private final RawMessage numbersSchema = RawMessage.schema(RawField.int32("a"));
  private final RawMessage first = new RawBatch(2).ints(4, 1, null).message();
  private final RawMessage second = new RawBatch(1).ints(4, 3).message();

  private void assertBothBatches(byte[] bytes) {
    assertThat(cells(bytes)).containsExactly(values(1, null, 3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"table.arrow", "table.arrows", "table.parquet", "table.gz", "table"})
  void theFormatIsToldFromTheBytes(String name, @TempDir Path directory) throws IOException {
    byte[] file = new RawFile(numbersSchema).add(numbersSchema, first, second).add(end()).toBytes();
    for (byte[] bytes : List.of(file, stream(numbersSchema, first, second))) {
      assertThat(Cells.of(tableFromIPC(Files.write(directory.resolve(name), bytes))))
          .containsExactly(values(1, null, 3));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 8, 56})
  void paddingMayFollowAFilesMagic(int padding) {
    assertBothBatches(
        new RawFile(numbersSchema)
            .add(new byte[padding])
            .add(numbersSchema, first, second)
            .add(end())
            .toBytes());
  }

  @Test
  void aFilesLeadingSchemaMayBeMissingOrUnframed() {
    assertBothBatches(new RawFile(numbersSchema).add(first, second).add(end()).toBytes());
    assertBothBatches(
        new RawFile(numbersSchema)
            .add(numbersSchema.header())
            .add(first, second)
            .add(end())
            .toBytes());
  }

  @Test
  void aFileMayHaveNoEndMarkerOrTwo() {
    assertBothBatches(new RawFile(numbersSchema).add(numbersSchema, first, second).toBytes());
    assertBothBatches(
        new RawFile(numbersSchema)
            .add(numbersSchema, first, second)
            .add(concat(end(), end()))
            .toBytes());
  }

  @Test
  void theFooterSaysWhichBatchesAFileHasAndInWhichOrder() {
    int firstAt = 8 + numbersSchema.framed().length + second.framed().length;
    assertBothBatches(
        new RawFile(numbersSchema)
            .listBatch(firstAt, 8 + first.header().length, first.body().length)
            .add(numbersSchema, second)
            .add(concat(first.framed(), second.framed(), end()))
            .toBytes());
  }

  @Test
  void aFilesDictionariesMayLieAfterItsBatches() {
    RawMessage schema = RawMessage.schema(RawField.utf8("d").encoded(0));
    RawFile file = new RawFile(schema).add(schema, new RawBatch(2).ints(4, 1, 0).message());
    file.add(new RawBatch(1).strings("x").dictionary(0), new RawBatch(1).strings("y").delta(0));
    assertThat(cells(file.add(end()).toBytes())).containsExactly(values("y", "x"));
  }

  @ParameterizedTest
  @ValueSource(shorts = {MetadataVersion.V4, MetadataVersion.V5})
  void legacyStreamsAreReadWhicheverVersionTheyDeclare(short version) {
    byte[] messages =
        concat(
            numbersSchema.version(version).legacyFramed(),
            first.version(version).legacyFramed(),
            second.version(version).legacyFramed());
    assertBothBatches(messages);
    assertBothBatches(concat(messages, new byte[4]));
  }

  @Test
  void aStreamMayEndBetweenMessagesButNotWithinOne() {
    byte[] whole = concat(numbersSchema.framed(), first.framed(), second.framed());
    assertBothBatches(whole);
    Set<Integer> boundaries =
        Set.of(numbersSchema.framed().length, whole.length - second.framed().length);
    for (int length = 1; length < whole.length; length++) {
      byte[] cut = Arrays.copyOf(whole, length);
      for (Inputs input : List.of(Inputs.ARRAY, Inputs.INPUT_STREAM)) {
        if (!boundaries.contains(length)) {
          assertThatThrownBy(() -> input.read(cut, ReadOptions.defaults()), "%d bytes", length)
              .isInstanceOf(MalformedDataException.class)
              .hasMessageContaining("truncated");
        }
      }
    }
  }

  @Test
  void aFileThatIsCutShortIsTruncated() {
    byte[] file = new RawFile(numbersSchema).add(numbersSchema, first).add(end()).toBytes();
    for (int length : new int[] {3, 6, 8, 40, file.length / 2, file.length - 10, file.length - 1}) {
      assertRefused(Arrays.copyOf(file, length), MalformedDataException.class, "truncated");
    }
  }

  @Test
  void streamsWithEqualSchemasAreJoined() {
    assertBothBatches(
        concat(stream(numbersSchema, first), stream(numbersSchema), stream(numbersSchema, second)));
    assertBothBatches(
        concat(numbersSchema.framed(), first.framed(), stream(numbersSchema, second)));
  }

  @Test
  void streamsWithDifferentSchemasNameTheCallThatReadsThemAll() {
    byte[] other = stream(RawMessage.schema(RawField.utf8("s")));
    assertRefused(
        concat(stream(numbersSchema, first), other),
        SchemaException.class,
        "\"a\": expected int32",
        "found utf8",
        "readTables()");
  }

  @Test
  void nothingAfterAStreamIsDroppedSilently() {
    assertRefused(
        concat(stream(numbersSchema, first), text("<html>Bad gateway")),
        MalformedDataException.class,
        "expected a message");
  }

  /** The reference files are older than these layouts. */
  @Test
  void bigEndianViewsRunsAndIntervalsAreSwapped() {
    RawMessage schema =
        RawMessage.schema(
            Endianness.Big,
            List.of(),
            RawField.of("view", new ArrowType.Utf8View()),
            RawField.of("lists", new ArrowType.LargeListView(), RawField.int32("item")),
            RawField.of(
                "runs",
                new ArrowType.RunEndEncoded(),
                RawField.int32("ends"),
                RawField.int32("values")),
            RawField.of("span", new ArrowType.Interval(IntervalUnit.MONTH_DAY_NANO)),
            RawField.of("price", new ArrowType.Decimal(5, 2, 32)));
    byte[] views =
        ByteBuffer.allocate(32)
            .putInt(2)
            .put(text("ab"))
            .position(16)
            .putInt(13)
            .put(text("thir"))
            .putInt(1)
            .putInt(1)
            .array();
    RawBatch batch =
        new RawBatch(2)
            .array(2, 0, none(), views, none(), text("-thirteen long"))
            .variadicCounts(2)
            .array(2, 0, none(), big(8, 1, 0), big(8, 1, 2))
            .array(2, 0, none(), big(4, 7, 8))
            .array(2, 0)
            .array(1, 0, none(), big(4, 2))
            .array(1, 0, none(), big(4, 9))
            .array(2, 1, bits("10"), concat(big(4, 1, -2), big(8, 3, 0, 0)))
            .array(2, 0, none(), big(4, 150, -1));
    List<List<Object>> expected =
        List.of(
            values("ab", "thirteen long"),
            values(List.of(8), List.of(7, 8)),
            values(9, 9),
            values(new Interval(1, -2, 3), null),
            values(new BigDecimal("1.50"), new BigDecimal("-0.01")));
    assertThat(cells(stream(schema, batch.message()))).isEqualTo(expected);
    batch
        .compression(CompressionType.ZSTD, 0)
        .mapBuffers(buffer -> prefixed(buffer.length, Zstd.compress(buffer)));
    assertThat(cells(stream(schema, batch.message()))).isEqualTo(expected);
  }

  private static byte[] big(int width, long... values) {
    ByteBuffer bytes = ByteBuffer.allocate(width * values.length);
    for (long value : values) {
      bytes.put(ByteBuffer.allocate(8).putLong(value).array(), 8 - width, width);
    }
    return bytes.array();
  }

  @Test
  void nothingNeedBeAligned() {
    assertBothBatches(
        stream(numbersSchema, new RawBatch(2).ints(4, 1, null).misaligned().message(), second));
    assertBothBatches(
        new RawFile(numbersSchema)
            .add(numbersSchema, new RawBatch(2).ints(4, 1, null).misaligned().message(), second)
            .toBytes());
  }

  @Test
  void absentMetadataTakesItsDefaults() {
    RawField union =
        new RawField(
            "u",
            Type.Union,
            out -> Union.createUnion(out, (short) 0, 0),
            RawField.int32("i"),
            RawField.utf8("s"));
    RawMessage schema =
        RawMessage.schema(
            RawField.int32(null),
            RawField.struct("empty"),
            RawField.utf8("d").encoded(0),
            union,
            RawField.of(
                "t", new ArrowType.Timestamp(org.apache.arrow.vector.types.TimeUnit.SECOND, "")));
    Schema expected =
        new Schema(
            List.of(
                field("", int32()),
                field("empty", struct()),
                field("d", dictionary(utf8(), int32())),
                field("u", sparseUnion(field("i", int32()), field("s", utf8()))),
                field("t", timestamp(TimeUnit.SECOND))));
    assertThat(tableFromIPC(stream(schema)).schema()).isEqualTo(expected);
    assertThat(tableFromIPC(new RawFile(schema).toBytes()).schema()).isEqualTo(expected);
  }

  @Test
  void customMetadataIsKeptInOrderWithRepeatedKeys() {
    RawMessage schema =
        RawMessage.schema(
            Endianness.Little,
            List.of("z", "1", "a", "2", "z", "3"),
            RawField.int32("a").metadata("k", "", "k", "é"));
    first.metadata("m", "2", "m", "1");
    byte[] file =
        new RawFile(schema).add(schema, first, second).metadata("f", "y", "f", "x").toBytes();
    List<byte[]> forms =
        new ArrayList<>(List.of(file, stream(schema.metadata("f", "y", "f", "x"), first, second)));
    WritingRules.allOptions()
        .forEach(options -> forms.add(tableToIPC(tableFromIPC(file), options)));
    for (byte[] bytes : forms) {
      for (Inputs input : Inputs.values()) {
        Table table = input.read(bytes, ReadOptions.defaults());
        assertThat(table.schema().metadata()).hasToString("{z=1, a=2, z=3}");
        assertThat(table.schema().field(0).metadata()).hasToString("{k=, k=é}");
        assertThat(table.batches())
            .extracting(batch -> batch.metadata().toString())
            .containsExactly("{m=2, m=1}", "{}");
        assertThat(table.footerMetadata()).hasToString("{f=y, f=x}");
      }
    }
  }

  @Test
  void aSchemaAloneIsATableOfNoRowsThatNeedsNoDictionary() {
    byte[] bytes = stream(RawMessage.schema(RawField.utf8("d").encoded(0), RawField.int32("a")));
    assertThat(cells(bytes)).containsExactly(List.of(), List.of());
    Table table = tableFromIPC(bytes);
    assertThat(table.column("d").type()).isEqualTo(dictionary(utf8()));
    assertThat(table.column("d").toStringArray()).isEmpty();
    assertThat(table.column("a").toIntArray()).isEmpty();
  }

  @Test
  void batchesOfNoRowsMayLieAmongOthers() {
    RawMessage empty = new RawBatch(0).ints(4).message();
    assertBothBatches(stream(numbersSchema, empty, first, empty, empty, second, empty));
  }

  @Test
  void aBatchMayHaveRowsAndNoColumns() {
    Table table = tableFromIPC(stream(RawMessage.schema(), new RawBatch(5).message()));
    assertThat(table).hasSize(5).allMatch(row -> row.size() == 0);
    assertThat(tableFromIPC(tableToIPC(table.slice(1, 4), WriteOptions.file())).numRows())
        .isEqualTo(3);
  }
}
