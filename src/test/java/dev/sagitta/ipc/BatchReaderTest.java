package dev.sagitta.ipc;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.testing.Numbered.ids;
import static dev.sagitta.testing.Numbered.range;
import static dev.sagitta.testing.Wire.concat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.testing.Fork;
import dev.sagitta.testing.Numbered;
import dev.sagitta.testing.Trickle;
import dev.sagitta.type.Metadata;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class BatchReaderTest {
  private static final byte[] STREAM = Numbered.written(3, 4, WriteOptions.stream());
  private static final byte[] OTHER = tableToIPC(Numbered.plain(100, 2, "x").toTable());

  @TempDir Path directory;

  @ParameterizedTest
  @EnumSource(Format.class)
  void opensEveryKindOfInputWithOrWithoutOptions(Format format) throws IOException {
    byte[] bytes =
        Numbered.written(3, 4, format == Format.FILE ? WriteOptions.file() : WriteOptions.stream());
    Path path = Files.write(directory.resolve("data"), bytes);
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    ReadOptions five = ReadOptions.defaults().withRowLimit(5);

    List<BatchReader> all =
        List.of(
            BatchReader.open(bytes),
            BatchReader.open(buffer),
            BatchReader.open(List.of(buffer)),
            BatchReader.open(path),
            BatchReader.open(new Trickle(bytes)),
            BatchReader.open(new CountingChannel(bytes)),
            BatchReader.open(Channels.newChannel(new Trickle(bytes))));
    List<BatchReader> limited =
        List.of(
            BatchReader.open(bytes, five),
            BatchReader.open(buffer, five),
            BatchReader.open(List.of(buffer), five),
            BatchReader.open(path, five.withMapAbove(0)),
            BatchReader.open(new Trickle(bytes), five),
            BatchReader.open(new CountingChannel(bytes), five),
            BatchReader.open(Channels.newChannel(new Trickle(bytes)), five));

    assertThat(all).allSatisfy(reader -> assertReads(reader, format, 12));
    assertThat(limited).allSatisfy(reader -> assertReads(reader, format, 5));
  }

  private static void assertReads(BatchReader opened, Format format, int rows) throws IOException {
    List<RecordBatch> batches;
    try (BatchReader reader = opened) {
      assertThat(reader.schema()).isEqualTo(Numbered.SCHEMA);
      assertThat(reader.encoding().format()).isEqualTo(format);
      batches = reader.stream().toList();
    }
    // Looking only now shows that batches outlive later reads, and the reader.
    assertThat(ids(batches)).isEqualTo(range(0, rows));
    assertThat(batches.get(1).column("label").getString(0)).isEqualTo("label 1");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 7, Integer.MAX_VALUE})
  void asksForNoByteBeyondTheCurrentMessage(int readSize) throws IOException {
    List<Long> ends = new ArrayList<>();
    byte[] bytes =
        Numbered.written(3, 4, WriteOptions.stream().withProgress((end, rows) -> ends.add(end)));
    Trickle in = new Trickle(concat(bytes, "not Arrow".getBytes(UTF_8)), () -> readSize);

    BatchReader reader = BatchReader.open(in);
    assertThat(in.position()).isEqualTo(8 + Integer.reverseBytes(ByteBuffer.wrap(bytes).getInt(4)));
    for (long end : ends) {
      assertThat(reader.read() == null).isEqualTo(end == bytes.length);
      assertThat(in.position()).isEqualTo(end);
    }
    assertThat(reader.read()).isNull();
    assertThat(in.position()).isEqualTo(bytes.length);
  }

  @Test
  void startsAtAChannelsPositionAndLeavesItAfterTheEndMarker() throws IOException {
    SeekableByteChannel channel =
        new CountingChannel(concat(OTHER, STREAM, OTHER)).position(OTHER.length);

    assertThat(ids(BatchReader.open(channel))).isEqualTo(range(0, 12));
    assertThat(channel.position()).isEqualTo(OTHER.length + STREAM.length);
  }

  @Test
  void stopsAtEachStreamsEndUntilAskedToMoveOn() throws IOException {
    BatchReader reader = BatchReader.open(new Trickle(concat(STREAM, OTHER, STREAM)));

    assertThat(ids(reader)).isEqualTo(range(0, 12));
    assertThat(reader.read()).isNull();
    assertThat(reader.nextStream()).isTrue();
    assertThat(reader.schema().names()).containsExactly("x");
    assertThat(reader.nextStream()).as("skips what was not read").isTrue();
    assertThat(ids(reader)).isEqualTo(range(0, 12));
    assertThat(reader.nextStream()).isFalse();
    assertThat(reader.nextStream()).isFalse();
  }

  @Test
  void aStreamWithNoEndMarkerKeepsItsSchemaAndMetadataUntilTheNext() throws IOException {
    Metadata metadata = Metadata.of("part", "1");
    byte[] first = Numbered.unmarked(1, 2, WriteOptions.stream().withFooterMetadata(metadata));
    BatchReader reader = BatchReader.open(concat(first, OTHER));

    assertThat(ids(reader)).containsExactly(0L, 1L);
    assertThat(reader.schema()).isEqualTo(Numbered.SCHEMA);
    assertThat(reader.footerMetadata()).isEqualTo(metadata);
    assertThat(reader.nextStream()).isTrue();
    assertThat(reader.footerMetadata()).isEqualTo(Metadata.empty());
    assertThat(ids(reader)).containsExactly(100L, 101L);
  }

  @Test
  void batchesAfterAnEndMarkerAreAStreamOfTheSameSchema() throws IOException {
    RecordBatch batch = Numbered.plain(102, 1, "x");
    byte[] bytes =
        concat(OTHER, new MessageEncoder(batch.schema()).encode(batch).get(0).toByteArray());

    assertThat(BatchReader.open(bytes).readTables()).map(Table::numRows).containsExactly(2L, 1L);
    assertThat(ids(tableFromIPC(bytes).batches())).isEqualTo(range(100, 103));
  }

  @Test
  void theErrorForDifferentSchemasNamesACallThatWorks() throws IOException {
    byte[] bytes = concat(STREAM, OTHER);

    assertThatThrownBy(() -> tableFromIPC(bytes))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("BatchReader.open(input).readTables()");
    assertThat(BatchReader.open(bytes).readTables()).map(Table::numRows).containsExactly(12L, 2L);
    assertThat(BatchReader.open(ByteBuffer.wrap(bytes)).readTables()).hasSize(2);
  }

  @Test
  void aReaderThatLostBatchesToDifferentSchemasOnlyFailsAgain() throws IOException {
    BatchReader reader = BatchReader.open(concat(STREAM, OTHER));

    assertThatThrownBy(reader::readTable).isInstanceOf(SchemaException.class);
    assertThatThrownBy(reader::readTables).isInstanceOf(SchemaException.class);
  }

  @Test
  void anAbandonedIteratorLosesNoBatch() throws IOException {
    BatchReader reader = BatchReader.open(STREAM);

    assertThat(reader.iterator().hasNext()).isTrue();
    assertThat(ids(reader.readTable().batches())).isEqualTo(range(0, 12));
    assertThatThrownBy(reader.iterator()::next).isInstanceOf(NoSuchElementException.class);
  }

  @Test
  void theRowWindowSpansBatchesAndStreams() {
    ReadOptions window = ReadOptions.defaults().withRowOffset(9).withRowLimit(5);

    assertThat(ids(tableFromIPC(concat(STREAM, STREAM), window).batches()))
        .containsExactly(9L, 10L, 11L, 0L, 1L);
    assertThat(tableFromIPC(STREAM, window.withRowLimit(0)).schema()).isEqualTo(Numbered.SCHEMA);
    assertThat(tableFromIPC(STREAM, window.withRowOffset(12)).numRows()).isZero();
  }

  @Test
  void aFailingInputKeepsFailingAndNeverLooksLikeTheEnd() throws IOException {
    BatchReader reader = BatchReader.open(new Trickle(STREAM).failingAt(STREAM.length - 20));

    assertThatThrownBy(() -> ids(reader)).isInstanceOf(UncheckedIOException.class);
    assertThatThrownBy(reader::read).isInstanceOf(IOException.class).hasMessage("connection reset");
    assertThatThrownBy(reader::nextStream).hasMessage("connection reset");
    assertThatThrownBy(() -> BatchReader.open(new Trickle(STREAM).failingAt(2)))
        .isInstanceOf(IOException.class);
  }

  @Test
  void leavesTheCallersInputOpenAndRefusesToReadOnceClosed() throws IOException {
    Trickle in = new Trickle(gzip(STREAM));
    CountingChannel channel = new CountingChannel(STREAM);

    for (BatchReader reader : List.of(BatchReader.open(in), BatchReader.open(channel))) {
      reader.close();
      reader.close();
      assertThatThrownBy(reader::read)
          .isInstanceOf(IllegalStateException.class)
          .hasMessageContaining("closed");
    }
    assertThat(in.isClosed()).isFalse();
    assertThat(channel.isOpen()).isTrue();
  }

  @Test
  void aWrappersChecksumIsCheckedByAReaderThatStopsAtTheEndMarker() throws IOException {
    byte[] bytes = gzip(STREAM);
    assertThat(ids(BatchReader.open(new Trickle(bytes, () -> 3)))).isEqualTo(range(0, 12));

    bytes[bytes.length - 6] ^= 1;
    assertThatThrownBy(() -> ids(BatchReader.open(bytes)))
        .isInstanceOf(MalformedDataException.class)
        .hasMessageContaining("gzip data is corrupt");
  }

  @Test
  void theLimitOnUnwrappedBytesIsForEachBatchUnlessAllAreKept() throws IOException {
    byte[] bytes = gzip(Numbered.written(10, 100, WriteOptions.stream()));
    ReadOptions options = ReadOptions.defaults().withMaxDecompressedBytes(3000);

    assertThat(ids(BatchReader.open(bytes, options))).isEqualTo(range(0, 1000));
    assertThatThrownBy(() -> tableFromIPC(bytes, options))
        .isInstanceOf(LimitExceededException.class);
  }

  @ParameterizedTest
  @EnumSource(Format.class)
  void reportsWhatTheWriterReported(Format format) throws IOException {
    WriteOptions options = format == Format.FILE ? WriteOptions.file() : WriteOptions.stream();
    List<String> written = new ArrayList<>();
    byte[] bytes =
        Numbered.written(
            3,
            4,
            options
                .withDictionaryDeltas(true)
                .withProgress((size, rows) -> written.add(size + ":" + rows)));
    assertThat(written).hasSize(4).endsWith(bytes.length + ":12");

    for (InputStream in : Arrays.asList(null, new Trickle(bytes))) {
      List<String> read = new ArrayList<>();
      ReadOptions reporting =
          ReadOptions.defaults().withProgress((size, rows) -> read.add(size + ":" + rows));
      BatchReader reader =
          in == null ? BatchReader.open(bytes, reporting) : BatchReader.open(in, reporting);
      assertThat(reader.nextStream()).isFalse();
      assertThat(read).isEqualTo(written);
    }
  }

  @Test
  void anInterruptStopsEveryReaderThatDoesIoAndClosesNothing() throws IOException {
    Path path = Files.write(directory.resolve("data"), STREAM);
    try (FileChannel channel = FileChannel.open(path);
        BatchReader copied = BatchReader.open(path);
        BatchReader mapped = BatchReader.open(path, ReadOptions.defaults().withMapAbove(0))) {
      List<BatchReader> readers =
          List.of(copied, mapped, BatchReader.open(channel), BatchReader.open(new Trickle(STREAM)));
      byte[] wrapped = gzip(STREAM);
      Thread.currentThread().interrupt();
      try {
        for (BatchReader reader : readers) {
          assertThatThrownBy(reader::read).isInstanceOf(InterruptedIOException.class);
        }
        assertThat(tableFromIPC(wrapped).numRows()).as("memory is no I/O").isEqualTo(12);
      } finally {
        assertThat(Thread.interrupted()).isTrue();
      }
      assertThat(channel.isOpen()).isTrue();
    }
  }

  @Test
  void anInterruptStopsInTheMiddleOfALargeMessage() throws IOException {
    byte[] bytes = Numbered.written(1, 100_000, WriteOptions.stream());
    AtomicInteger reads = new AtomicInteger();
    Trickle in =
        new Trickle(
            bytes,
            () -> {
              if (reads.incrementAndGet() == 100) {
                Thread.currentThread().interrupt();
              }
              return 1000;
            });
    try {
      assertThatThrownBy(BatchReader.open(in)::read).isInstanceOf(InterruptedIOException.class);
    } finally {
      Thread.interrupted();
    }
    assertThat(reads).hasValue(100);
  }

  @Test
  void mapsAFileAboveTheThresholdAndCopiesOtherwise() throws IOException {
    Path path = Files.write(directory.resolve("data"), STREAM);

    assertThat(isMapped(path, ReadOptions.defaults())).isFalse();
    assertThat(isMapped(path, ReadOptions.defaults().withMapAbove(STREAM.length))).isFalse();
    assertThat(isMapped(path, ReadOptions.defaults().withMapAbove(STREAM.length - 1))).isTrue();
  }

  private static boolean isMapped(Path path, ReadOptions options) throws IOException {
    return tableFromIPC(path, options).batches().get(0).column(0).buffers().stream()
        .anyMatch(ByteBuffer::isDirect);
  }

  @Test
  @Timeout(60)
  void readsAndWritesANamedPipe() throws Exception {
    Path pipe = directory.resolve("pipe");
    Fork.run(Fork.tool("mkfifo", pipe));
    FutureTask<Table> reading = new FutureTask<>(() -> tableFromIPC(pipe));
    new Thread(reading).start();

    tableToIPC(Numbered.table(3, 10_000), pipe, WriteOptions.file());
    assertThat(ids(reading.get().batches())).isEqualTo(range(0, 30_000));
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream compressed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(compressed)) {
      out.write(bytes);
    }
    return compressed.toByteArray();
  }
}
