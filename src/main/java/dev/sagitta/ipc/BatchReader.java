package dev.sagitta.ipc;

import static java.util.Objects.requireNonNull;

import dev.sagitta.build.Mapper;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.ErrorReason;
import dev.sagitta.error.SchemaException;
import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.ipc.internal.http.Download;
import dev.sagitta.ipc.internal.io.BlockingIo;
import dev.sagitta.ipc.internal.io.ChannelInput;
import dev.sagitta.ipc.internal.io.FileSource;
import dev.sagitta.ipc.internal.io.Input;
import dev.sagitta.ipc.internal.io.JoinedSource;
import dev.sagitta.ipc.internal.io.Source;
import dev.sagitta.ipc.internal.io.StreamInput;
import dev.sagitta.ipc.internal.read.FileDecoder;
import dev.sagitta.ipc.internal.read.InputDecoder;
import dev.sagitta.ipc.internal.read.ReadState;
import dev.sagitta.ipc.internal.read.WantedSchema;
import dev.sagitta.table.BatchSource;
import dev.sagitta.table.Cursor;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import dev.sagitta.type.internal.TypeDifference;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * Reads a stream or file one record batch at a time, in constant memory.
 *
 * <pre>{@code
 * try (BatchReader reader = BatchReader.open(path)) {
 *   for (RecordBatch batch : reader) { ... }
 * }
 * }</pre>
 *
 * <p>Opening reads up to the end of the schema. A batch stays valid after the next is read and
 * after the reader is closed, unless {@link ReadOptions#withMemoryReuse} is set. The reader asks
 * its input for no byte beyond the current message, and stops at a stream's end marker: where
 * several streams may follow one another, call {@link #nextStream()} then. If you do not, {@link
 * #close()} throws rather than lose the other streams of a path or of bytes in memory. It closes
 * only a file that it opened itself. An interrupt stops a reader that does I/O with an {@link
 * IOException}. After a failure, every later read throws the same failure. One thread at a time may
 * use it.
 */
public final class BatchReader
    implements BatchSource<IOException>, Iterable<RecordBatch>, Closeable {
  private final ReadState state;
  private final InputDecoder decoder;
  private final @Nullable WantedSchema wantedSchema;
  private final @Nullable Closeable ownedChannel;
  private boolean askedForNextStream;

  private BatchReader(Input input, ReadOptions options) {
    this(input, null, null, options);
  }

  private BatchReader(
      Input input, @Nullable Closeable ownedChannel, @Nullable String name, ReadOptions options) {
    this(options, input, ownedChannel);
    decoder.name = name;
    decoder.open();
  }

  BatchReader(FileDecoder file, @Nullable String name, int from, int to, ReadOptions options) {
    this(options, new Input(Source.EMPTY), null);
    decoder.name = name;
    decoder.openRange(file, from, to);
  }

  private BatchReader(ReadOptions options, Input input, @Nullable Closeable ownedChannel) {
    this.state = new ReadState(options.settings());
    this.decoder = new InputDecoder(input, state);
    this.wantedSchema = options.settings().wantedSchema;
    this.ownedChannel = ownedChannel;
    if (options.settings().reusesMemory) {
      state.reuseMemory();
    }
  }

  /**
   * Opens a file or a named pipe, with the default options.
   *
   * @throws IOException if reading fails or the thread is interrupted
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  public static BatchReader open(Path path) throws IOException {
    return open(path, ReadOptions.defaults());
  }

  /**
   * Opens a file or a named pipe. Of a file, only the selected columns and rows are read.
   *
   * @throws IOException if reading fails or the thread is interrupted
   * @throws SchemaException if the options select a column that the schema lacks
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  public static BatchReader open(Path path, ReadOptions options) throws IOException {
    SeekableByteChannel channel = BlockingIo.open(path);
    try {
      Input input =
          Files.isRegularFile(path)
              ? new Input(FileSource.of(path, channel, options.settings().mapAbove))
              : StreamInput.of(Channels.newInputStream(channel));
      return new BatchReader(input, channel, path.toString(), options);
    } catch (IOException | RuntimeException e) {
      BlockingIo.closeAfter(e, channel);
      throw BlockingIo.checked(e);
    }
  }

  /** Does what {@link #open(Path)} does, for a {@code File}. */
  public static BatchReader open(File file) throws IOException {
    return open(file.toPath());
  }

  /** Does what {@link #open(Path, ReadOptions)} does, for a {@code File}. */
  public static BatchReader open(File file, ReadOptions options) throws IOException {
    return open(file.toPath(), options);
  }

  /** Does what {@link #open(URI, ReadOptions)} does, with the default options. */
  public static BatchReader open(URI address) throws IOException {
    return open(address, ReadOptions.defaults());
  }

  /**
   * Opens an {@code http} or {@code https} address. A stream is read as it arrives. Of a file, only
   * the selected columns and rows are fetched, if the server answers range requests.
   *
   * @throws IOException if a request fails, or the thread is interrupted
   * @throws IllegalArgumentException if the address has another scheme
   * @throws ArrowException if the data changes meanwhile, is malformed, or exceeds a limit
   */
  public static BatchReader open(URI address, ReadOptions options) throws IOException {
    Download download = options.settings().download(address);
    try {
      return new BatchReader(download.input(), download, download.name(), options);
    } catch (RuntimeException e) {
      BlockingIo.closeAfter(e, download);
      throw BlockingIo.checked(e);
    }
  }

  /**
   * Reads from a stream, with the default options.
   *
   * @throws IOException if reading fails or the thread is interrupted
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  public static BatchReader open(InputStream in) throws IOException {
    return open(in, ReadOptions.defaults());
  }

  /**
   * Reads from a stream.
   *
   * @throws IOException if reading fails or the thread is interrupted
   * @throws SchemaException if the options select a column that the schema lacks
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  public static BatchReader open(InputStream in, ReadOptions options) throws IOException {
    try {
      return new BatchReader(StreamInput.of(in), options);
    } catch (UncheckedIOException e) {
      throw BlockingIo.checked(e);
    }
  }

  /**
   * Reads from a blocking channel, with the default options.
   *
   * @throws IOException if reading fails or the thread is interrupted
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  public static BatchReader open(ReadableByteChannel channel) throws IOException {
    return open(channel, ReadOptions.defaults());
  }

  /**
   * Reads from a blocking channel, starting at its position. From a {@link SeekableByteChannel},
   * only the selected columns and batches are read.
   *
   * @throws IOException if reading fails or the thread is interrupted
   * @throws SchemaException if the options select a column that the schema lacks
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  public static BatchReader open(ReadableByteChannel channel, ReadOptions options)
      throws IOException {
    BlockingIo.stopIfInterrupted();
    if (channel instanceof SeekableByteChannel seekable && canSeek(seekable)) {
      return open(ChannelInput.of(seekable), options);
    }
    return open(Channels.newInputStream(channel), options);
  }

  private static boolean canSeek(SeekableByteChannel channel) {
    try {
      return channel.position() >= 0 && channel.size() > 0;
    } catch (IOException e) {
      return false; // A pipe cannot seek. If the channel is broken, reading will say so.
    }
  }

  /**
   * Reads from an array, with the default options.
   *
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  public static BatchReader open(byte[] bytes) {
    return open(bytes, ReadOptions.defaults());
  }

  /**
   * Reads from an array. Batches are views over it, so it must not change.
   *
   * @throws SchemaException if the options select a column that the schema lacks
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  public static BatchReader open(byte[] bytes, ReadOptions options) {
    return open(ByteBuffer.wrap(bytes), options);
  }

  /**
   * Reads from a buffer, with the default options.
   *
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  public static BatchReader open(ByteBuffer buffer) {
    return open(buffer, ReadOptions.defaults());
  }

  /**
   * Reads the remaining bytes of a buffer, which is left as it is. Batches are views over it, so
   * its contents must not change.
   *
   * @throws SchemaException if the options select a column that the schema lacks
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  public static BatchReader open(ByteBuffer buffer, ReadOptions options) {
    return open(List.of(buffer), options);
  }

  /**
   * Reads from consecutive buffers, with the default options.
   *
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  public static BatchReader open(List<ByteBuffer> buffers) {
    return open(buffers, ReadOptions.defaults());
  }

  /**
   * Reads the remaining bytes of some buffers, which may be cut anywhere and are left as they are.
   * Batches are views over them, so their contents must not change.
   *
   * @throws SchemaException if the options select a column that the schema lacks
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  public static BatchReader open(List<ByteBuffer> buffers, ReadOptions options) {
    List<Source> parts = new ArrayList<>();
    for (ByteBuffer buffer : buffers) {
      parts.add(Source.of(Bytes.of(buffer)));
    }
    Source source = parts.size() == 1 ? parts.get(0) : JoinedSource.of(parts);
    return new BatchReader(new Input(source), options);
  }

  /** Returns the schema of the current stream, limited to the selected columns. */
  @Override
  public Schema schema() {
    return requireNonNull(state.schema());
  }

  /**
   * Returns the custom metadata of the file's footer. For a stream, and for a piped file until its
   * footer has arrived, it returns that of the schema message.
   */
  public Metadata footerMetadata() {
    return state.metadata();
  }

  /**
   * Tells whether the current stream has ended with an end marker, or a file with its footer. If
   * not, and the input has ended, the stream may have been cut between two messages.
   */
  public boolean sawEndMarker() {
    return state.sawEndMarker();
  }

  /** Returns how the input is encoded, as far as it has been read. */
  public Encoding encoding() {
    return new Encoding(
        state.isFile() ? Format.FILE : Format.STREAM,
        state.version(),
        state.isBigEndian() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
        state.compression(),
        decoder.wrapper());
  }

  /**
   * Returns the next record batch of the current stream, or null at its end.
   *
   * @throws IOException if reading fails or the thread is interrupted
   * @throws IllegalStateException if the reader is closed
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  @Override
  public @Nullable RecordBatch read() throws IOException {
    return peek() == InputDecoder.Step.BATCH ? decoder.takeBatch() : null;
  }

  /**
   * Moves on to the stream that follows the current one, skipping any batches that were not read,
   * and tells whether there is one. It may have another {@link #schema()}.
   *
   * @throws IOException if reading fails or the thread is interrupted
   * @throws IllegalStateException if the reader is closed
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  @Override
  public boolean nextStream() throws IOException {
    askedForNextStream = true;
    while (peek() == InputDecoder.Step.BATCH) {
      decoder.takeBatch();
    }
    while (peek() == InputDecoder.Step.END_MARKER) {
      decoder.passBoundary();
    }
    if (peek() == InputDecoder.Step.ANOTHER_SCHEMA) {
      decoder.passBoundary();
      return true;
    }
    // Some services close every piece with an end marker, and send the schema only once.
    return peek() == InputDecoder.Step.BATCH;
  }

  private InputDecoder.Step peek() throws IOException {
    try {
      return decoder.peek();
    } catch (UncheckedIOException e) {
      throw BlockingIo.checked(e);
    }
  }

  /**
   * Reads all that is left of the input into one table, joining streams that have equal schemas.
   *
   * @throws SchemaException if the streams have different schemas; {@link #readTables()} on a new
   *     reader reads such input
   * @throws IOException if reading fails or the thread is interrupted
   * @throws IllegalStateException if the reader is closed
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  public Table readTable() throws IOException {
    try {
      return state.withoutNeedlessMarks(readJoinedStreams());
    } catch (OutOfMemoryError e) {
      throw decoder.fail(Heap.exhausted("the whole table", e));
    }
  }

  private Table readJoinedStreams() throws IOException {
    Table first = readRestOfStream();
    if (!nextStream()) {
      return first;
    }
    List<Table> streams = new ArrayList<>(List.of(first));
    do {
      if (wantedSchema == null && !schema().equals(first.schema())) {
        throw decoder.fail(differentSchemas(first.schema(), schema()));
      }
      streams.add(readRestOfStream());
    } while (nextStream());
    if (wantedSchema != null) {
      return wantedSchema.join(streams).withFooterMetadata(first.footerMetadata());
    }
    List<RecordBatch> batches = new ArrayList<>();
    for (Table stream : streams) {
      batches.addAll(stream.batches());
    }
    return Table.of(first.schema(), batches).withFooterMetadata(first.footerMetadata());
  }

  private static ArrowException differentSchemas(Schema first, Schema later) {
    List<TypeDifference> differences =
        first.fields().equals(later.fields())
            ? TypeDifference.between(first.metadata(), later.metadata())
            : TypeDifference.between(first.fields(), later.fields());
    return new SchemaException(
            "the input holds several streams with different schemas: "
                + TypeDifference.describe(differences))
        .advise("BatchReader.open(input).readTables() reads them all");
  }

  /**
   * Reads all that is left of the input into one table for each stream.
   *
   * @throws IOException if reading fails or the thread is interrupted
   * @throws IllegalStateException if the reader is closed
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  public List<Table> readTables() throws IOException {
    try {
      return readSeparateStreams();
    } catch (OutOfMemoryError e) {
      throw decoder.fail(Heap.exhausted("all the tables", e));
    }
  }

  private List<Table> readSeparateStreams() throws IOException {
    List<Table> tables = new ArrayList<>();
    do {
      tables.add(readRestOfStream());
    } while (nextStream());
    for (int i = 0; i < tables.size(); i++) {
      tables.set(i, state.withoutNeedlessMarks(tables.get(i)));
    }
    return tables;
  }

  private Table readRestOfStream() throws IOException {
    try {
      decoder.keepAllBatches();
    } catch (UncheckedIOException e) {
      throw BlockingIo.checked(e);
    }
    List<RecordBatch> batches = new ArrayList<>();
    for (RecordBatch batch = read(); batch != null; batch = read()) {
      batches.add(batch);
    }
    Table table = Table.of(schema(), batches);
    return footerMetadata().isEmpty() ? table : table.withFooterMetadata(footerMetadata());
  }

  /**
   * Iterates over the rest of the current stream. The iterator throws what {@link #read()} throws,
   * except that failing I/O is an {@link UncheckedIOException}.
   */
  @Override
  public Iterator<RecordBatch> iterator() {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return decoder.peek() == InputDecoder.Step.BATCH;
      }

      @Override
      public RecordBatch next() {
        if (!hasNext()) {
          throw new NoSuchElementException("the stream has no more record batches");
        }
        return decoder.takeBatch();
      }
    };
  }

  /**
   * Returns a cursor over the rows of the batches that {@link #iterator()} would give, and throws
   * what that throws. From this call on the reader {@linkplain ReadOptions#withMemoryReuse reuses
   * its memory}, though every value that the cursor gives stays valid.
   */
  public Cursor cursor() {
    state.reuseMemory();
    return Cursor.of(schema(), iterator());
  }

  /**
   * Returns what {@link #iterator()} gives as a sequential stream, which leaves the reader open.
   */
  public Stream<RecordBatch> stream() {
    return StreamSupport.stream(
        Spliterators.spliteratorUnknownSize(iterator(), Spliterator.ORDERED | Spliterator.NONNULL),
        false);
  }

  /**
   * Returns an object for each row that {@link #stream()} would give, as {@link Mapper#stream}
   * does.
   */
  public <T> Stream<T> stream(Mapper<T> mapper) {
    return mapper.stream(this);
  }

  /**
   * Closes the file if this reader opened one. The caller's stream or channel stays open.
   *
   * @throws ArrowException if the first stream was read to its end, more streams follow, and {@link
   *     #nextStream()} was never called. On a caller's stream or channel the reader does not look
   *     for them past an end marker.
   * @throws IOException if closing the file fails
   */
  @Override
  public void close() throws IOException {
    try (ownedChannel) {
      if (!askedForNextStream && decoder.findsFurtherStream()) {
        throw new UnsupportedFeatureException(
                "the input holds several streams, and only the first was read")
            .at(ErrorPlace.unknown().withFile(decoder.name))
            .because(ErrorReason.UNREAD_STREAMS)
            .advise("call nextStream() after each, or read them all with readTable()");
      }
    } catch (UncheckedIOException e) {
      throw BlockingIo.checked(e);
    } finally {
      decoder.close();
    }
  }
}
