package dev.sagitta.compress.internal.zstd;

import dev.sagitta.internal.memory.LittleEndian;
import java.util.Arrays;

/** Reads the description of a Huffman tree, and decodes literals with it. */
final class HuffmanDecoder {
  private static final String LITERALS = "literals";
  private static final String WEIGHTS = "Huffman weights";
  private static final int SYMBOLS_PER_PEEK = BackwardBits.PEEKED / Format.MAX_HUFFMAN_BITS;

  /** Shifting a long right by this leaves its top 11 bits, which index a table of full size. */
  private static final int INDEX_SHIFT = Long.SIZE - Format.MAX_HUFFMAN_BITS;

  private static final int SYMBOL_SHIFT = Long.SIZE - Byte.SIZE;

  /** Decoding streams in turns needs a table of full size, which fewer literals do not pay for. */
  private static final int MIN_COUNT_FOR_TURNS = 1024;

  /**
   * For each value of the next bits, the symbol that they start with in the top byte, and the
   * length of its code in the low byte. A shift by a whole entry therefore shifts by that length.
   */
  private long[] table = new long[0];

  /** The number of bits that index the table, or 0 if it is not built for the current tree yet. */
  private int tableBits;

  private final HuffmanTree tree = new HuffmanTree();
  private final FseDecoder fse = new FseDecoder();
  private final int[] weightRows = new int[1 << Alphabet.WEIGHTS.maxAccuracyLog];
  private final Cursor codedWeights = new Cursor();

  // The first three of four streams.
  private final Cursor first = new Cursor();
  private final Cursor second = new Cursor();
  private final Cursor third = new Cursor();

  /** Reads the description of a tree, which then decodes all literals until the next is read. */
  void readTable(Cursor in) {
    readTree(in);
    tableBits = 0;
  }

  /** Makes sure that the table is indexed by at least {@code bits} bits. */
  private void prepareTable(int bits) {
    if (tableBits >= bits) {
      return;
    }
    tableBits = bits;
    if (table.length < 1 << bits) {
      table = new long[1 << bits];
    }
    int scale = bits - tree.depth;
    for (int symbol = 0; symbol < tree.size; symbol++) {
      int start = tree.firstLeaves[symbol] << scale;
      int length = HuffmanTree.leaves(tree.weights[symbol]) << scale;
      Arrays.fill(
          table, start, start + length, (long) symbol << SYMBOL_SHIFT | tree.codeLength(symbol));
    }
  }

  /** Decodes all of {@code in} as one stream of {@code count} literals. */
  void decodeOneStream(Cursor in, byte[] out, int count) {
    BackwardBits.begin(in, LITERALS);
    prepareTable(tree.depth);
    decodeRest(in, out, 0, count);
  }

  /** Decodes all of {@code in} as four streams, each with a quarter of {@code count} literals. */
  void decodeFourStreams(Cursor in, byte[] out, int count) {
    if (count < 6) {
      throw Format.corrupt("four Huffman streams hold " + count + " literals, expected at least 6");
    }
    long sizes = in.read(Format.JUMP_TABLE_SIZE, "Huffman stream sizes");
    in.slice((char) sizes, LITERALS, first);
    in.slice((char) (sizes >> 16), LITERALS, second);
    in.slice((char) (sizes >> 32), LITERALS, third);
    BackwardBits.begin(first, LITERALS);
    BackwardBits.begin(second, LITERALS);
    BackwardBits.begin(third, LITERALS);
    BackwardBits.begin(in, LITERALS);
    int quarter = (count + 3) / 4;
    int done = 0;
    if (count < MIN_COUNT_FOR_TURNS) {
      prepareTable(tree.depth);
    } else {
      prepareTable(Format.MAX_HUFFMAN_BITS);
      done = decodeInTurns(in, out, quarter, count - 3 * quarter);
    }
    decodeRest(first, out, done, quarter);
    decodeRest(second, out, done + quarter, 2 * quarter);
    decodeRest(third, out, done + 2 * quarter, 3 * quarter);
    decodeRest(in, out, done + 3 * quarter, count);
  }

  /**
   * Decodes nearly {@code count} literals of each stream, and returns how many. Each symbol must
   * wait for the one before it in its stream, so taking turns keeps the processor busy. The streams
   * go in pairs, because four at once need more registers than there are.
   */
  private int decodeInTurns(Cursor fourth, byte[] out, int quarter, int count) {
    byte[] in = fourth.bytes;
    long[] table = this.table;
    int at = 0;
    for (; at <= count - Long.BYTES; at += SYMBOLS_PER_PEEK) {
      if ((first.unreadBits | second.unreadBits | third.unreadBits | fourth.unreadBits) < 0) {
        break;
      }
      decodePair(table, in, first, second, out, at, at + quarter);
      decodePair(table, in, third, fourth, out, at + 2 * quarter, at + 3 * quarter);
    }
    return at;
  }

