package dev.sagitta.ipc.internal.read;

import dev.sagitta.compress.Codec;
import dev.sagitta.compress.Compression;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorReason;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.ipc.Progress;
import dev.sagitta.ipc.internal.format.Message;
import dev.sagitta.ipc.internal.format.SchemaDecoder;
import dev.sagitta.ipc.internal.http.Download;
import dev.sagitta.table.Extension;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Validation;
import dev.sagitta.table.internal.metadata.PartialRead;
import dev.sagitta.type.Schema;
import java.io.IOException;
import java.net.URI;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The values behind {@code ReadOptions}, whose methods document them. A copy is changed only before
 * it is stored in a final field of the options, which makes it safe to share between threads.
 */
public final class ReadSettings implements Cloneable {
  static final long HEAP = Runtime.getRuntime().maxMemory();

  public @Nullable List<String> columns;
  public @Nullable Function<Schema, int[]> columnChoice;
  public @Nullable WantedSchema wantedSchema;
  public @Nullable PartialRead partialRead;
  public long rowOffset;
  public long rowLimit = Long.MAX_VALUE;
  public @Nullable Validator validator;
  public @Nullable Executor executor;
  public List<Codec> codecs = List.of();
  public List<Extension> extensions = List.of();
  public @Nullable Progress progress;
  public Map<String, String> headers = Collections.emptyMap();
  public int connectMillis = 10_000;
  public int readMillis = 60_000;
  public boolean reusesMemory;
  public boolean endMarkerRequired;
  public long mapAbove = Long.MAX_VALUE;
  public int maxArrayLength = Integer.MAX_VALUE;
  public int maxDepth = 64;
  public int maxFields = (int) Math.min(1_000_000, HEAP >> 10);
  public long maxMetadataBytes = Math.min(256L << 20, HEAP / 8);
  public long maxMessageBytes = 64L << 30;
  public long maxDecompressedBytes = HEAP / 4 * 3;
  public long maxBufferedBytes = HEAP / 2;
  public long maxBundleBytes = Long.MAX_VALUE;

  /** Returns the settings behind a {@code ReadOptions}. */
  public static ReadSettings of(Holder options) {
    return options.settings;
  }

  /** Returns a copy that may be changed. */
  public ReadSettings copy() {
    try {
      return (ReadSettings) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** Starts to fetch an address with these headers and time-outs. */
  public Download download(URI address) throws IOException {
    return Download.start(address, headers, connectMillis, readMillis);
  }

  /** Tells the reader of data that does not fit in the heap what to do, and returns the error. */
  public static RuntimeException withHeapAdvice(RuntimeException error) {
    return error instanceof ArrowException arrow && arrow.reason() == ErrorReason.HEAP_FULL
        ? arrow.advise(
            "read batch by batch with BatchReader, select fewer columns or rows, map a file with ReadOptions.withMapAbove, or raise -Xmx")
        : error;
  }

  Message decodeMessage(Bytes flatBuffer) {
    return new Message(flatBuffer, maxMetadataBytes, maxMessageBytes);
  }

  SchemaDecoder schemaDecoder() {
    return new SchemaDecoder(maxDepth, maxFields, maxMetadataBytes, isStrict());
  }

  boolean isStrict() {
    return validator != null && validator.level == Validation.STRICT;
  }

  /** Returns a number of rows, or throws if an array may not have that many. */
  int checkArrayLength(long rows) {
    if (rows > maxArrayLength) {
      throw new LimitExceededException(
              "an array of " + rows + " rows is over the limit of " + maxArrayLength)
          .because(ErrorReason.MAX_ARRAY_LENGTH)
          .advise("raise it with ReadOptions.withMaxArrayLength");
    }
    return (int) rows;
  }

  /** Returns the caller's codec for this format, or null if the built-in one is to be used. */
  @Nullable Codec customCodec(Compression compression) {
    for (Codec codec : codecs) {
      if (codec.compression() == compression) {
        return codec;
      }
    }
    return null;
  }

  void validate(RecordBatch batch) {
    if (validator != null) {
      validator.validate(batch);
    }
  }

  /**
   * Validates each batch that is read. It is a class of its own so that a shrinker can drop all of
   * validation from a program that never creates one.
   */
  public static final class Validator {
    private final Validation level;

    /** Creates a validator that checks this thoroughly. */
    public Validator(Validation level) {
      this.level = level;
    }

    void validate(RecordBatch batch) {
      batch.validate(level);
    }
  }

  /**
   * The superclass of {@code ReadOptions}. It lets the library's other packages reach the settings
   * without a public getter.
   */
  public abstract static class Holder {
    private final ReadSettings settings;

    /** Keeps settings that will not be changed again. */
    protected Holder(ReadSettings settings) {
      this.settings = settings;
    }
  }
}
