package dev.sagitta.ipc;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.ipc.io.ChannelSource;
import dev.sagitta.ipc.io.JoinedSource;
import dev.sagitta.ipc.io.OpenFile;
import dev.sagitta.ipc.io.Source;
import dev.sagitta.ipc.io.StreamInput;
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
 * <p>A batch stays valid after the next is read and after the reader is closed. The reader asks its
 * input for no byte beyond the current message, and stops at a stream's end marker: where several
 * streams may follow one another, call {@link #nextStream()} then. It closes only a file that it
 * opened itself. An interrupt stops a reader that does I/O with an {@link IOException}. One thread
 * at a time may use it.
 */
public final class BatchReader implements Iterable<RecordBatch>, Closeable {
  private final Feed feed;
  private Schema schema;

  /** The step that ended the current stream, or null while that goes on. */
  private Parser.@Nullable Step stop;

  private BatchReader(Feed feed) {
    this.feed = feed;
    feed.next();
    this.schema = feed.schema();
  }

  /** Opens a file, with the default options. */
  public static BatchReader open(Path path) throws IOException {
    return open(path, ReadOptions.defaults());
  }

  /** Opens a file or a named pipe. {@link ReadOptions#withMapAbove} says when a file is mapped. */
  public static BatchReader open(Path path, ReadOptions options) throws IOException {
    if (Files.isRegularFile(path)) {
      OpenFile file = new OpenFile(path, options.mapAbove());
      return start(new Feed(file.source(), true, file, options));
    }
    InputStream in = Files.newInputStream(path);
    return start(new Feed(new StreamInput(in), true, in, options));
  }

  /** Reads from a stream up to the end of the schema, with the default options. */
  public static BatchReader open(InputStream in) throws IOException {
    return open(in, ReadOptions.defaults());
  }

  /** Reads from a stream up to the end of the schema. */
  public static BatchReader open(InputStream in, ReadOptions options) throws IOException {
    return start(new Feed(new StreamInput(requireNonNull(in)), true, null, options));
  }

  /**
   * Reads from a blocking channel, starting at its position. Of a {@link SeekableByteChannel} only
   * the selected columns and rows are read.
   */
  public static BatchReader open(ReadableByteChannel channel, ReadOptions options)
      throws IOException {
    if (channel instanceof SeekableByteChannel seekable && canSeek(seekable)) {
      long start = Math.min(seekable.position(), seekable.size());
      Source rest = new ChannelSource(seekable).view(start, seekable.size() - start);
      return start(new Feed(rest, true, null, options));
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
    return new BatchReader(new Feed(source, false, null, options));
  }

  private static BatchReader start(Feed feed) throws IOException {
    try {
      return new BatchReader(feed);
    } catch (RuntimeException e) {
      OpenFile.closeAfter(e, feed);
      throw Feed.checked(e);
    }
  }

  /** Returns the schema of the current stream, limited to the selected columns. */
  public Schema schema() {
    return schema;
  }

  /** Returns the custom metadata of the file's footer, or of the stream's first message. */
  public Metadata footerMetadata() {
    return feed.footerMetadata();
  }

  /** Returns how the input is encoded, as far as it has been read. */
  public Encoding encoding() {
    return feed.encoding();
  }

  /** Returns the next record batch of the current stream, or null at its end. */
  public @Nullable RecordBatch read() throws IOException {
    try {
      return nextBatch();
    } catch (UncheckedIOException e) {
      throw Feed.checked(e);
    }
  }

  private @Nullable RecordBatch nextBatch() {
    if (stop != null) {
      return null;
    }
    Parser.Step step = feed.next();
    if (step == Parser.Step.BATCH) {
      RecordBatch batch = feed.takeBatch();
      if (!feed.keepsEverything()) {
        schema.requireSameFields(batch.schema());
      }
      return batch;
    }
    // A wrapper's checksum comes after the end marker, and must not go unread.
    stop = step == Parser.Step.END_MARKER && feed.isWrapped() ? feed.nextPastEndMarkers() : step;
    return null;
  }

  /**
   * Moves on to the stream that follows the current one, skipping any batches that were not read,
   * and tells whether there is one. It may have another {@link #schema()}.
   */
  public boolean nextStream() throws IOException {
    try {
      return advance();
    } catch (UncheckedIOException e) {
      throw Feed.checked(e);
    }
  }

  private boolean advance() {
    while (stop == null) {
      nextBatch();
    }
    if (stop == Parser.Step.END_MARKER) {
      stop = feed.nextPastEndMarkers();
    }
    if (stop == Parser.Step.END_OF_INPUT) {
      return false;
    } else if (stop == Parser.Step.BATCH) {
      feed.repeatBatch(); // Some services close every piece with an end marker, and send no new
      // schema.
    }
    stop = null;
    schema = feed.schema();
    return true;
  }

  /**
   * Reads all that is left of the input into one table, joining streams that have equal schemas.
   *
   * @throws SchemaException if they do not; {@link #readTables()} reads those
   */
  public Table readTable() throws IOException {
    try {
      Table first = restOfStream();
      if (!advance()) {
        return first;
      }
      List<RecordBatch> batches = new ArrayList<>(first.batches());
      do {
        if (!schema.equals(first.schema())) {
          throw new SchemaException(
              "the input holds several streams with different schemas: "
                  + first.schema()
                  + " and then "
                  + schema
                  + (schema.fields().equals(first.schema().fields()) ? ", with other metadata" : "")
                  + "; BatchReader.open(input).readTables() reads them all");
        }
        batches.addAll(restOfStream().batches());
      } while (advance());
      return Table.of(first.schema(), batches).withFooterMetadata(first.footerMetadata());
    } catch (UncheckedIOException e) {
      throw Feed.checked(e);
    }
  }

  /** Reads all that is left of the input into one table for each stream. */
  public List<Table> readTables() throws IOException {
    try {
      List<Table> tables = new ArrayList<>();
      do {
        tables.add(restOfStream());
      } while (advance());
      return tables;
    } catch (UncheckedIOException e) {
      throw Feed.checked(e);
    }
  }

  private Table restOfStream() {
    feed.keepEverything();
    Metadata opening = feed.footerMetadata();
    List<RecordBatch> batches = new ArrayList<>();
    for (RecordBatch batch = nextBatch(); batch != null; batch = nextBatch()) {
      batches.add(batch);
    }
    // A piped file's footer has the last word. A stream's end may have shown the next one's schema.
    boolean last = stop == Parser.Step.END_OF_INPUT;
    schema = last ? feed.schema() : schema;
    Table table = Table.of(schema, batches);
    Metadata metadata = last ? feed.footerMetadata() : opening;
    return metadata.isEmpty() ? table : table.withFooterMetadata(metadata);
  }

  /**
   * Iterates over the rest of the current stream. Failing I/O is an {@link UncheckedIOException}.
   */
  @Override
  public Iterator<RecordBatch> iterator() {
    return new Iterator<>() {
      private @Nullable RecordBatch ahead;

      @Override
      public boolean hasNext() {
        if (ahead == null) {
          ahead = nextBatch();
        }
        return ahead != null;
      }

      @Override
      public RecordBatch next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        RecordBatch batch = requireNonNull(ahead);
        ahead = null;
        return batch;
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
    feed.close();
  }
}
