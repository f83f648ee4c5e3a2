package dev.sagitta.compress.zstd;

import java.util.Arrays;

/** Reads the description of a Huffman tree, and decodes literals with it. */
final class HuffmanDecoder {
  private static final String LITERALS = "literals";
  private static final String WEIGHTS = "Huffman weights";
  private static final int SYMBOLS_PER_PEEK = BackwardBits.PEEKED / Format.MAX_HUFFMAN_BITS;

  /** For each leaf, the symbol in the high byte and the length of its code in the low one. */
  private final short[] table;

  /** Turns the top of a long into a leaf. */
  private final int shift;

  HuffmanDecoder(Cursor in) {
    HuffmanTree tree = readTree(in);
    table = new short[1 << tree.depth];
    shift = Long.SIZE - tree.depth;
    int[] first = tree.firstLeaves();
    for (int symbol = 0; symbol < tree.size; symbol++) {
      int end = first[symbol] + HuffmanTree.leaves(tree.weights[symbol]);
      Arrays.fill(table, first[symbol], end, (short) (symbol << 8 | tree.codeLength(symbol)));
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
    Cursor a = in.slice((char) sizes, LITERALS);
    Cursor b = in.slice((char) (sizes >> 16), LITERALS);
    Cursor c = in.slice((char) (sizes >> 32), LITERALS);
    int unreadA = BackwardBits.count(a, LITERALS);
    int unreadB = BackwardBits.count(b, LITERALS);
    int unreadC = BackwardBits.count(c, LITERALS);
    int unreadD = BackwardBits.count(in, LITERALS);
    int quarter = (count + 3) / 4;
    int lastRound = count - 3 * quarter - SYMBOLS_PER_PEEK;
    int at = 0;
    // Each symbol waits for the one before it, so taking turns keeps the processor busy.
    while (at <= lastRound && (unreadA | unreadB | unreadC | unreadD) >= 0) {
      unreadA = decodeFive(a, unreadA, out, at);
      unreadB = decodeFive(b, unreadB, out, at + quarter);
      unreadC = decodeFive(c, unreadC, out, at + 2 * quarter);
      unreadD = decodeFive(in, unreadD, out, at + 3 * quarter);
      at += SYMBOLS_PER_PEEK;
    }
    finish(a, unreadA, out, at, quarter);
    finish(b, unreadB, out, at + quarter, 2 * quarter);
    finish(c, unreadC, out, at + 2 * quarter, 3 * quarter);
    finish(in, unreadD, out, at + 3 * quarter, count);
  }

  /** Returns the bits left unread. Shifting by an entry uses its low bits, the code's length. */
  private int decodeFive(Cursor stream, int unread, byte[] out, int at) {
    long bits = BackwardBits.peek(stream.bytes, stream.position, unread);
    int first = table[(int) (bits >>> shift)];
    out[at] = (byte) (first >> 8);
    bits <<= first;
    int second = table[(int) (bits >>> shift)];
    out[at + 1] = (byte) (second >> 8);
    bits <<= second;
    int third = table[(int) (bits >>> shift)];
    out[at + 2] = (byte) (third >> 8);
    bits <<= third;
    int fourth = table[(int) (bits >>> shift)];
    out[at + 3] = (byte) (fourth >> 8);
    bits <<= fourth;
    int fifth = table[(int) (bits >>> shift)];
    out[at + 4] = (byte) (fifth >> 8);
    return unread - ((first + second + third + fourth + fifth) & 0xFF);
  }

  private void finish(Cursor stream, int unread, byte[] out, int at, int end) {
    for (; at <= end - SYMBOLS_PER_PEEK && unread >= 0; at += SYMBOLS_PER_PEEK) {
      unread = decodeFive(stream, unread, out, at);
    }
    for (; at < end && unread >= 0; at++) {
      int entry = table[(int) (BackwardBits.peek(stream.bytes, stream.position, unread) >>> shift)];
      out[at] = (byte) (entry >> 8);
      unread -= entry & 0xFF;
    }
    if (unread != 0) {
      throw BackwardBits.misfit(unread, LITERALS);
    }
  }

  private static HuffmanTree readTree(Cursor in) {
    byte[] weights = new byte[HuffmanTree.SYMBOLS];
    int header = in.readByte(WEIGHTS);
    int listed;
    if (header < Format.DIRECT_WEIGHTS) {
      listed = readCompressedWeights(in.slice(header, WEIGHTS), weights);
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
    return new HuffmanTree(weights, listed + 1, depth);
  }

  /** Decodes with two states in turn until the bits run out, and returns the number of weights. */
  private static int readCompressedWeights(Cursor in, byte[] weights) {
    long[] rows = FseDecoder.readTable(Alphabet.WEIGHTS, in);
    int accuracyLog = FseDecoder.accuracyLog(rows);
    int unread = BackwardBits.count(in, WEIGHTS);
    long bits = BackwardBits.peek(in.bytes, in.position, unread);
    long row = rows[BackwardBits.top(bits, accuracyLog)];
    long otherRow = rows[BackwardBits.top(bits << accuracyLog, accuracyLog)];
    unread -= 2 * accuracyLog;
    if (unread < 0) {
      throw BackwardBits.misfit(unread, WEIGHTS);
    }
    for (int count = 0; count + 2 < HuffmanTree.SYMBOLS; count++) {
      weights[count] = (byte) FseDecoder.value(row, 0);
      if (FseDecoder.stateBits(row) > unread) {
        weights[count + 1] = (byte) FseDecoder.value(otherRow, 0);
        return count + 2;
      }
      long next = rows[FseDecoder.nextState(row, BackwardBits.peek(in.bytes, in.position, unread))];
      unread -= FseDecoder.stateBits(row);
      row = otherRow;
      otherRow = next;
    }
    throw Format.corrupt("a Huffman tree lists more than 255 weights");
  }
}
