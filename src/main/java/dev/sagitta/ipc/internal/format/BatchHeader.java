package dev.sagitta.ipc.internal.format;

import dev.sagitta.compress.Compression;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.ipc.internal.flatbuf.FlatTable;
import dev.sagitta.ipc.internal.flatbuf.FlatVector;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The decoded RecordBatch table: the lengths of a body's arrays, and where their buffers lie. */
public final class BatchHeader {
  /** Stands in place of the length before a buffer of a compressed body that is stored as it is. */
  public static final long NOT_COMPRESSED = -1;

  private final boolean isV4;
  private final int length;
  private final FlatVector nodes;
  private final FlatVector buffers;
  private final FlatVector variadicCounts;
  private final Compression compression;

  BatchHeader(FlatTable table, boolean isV4, @Nullable String oldCodec) {
    this.isV4 = isV4;
    length = rows(table.getLong(Slots.BATCH_LENGTH));
    nodes = table.getVector(Slots.BATCH_NODES, Slots.PAIR_BYTES);
    buffers = table.getVector(Slots.BATCH_BUFFERS, Slots.PAIR_BYTES);
    variadicCounts = table.getVector(Slots.BATCH_VARIADIC_COUNTS, Long.BYTES);
    FlatTable codec = table.getTable(Slots.BATCH_COMPRESSION);
    compression =
        codec != null ? codec(codec) : oldCodec != null ? codec(oldCodec) : Compression.NONE;
  }

  /** Describes an uncompressed body by its nodes and buffers, each of which is two longs. */
  BatchHeader(long length, Bytes nodes, Bytes buffers) {
    this.isV4 = false;
    this.length = rows(length);
    this.nodes = FlatVector.of(nodes, Slots.PAIR_BYTES);
    this.buffers = FlatVector.of(buffers, Slots.PAIR_BYTES);
    this.variadicCounts = FlatVector.of(Bytes.EMPTY, Long.BYTES);
    this.compression = Compression.NONE;
  }

  private static Compression codec(FlatTable table) {
    int codec = table.getUnsignedByte(Slots.COMPRESSION_CODEC);
    int method = table.getUnsignedByte(Slots.COMPRESSION_METHOD);
    if (method != 0) {
      throw new UnsupportedFeatureException("unknown compression method " + method);
    } else if (codec > Slots.CODEC_ZSTD) {
      throw unknownCodec(String.valueOf(codec));
    }
    return codec == Slots.CODEC_ZSTD ? Compression.ZSTD : Compression.LZ4_FRAME;
  }

  private static Compression codec(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "lz4", "lz4_frame" -> Compression.LZ4_FRAME;
      case "zstd" -> Compression.ZSTD;
      case "uncompressed" -> Compression.NONE;
      default -> throw unknownCodec(name);
    };
  }

  private static UnsupportedFeatureException unknownCodec(String name) {
    return new UnsupportedFeatureException(
        "unknown compression codec " + name + "; only LZ4 frames and Zstandard are supported");
  }

  private static int rows(long count) {
    if (count < 0 || count > Integer.MAX_VALUE) {
      throw badRowCount(count);
    }
    return (int) count;
  }

  private static ArrowException badRowCount(long count) {
    if (count < 0) {
      return new MalformedDataException("the row count " + count + " is negative");
    }
    return new LimitExceededException(
            "an array of "
                + count
                + " rows is over the limit of "
                + Integer.MAX_VALUE
                + " for one batch")
        .advise("write smaller batches");
  }

  /** Tells whether the metadata version is V4, in which unions have a validity buffer. */
  public boolean isV4() {
    return isV4;
  }

  /** Returns the number of rows. */
  public int length() {
    return length;
  }

  /** Returns how the buffers are compressed. */
  public Compression compression() {
    return compression;
  }

  /** Returns the number of arrays, nested ones included. */
  public int nodeCount() {
    return nodes.length();
  }

  /** Returns an array's number of rows. */
  public int nodeLength(int node) {
    return rows(nodes.getLong(node, 0));
  }

  /** Returns an array's number of nulls, or -1 if the producer left them uncounted. */
  public int nullCount(int node) {
    long nulls = nodes.getLong(node, Long.BYTES);
    if (nulls < -1 || nulls > nodeLength(node)) {
      throw new MalformedDataException(
          "expected from 0 to " + nodeLength(node) + " nulls, found " + nulls);
    }
    return (int) nulls;
  }

  /** Returns the number of buffers. */
  public int bufferCount() {
    return buffers.length();
  }

  /** Returns where a buffer is said to start in the body. */
  public long bufferOffset(int buffer) {
    return buffers.getLong(buffer, 0);
  }

  /** Returns how long a buffer is said to be. */
  public long bufferLength(int buffer) {
    return buffers.getLong(buffer, Long.BYTES);
  }

  /** Returns the number of data buffers of a view array. {@code view} counts view arrays only. */
  public int variadicCount(int view) {
    if (view >= variadicCounts.length()) {
      throw new MalformedDataException(
          "expected a count of data buffers for each view array, found only "
              + variadicCounts.length());
    }
    long count = variadicCounts.getLong(view, 0);
    if (count < 0 || count > bufferCount()) {
      throw new MalformedDataException(
          "a view array claims " + count + " of the batch's " + bufferCount() + " buffers");
    }
    return (int) count;
  }
}
