package dev.sagitta.ipc.internal.read;

import dev.sagitta.compress.Compression;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.ipc.internal.format.BatchHeader;
import dev.sagitta.ipc.internal.format.Message;
import dev.sagitta.ipc.internal.io.ReusableBuffer;
import dev.sagitta.ipc.internal.io.Source;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Fetches and decompresses the buffers of one message, for the wanted columns alone. */
final class BodyLoader {
  /** Stands for the first row of an array that was loaded whole. */
  static final int WHOLE = -1;

  final BatchHeader header;
  final BufferMap map;
  final Source body;
  final long batchNumber;

  /** The buffers by their index in the header. Those of other columns stay null. */
  final Bytes[] buffers;

  /** The memory to load into, or null for buffers that stay valid. */
  final @Nullable ReusedMemory memory;

  /** What has loaded a part of some columns, or null if all are loaded whole. */
  private @Nullable RowRangeLoader rowRange;

  // The buffers of the next read, and the bytes of the body that they lie in.
  private @Nullable BitSet waiting;
  private long waitingStart;
  private long waitingEnd;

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

  /** Returns the error for a buffer that no array can hold. */
  static ArrowException oversized(long size) {
    return new LimitExceededException(
            "a single buffer of " + size + " bytes is over the limit of 2 GB")
        .advise("write smaller batches");
  }

  /**
   * Loads only a range of rows of each wanted column that allows it, and returns which columns are
   * left for {@link #load}.
   */
  boolean[] loadRows(FieldPlan[] columns, boolean[] wanted, int from, int to) {
    rowRange = new RowRangeLoader(this, from, to);
    boolean[] left = new boolean[wanted.length];
    for (int i = 0; i < left.length; i++) {
      left[i] = wanted[i] && !rowRange.load(columns[i], i);
    }
    return left;
  }

  /** Returns the rows of an array that were loaded. */
  int nodeLength(int node) {
    return rowRange == null || rowRange.firstRow(node) == WHOLE
        ? header.nodeLength(node)
        : rowRange.length(node);
  }

  /** Returns the row of an array at which the loaded part starts, or {@link #WHOLE}. */
  int firstRow(int node) {
    return rowRange == null ? WHOLE : rowRange.firstRow(node);
  }

  /** Fills {@link #buffers}, fetching wanted columns that lie close together in one request. */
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
    readWaiting();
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
    Bytes inMemory = body.inMemory();
    long bodySize = body.size();
    long start = bodySize;
    long end = 0;
    long listed = 0;
    for (int i = from; i < to; i++) {
      long length = header.bufferLength(i);
      if (length == 0) {
        buffers[i] = Bytes.EMPTY;
        continue;
      }
      long offset = header.bufferOffset(i);
      if ((offset | length) < 0 || length > Math.min(bodySize - offset, Heap.MAX_ARRAY_LENGTH)) {
        throw located(misplaced(offset, length), i);
      } else if (inMemory != null) {
        buffers[i] = inMemory.slice((int) offset, (int) length);
      }
      start = Math.min(start, offset);
      end = Math.max(end, offset + length);
      listed += length;
    }
    countListed(listed);
    if (inMemory == null && start < end) {
      // Over a network, a small gap costs less than another request.
      boolean joins =
          !body.isLocal()
              && start >= waitingEnd
              && start - waitingEnd
                  <= Math.min(
                      body.readCost(), (end - start + waitingEnd - waitingStart) / Byte.SIZE);
      if (!joins || waiting == null) {
        readWaiting();
        waiting = new BitSet();
        waitingStart = start;
      }
      waiting.set(from, to);
      waitingEnd = end;
    }
  }

  /** Counts bytes that are to be loaded, and throws if the same ones are listed too many times. */
  void countListed(long bytes) {
    listedBytes += bytes;
    if (listedBytes / Message.MAX_REPEATS > body.size()) {
      throw new MalformedDataException(
          "the buffers overlap: they list " + listedBytes + " bytes of a body of " + body.size());
    }
  }

  /** Reads the buffers that are waiting, of a body that is not in memory. */
  private void readWaiting() {
    if (waiting == null) {
      return;
    }
    Source fetched =
        body.prefetch(waitingStart, waitingEnd - waitingStart, fetchTarget(waiting.nextSetBit(0)));
    for (int i = waiting.nextSetBit(0); i >= 0; i = waiting.nextSetBit(i + 1)) {
      if (buffers[i] == null) {
        buffers[i] =
            fetched.read(header.bufferOffset(i) - waitingStart, (int) header.bufferLength(i));
      }
    }
    waiting = null;
  }

  private @Nullable ReusableBuffer fetchTarget(int firstBuffer) {
    if (memory == null) {
      return null;
    }
    return header.compression() == Compression.NONE
        ? memory.fetched(firstBuffer)
        : memory.compressed(firstBuffer);
  }

  private ArrowException misplaced(long offset, long length) {
    if (offset >= 0 && length >= 0 && length <= body.size() - offset) {
      return oversized(length);
    }
    return new MalformedDataException(
        "the buffer of "
            + length
            + " bytes at "
            + offset
            + " lies outside the message's body ("
            + body.size()
            + " bytes)");
  }

  /** Gives an error the field of a buffer as its place. */
  ArrowException located(ArrowException error, int buffer) {
    return error.at(map.owners[buffer].inBatch(batchNumber));
  }
}
