package dev.sagitta.compress.internal.zstd;

/** Writes the literals of a block: Huffman-coded, as one repeated byte, or as they are. */
final class LiteralsEncoder {
  /** Fewer literals than this rarely pay for the description of a tree. */
  private static final int MIN_HUFFMAN_COUNT = 48;

  /**
   * From this many literals on, four streams are worth their extra bytes, since they decode faster.
   */
  private static final int MIN_FOUR_STREAMS_COUNT = 256;

  private LiteralsEncoder() {}

  static void encode(byte[] literals, int count, BitWriter out) {
    if (count >= MIN_HUFFMAN_COUNT) {
      int[] counts = histogram(literals, count);
      if (counts[literals[0] & 0xFF] == count) {
        writePlainHeader(Format.RLE, count, out);
        out.append(literals, 0, 1);
        return;
      }
      int start = out.position;
      if (compress(literals, count, counts, out)) {
        return;
      }
      out.position = start;
    }
    writePlainHeader(Format.RAW, count, out);
    out.append(literals, 0, count);
  }

  private static void writePlainHeader(int type, int count, BitWriter out) {
    if (count < 1 << 5) {
      out.write(count << 3 | type, 8);
    } else if (count < 1 << 12) {
      out.write(count << 4 | 1 << 2 | type, 16);
    } else {
      out.write(count << 4 | 3 << 2 | type, 24);
    }
  }

  /** Writes the literals Huffman-coded, or returns false if that would save next to nothing. */
  private static boolean compress(byte[] literals, int count, int[] counts, BitWriter out) {
    int sizeFormat =
        count < MIN_FOUR_STREAMS_COUNT ? 0 : count < 1 << 10 ? 1 : count < 1 << 14 ? 2 : 3;
    int sizeBits = Format.literalSizeBits(sizeFormat);
    int headerSize = 1 + sizeBits / 4;
    int header = out.position;
    out.position += headerSize;
    HuffmanEncoder huffman = new HuffmanEncoder(counts);
    if (!huffman.describe(out)) {
      return false;
    }
    int framing = sizeFormat == 0 ? 1 : Format.JUMP_TABLE_SIZE + 4;
    if (out.position - header + framing + huffman.cost(counts) / 8 >= count - count / 64) {
      return false;
    }
    if (sizeFormat == 0) {
      huffman.encode(literals, 0, count, out);
    } else {
      encodeFourStreams(huffman, literals, count, out);
    }
    long sizes = (long) (out.position - header - headerSize) << sizeBits | count;
    out.patch(header, sizes << 4 | sizeFormat << 2 | Format.COMPRESSED, headerSize);
    return true;
  }

  private static void encodeFourStreams(
      HuffmanEncoder huffman, byte[] literals, int count, BitWriter out) {
    int jumpTable = out.position;
    out.position += Format.JUMP_TABLE_SIZE;
    int quarter = (count + 3) / 4;
    for (int stream = 0; stream < 3; stream++) {
      int start = out.position;
      huffman.encode(literals, stream * quarter, (stream + 1) * quarter, out);
      out.patch(jumpTable + 2 * stream, out.position - start, 2);
    }
    huffman.encode(literals, 3 * quarter, count, out);
  }

  private static int[] histogram(byte[] literals, int count) {
    int[] counts = new int[HuffmanTree.SYMBOLS];
    for (int i = 0; i < count; i++) {
      counts[literals[i] & 0xFF]++;
    }
    return counts;
  }
}
