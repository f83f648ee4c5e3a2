package dev.sagitta.internal.read;

import dev.sagitta.compress.Compression;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.format.BatchHeader;
import dev.sagitta.internal.format.Message;
import dev.sagitta.internal.io.ReusableBuffer;
import dev.sagitta.internal.io.Source;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import org.jspecify.annotations.Nullable;

/** Fetches and decompresses the buffers of one message, for the wanted columns alone. */
final class BodyLoader {
  final BatchHeader header;
  final BufferMap map;
  final Source body;
  final long batchNumber;

  /** The buffers by their index in the header. Those of other columns stay null. */
  final Bytes[] buffers;

  /** The memory to load into, or null for buffers that stay valid. */
  final @Nullable ReusedMemory memory;

  private long listedBytes;
  private boolean @Nullable [] declaresCompressedSize;

  BodyLoader(
      BatchHeader header,
      BufferMap map,
      Source body,
      long batchNumber,
      @Nullable ReusedMemory memory) {
    this.memory = memory;
    this.header = header;
    this.map = map;
    this.body = body;
    this.batchNumber = batchNumber;
    this.buffers = new Bytes[header.bufferCount()];
  }

  static void checkBufferSize(long size) {
    if (size > Heap.MAX_ARRAY_LENGTH) {
      throw new LimitExceededException(
          "a single buffer of " + size + " bytes is over the limit of 2 GB; write smaller batches");
    }
  }

  /** Fills {@link #buffers}, fetching each run of wanted columns in one request. */
  void load(boolean[] wanted, ReadSettings settings, DecompressionBudget budget) {
    int column = 0;
    while (column < wanted.length) {
      int end = column;
      while (end < wanted.length && wanted[end]) {
        end++;
      }
      fetch(map.firstBuffers[column], map.firstBuffers[end]);
      column = end + 1;
    }
    if (header.compression() != Compression.NONE) {
      declaresCompressedSize = new BodyDecompressor(this, settings, budget).decompress();
    }
    if (memory != null) {
      memory.lend(buffers);
    }
  }

  /** Tells whether one of these buffers declared its compressed size as its uncompressed size. */
  boolean declaresCompressedSize(int from, int to) {
    for (int i = from; declaresCompressedSize != null && i < to; i++) {
      if (declaresCompressedSize[i]) {
        return true;
      }
    }
    return false;
  }

  private void fetch(int from, int to) {
    long bodySize = body.size();
    long start = bodySize;
    long end = 0;
    for (int i = from; i < to; i++) {
      long length = header.bufferLength(i);
      if (length != 0) {
        long offset = header.bufferOffset(i);
        checkBuffer(i, offset, length, bodySize);
        start = Math.min(start, offset);
        end = Math.max(end, offset + length);
        listedBytes += length;
      }
    }
    if (listedBytes / Message.MAX_REPEATS > bodySize) {
      throw new MalformedDataException(
          "the buffers overlap: they list " + listedBytes + " bytes of a body of " + bodySize);
    }
    Source fetched =
        start < end ? body.prefetch(start, end - start, fetchTarget(from)) : Source.EMPTY;
    for (int i = from; i < to; i++) {
      int length = (int) header.bufferLength(i);
      buffers[i] = length == 0 ? Bytes.EMPTY : fetched.read(header.bufferOffset(i) - start, length);
    }
  }

  private @Nullable ReusableBuffer fetchTarget(int firstBuffer) {
    if (memory == null) {
      return null;
    }
    return header.compression() == Compression.NONE
        ? memory.fetched(firstBuffer)
        : memory.compressed(firstBuffer);
  }

  private void checkBuffer(int index, long offset, long length, long bodySize) {
    try {
      if (offset < 0 || length < 0 || length > bodySize - offset) {
        throw new MalformedDataException(
            "the buffer of "
                + length
                + " bytes at "
                + offset
                + " lies outside the message's body ("
                + bodySize
                + " bytes)");
      }
      checkBufferSize(length);
    } catch (ArrowException e) {
      throw located(e, index);
    }
  }

  /** Gives an error the field of a buffer as its place. */
  ArrowException located(ArrowException error, int buffer) {
    return error.at(map.owners[buffer].inBatch(batchNumber));
  }
}
