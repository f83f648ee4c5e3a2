package dev.sagitta.ipc;

import static java.util.Objects.requireNonNull;

import dev.sagitta.compress.Codec;
import dev.sagitta.compress.Compression;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.ipc.internal.http.Requests;
import dev.sagitta.ipc.internal.read.ReadSettings;
import dev.sagitta.ipc.internal.read.WantedSchema;
import dev.sagitta.table.Extension;
import dev.sagitta.table.Table;
import dev.sagitta.table.Validation;
import dev.sagitta.table.internal.metadata.PartialRead;
import dev.sagitta.type.Schema;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What to read, and within which limits. Start from {@link #defaults()}. Immutable. Input beyond a
 * limit is a {@link LimitExceededException} that names the method which raises it.
 */
public final class ReadOptions extends ReadSettings.Holder {
  private static final ReadOptions DEFAULTS = new ReadOptions(new ReadSettings());

  /** Nested types are handled by recursion, and this many levels fit a small thread's stack. */
  private static final int MAX_DEPTH = 128;

  private ReadOptions(ReadSettings settings) {
    super(settings);
  }

  /** Returns the options that read everything, within limits that lie well above real data. */
  public static ReadOptions defaults() {
    return DEFAULTS;
  }

  /**
   * Reads only the columns with these names, in this order. The others are never decompressed, and
   * are not even read from a file or a seekable channel.
   */
  public ReadOptions withColumns(String... names) {
    return withColumns(List.of(names));
  }

  /** Does what {@link #withColumns(String...)} does. */
  public ReadOptions withColumns(List<String> names) {
    ReadSettings changed = settings().copy();
    changed.columns = List.copyOf(names);
    changed.columnChoice = null;
    changed.partialRead = new PartialRead();
    return new ReadOptions(changed);
  }

  /**
   * Reads only the columns that a function chooses, in place of those that {@link #withColumns}
   * names. The function gets the whole schema of each stream or file, perhaps more than once, and
   * returns the positions of the columns to read, in the order that you want them. A position that
   * the schema lacks makes the read throw an {@link IndexOutOfBoundsException}.
   */
  public ReadOptions withColumnsChosenBy(Function<Schema, int[]> choice) {
    ReadSettings changed = settings().copy();
    changed.columns = null;
    changed.columnChoice = requireNonNull(choice);
    changed.partialRead = new PartialRead();
    return new ReadOptions(changed);
  }

  /**
   * Gives every batch this schema, metadata included, as {@link Table#cast(Schema)} converts it.
   * Streams and files that differ can so be read as one. A column that the input lacks is null.
   * What the schema says for other tools, such as pandas, is dropped where it would be false.
   *
   * <p>A column of the input that the schema lacks is a {@link SchemaException}, unless {@link
   * #withColumns} leaves it out. The input need not have every column that is named there.
   */
  public ReadOptions withSchema(Schema schema) {
    return withSchema(schema, RoundingMode.UNNECESSARY);
  }

  /** Does what {@link #withSchema(Schema)} does, and rounds each value that is too precise. */
  public ReadOptions withSchema(Schema schema, RoundingMode rounding) {
    ReadSettings changed = settings().copy();
    changed.wantedSchema = new WantedSchema(schema, rounding);
    return new ReadOptions(changed);
  }

  /**
   * Skips this many rows. Batches that lie wholly before them are not decoded, and of a large
   * uncompressed batch in a file only the wanted rows are read.
   *
   * @throws IllegalArgumentException if the number is negative
   */
  public ReadOptions withRowOffset(long rows) {
    ReadSettings changed = settings().copy();
    changed.rowOffset = notNegative(rows);
    changed.partialRead = new PartialRead();
    return new ReadOptions(changed);
  }

  /**
   * Stops after this many rows, and reads no batch beyond the one that holds the last.
   *
   * @throws IllegalArgumentException if the number is negative
   */
  public ReadOptions withRowLimit(long rows) {
    ReadSettings changed = settings().copy();
    changed.rowLimit = notNegative(rows);
    changed.partialRead = new PartialRead();
    return new ReadOptions(changed);
  }

  /**
   * Refuses a stream that ends without an end marker, since it may have been cut between two
   * messages. It is off by default, because some producers, such as DuckDB, send no marker. A
   * stream that Sagitta wrote must have its marker either way. A {@link MessageDecoder} cannot tell
   * where its input ends, so ask its {@link MessageDecoder#sawEndMarker}.
   */
  public ReadOptions withEndMarkerRequired(boolean required) {
    ReadSettings changed = settings().copy();
    changed.endMarkerRequired = required;
    return new ReadOptions(changed);
  }

  /**
   * Checks each batch this thoroughly as it is read. The default checks only its structure. {@link
   * Validation#STRICT} also {@linkplain #withEndMarkerRequired requires the end marker}.
   */
  public ReadOptions withValidation(Validation validation) {
    ReadSettings changed = settings().copy();
    changed.validator = new ReadSettings.Validator(requireNonNull(validation));
    return new ReadOptions(changed);
  }

  /**
   * Decompresses a batch's buffers in parallel on this executor and the calling thread. With null,
   * the default, the calling thread does all of it.
   */
  public ReadOptions withExecutor(@Nullable Executor executor) {
    ReadSettings changed = settings().copy();
    changed.executor = executor;
    return new ReadOptions(changed);
  }

  /**
   * Uses this codec for the buffers in its format, in place of the built-in one.
   *
   * @throws IllegalArgumentException if the codec's compression is {@link Compression#NONE}
   */
  public ReadOptions withCodec(Codec codec) {
    ReadSettings changed = settings().copy();
    changed.codecs = prepend(requireCompressing(codec), settings().codecs);
    return new ReadOptions(changed);
  }

  /** Adds a mapping for extension types, which is asked before those added earlier or built in. */
  public ReadOptions withExtension(Extension extension) {
    ReadSettings changed = settings().copy();
    changed.extensions = prepend(extension, settings().extensions);
    return new ReadOptions(changed);
  }

  /** Reports the bytes passed and the rows delivered to this callback. Null turns reports off. */
  public ReadOptions withProgress(@Nullable Progress progress) {
    ReadSettings changed = settings().copy();
    changed.progress = progress;
    return new ReadOptions(changed);
  }

  /**
   * Sends a header with each request for an address, such as {@code Authorization}. It does not
   * follow a redirect to another server, and no error shows its value.
   *
   * @throws IllegalArgumentException if HTTP does not allow the name or the value
   */
  public ReadOptions withHeader(String name, String value) {
    ReadSettings changed = settings().copy();
    changed.headers = Requests.withHeader(changed.headers, name, value);
    return new ReadOptions(changed);
  }

  /**
   * Sets how long to wait for a connection to a server, by default 10 seconds, and for its next
   * bytes, by default 60.
   *
   * @throws IllegalArgumentException unless both are a millisecond or more
   */
  public ReadOptions withTimeouts(Duration connecting, Duration reading) {
    ReadSettings changed = settings().copy();
    changed.connectMillis = Requests.millisOf(connecting);
    changed.readMillis = Requests.millisOf(reading);
    return new ReadOptions(changed);
  }

  /**
   * Maps the file at a path into memory if it is larger than this, so that its data takes no heap.
   * Pass 0 to map every file. By default none is mapped, and what is read is copied to the heap.
   *
   * <p>Until the garbage collector has freed a mapped table, its file must not be cut or changed in
   * place: the values would change, or the JVM would crash. The file may be replaced, as Sagitta's
   * writers do at a path.
   *
   * @throws IllegalArgumentException if the number is negative
   */
  public ReadOptions withMapAbove(long bytes) {
    ReadSettings changed = settings().copy();
    changed.mapAbove = notNegative(bytes);
    return new ReadOptions(changed);
  }

  /**
   * Makes a {@link BatchReader} read each record batch into the memory of the one before it, so
   * that it allocates nothing for their bodies. A batch, with its slices, rows and nested values,
   * can then be used only until the reader is next asked for a batch, asked whether there is one,
   * or closed. After that, reading its values throws an {@link IllegalStateException}. Strings,
   * numbers, arrays and buffers that were taken from it stay valid, and so do dictionaries. Only
   * what {@link dev.sagitta.table.Batch#borrowBuffers} gives does not.
   *
   * <p>It is off by default. It has no effect on a call that returns a table, nor on the other
   * readers and decoders, whose batches always stay valid.
   */
  public ReadOptions withMemoryReuse(boolean reuse) {
    ReadSettings changed = settings().copy();
    changed.reusesMemory = reuse;
    return new ReadOptions(changed);
  }

  /**
   * Limits how deeply types nest, a column being at depth 1. The default is 64, the most 128.
   *
   * @throws IllegalArgumentException if the depth is negative or over 128
   */
  public ReadOptions withMaxDepth(int depth) {
    if (depth > MAX_DEPTH) {
      throw new IllegalArgumentException(
          "expected a depth of at most " + MAX_DEPTH + ", found " + depth);
    }
    ReadSettings changed = settings().copy();
    changed.maxDepth = (int) notNegative(depth);
    return new ReadOptions(changed);
  }

  /**
   * Limits the fields of a schema, nested ones included. The default is one for each KiB of heap,
   * up to a million.
   *
   * @throws IllegalArgumentException if the number is negative
   */
  public ReadOptions withMaxFields(int fields) {
    ReadSettings changed = settings().copy();
    changed.maxFields = (int) notNegative(fields);
    return new ReadOptions(changed);
  }

  /**
   * Limits the metadata of one message or footer, both as sent and as decoded. The default is 256
   * MiB or an eighth of the heap, whichever is less.
   *
   * @throws IllegalArgumentException if the number is negative
   */
  public ReadOptions withMaxMetadataBytes(long bytes) {
    ReadSettings changed = settings().copy();
    changed.maxMetadataBytes = notNegative(bytes);
    return new ReadOptions(changed);
  }

  /**
   * Limits the rows of a batch, and the values of each array nested in it. Null, run-end and
   * zero-width arrays need no bytes for their length, so this is what bounds the time of a loop
   * over untrusted rows. The default is {@code Integer.MAX_VALUE}, which is also the most.
   *
   * @throws IllegalArgumentException if the number is negative
   */
  public ReadOptions withMaxArrayLength(int rows) {
    ReadSettings changed = settings().copy();
    changed.maxArrayLength = (int) notNegative(rows);
    return new ReadOptions(changed);
  }

  /**
   * Limits the body of one message. The default is 64 GiB.
   *
   * @throws IllegalArgumentException if the number is negative
   */
  public ReadOptions withMaxMessageBytes(long bytes) {
    ReadSettings changed = settings().copy();
    changed.maxMessageBytes = notNegative(bytes);
    return new ReadOptions(changed);
  }

  /**
   * Returns the limit on the body of one message, for a transport that can refuse a larger one
   * before it has arrived.
   */
  public long maxMessageBytes() {
    return settings().maxMessageBytes;
  }

  /**
   * Limits the bytes that decompressing, unwrapping, byte swapping and padding produce: in all when
   * a whole table is read, and for each batch otherwise. The default is three quarters of the heap.
   *
   * @throws IllegalArgumentException if the number is negative
   */
  public ReadOptions withMaxDecompressedBytes(long bytes) {
    ReadSettings changed = settings().copy();
    changed.maxDecompressedBytes = notNegative(bytes);
    return new ReadOptions(changed);
  }

  /**
   * Limits the bytes that are held of a file that arrives in order, when it can only be read
   * through its footer. The default is half the heap.
   *
   * @throws IllegalArgumentException if the number is negative
   */
  public ReadOptions withMaxBufferedBytes(long bytes) {
    ReadSettings changed = settings().copy();
    changed.maxBufferedBytes = notNegative(bytes);
    return new ReadOptions(changed);
  }

  /**
   * Limits what all entries of a ZIP bundle together may inflate to. That bounds the work, and the
   * memory of a caller who keeps every table. By default there is no such limit.
   *
   * @throws IllegalArgumentException if the number is negative
   */
  public ReadOptions withMaxBundleBytes(long bytes) {
    ReadSettings changed = settings().copy();
    changed.maxBundleBytes = notNegative(bytes);
    return new ReadOptions(changed);
  }

  private static long notNegative(long value) {
    if (value < 0) {
      throw new IllegalArgumentException("expected 0 or more, found " + value);
    }
    return value;
  }

  static Codec requireCompressing(Codec codec) {
    if (codec.compression() == Compression.NONE) {
      throw new IllegalArgumentException("expected a codec of LZ4 frames or Zstandard, found NONE");
    }
    return codec;
  }

  private static <T> List<T> prepend(T first, List<T> rest) {
    List<T> all = new ArrayList<>(rest);
    all.add(0, requireNonNull(first));
    return all;
  }

  ReadSettings settings() {
    return ReadSettings.of(this);
  }
}
