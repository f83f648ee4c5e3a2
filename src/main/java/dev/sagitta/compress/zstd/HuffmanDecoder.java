package dev.sagitta.compress.zstd;

import java.util.Arrays;

/** Reads the description of a Huffman tree, and decodes literals with it. */
final class HuffmanDecoder {
  private static final String LITERALS = "literals";
  private static final String WEIGHTS = "Huffman weights";
  private static final int SYMBOLS_PER_PEEK = BackwardBits.PEEKED / Format.MAX_HUFFMAN_BITS;

  /** Turns the top of a long into an index of the table. */
  private static final int SHIFT = Long.SIZE - Format.MAX_HUFFMAN_BITS;

  /** For any next 11 bits, their symbol in the high byte and its code's length in the low one. */
  private final short[] table = new short[1 << Format.MAX_HUFFMAN_BITS];

  private final HuffmanTree tree = new HuffmanTree();
  private final FseDecoder fse = new FseDecoder();
  private final int[] weightRows = new int[1 << Alphabet.WEIGHTS.maxAccuracyLog];
  private final Cursor codedWeights = new Cursor();

  // The first three of four streams.
  private final Cursor a = new Cursor();
  private final Cursor b = new Cursor();
  private final Cursor c = new Cursor();

  /** Reads the description of a tree, which then decodes all literals until the next is read. */
  void readTable(Cursor in) {
    readTree(in);
    int scale = Format.MAX_HUFFMAN_BITS - tree.depth;
    int[] first = tree.firstLeaves;
    for (int symbol = 0; symbol < tree.size; symbol++) {
      int end = first[symbol] + HuffmanTree.leaves(tree.weights[symbol]);
      short entry = (short) (symbol << 8 | tree.codeLength(symbol));
      Arrays.fill(table, first[symbol] << scale, end << scale, entry);
    }
  }

  /** Decodes all of {@code in} as one stream of {@code count} literals. */
  void decodeOneStream(Cursor in, byte[] out, int count) {
    finish(in, BackwardBits.count(in, LITERALS), out, 0, count);
  }

  /** Decodes all of {@code in} as four streams, each with a quarter of {@code count} literals. */
  void decodeFourStreams(Cursor in, byte[] out, int count) {
    if (count < 6) {
      throw Format.corrupt("four Huffman streams hold " + count + " literals, expected at least 6");
    }
    long sizes = in.read(Format.JUMP_TABLE_SIZE, "Huffman stream sizes");
    in.slice((char) sizes, LITERALS, a);
    in.slice((char) (sizes >> 16), LITERALS, b);
    in.slice((char) (sizes >> 32), LITERALS, c);
    int unreadA = BackwardBits.count(a, LITERALS);
    int unreadB = BackwardBits.count(b, LITERALS);
    int unreadC = BackwardBits.count(c, LITERALS);
    int unreadD = BackwardBits.count(in, LITERALS);
    int quarter = (count + 3) / 4;
    int lastRound = count - 3 * quarter - SYMBOLS_PER_PEEK;
    int at = 0;
    // Each symbol waits for the one before it, so taking turns keeps the processor busy.
    while (at <= lastRound && (unreadA | unreadB | unreadC | unreadD) >= 0) {
      long bitsA = peekMarked(a, unreadA);
      long bitsB = peekMarked(b, unreadB);
      long bitsC = peekMarked(c, unreadC);
      long bitsD = peekMarked(in, unreadD);
      for (int i = 0; i < SYMBOLS_PER_PEEK; i++) {
        bitsA = decodeSymbol(bitsA, out, at + i);
        bitsB = decodeSymbol(bitsB, out, at + quarter + i);
        bitsC = decodeSymbol(bitsC, out, at + 2 * quarter + i);
        bitsD = decodeSymbol(bitsD, out, at + 3 * quarter + i);
      }
      unreadA -= Long.numberOfTrailingZeros(bitsA);
      unreadB -= Long.numberOfTrailingZeros(bitsB);
      unreadC -= Long.numberOfTrailingZeros(bitsC);
      unreadD -= Long.numberOfTrailingZeros(bitsD);
      at += SYMBOLS_PER_PEEK;
    }
    finish(a, unreadA, out, at, quarter);
    finish(b, unreadB, out, at + quarter, 2 * quarter);
    finish(c, unreadC, out, at + 2 * quarter, 3 * quarter);
    finish(in, unreadD, out, at + 3 * quarter, count);
  }

  /** Sets the lowest bit, so that the zeros shifted in below it count the bits consumed. */
  private static long peekMarked(Cursor stream, int unread) {
    return BackwardBits.peek(stream.bytes, stream.position, unread) | 1;
  }

  /** Returns the bits that follow the symbol. A shift uses only the entry's low bits. */
  private long decodeSymbol(long bits, byte[] out, int at) {
    int entry = table[(int) (bits >>> SHIFT)];
    out[at] = (byte) (entry >> 8);
    return bits << entry;
  }

  private void finish(Cursor stream, int unread, byte[] out, int at, int end) {
    for (; at < end && unread >= 0; at++) {
      unread -= Long.numberOfTrailingZeros(decodeSymbol(peekMarked(stream, unread), out, at));
    }
    if (unread != 0) {
      throw BackwardBits.misfit(unread, LITERALS);
    }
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
    int unread = BackwardBits.count(in, WEIGHTS);
    int row = rows[BackwardBits.read(in, unread, accuracyLog, WEIGHTS)];
    int otherRow = rows[BackwardBits.read(in, unread - accuracyLog, accuracyLog, WEIGHTS)];
    unread -= 2 * accuracyLog;
    for (int count = 0; count + 2 < HuffmanTree.SYMBOLS; count++) {
      weights[count] = (byte) FseDecoder.symbol(row);
      int stateBits = FseDecoder.stateBits(row);
      if (stateBits > unread) {
        weights[count + 1] = (byte) FseDecoder.symbol(otherRow);
        return count + 2;
      }
      int next = rows[FseDecoder.nextState(row, BackwardBits.read(in, unread, stateBits, WEIGHTS))];
      unread -= stateBits;
      row = otherRow;
      otherRow = next;
    }
    throw Format.corrupt("a Huffman tree lists more than 255 weights");
  }
}
