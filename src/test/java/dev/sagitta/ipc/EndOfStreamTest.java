package dev.sagitta.ipc;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.ipc.Readers.concat;
import static dev.sagitta.testing.Inputs.assertFails;
import static dev.sagitta.testing.Numbered.ids;
import static dev.sagitta.testing.Numbered.range;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.archive.BundleReader;
import dev.sagitta.archive.BundleWriter;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorReason;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.table.Validation;
import dev.sagitta.testing.Numbered;
import dev.sagitta.testing.Trickle;
import dev.sagitta.type.Metadata;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No rows go missing where a stream ends, or seems to. */
class EndOfStreamTest {
  private static final Table TABLE = Numbered.table(3, 2);
  private static final byte[] WHOLE_TABLE = tableToIPC(TABLE);
  private static final byte[] BY_BATCH = Numbered.written(3, 2, WriteOptions.stream());
  private static final byte[] UNMARKED = Numbered.unmarked(3, 2, WriteOptions.stream());
  private static final byte[] MARKER = {-1, -1, -1, -1, 0, 0, 0, 0};

  /** The shortest messages, and none at all. */
  private static final List<byte[]> STREAMS =
      List.of(
          WHOLE_TABLE,
          BY_BATCH,
          tableToIPC(TABLE.select(new String[0])),
          tableToIPC(Table.of(Numbered.SCHEMA, List.of())));

