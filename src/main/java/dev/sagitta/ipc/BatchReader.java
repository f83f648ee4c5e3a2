package dev.sagitta.ipc;

import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.io.ChannelSource;
import dev.sagitta.internal.io.Input;
import dev.sagitta.internal.io.Io;
import dev.sagitta.internal.io.JoinedSource;
import dev.sagitta.internal.io.Source;
import dev.sagitta.internal.io.StreamInput;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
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
 * after the reader is closed. The reader asks its input for no byte beyond the current message, and
 * stops at a stream's end marker: where several streams may follow one another, call {@link
 * #nextStream()} then. It closes only a file that it opened itself. An interrupt stops a reader
 * that does I/O with an {@link IOException}. After a failure it only fails again. One thread at a
 * time may use it.
 */
public final class BatchReader implements Iterable<RecordBatch>, Closeable {
  private final Scan scan;
  private final Parser parser;
  private final @Nullable Closeable owned;

  private BatchReader(Input input, @Nullable Closeable owned, ReadOptions options) {
    this.scan = new Scan(options);
    this.parser = new Parser(input, scan, 0);
    this.owned = owned;
    parser.open();
  }

  /** Opens a file or a named pipe, with the default options. */
  public static BatchReader open(Path path) throws IOException {
    return open(path, ReadOptions.defaults());
  }

  /** Opens a file or a named pipe. {@link ReadOptions#withMapAbove} says when a file is mapped. */
  public static BatchReader open(Path path, ReadOptions options) throws IOException {
    SeekableByteChannel channel = Files.newByteChannel(path);
    try {
      Input input =
          Files.isRegularFile(path)
              ? new Input(ChannelSource.ofFile(channel, options.mapAbove()))
              : StreamInput.of(Channels.newInputStream(channel));
      return new BatchReader(input, channel, options);
    } catch (IOException | RuntimeException e) {
      Io.closeAfter(e, channel);
      throw Io.checked(e);
    }
  }

  /** Reads from a stream, with the default options. */
  public static BatchReader open(InputStream in) throws IOException {
    return open(in, ReadOptions.defaults());
  }

  /** Reads from a stream. */
  public static BatchReader open(InputStream in, ReadOptions options) throws IOException {
    try {
      return new BatchReader(StreamInput.of(in), null, options);
    } catch (UncheckedIOException e) {
      throw Io.checked(e);
    }
  }

  /** Reads from a blocking channel, with the default options. */
  public static BatchReader open(ReadableByteChannel channel) throws IOException {
    return open(channel, ReadOptions.defaults());
  }

  /**
   * Reads from a blocking channel, starting at its position. Of a {@link SeekableByteChannel} only
   * the selected columns and batches are read.
   */
  public static BatchReader open(ReadableByteChannel channel, ReadOptions options)
      throws IOException {
    Io.stopIfInterrupted();
    if (channel instanceof SeekableByteChannel seekable && canSeek(seekable)) {
      Source whole = new ChannelSource(seekable);
      long start = Math.min(seekable.position(), whole.size());
      return open(new Input(whole.view(start, whole.size() - start)), options);
    }
    return open(Channels.newInputStream(channel), options);
  }

  private static boolean canSeek(SeekableByteChannel channel) {
    try {
      return channel.position() >= 0 && channel.size() > 0;
    } catch (IOException e) {
      return false; // A file channel over a pipe. If it is broken instead, reading will say so.
    }
  }

  /** Reads from an array, with the default options. */
  public static BatchReader open(byte[] bytes) {
    return open(bytes, ReadOptions.defaults());
  }

  /** Reads from an array. Batches are views over it, so it must not change. */
  public static BatchReader open(byte[] bytes, ReadOptions options) {
    return open(ByteBuffer.wrap(bytes), options);
  }

  /** Reads from a buffer, with the default options. */
  public static BatchReader open(ByteBuffer buffer) {
    return open(buffer, ReadOptions.defaults());
  }

  /**
   * Reads the remaining bytes of a buffer, which is left as it is. Batches are views over it, so
   * its contents must not change.
   */
  public static BatchReader open(ByteBuffer buffer, ReadOptions options) {
    return open(List.of(buffer), options);
  }

  /** Reads from consecutive buffers, with the default options. */
  public static BatchReader open(List<ByteBuffer> buffers) {
    return open(buffers, ReadOptions.defaults());
  }

  /**
   * Reads the remaining bytes of some buffers, which may be cut anywhere and are left as they are.
   * Batches are views over them, so their contents must not change.
   */
  public static BatchReader open(List<ByteBuffer> buffers, ReadOptions options) {
    List<Source> parts = new ArrayList<>();
    for (ByteBuffer buffer : buffers) {
      parts.add(Source.of(Bytes.of(buffer)));
    }
    Source source = parts.size() == 1 ? parts.get(0) : JoinedSource.of(parts);
    return new BatchReader(new Input(source), null, options);
  }

