package dev.sagitta.ipc.internal.read;

import dev.sagitta.compress.Codec;
import dev.sagitta.compress.Compression;
import dev.sagitta.compress.internal.lz4.Lz4Decoder;
import dev.sagitta.compress.internal.lz4.Lz4InputStream;
import dev.sagitta.compress.internal.zstd.ZstdDecoder;
import dev.sagitta.compress.internal.zstd.ZstdInputStream;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.ipc.internal.format.BatchHeader;
import dev.sagitta.ipc.internal.io.Input;
import dev.sagitta.ipc.internal.io.ParallelTasks;
import dev.sagitta.ipc.internal.io.ReusableBuffer;
import dev.sagitta.ipc.internal.io.Source;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * Replaces the loaded buffers of a compressed body with their content. Each buffer starts with its
 * uncompressed length in 64 bits, or with -1 if the rest is not compressed.
 */
final class BodyDecompressor {
  /** One byte of LZ4 decompresses to at most 255 bytes. */
  private static final int MAX_LZ4_RATIO = 255;

  /** Four bytes of Zstandard decompress to at most one block of 128 KB. */
  private static final int MAX_ZSTD_RATIO = 1 << 15;

  private static final int MEASURING_STEP_BYTES = 1 << 12;

  private final BodyLoader body;
  private final Compression compression;
  private final ReadSettings settings;
  private final DecompressionBudget budget;
  private final Queue<ZstdDecoder> idleDecoders;
  private final List<Task> tasks = new ArrayList<>();
  private final boolean[] declaresCompressedSize;

  BodyDecompressor(BodyLoader body, ReadSettings settings, DecompressionBudget budget) {
    this.body = body;
    this.compression = body.header.compression();
    this.settings = settings;
    this.budget = budget;
    this.idleDecoders =
        body.memory == null ? new ConcurrentLinkedQueue<>() : body.memory.idleDecoders;
    this.declaresCompressedSize = new boolean[body.buffers.length];
  }

  /**
   * Checks all sizes and then decompresses. Returns for each buffer whether it declared its
   * compressed size in place of its uncompressed size.
   */
  boolean[] decompress() {
    for (int i = 0; i < body.buffers.length; i++) {
      try {
        if (body.buffers[i] != null && body.buffers[i].length() > 0) {
          prepare(i, body.buffers[i]);
        }
      } catch (ArrowException e) {
        throw body.located(e, i);
      }
    }
    ParallelTasks.runAll(tasks, settings.executor);
    return declaresCompressedSize;
  }

  /** Adds the task for a buffer, or only removes its length prefix if it is not compressed. */
  private void prepare(int index, Bytes buffer) {
    if (buffer.length() < Long.BYTES) {
      throw new MalformedDataException(
          "expected an 8-byte length before compressed data, found " + buffer.length() + " bytes");
    }
    long declared = buffer.getLong(0);
    Bytes frames = buffer.slice(Long.BYTES, buffer.length() - Long.BYTES);
    if (declared == BatchHeader.NOT_COMPRESSED || (declared == 0 && frames.length() == 0)) {
      body.buffers[index] = frames;
      return;
    } else if (declared < 0) {
      throw new MalformedDataException(
          "a compressed buffer declares the negative size " + declared);
    }
    // Arrow JS 21.1 and 21.2 declare the compressed size, and compress only if the content is
    // larger.
    long size = declared == frames.length() ? Math.max(declared, measure(frames)) : declared;
    declaresCompressedSize[index] = size != declared;
    budget.spend(size);

    int ratio = compression == Compression.ZSTD ? MAX_ZSTD_RATIO : MAX_LZ4_RATIO;
    if (size > Heap.MAX_ARRAY_LENGTH) {
      throw BodyLoader.oversized(size);
    } else if (size > (long) ratio * frames.length()) {
      throw new MalformedDataException(
          "a buffer declares "
              + size
              + " bytes, which its "
              + frames.length()
              + " compressed bytes cannot hold");
    }
    tasks.add(new Task(index, frames, (int) size));
  }

  /**
   * Counts the bytes that frames hold without keeping them, and stops once they exceed the budget.
   */
  private long measure(Bytes frames) {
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

  /** Decompresses frames that should hold {@code size} bytes to the start of an array. */
  private int decode(Bytes frames, byte[] output, int size) {
    byte[] input = frames.array();
    int offset = frames.arrayOffset();
    Codec custom = settings.customCodec(compression);
    if (custom != null) {
      return custom.decompress(input, offset, frames.length(), output);
    } else if (compression == Compression.LZ4_FRAME) {
      return new Lz4Decoder().decompressInto(input, offset, frames.length(), output, 0, size);
    }
    ZstdDecoder idle = idleDecoders.poll();
    ZstdDecoder decoder = idle == null ? new ZstdDecoder() : idle;
    int produced = decoder.decompressInto(input, offset, frames.length(), output, 0, size);
    idleDecoders.add(decoder);
    return produced;
  }

  /** Decompresses one buffer, perhaps on a thread of the executor. */
  private final class Task implements Runnable {
    private final int index;
    private final Bytes frames;
    private final int size;
    private final @Nullable ReusableBuffer inputMemory;
    private final @Nullable ReusableBuffer outputMemory;

    Task(int index, Bytes frames, int size) {
      this.index = index;
      this.frames = frames;
      this.size = size;
      this.inputMemory = body.memory == null ? null : body.memory.compressed(index);
      this.outputMemory = body.memory == null ? null : body.memory.decompressed(index);
    }

    @Override
    public void run() {
      try {
        byte[] output = array(outputMemory, size);
        int produced = decode(framesInArray(), output, size);
        if (produced != size) {
          throw new MalformedDataException(
              "a buffer declares " + size + " bytes, but decompresses to " + produced);
        }
        body.buffers[index] = Bytes.of(output).slice(0, size);
      } catch (ArrowException e) {
        throw body.located(e, index);
      } catch (RuntimeException e) {
        throw body.located(
            new MalformedDataException("cannot decompress a buffer: " + e, e), index);
      }
    }

    private Bytes framesInArray() {
      if (frames.hasArray()) {
        return frames;
      }
      byte[] copy = array(inputMemory, frames.length());
      frames.copyTo(0, frames.length(), copy, 0);
      return Bytes.of(copy).slice(0, frames.length());
    }

    private byte[] array(@Nullable ReusableBuffer memory, int length) {
      return memory == null ? Heap.bytes(length) : memory.take(length).array();
    }
  }
}
