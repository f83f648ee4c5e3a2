package dev.sagitta.ipc;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.ipc.internal.format.FeatherFooter;
import dev.sagitta.ipc.internal.format.Footer;
import dev.sagitta.ipc.internal.format.ForeignFormats;
import dev.sagitta.ipc.internal.http.Download;
import dev.sagitta.ipc.internal.io.BlockingIo;
import dev.sagitta.ipc.internal.io.ChannelSource;
import dev.sagitta.ipc.internal.io.FileSource;
import dev.sagitta.ipc.internal.io.Source;
import dev.sagitta.ipc.internal.io.Wrapper;
import dev.sagitta.ipc.internal.read.FileDecoder;
import dev.sagitta.ipc.internal.read.ReadSettings;
import dev.sagitta.ipc.internal.read.ReadState;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Random access to the record batches of an Arrow file, by way of its footer. Opening reads the
 * footer alone, and a batch costs its own metadata and its selected columns. Several threads may
 * read at once, so workers can split a file by batch. Batches stay valid after {@link #close()}. A
 * Feather V1 file is one batch.
 */
public final class BatchFile implements Closeable {
  private final FileDecoder file;
  private final ReadOptions options;
  private final @Nullable Closeable ownedChannel;
  private final @Nullable String name;
  private volatile boolean closed;

  private BatchFile(
      Source source, @Nullable Closeable ownedChannel, @Nullable String name, ReadOptions options) {
    this.name = name;
    Bytes start = source.read(0, (int) Math.min(source.size(), Footer.MAGIC_BYTES));
    if (Footer.hasMagic(start, 0)) {
      file = FileDecoder.ofArrow(source, options.settings());
    } else if (FeatherFooter.hasMagic(start, 0)) {
      file = FileDecoder.ofFeatherV1(source, options.settings());
    } else {
      throw notAFile(source.read(0, (int) Math.min(source.size(), ForeignFormats.SAMPLE_BYTES)));
    }
    this.options = options;
    this.ownedChannel = ownedChannel;
  }

  private static ArrowException notAFile(Bytes sample) {
    if (sample.length() >= Integer.BYTES
        && (Wrapper.startsAt(sample.getInt(0)) || !ForeignFormats.isForeign(sample.getInt(0)))) {
      return new UnsupportedFeatureException(
              "random access needs the file format, but this is a stream or is compressed as a whole")
          .advise("read it with BatchReader");
    }
    return ForeignFormats.refuse(sample);
  }

  /**
   * Opens a file, with the default options.
   *
   * @throws IOException if reading fails or the thread is interrupted
   * @throws UnsupportedFeatureException if the input is a stream or is compressed as a whole
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  public static BatchFile open(Path path) throws IOException {
    return open(path, ReadOptions.defaults());
  }

  /**
   * Opens a file.
   *
   * @throws IOException if reading fails or the thread is interrupted
   * @throws UnsupportedFeatureException if the input is a stream or is compressed as a whole
   * @throws SchemaException if the options select a column that the schema lacks
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  public static BatchFile open(Path path, ReadOptions options) throws IOException {
    SeekableByteChannel channel = BlockingIo.open(path);
    try {
      return new BatchFile(
          FileSource.of(path, channel, options.settings().mapAbove),
          channel,
          path.toString(),
          options);
    } catch (IOException | RuntimeException e) {
      BlockingIo.closeAfter(e, channel);
      throw BlockingIo.checked(BlockingIo.naming(path.toString(), e));
    }
  }

  /** Does what {@link #open(Path)} does, for a {@code File}. */
  public static BatchFile open(File file) throws IOException {
    return open(file.toPath());
  }

  /** Does what {@link #open(Path, ReadOptions)} does, for a {@code File}. */
  public static BatchFile open(File file, ReadOptions options) throws IOException {
    return open(file.toPath(), options);
  }

  /** Does what {@link #open(URI, ReadOptions)} does, with the default options. */
  public static BatchFile open(URI address) throws IOException {
    return open(address, ReadOptions.defaults());
  }

  /**
   * Opens the file at an {@code http} or {@code https} address, and fetches its parts as they are
   * read. From a server that ignores range requests it fetches all at once, up to {@link
   * ReadOptions#withMaxBufferedBytes}.
   *
   * @throws IOException if a request fails, or the thread is interrupted
   * @throws IllegalArgumentException if the address has another scheme
   * @throws UnsupportedFeatureException if the input is a stream or is compressed as a whole
   * @throws ArrowException if the data changes meanwhile, is malformed, or exceeds a limit
   */
  public static BatchFile open(URI address, ReadOptions options) throws IOException {
    try (Download download = options.settings().download(address)) {
      try {
        return new BatchFile(
            download.source(options.settings().maxBufferedBytes), null, download.name(), options);
      } catch (RuntimeException e) {
        throw BlockingIo.checked(BlockingIo.naming(download.name(), e));
      }
    }
  }

  /**
   * Opens the file that a channel holds, with the default options.
   *
   * @throws IOException if reading fails or the thread is interrupted
   * @throws UnsupportedFeatureException if the input is a stream or is compressed as a whole
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  public static BatchFile open(SeekableByteChannel channel) throws IOException {
    return open(channel, ReadOptions.defaults());
  }

  /**
   * Opens the file that a channel holds from position 0. The channel is used by one thread at a
   * time, and stays the caller's to close.
   *
   * @throws IOException if reading fails or the thread is interrupted
   * @throws UnsupportedFeatureException if the input is a stream or is compressed as a whole
   * @throws SchemaException if the options select a column that the schema lacks
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  public static BatchFile open(SeekableByteChannel channel, ReadOptions options)
      throws IOException {
    BlockingIo.stopIfInterrupted();
    try {
      return new BatchFile(ChannelSource.of(channel), null, null, options);
    } catch (UncheckedIOException e) {
      throw BlockingIo.checked(e);
    }
  }

  /**
   * Opens the file in an array, with the default options.
   *
   * @throws UnsupportedFeatureException if the input is a stream or is compressed as a whole
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  public static BatchFile open(byte[] bytes) {
    return open(bytes, ReadOptions.defaults());
  }

  /**
   * Opens the file in an array, which must not change.
   *
   * @throws UnsupportedFeatureException if the input is a stream or is compressed as a whole
   * @throws SchemaException if the options select a column that the schema lacks
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  public static BatchFile open(byte[] bytes, ReadOptions options) {
    return open(ByteBuffer.wrap(bytes), options);
  }

  /**
   * Opens the file in a buffer, with the default options.
   *
   * @throws UnsupportedFeatureException if the input is a stream or is compressed as a whole
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  public static BatchFile open(ByteBuffer buffer) {
    return open(buffer, ReadOptions.defaults());
  }

  /**
   * Opens the file in the remaining bytes of a buffer, whose contents must not change.
   *
   * @throws UnsupportedFeatureException if the input is a stream or is compressed as a whole
   * @throws SchemaException if the options select a column that the schema lacks
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  public static BatchFile open(ByteBuffer buffer, ReadOptions options) {
    return new BatchFile(Source.of(Bytes.of(buffer)), null, null, options);
  }

  /** Returns the schema, limited to the selected columns. */
  public Schema schema() {
    return file.schema();
  }

  /** Returns the footer's custom metadata. */
  public Metadata footerMetadata() {
    return file.metadata();
  }

  /** Returns the number of record batches. */
  public int numBatches() {
    return file.numBatches();
  }

  /**
   * Returns the position in the file at which a batch starts, which the footer tells. Workers that
   * are each given a range of the file's bytes can so take the batches that start in their range.
   * The one batch of a Feather V1 file starts at 0.
   *
   * @throws IllegalStateException if the file is closed
   * @throws IndexOutOfBoundsException if there is no batch with this index
   */
  public long byteOffset(int index) {
    return file.byteOffset(checkIndex(index));
  }

  /**
   * Returns the number of rows in one batch, reading only its metadata.
   *
   * @throws IOException if reading fails or the thread is interrupted
   * @throws IllegalStateException if the file is closed
   * @throws IndexOutOfBoundsException if there is no batch with this index
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  public int numRows(int index) throws IOException {
    try {
      return file.numRows(checkIndex(index));
    } catch (RuntimeException e) {
      throw failure(e);
    }
  }

  /**
   * Returns the number of rows in the file, reading only the batches' metadata.
   *
   * @throws IOException if reading fails or the thread is interrupted
   * @throws IllegalStateException if the file is closed
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  public long numRows() throws IOException {
    long rows = 0;
    for (int i = 0; i < numBatches(); i++) {
      rows += numRows(i);
    }
    return rows;
  }

  /**
   * Reads one whole batch. The options' row offset and limit do not apply.
   *
   * @throws IOException if reading fails or the thread is interrupted
   * @throws IllegalStateException if the file is closed
   * @throws IndexOutOfBoundsException if there is no batch with this index
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  public RecordBatch batch(int index) throws IOException {
    try {
      return file.readBatch(checkIndex(index));
    } catch (RuntimeException e) {
      throw failure(e);
    } catch (OutOfMemoryError e) {
      throw failure(Heap.exhausted("the batch", e));
    }
  }

  /**
   * Reads the batches from index {@code from}, inclusive, to {@code to}, exclusive, as a table. The
   * options' row offset and limit count from the first of them.
   *
   * @throws IOException if reading fails or the thread is interrupted
   * @throws IllegalStateException if the file is closed
   * @throws IndexOutOfBoundsException if the range does not lie within the batches
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  public Table readBatches(int from, int to) throws IOException {
    Objects.checkFromToIndex(from, to, numBatches());
    requireOpen();
    ReadState state = new ReadState(options.settings());
    state.open(file, from, to);
    List<RecordBatch> batches = new ArrayList<>();
    long bytes = 0;
    try {
      state.keepAllBatches(file, from, to);
      for (int i = from; i < to && !state.hasReachedRowLimit(); i++) {
        bytes += state.decode(file, i);
        if (state.hasBatch()) {
          batches.add(state.takeBatch());
        }
        state.reportProgress(bytes);
      }
    } catch (RuntimeException e) {
      throw failure(e);
    } catch (OutOfMemoryError e) {
      throw failure(Heap.exhausted("the batches", e));
    }
    return state.withoutNeedlessMarks(
        Table.of(requireNonNull(state.schema()), batches).withFooterMetadata(footerMetadata()));
  }

  /**
   * Returns a reader of the batches from index {@code from}, inclusive, to {@code to}, exclusive.
   * It {@linkplain ReadOptions#withMemoryReuse reuses memory} if the options say so, and their row
   * offset and limit count from the first of the batches. The file must stay open while the reader
   * is used, and closing the reader leaves it open.
   *
   * @throws IllegalStateException if the file is closed
   * @throws IndexOutOfBoundsException if the range does not lie within the batches
   */
  public BatchReader reader(int from, int to) {
    Objects.checkFromToIndex(from, to, numBatches());
    requireOpen();
    return new BatchReader(file, name, from, to, options);
  }

  /**
   * Returns the failure of I/O that an exception wraps, or throws the exception with the file's
   * name.
   */
  private IOException failure(RuntimeException e) {
    return BlockingIo.checked(BlockingIo.naming(name, ReadSettings.withHeapAdvice(e)));
  }

  private int checkIndex(int index) {
    requireOpen();
    return Objects.checkIndex(index, numBatches());
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException("the file is closed");
    }
  }

  /**
   * Closes the file if it was opened from a path.
   *
   * @throws IOException if closing the file fails
   */
  @Override
  public void close() throws IOException {
    closed = true;
    if (ownedChannel != null) {
      ownedChannel.close();
    }
  }
}