  @ParameterizedTest
  @EnumSource(Readers.class)
  void aStreamThatIsCutAnywhereIsAnError(Readers reader) {
    for (byte[] stream : STREAMS) {
      for (int end = Integer.BYTES; end < stream.length; end++) {
        byte[] cut = Arrays.copyOf(stream, end);
        assertFails(() -> reader.read(cut), ErrorReason.TRUNCATED);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Readers.class)
  void aStreamWhoseTailIsZeroedIsAnError(Readers reader) {
    for (byte[] stream : STREAMS) {
      // The marker's last four bytes are zeros already.
      for (int from = 0; from < stream.length - Integer.BYTES; from++) {
        byte[] zeroed = zeroedFrom(stream, from);
        assertThatThrownBy(() -> reader.read(zeroed), "from %d", from)
            .isInstanceOf(ArrowException.class);
      }
    }
  }

  private static byte[] zeroedFrom(byte[] stream, int from) {
    return Arrays.copyOf(Arrays.copyOf(stream, from), stream.length);
  }

  @Test
  void aLoopOverAConnectionKnowsHowManyBatchesATableHas() {
    for (int from = 0; from < WHOLE_TABLE.length - Integer.BYTES; from++) {
      InputStream in = new Trickle(zeroedFrom(WHOLE_TABLE, from));
      assertThatThrownBy(() -> Readers.loop(BatchReader.open(in)))
          .isInstanceOf(ArrowException.class);
    }
  }

  @Test
  void aCutStreamIsAnErrorThoughAnotherFollows() {
    byte[] cut = Arrays.copyOf(BY_BATCH, BY_BATCH.length - MARKER.length);

    assertFails(() -> tableFromIPC(concat(cut, BY_BATCH)), ErrorReason.TRUNCATED);
    assertFails(() -> tableFromIPC(concat(BY_BATCH, cut)), ErrorReason.TRUNCATED);
  }

  @ParameterizedTest
  @EnumSource(Readers.class)
  void aRowLimitStopsBeforeTheCut(Readers reader) throws IOException {
    byte[] cut = Arrays.copyOf(BY_BATCH, BY_BATCH.length - 20);
    ReadOptions options = ReadOptions.defaults().withRowLimit(4).withEndMarkerRequired(true);

    assertThat(ids(reader.read(cut, options))).isEqualTo(range(0, 4));
  }

  @ParameterizedTest
  @EnumSource(Readers.class)
  void lineBreaksAndPaddingMayFollow(Readers reader) throws IOException {
    for (byte[] stream : List.of(WHOLE_TABLE, BY_BATCH, UNMARKED)) {
      for (String tail : List.of("\n", "\r\n", "\n\n\n\n\n", "\0\0\0\0\0\n", "\0".repeat(56))) {
        assertThat(ids(reader.read(concat(stream, tail.getBytes(ISO_8859_1)))))
            .isEqualTo(range(0, 6));
      }
    }
    assertThat(ids(reader.read(concat(WHOLE_TABLE, new byte[4099])))).isEqualTo(range(0, 6));
    byte[] file = tableToIPC(TABLE, WriteOptions.file());
    assertThat(ids(reader.read(concat(file, new byte[] {'\r', '\n'})))).isEqualTo(range(0, 6));
  }

  @Test
  void streamsOnLinesOfTheirOwnAreJoined() throws IOException {
    byte[] lines = concat(BY_BATCH, new byte[] {'\n'}, BY_BATCH, new byte[] {'\r', '\n'}, BY_BATCH);

    for (Readers reader : List.of(Readers.TABLE_OF_BYTES, Readers.PUSHED)) {
      assertThat(ids(reader.read(lines))).hasSize(18);
    }
    assertFails(() -> tableFromIPC(concat(BY_BATCH, new byte[] {'\n', -1})), ErrorReason.TRUNCATED);
  }

  @ParameterizedTest
  @EnumSource(Readers.class)
  void anotherProducersMarkerIsRequiredOnRequest(Readers reader) throws IOException {
    ReadOptions defaults = ReadOptions.defaults();
    assertThat(ids(reader.read(UNMARKED))).isEqualTo(range(0, 6));

    for (ReadOptions options :
        List.of(defaults.withEndMarkerRequired(true), defaults.withValidation(Validation.STRICT))) {
      assertFails(() -> reader.read(UNMARKED, options), ErrorReason.NO_END_MARKER);
      assertFails(
          () -> reader.read(concat(UNMARKED, new byte[8]), options), ErrorReason.NO_END_MARKER);
      assertThat(ids(reader.read(concat(UNMARKED, MARKER), options))).isEqualTo(range(0, 6));
      assertThat(ids(reader.read(tableToIPC(TABLE, WriteOptions.file()), options)))
          .isEqualTo(range(0, 6));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void readersTellWhetherTheySawTheMarker(boolean marked) throws IOException {
    byte[] bytes = marked ? concat(UNMARKED, MARKER) : UNMARKED;
    BatchReader reader = BatchReader.open(bytes);
    PushDecoder pushed = new PushDecoder();
    MessageDecoder messages = new MessageDecoder();
    assertThat(reader.sawEndMarker()).isFalse();

    reader.readTable();
    pushed.feed(bytes);
    messages.decode(bytes);
    assertThat(List.of(reader.sawEndMarker(), pushed.sawEndMarker(), messages.sawEndMarker()))
        .containsOnly(marked);
  }

  @Test
  void aStreamCanBeDecodedInPiecesWithoutItsMarker() throws IOException {
    List<Integer> ends = new ArrayList<>(List.of(0));
    byte[] bytes =
        Numbered.written(
            3, 2, WriteOptions.stream().withProgress((end, rows) -> ends.add((int) end)));
    MessageDecoder decoder =
        new MessageDecoder(ReadOptions.defaults().withValidation(Validation.STRICT));
    List<RecordBatch> batches = new ArrayList<>();
    for (int round = 0; round < 2; round++) {
      for (int i = 0; i < 3; i++) {
        batches.addAll(decoder.decode(Arrays.copyOfRange(bytes, ends.get(i), ends.get(i + 1))));
      }
    }

    assertThat(ids(batches)).hasSize(12).startsWith(0L, 1L, 2L, 3L, 4L, 5L, 0L);
  }

  @Test
  void thePromiseIsNoMetadata() {
    Table read = tableFromIPC(WHOLE_TABLE);

    assertThat(read.footerMetadata()).isEqualTo(Metadata.empty());
    assertThat(read.schema().metadata()).isEqualTo(Metadata.empty());
  }

  @ParameterizedTest
  @EnumSource(names = {"LOOP_OVER_BYTES", "LOOP_OVER_A_PATH", "LOOP_OVER_GZIP", "LOOP_IN_A_BUNDLE"})
  void aLoopThatLeavesStreamsUnreadThrows(Readers reader) throws IOException {
    byte[] other = tableToIPC(Numbered.plain(0, 1, "x").toTable());
    for (byte[] first :
        List.of(BY_BATCH, UNMARKED, concat(WHOLE_TABLE, new byte[] {0, 0, 0, 0, '\n'}))) {
      assertFails(() -> reader.read(concat(first, WHOLE_TABLE)), ErrorReason.UNREAD_STREAMS);
      assertFails(() -> reader.read(concat(first, other)), ErrorReason.UNREAD_STREAMS);
      assertFails(
          () -> reader.read(concat(first, Arrays.copyOf(other, 20))), ErrorReason.TRUNCATED);
    }
    assertThat(ids(reader.read(concat(BY_BATCH, "other data".getBytes(ISO_8859_1)))))
        .isEqualTo(range(0, 6));
  }

  @Test
  void aCallerMayStopEarlyOrMoveFromStreamToStream() throws IOException {
    byte[] two = concat(BY_BATCH, tableToIPC(Numbered.table(1, 2)));
    try (BatchReader reader = BatchReader.open(two)) {
      assertThat(reader.read().numRows()).isEqualTo(2);
    }
    List<Long> counts = new ArrayList<>();
    try (BatchReader reader = BatchReader.open(two)) {
      do {
        counts.add(reader.stream().count());
      } while (reader.nextStream());
    }
    assertThat(counts).containsExactly(3L, 1L);
  }

  @Test
  void eachStreamOfAConnectionMayHaveAReaderOfItsOwn() throws IOException {
    byte[] two = concat(BY_BATCH, WHOLE_TABLE);
    for (InputStream in : List.of(new Trickle(two), new ByteArrayInputStream(two))) {
      assertThat(ids(Readers.loop(BatchReader.open(in)))).isEqualTo(range(0, 6));
      assertThat(ids(Readers.loop(BatchReader.open(in)))).isEqualTo(range(0, 6));
    }
    // Reading past the marker fails here, where a live connection would block.
    InputStream live = new Trickle(two).failingAt(BY_BATCH.length);
    assertThat(ids(Readers.loop(BatchReader.open(live)))).isEqualTo(range(0, 6));
  }

  @Test
  void writersTakeAllStreamsOfAReader() throws IOException {
    byte[] two = concat(BY_BATCH, WHOLE_TABLE);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (BatchWriter writer = BatchWriter.open(out, Numbered.SCHEMA, WriteOptions.stream())) {
      writer.writeAll(BatchReader.open(two));
      writer.finish();
    }
    assertThat(tableFromIPC(out.toByteArray())).isEqualTo(tableFromIPC(two));

    out.reset();
    try (BundleWriter bundle = BundleWriter.open(out)) {
      bundle.writeAll("a", BatchReader.open(two), WriteOptions.file());
      bundle.write("b", Numbered.SCHEMA, BatchReader.open(two), WriteOptions.stream());
      bundle.finish();
    }
    try (BundleReader bundle = BundleReader.open(new Trickle(out.toByteArray()))) {
      for (int i = 0; i < 2; i++) {
        assertThat(bundle.next()).isTrue();
        assertThat(bundle.readTable()).isEqualTo(tableFromIPC(two));
      }
    }
  }
}
