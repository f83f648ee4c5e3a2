package dev.sagitta.compress.internal.zstd;

import dev.sagitta.internal.memory.Heap;

/**
 * Compresses bytes into one Zstandard frame, about as well as the reference encoder's level 1. Any
 * number of threads may call it, and the same bytes always give the same frame.
 */
public final class ZstdEncoder {
  private static final int BLOCK_HEADER_SIZE = 3;

  /**
   * This many bytes hold all the headers and tables of a block, and the excess bytes of the last
   * write.
   */
  private static final int BLOCK_OVERHEAD = 512;

  private final byte[] input;
  private final SequenceEncoder sequences;
  private final MatchFinder matches;
  private final BitWriter out;

  private ZstdEncoder(byte[] input, int offset, int length) {
    int blockSize = Math.min(length, Format.MAX_BLOCK_SIZE);
    this.input = input;
    sequences = new SequenceEncoder(blockSize);
    matches = new MatchFinder(input, offset, length, sequences);
    out = new BitWriter(Heap.bytes(32 + (length - blockSize) / 4 + roomFor(blockSize)));
  }

  /**
   * Returns one frame that holds {@code length} bytes of {@code input}, from {@code offset}. It
   * declares its content size and has no checksum.
   *
   * @throws dev.sagitta.error.LimitExceededException if the heap or one array has no room for the
   *     frame
   */
  public static byte[] compress(byte[] input, int offset, int length) {
    ZstdEncoder encoder = new ZstdEncoder(input, offset, length);
    encoder.writeFrameHeader(length);
    int end = offset + length;
    int from = offset;
    do {
      int to = from + Math.min(end - from, Format.MAX_BLOCK_SIZE);
      encoder.writeBlock(from, to, to == end);
      from = to;
    } while (from < end);
    return Heap.resize(encoder.out.bytes, encoder.out.position);
  }

  private void writeFrameHeader(int length) {
    out.write(Integer.toUnsignedLong(Format.MAGIC), 32);
    if (length < Format.TWO_BYTE_SIZE_BIAS) {
      out.write(Format.SINGLE_SEGMENT, 8);
      out.write(length, 8);
    } else if (length < Format.TWO_BYTE_SIZE_BIAS + (1 << 16)) {
      out.write(1 << 6 | Format.SINGLE_SEGMENT, 8);
      out.write(length - Format.TWO_BYTE_SIZE_BIAS, 16);
    } else if (length <= 1 << MatchFinder.WINDOW_LOG) {
      out.write(2 << 6 | Format.SINGLE_SEGMENT, 8);
      out.write(length, 32);
    } else {
      out.write(2 << 6, 8);
      out.write((MatchFinder.WINDOW_LOG - Format.MIN_WINDOW_LOG) << 3, 8);
      out.write(length, 32);
    }
  }

  private void writeBlock(int from, int to, boolean isLast) {
    int size = to - from;
    long needed = out.position + roomFor(size);
    if (needed > out.bytes.length) {
      long doubled = Math.min(2L * out.bytes.length, Heap.MAX_ARRAY_LENGTH);
      out.bytes = Heap.resize(out.bytes, Math.max(needed, doubled));
    }
    int header = out.position;
    int content = header + BLOCK_HEADER_SIZE;
    out.position = content;
    int type;
    if (isOneRun(from, to)) {
      type = Format.RLE;
      out.append(input, from, 1);
    } else {
      matches.split(from, to);
      LiteralsEncoder.encode(matches.literals, matches.literalCount, out);
      sequences.encode(out);
      if (out.position - content < size) {
        type = Format.COMPRESSED;
        size = out.position - content;
      } else {
        type = Format.RAW;
        sequences.forgetOffsets();
        out.position = content;
        out.append(input, from, size);
      }
    }
    out.patch(header, size << 3 | type << 1 | (isLast ? 1 : 0), BLOCK_HEADER_SIZE);
  }

  private boolean isOneRun(int from, int to) {
    return to - from > 1 && matches.matchEnd(from + 1, 1, to) == to;
  }

  /**
   * Returns the space to compress a block in. The result can be larger than the block, since a
   * match of 4 bytes may take 6 to write.
   */
  private static long roomFor(int blockSize) {
    return blockSize * 3L / 2 + BLOCK_OVERHEAD;
  }
}
