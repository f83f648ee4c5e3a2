package dev.sagitta.internal.read;

import dev.sagitta.compress.Codec;
import dev.sagitta.compress.Compression;
import dev.sagitta.compress.lz4.Lz4InputStream;
import dev.sagitta.compress.zstd.ZstdInputStream;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.format.BatchHeader;
import dev.sagitta.internal.io.Input;
import dev.sagitta.internal.io.Source;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import java.io.IOException;
import java.io.InputStream;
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

  private static final int MEASURING_STEP_BYTES = 1 << 12;

  private final BodyLoader body;
  private final int index;
  private final Codec codec;
  private final Bytes frames;
  private final int size;
  private final long declaredSize;

  private BufferDecompressor(
      BodyLoader body, int index, Codec codec, Bytes frames, int size, long declaredSize) {
    this.body = body;
    this.index = index;
    this.codec = codec;
    this.frames = frames;
    this.size = size;
    this.declaredSize = declaredSize;
  }

  /**
   * Checks the size that one of a body's buffers declares, and returns the task that replaces the
   * buffer with its content. Returns null if it is not compressed, having removed its length
   * prefix.
   */
  static @Nullable BufferDecompressor prepare(
      BodyLoader body, int index, Codec codec, DecompressionBudget budget) {
    Bytes buffer = body.buffers[index];
    if (buffer.length() == 0) {
      return null;
    } else if (buffer.length() < Long.BYTES) {
      throw new MalformedDataException(
          "expected an 8-byte length before compressed data, found " + buffer.length() + " bytes");
    }
    long declared = buffer.getLong(0);
    Bytes frames = buffer.slice(Long.BYTES, buffer.length() - Long.BYTES);
    if (declared == BatchHeader.NOT_COMPRESSED || (declared == 0 && frames.length() == 0)) {
      body.buffers[index] = frames;
      return null;
    } else if (declared < 0) {
      throw new MalformedDataException(
          "a compressed buffer declares the negative size " + declared);
    }
    // Arrow JS 21.1 and 21.2 declare the compressed size, and only if the content is larger.
    long size =
        declared == frames.length()
            ? Math.max(declared, measure(frames, codec.compression(), budget))
            : declared;
    budget.spend(size);
    BodyLoader.checkBufferSize(size);
    int ratio = codec.compression() == Compression.ZSTD ? MAX_ZSTD_RATIO : MAX_LZ4_RATIO;
    if (size > (long) ratio * frames.length()) {
      throw new MalformedDataException(
          "a buffer declares "
              + size
              + " bytes, which its "
              + frames.length()
              + " compressed bytes cannot hold");
    }
    return new BufferDecompressor(body, index, codec, frames, (int) size, declared);
  }

  /**
   * Counts the bytes that frames hold without keeping them, and stops once they exceed the budget.
   */
  private static long measure(Bytes frames, Compression compression, DecompressionBudget budget) {
    long limit = Math.min(budget.remaining(), Heap.MAX_ARRAY_LENGTH);
    Input compressed = new Input(Source.of(frames));

    // A Zstandard window takes up to one and a half times the history that it may keep.
    InputStream content =
        compression == Compression.ZSTD
            ? new ZstdInputStream(compressed, limit / 3 * 2)
            : new Lz4InputStream(compressed);
    byte[] discarded = new byte[MEASURING_STEP_BYTES];
    long size = 0;
    try {
      for (int count = 0; count >= 0 && size <= limit; count = content.read(discarded)) {
        size += count;
      }
      return size;
    } catch (ArrowException e) {
      if (size > frames.length()) {
        throw e;
      }
      return size; // The declared size may be right, and the caller's own codec may know better.
    } catch (IOException e) {
      throw new AssertionError("memory does no I/O", e);
    }
  }

  /** Tells whether the buffer declared its compressed size in place of its uncompressed size. */
  boolean declaresCompressedSize() {
    return size != declaredSize;
  }

  @Override
  public void run() {
    try {
      body.buffers[index] = decompress();
    } catch (ArrowException e) {
      throw body.located(e, index);
    } catch (RuntimeException e) {
      throw body.located(new MalformedDataException("cannot decompress a buffer: " + e, e), index);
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
