package dev.sagitta.ipc;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.testing.Numbered.ids;
import static dev.sagitta.testing.Numbered.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assumptions.assumeThat;

import dev.sagitta.archive.BundleWriter;
import dev.sagitta.compress.Compression;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.ipc.internal.format.Framing;
import dev.sagitta.ipc.internal.format.Message;
import dev.sagitta.ipc.internal.io.Input;
import dev.sagitta.ipc.internal.io.Source;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.testing.Numbered;
import dev.sagitta.testing.Spout;
import dev.sagitta.testing.Wire;
import dev.sagitta.type.Metadata;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import java.util.zip.ZipInputStream;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.ipc.ArrowStreamReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class BatchWriterTest {
  private static final Table TABLE = Numbered.table(3, 4);
  private static final List<RecordBatch> UNRELATED =
      List.of(Numbered.row(0, "a"), Numbered.row(1, "b"), Numbered.row(2, "a"));

  @TempDir Path directory;

  static List<WriteOptions> formats() {
    return List.of(WriteOptions.stream(), WriteOptions.file());
  }

  @ParameterizedTest
  @MethodSource("formats")
  void writesTheSameDeltasToEveryOutputAndClosesNoneOfTheCallers(WriteOptions format)
      throws IOException {
    WriteOptions options = format.withDictionaryDeltas(true);
    Spout stream = new Spout();
    Spout behindChannel = new Spout();
    Path path = directory.resolve("data");
    for (BatchWriter opened :
        List.of(
            BatchWriter.open(stream, TABLE.schema(), options),
            BatchWriter.open(Channels.newChannel(behindChannel), TABLE.schema(), options),
            BatchWriter.open(path, TABLE.schema(), options))) {
      try (BatchWriter writer = opened) {
        writer.write(TABLE);
        writer.finish();
      }
      assertThatThrownBy(() -> opened.write(TABLE)).isInstanceOf(IllegalStateException.class);
    }

    assertThat(Numbered.rows(tableFromIPC(path))).isEqualTo(Numbered.rows(TABLE));
    assertThat(stream.bytes()).isEqualTo(behindChannel.bytes()).isEqualTo(Files.readAllBytes(path));
    assertThat(stream.isClosed() || behindChannel.isClosed()).isFalse();
    assertThat(files()).containsExactly(path);
  }

  @Test
  void eachBatchIsFlushedAsItIsWritten() throws IOException {
    Spout out = new Spout();
    BatchWriter writer =
        BatchWriter.open(new BufferedOutputStream(out), TABLE.schema(), WriteOptions.stream());
    assertThat(BatchReader.open(out.bytes()).schema()).isEqualTo(TABLE.schema());

    writer.write(TABLE.batches().get(0));
    assertThat(ids(new PushDecoder().feed(out.bytes()))).isEqualTo(range(0, 4));
  }

  @Test
  void aDictionaryThatGrowsIsSentAsDeltasOnlyOnRequest() {
    assertThat(messages(TABLE.batches(), WriteOptions.stream()))
        .isEqualTo("values 1, batch, values 1, batch, values 1, batch");
    assertThat(messages(TABLE.batches(), WriteOptions.file()))
        .isEqualTo("batch, batch, batch, values 3");
    assertThat(messages(TABLE.batches(), WriteOptions.stream().withDictionaryDeltas(true)))
        .isEqualTo("values 1, batch, delta 1, batch, delta 1, batch");
    assertThat(messages(TABLE.batches(), WriteOptions.file().withDictionaryDeltas(true)))
        .isEqualTo("values 1, batch, delta 1, batch, delta 1, batch");
    assertThat(messages(TABLE.batches(), WriteOptions.stream().withDictionaryDeltas(false)))
        .isEqualTo("values 1, batch, values 2, batch, values 3, batch");
    assertThat(messages(TABLE.batches(), WriteOptions.file().withDictionaryDeltas(false)))
        .isEqualTo("batch, batch, batch, values 3");
  }

  @Test
  void aFileAtAPathIsTheSameAsOfAWholeTable() throws IOException {
    Path path = directory.resolve("data");
    // The largest table has to be moved in several pieces to make room for its dictionary.
    for (Table table :
        List.of(
            TABLE,
            TABLE.slice(0, 4),
            Table.of(Numbered.SCHEMA, UNRELATED),
            Numbered.table(0, 0),
            Numbered.table(30, 9000))) {
      for (Compression compression : Compression.values()) {
        WriteOptions options = WriteOptions.file().withCompression(compression);
        try (BatchWriter writer = BatchWriter.open(path, table.schema(), options)) {
          writer.write(table);
          writer.finish();
        }
        assertThat(Arrays.mismatch(Files.readAllBytes(path), tableToIPC(table, options)))
            .isEqualTo(-1);
      }
    }
  }

  @Test
  void aFileInABundleHasItsDictionaryFirst() throws IOException {
    Spout out = new Spout();
    try (BundleWriter bundle = BundleWriter.open(out)) {
      bundle.write("a.arrow", TABLE.schema(), TABLE.batches(), WriteOptions.file());
      bundle.finish();
    }
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(out.bytes()))) {
      zip.getNextEntry();
      assertThat(zip.readAllBytes()).isEqualTo(tableToIPC(TABLE, WriteOptions.file()));
    }
  }

  @Test
  void anUnrelatedDictionaryReplacesInAStreamAndIsMergedInAFile() {
    assertThat(messages(UNRELATED, WriteOptions.stream()))
        .isEqualTo("values 1, batch, values 1, batch, values 1, batch");
    assertThat(messages(UNRELATED, WriteOptions.file().withDictionaryDeltas(true)))
        .isEqualTo("values 1, batch, delta 1, batch, batch");
    assertThat(messages(UNRELATED, WriteOptions.file().withDictionaryDeltas(false)))
        .isEqualTo("batch, batch, batch, values 2");
  }

  /** Writes batches, checks that they read back, and lists the messages after the schema. */
  private static String messages(List<RecordBatch> batches, WriteOptions options) {
    byte[] bytes = Numbered.written(batches, options);
    assertThat(Numbered.rows(tableFromIPC(bytes)))
        .isEqualTo(Numbered.rows(Table.of(Numbered.SCHEMA, batches)));

    Input input = new Input(Source.of(Bytes.of(bytes)));
    input.next(options.format() == Format.FILE ? 8 : 0);
    StringJoiner kinds = new StringJoiner(", ");
    while (true) {
      int length = Framing.metadataLength(input.next(Framing.PREFIX_BYTES).readAll());
      if (Framing.isEndMarker(length)) {
        break;
      }
      Message message = new Message(input.next(length).readAll(), bytes.length, bytes.length);
      input.next(message.bodyLength());
      if (!message.isSchema()) {
        kinds.add(
            message.isRecordBatch()
                ? "batch"
                : (message.isDelta() ? "delta " : "values ") + message.batch().length());
      }
    }
    return kinds.toString();
  }

  @ParameterizedTest
  @MethodSource("formats")
  void keepsTheMetadataOfEachBatchAndOfTheFooter(WriteOptions options) {
    Metadata repeated = Metadata.of("k", "1").plus("k", "2");
    Metadata footer = Metadata.of("source", "test");
    List<RecordBatch> batches = List.of(UNRELATED.get(0).withMetadata(repeated), UNRELATED.get(1));

    Table read = tableFromIPC(Numbered.written(batches, options.withFooterMetadata(footer)));
    assertThat(read.batches())
        .map(RecordBatch::metadata)
        .containsExactly(repeated, Metadata.empty());
    assertThat(read.footerMetadata()).isEqualTo(footer);
  }

  @Test
  void refusesAnotherSchemaAndCanGoOn() throws IOException {
    Spout out = new Spout();
    RecordBatch other = Numbered.plain(0, 1, "id", "label");
    try (BatchWriter writer = BatchWriter.open(out, TABLE.schema(), WriteOptions.stream())) {
      assertThatThrownBy(() -> writer.write(other))
          .isInstanceOf(SchemaException.class)
          .hasMessageContainingAll("label", "dictionary", "int64");
      assertThatThrownBy(() -> writer.write(Table.of(other.schema(), List.of())))
          .isInstanceOf(SchemaException.class);
      writer.write(TABLE);
      writer.finish();
    }
    assertThat(out.bytes()).isEqualTo(Numbered.written(3, 4, WriteOptions.stream()));
  }

  @ParameterizedTest
  @MethodSource("formats")
  void theSizeIsKnownExactlyBeforeWriting(WriteOptions options) {
    for (Table table :
        List.of(
            TABLE, TABLE.slice(3, 9), TABLE.slice(0, 0), Table.of(Numbered.SCHEMA, UNRELATED))) {
      for (Compression compression : Compression.values()) {
        WriteOptions compressed = options.withCompression(compression);
        assertThat(TableWriter.sizeOf(table, compressed))
            .isEqualTo(tableToIPC(table, compressed).length);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("formats")
  void nothingIsWrittenAfterTheOutputFailsAtAnyByte(WriteOptions options) {
    byte[] whole = Numbered.written(3, 4, options);
    for (int size = 0; size < whole.length; size++) {
      Spout out = new Spout().failingOnceAt(size);
      assertThatThrownBy(
              () -> {
                try (BatchWriter writer = BatchWriter.open(out, TABLE.schema(), options)) {
                  try {
                    writer.write(TABLE);
                  } finally {
                    writer.finish();
                  }
                }
              })
          .hasMessageMatching("no space left|the writer has failed.*");
      assertThat(out.bytes()).isEqualTo(Arrays.copyOf(whole, size));
    }
  }

  @ParameterizedTest
  @MethodSource("formats")
  void whenTheCallersCodeThrowsTheOutputReadsAsTruncated(WriteOptions options) {
    Spout out = new Spout();
    assertThatThrownBy(
            () -> {
              try (BatchWriter writer = BatchWriter.open(out, TABLE.schema(), options)) {
                writer.write(TABLE);
                throw new IOException("the query failed");
              }
            })
        .hasMessage("the query failed");

    assertTruncated(out);
    assertThat(out.isClosed()).isFalse();
  }

  @Test
  void arrowJavaTooRefusesAStreamThatWasGivenUp() throws IOException {
    Spout out = new Spout();
    RecordBatch batch = Numbered.plain(0, 4, "x");
    try (BatchWriter writer = BatchWriter.open(out, batch.schema(), WriteOptions.stream())) {
      writer.write(batch);
      writer.abort();
    }
    try (BufferAllocator allocator = new RootAllocator();
        ArrowStreamReader reader =
            new ArrowStreamReader(new ByteArrayInputStream(out.bytes()), allocator)) {
      assertThat(reader.loadNextBatch()).isTrue();
      assertThatThrownBy(reader::loadNextBatch).isInstanceOf(Exception.class);
    }
  }

  @Test
  void closingAfterARefusedBatchIsAnError() throws IOException {
    Path path = directory.resolve("data");
    BatchWriter otherSchema = BatchWriter.open(path, TABLE.schema(), WriteOptions.file());
    otherSchema.write(TABLE);
    assertThatThrownBy(() -> otherSchema.write(Numbered.plain(0, 1, "x")))
        .isInstanceOf(SchemaException.class);

    Table badKey =
        tableFromIPC(
            Wire.stream(
                Categories.oneColumn(),
                Categories.words("a"),
                Categories.indices(0),
                Categories.words("b"),
                Categories.indices(7)));
    BatchWriter malformed = BatchWriter.open(path, badKey.schema(), WriteOptions.file());
    assertThatThrownBy(() -> malformed.write(badKey)).isInstanceOf(MalformedDataException.class);

    for (BatchWriter writer : List.of(otherSchema, malformed)) {
      assertThatThrownBy(writer::close)
          .isInstanceOf(IllegalStateException.class)
          .hasMessageContaining("incomplete");
    }
    assertThat(files()).isEmpty();
  }

  @Test
  void closingWithoutFinishingIsAnError() throws IOException {
    BatchWriter writer =
        BatchWriter.open(directory.resolve("data"), TABLE.schema(), WriteOptions.file());
    writer.write(TABLE);

    assertThatThrownBy(writer::close)
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("finish()");
    writer.close();
    assertThat(files()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("formats")
  void anInterruptStopsAWriterAndTheOutputReadsAsTruncated(WriteOptions options) {
    WriteOptions interrupting =
        options.withProgress((bytes, rows) -> Thread.currentThread().interrupt());
    Spout batchwise = new Spout();
    Spout whole = new Spout();

    assertThatThrownBy(
            () -> {
              try (BatchWriter writer = BatchWriter.open(batchwise, TABLE.schema(), interrupting)) {
                writer.write(TABLE);
              }
            })
        .satisfies(BatchWriterTest::assertInterrupted);
    assertThatThrownBy(() -> tableToIPC(TABLE, whole, interrupting))
        .satisfies(BatchWriterTest::assertInterrupted);
    assertTruncated(batchwise);
    assertTruncated(whole);
  }

  private static void assertInterrupted(Throwable thrown) {
    assertThat(Thread.interrupted()).isTrue();
    assertThat(thrown).isInstanceOf(InterruptedIOException.class);
  }

  private static void assertTruncated(Spout out) {
    assertThatThrownBy(() -> tableFromIPC(out.bytes()))
        .isInstanceOf(MalformedDataException.class)
        .hasMessageContaining("truncated");
  }

  @ParameterizedTest
  @MethodSource("formats")
  void theOldFileStaysWholeWhileWritingAndAfterAFailure(WriteOptions options) throws IOException {
    Path path = Files.writeString(directory.resolve("data"), "old");
    WriteOptions failing =
        options.withProgress(
            (bytes, rows) -> {
              assertThat(path).hasContent("old");
              throw new IllegalStateException("cancelled");
            });

    assertThatThrownBy(() -> tableToIPC(TABLE, path, failing)).hasMessage("cancelled");
    try (BatchWriter writer = BatchWriter.open(path, TABLE.schema(), failing)) {
      assertThatThrownBy(() -> writer.write(TABLE)).hasMessage("cancelled");
      assertThatThrownBy(writer::finish).hasMessageContaining("has failed");
    }
    assertThat(path).hasContent("old");
    assertThat(files()).containsExactly(path);
  }

  @ParameterizedTest
  @ValueSource(longs = {0, Long.MAX_VALUE})
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "a mapped file cannot be replaced")
  void aFileCanBeWrittenOverWhileItIsRead(long mapAbove) throws IOException {
    Path path =
        Files.write(directory.resolve("data"), Numbered.written(4, 5000, WriteOptions.file()));
    ReadOptions options = ReadOptions.defaults().withMapAbove(mapAbove);
    Table before = tableFromIPC(path, options);

    tableToIPC(before.slice(5000, 20_000), path, WriteOptions.stream());
    try (BatchReader reader = BatchReader.open(path, options.withRowOffset(5000));
        BatchWriter writer = BatchWriter.open(path, reader.schema(), WriteOptions.file())) {
      for (RecordBatch batch : reader) {
        writer.write(batch);
      }
      writer.finish();
    }
    assertThat(ids(tableFromIPC(path).batches())).isEqualTo(range(10_000, 20_000));
    assertThat(ids(before.batches())).isEqualTo(range(0, 20_000));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void replacingAFileKeepsItsPermissionsAndTheLinksToIt() throws IOException {
    Path path = Files.writeString(directory.resolve("data"), "old");
    Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(directory.resolve("latest"), path.getFileName());

    tableToIPC(TABLE, link, WriteOptions.file());
    assertThat(link).isSymbolicLink();
    assertThat(tableFromIPC(path).numRows()).isEqualTo(12);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(path)))
        .isEqualTo("rw-------");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void replacingAFileKeepsItsOwnerAndGroup() throws IOException {
    Path path = Files.writeString(directory.resolve("data"), "old");
    assumeThat(Files.getAttribute(path, "unix:uid")).as("only root gives files away").isEqualTo(0);
    Files.setAttribute(path, "unix:uid", 1234);
    Files.setAttribute(path, "unix:gid", 5678);

    tableToIPC(TABLE, path, WriteOptions.file());
    assertThat(Files.readAttributes(path, "unix:uid,gid"))
        .isEqualTo(Map.of("uid", 1234, "gid", 5678));
  }

  @Test
  void aMissingDirectoryIsBlamedOnTheCallersPath() {
    Path path = directory.resolve("missing/data");

    assertThatThrownBy(() -> tableToIPC(TABLE, path, WriteOptions.file()))
        .isInstanceOf(NoSuchFileException.class)
        .hasMessageStartingWith(path.toString());
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.toList();
    }
  }
}
