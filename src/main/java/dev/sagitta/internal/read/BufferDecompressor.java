package dev.sagitta.internal.read;

import dev.sagitta.compress.Codec;
import dev.sagitta.compress.Compression;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.array.FieldPath;
import dev.sagitta.internal.format.BatchHeader;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import org.jspecify.annotations.Nullable;

/**
 * Decompresses one buffer of a body. The buffer starts with its uncompressed length in 64 bits, or
 * with -1 if the rest is not compressed.
 */
final class BufferDecompressor implements Runnable {

  /** One byte of LZ4 decompresses to at most 255 bytes. */
  private static final int MAX_LZ4_RATIO = 255;

  /** Four bytes of Zstandard decompress to at most one block of 128 KB. */
  private static final int MAX_ZSTD_RATIO = 1 << 15;

  private final Codec codec;
  private final Bytes frames;
  private final int size;
  private final Bytes[] buffers;
  private final int index;
  private final FieldPath path;
  private final long batch;

  private BufferDecompressor(
      Codec codec, Bytes frames, int size, Bytes[] buffers, int index, FieldPath path, long batch) {
    this.codec = codec;
    this.frames = frames;
    this.size = size;
    this.buffers = buffers;
    this.index = index;
    this.path = path;
    this.batch = batch;
  }

  /**
   * Checks the size that {@code buffers[index]} declares, and returns the task that replaces the
   * buffer with its content. Returns null if it is not compressed, having removed its length
   * prefix.
   */
  static @Nullable BufferDecompressor prepare(
      Codec codec,
      Bytes[] buffers,
      int index,
      DecompressionBudget budget,
      FieldPath path,
      long batch) {
    Bytes buffer = buffers[index];
    if (buffer.length() == 0) {
      return null;
    } else if (buffer.length() < Long.BYTES) {
      throw new MalformedDataException(
          "expected an 8-byte length before compressed data, found " + buffer.length() + " bytes");
    }
    long size = buffer.getLong(0);
    Bytes frames = buffer.slice(Long.BYTES, buffer.length() - Long.BYTES);
    if (size == BatchHeader.NOT_COMPRESSED || (size == 0 && frames.length() == 0)) {
      buffers[index] = frames;
      return null;
    } else if (size < 0) {
      throw new MalformedDataException("a compressed buffer declares the negative size " + size);
    }
    budget.spend(size);
    BodyDecoder.checkBufferSize(size);
    int ratio = codec.compression() == Compression.ZSTD ? MAX_ZSTD_RATIO : MAX_LZ4_RATIO;
    if (size > (long) ratio * frames.length()) {
      throw new MalformedDataException(
          "a buffer declares "
              + size
              + " bytes, which its "
              + frames.length()
              + " compressed bytes cannot hold");
    }
    return new BufferDecompressor(codec, frames, (int) size, buffers, index, path, batch);
  }

  @Override
  public void run() {
    try {
      buffers[index] = decompress();
    } catch (ArrowException e) {
      throw e.at(path.inBatch(batch));
    } catch (RuntimeException e) {
      throw new MalformedDataException("cannot decompress a buffer: " + e, e)
          .at(path.inBatch(batch));
    }
  }

  private Bytes decompress() {
    Bytes input = frames.inArray();
    byte[] output = Heap.bytes(size);
    int produced = codec.decompress(input.array(), input.arrayOffset(), input.length(), output);
    if (produced != size) {
      throw new MalformedDataException(
          "a buffer declares " + size + " bytes, but decompresses to " + produced);
    }
    return Bytes.of(output);
  }
}