  /**
   * Decodes five literals from each of two streams. They are gathered in a long and stored
   * together, so the three bytes after them are overwritten too.
   */
  private static void decodePair(
      long[] table, byte[] in, Cursor a, Cursor b, byte[] out, int atA, int atB) {
    long bitsA = peekMarked(in, a);
    long bitsB = peekMarked(in, b);
    long symbolsA = 0;
    long symbolsB = 0;
    for (int i = 0; i < SYMBOLS_PER_PEEK; i++) {
      long entryA = table[(int) (bitsA >>> INDEX_SHIFT)];
      bitsA <<= entryA;
      symbolsA = symbolsA >>> Byte.SIZE | entryA;
      long entryB = table[(int) (bitsB >>> INDEX_SHIFT)];
      bitsB <<= entryB;
      symbolsB = symbolsB >>> Byte.SIZE | entryB;
    }
    a.unreadBits -= Long.numberOfTrailingZeros(bitsA);
    b.unreadBits -= Long.numberOfTrailingZeros(bitsB);
    LittleEndian.putLong(out, atA, symbolsA >>> (Long.SIZE - Byte.SIZE * SYMBOLS_PER_PEEK));
    LittleEndian.putLong(out, atB, symbolsB >>> (Long.SIZE - Byte.SIZE * SYMBOLS_PER_PEEK));
  }

  /** Peeks with the lowest bit set, so that the zeros shifted in below it count the bits used. */
  private static long peekMarked(byte[] in, Cursor stream) {
    return BackwardBits.peek(in, stream.position, stream.unreadBits) | 1;
  }

  /** Decodes the literals from {@code at} to {@code end}, with which the stream must end. */
  private void decodeRest(Cursor stream, byte[] out, int at, int end) {
    int unread = stream.unreadBits;
    int indexShift = Long.SIZE - tableBits;
    while (at < end && unread >= 0) {
      long bits = BackwardBits.peek(stream.bytes, stream.position, unread);
      for (int left = SYMBOLS_PER_PEEK; left > 0 && at < end; left--) {
        long entry = table[(int) (bits >>> indexShift)];
        out[at++] = (byte) (entry >>> SYMBOL_SHIFT);
        bits <<= entry;
        unread -= (int) entry;
      }
    }
    stream.unreadBits = unread;
    BackwardBits.checkEnd(stream, LITERALS);
  }

  private void readTree(Cursor in) {
    byte[] weights = tree.weights;
    int header = in.readByte(WEIGHTS);
    int listed;
    if (header < Format.DIRECT_WEIGHTS) {
      in.slice(header, WEIGHTS, codedWeights);
      listed = readCompressedWeights(codedWeights, weights);
    } else {
      listed = header - Format.DIRECT_WEIGHTS + 1;
      int start = in.skip((listed + 1) / 2, WEIGHTS);
      for (int i = 0; i < listed; i++) {
        weights[i] = (byte) ((in.bytes[start + i / 2] >> (i % 2 == 0 ? 4 : 0)) & 0xF);
      }
    }
    int leaves = 0;
    boolean reachesFullDepth = false;
    for (int i = 0; i < listed; i++) {
      leaves += HuffmanTree.leaves(weights[i]);
      reachesFullDepth |= weights[i] == 1;
    }
    int depth = Format.log2(leaves) + 1;
    if (depth > Format.MAX_HUFFMAN_BITS) {
      throw Format.tooLarge("the depth of a Huffman tree", depth, Format.MAX_HUFFMAN_BITS);
    }
    // The last symbol is not listed: it takes the leaves that are left.
    int rest = (1 << depth) - leaves;
    if (!reachesFullDepth || Integer.bitCount(rest) != 1) {
      throw Format.corrupt("the Huffman weights do not make a complete tree");
    }
    weights[listed] = (byte) (Format.log2(rest) + 1);
    tree.assignLeaves(listed + 1, depth);
  }

  /** Decodes with two states in turn until the bits run out, and returns the number of weights. */
  private int readCompressedWeights(Cursor in, byte[] weights) {
    int[] rows = weightRows;
    int accuracyLog = fse.readTable(Alphabet.WEIGHTS, in, rows, 0);

    BackwardBits.begin(in, WEIGHTS);
    int row = rows[BackwardBits.read(in, accuracyLog, WEIGHTS)];
    int otherRow = rows[BackwardBits.read(in, accuracyLog, WEIGHTS)];
    for (int count = 0; count + 2 < HuffmanTree.SYMBOLS; count++) {
      weights[count] = (byte) FseDecoder.symbol(row);
      int stateBits = FseDecoder.stateBits(row);
      if (stateBits > in.unreadBits) {
        weights[count + 1] = (byte) FseDecoder.symbol(otherRow);
        return count + 2;
      }
      int next = rows[FseDecoder.nextState(row, BackwardBits.read(in, stateBits, WEIGHTS))];
      row = otherRow;
      otherRow = next;
    }
    throw Format.corrupt("a Huffman tree lists more than 255 weights");
  }
}