  /** Returns the schema of the current stream, limited to the selected columns. */
  public Schema schema() {
    return scan.decoder().schema();
  }

  /**
   * Returns the custom metadata of the file's footer. For a stream, and for a piped file until its
   * footer has arrived, that of the schema message stands in.
   */
  public Metadata footerMetadata() {
    return scan.metadata();
  }

  /** Returns how the input is encoded, as far as it has been read. */
  public Encoding encoding() {
    return parser.encoding();
  }

  /** Returns the next record batch of the current stream, or null at its end. */
  public @Nullable RecordBatch read() throws IOException {
    return peek() == Parser.Step.BATCH ? parser.takeBatch() : null;
  }

  /**
   * Moves on to the stream that follows the current one, skipping any batches that were not read,
   * and tells whether there is one. It may have another {@link #schema()}.
   */
  public boolean nextStream() throws IOException {
    while (peek() == Parser.Step.BATCH) {
      parser.takeBatch();
    }
    while (peek() == Parser.Step.END_MARKER) {
      parser.passBoundary();
    }
    if (peek() == Parser.Step.ANOTHER_SCHEMA) {
      parser.passBoundary();
      return true;
    }
    // Some services close every piece with an end marker, and send the schema only once.
    return peek() == Parser.Step.BATCH;
  }

  private Parser.Step peek() throws IOException {
    try {
      return parser.peek();
    } catch (UncheckedIOException e) {
      throw Io.checked(e);
    }
  }

  /**
   * Reads all that is left of the input into one table, joining streams that have equal schemas.
   *
   * @throws SchemaException if they do not; {@link #readTables()} on a new reader reads those
   */
  public Table readTable() throws IOException {
    try {
      return joinedStreams();
    } catch (OutOfMemoryError e) {
      throw parser.fail(Heap.exhausted("the whole table", e));
    }
  }

  private Table joinedStreams() throws IOException {
    Table first = restOfStream();
    if (!nextStream()) {
      return first;
    }
    List<RecordBatch> batches = new ArrayList<>(first.batches());
    do {
      if (!schema().equals(first.schema())) {
        throw parser.fail(
            new SchemaException(
                "the input holds several streams with different schemas: "
                    + first.schema()
                    + " and then "
                    + schema()
                    + (schema().fields().equals(first.schema().fields())
                        ? ", with other metadata"
                        : "")
                    + "; BatchReader.open(input).readTables() reads them all"));
      }
      batches.addAll(restOfStream().batches());
    } while (nextStream());
    return Table.of(first.schema(), batches).withFooterMetadata(first.footerMetadata());
  }

  /** Reads all that is left of the input into one table for each stream. */
  public List<Table> readTables() throws IOException {
    try {
      return separateStreams();
    } catch (OutOfMemoryError e) {
      throw parser.fail(Heap.exhausted("all the tables", e));
    }
  }

  private List<Table> separateStreams() throws IOException {
    List<Table> tables = new ArrayList<>();
    do {
      tables.add(restOfStream());
    } while (nextStream());
    return tables;
  }

  private Table restOfStream() throws IOException {
    scan.keepEverything();
    List<RecordBatch> batches = new ArrayList<>();
    for (RecordBatch batch = read(); batch != null; batch = read()) {
      batches.add(batch);
    }
    Table table = Table.of(schema(), batches);
    return footerMetadata().isEmpty() ? table : table.withFooterMetadata(footerMetadata());
  }

  /**
   * Iterates over the rest of the current stream. Failing I/O is an {@link UncheckedIOException}.
   */
  @Override
  public Iterator<RecordBatch> iterator() {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return parser.peek() == Parser.Step.BATCH;
      }

      @Override
      public RecordBatch next() {
        if (!hasNext()) {
          throw new NoSuchElementException("the stream has no more record batches");
        }
        return parser.takeBatch();
      }
    };
  }

  /**
   * Returns what {@link #iterator()} gives as a sequential stream, which leaves the reader open.
   */
  public Stream<RecordBatch> stream() {
    return StreamSupport.stream(
        Spliterators.spliteratorUnknownSize(iterator(), Spliterator.ORDERED | Spliterator.NONNULL),
        false);
  }

  /** Closes the file if this reader opened one. The caller's stream or channel stays open. */
  @Override
  public void close() throws IOException {
    parser.close();
    if (owned != null) {
      owned.close();
    }
  }
}
