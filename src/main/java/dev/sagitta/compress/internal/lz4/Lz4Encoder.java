package dev.sagitta.compress.internal.lz4;

import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.memory.LittleEndian;

/** Compresses bytes to an LZ4 frame. Safe to call from many threads. */
public final class Lz4Encoder {
  private static final int HEADER_SIZE = 7;

  private Lz4Encoder() {}

  /**
   * Returns {@code length} bytes of {@code input}, from {@code offset}, as one frame of independent
   * blocks with no optional field. The same bytes always give the same frame.
   *
   * @throws dev.sagitta.error.LimitExceededException if the heap or one array has no room for the
   *     frame
   */
  public static byte[] compress(byte[] input, int offset, int length) {
    // Readers allocate the block size that a frame declares, so declare no more than is needed.
    int sizeCode = Format.MIN_SIZE_CODE;
    int blockSize = Format.SIZE_OF_CODE_0 << (2 * sizeCode);
    for (; blockSize < length && sizeCode < Format.MAX_SIZE_CODE; sizeCode++) {
      blockSize *= 4;
    }
    // This is the exact size of a frame of uncompressed blocks, so incompressible input is
    // copied only once.
    long blocks = ((long) length + blockSize - 1) / blockSize;
    byte[] frame = Heap.bytes(HEADER_SIZE + (blocks + 1) * Integer.BYTES + length);

    writeHeader(frame, sizeCode);
    int out = HEADER_SIZE;
    while (length > 0) {
      int size = Math.min(length, blockSize);
      out = writeBlock(input, offset, size, frame, out);
      offset += size;
      length -= size;
    }
    LittleEndian.putInt(frame, out, 0);
    out += Integer.BYTES;
    return out == frame.length ? frame : Heap.resize(frame, out);
  }

  private static void writeHeader(byte[] frame, int sizeCode) {
    LittleEndian.putInt(frame, 0, Format.MAGIC);
    frame[4] = Format.VERSION_1 | Format.INDEPENDENT_BLOCKS;
    frame[5] = (byte) (sizeCode << 4);
    frame[6] = (byte) (XxHash32.of(frame, 4, 2) >>> 8);
  }

  private static int writeBlock(byte[] input, int offset, int size, byte[] frame, int out) {
    int data = out + Integer.BYTES;
    int end = BlockEncoder.encode(input, offset, offset + size, frame, data);
    if (end != BlockEncoder.NO_GAIN) {
      LittleEndian.putInt(frame, out, end - data);
      return end;
    }
    LittleEndian.putInt(frame, out, size | Format.UNCOMPRESSED);
    System.arraycopy(input, offset, frame, data, size);
    return data + size;
  }
}
