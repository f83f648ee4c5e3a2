package dev.sagitta.compress.internal.zstd;

import java.util.Arrays;

/** Builds a Huffman tree for the literals of one block, describes it, and codes them with it. */
final class HuffmanEncoder {
  private final HuffmanTree tree;

  /** For each symbol, the length of its code in the low byte, and the code in the bytes above. */
  private final int[] codes = new int[HuffmanTree.SYMBOLS];

  /** Creates the code for symbols with these counts, of which at least two are positive. */
  HuffmanEncoder(int[] counts) {
    tree = buildTree(counts);
    int[] first = tree.firstLeaves;
    for (int symbol = 0; symbol < tree.size; symbol++) {
      if (counts[symbol] > 0) {
        codes[symbol] = first[symbol] >> (tree.weights[symbol] - 1) << 8 | tree.codeLength(symbol);
      }
    }
  }

  /** Returns the number of bits that symbols with these counts take. */
  int cost(int[] counts) {
    int bits = 0;
    for (int symbol = 0; symbol < tree.size; symbol++) {
      bits += counts[symbol] * (codes[symbol] & 0xFF);
    }
    return bits;
  }

  /**
   * Writes one stream. A shift by an entry of {@link #codes} shifts by the code's length, which is
   * in its low bits.
   */
  void encode(byte[] literals, int from, int to, BitWriter out) {
    BitWriter stream = out.beginStream();
    int at = to;
    for (; at - 5 >= from; at -= 5) {
      int first = codes[literals[at - 5] & 0xFF];
      int second = codes[literals[at - 4] & 0xFF];
      int third = codes[literals[at - 3] & 0xFF];
      int fourth = codes[literals[at - 2] & 0xFF];
      int fifth = codes[literals[at - 1] & 0xFF];
      long bits = first >> 8;
      bits = bits << second | second >> 8;
      bits = bits << third | third >> 8;
      bits = bits << fourth | fourth >> 8;
      bits = bits << fifth | fifth >> 8;
      stream.write(bits, (first + second + third + fourth + fifth) & 0xFF);
    }
    while (at > from) {
      int entry = codes[literals[--at] & 0xFF];
      stream.write(entry >> 8, entry & 0xFF);
    }
    out.endStream(stream);
  }

  /** Writes the tree in the shorter of its two forms, or returns false if neither can hold it. */
  boolean describe(BitWriter out) {
    int listed = tree.size - 1;
    int start = out.position;
    int directSize = (listed + 1) / 2;
    boolean canBeDirect = listed <= Format.DIRECT_WEIGHTS;
    if (listed >= 2) {
      out.position++;
      compressWeights(listed, out);
      int size = out.position - start - 1;
      if (size < (canBeDirect ? directSize : Format.DIRECT_WEIGHTS)) {
        out.patch(start, size, 1);
        return true;
      }
      out.position = start;
    }
    if (canBeDirect) {
      out.write(Format.DIRECT_WEIGHTS - 1 + listed, 8);
      for (int i = 0; i < listed; i += 2) {
        out.write(tree.weights[i] << 4 | (i + 1 < listed ? tree.weights[i + 1] : 0), 8);
      }
    }
    return canBeDirect;
  }

  private void compressWeights(int listed, BitWriter out) {
    byte[] weights = tree.weights;
    int[] counts = new int[Alphabet.WEIGHTS.size()];
    for (int i = 0; i < listed; i++) {
      counts[weights[i]]++;
    }
    int total = listed;
    if (counts[weights[0]] == listed) {
      // The decoder stops when the bits run out, and a table of one symbol would read no bits.
      // So a second symbol is added.
      counts[weights[0] ^ 1]++;
      total++;
    }
    FseEncoder fse = new FseEncoder(FseEncoder.fit(Alphabet.WEIGHTS, counts, total));
    FseEncoder.describe(fse.distribution, out);
    BitWriter stream = out.beginStream();
    int state = fse.firstState(weights[listed - 1]);
    int otherState = fse.firstState(weights[listed - 2]);
    for (int i = listed - 3; i >= 0; i--) {
      int bitCount = fse.bitCount(state, weights[i]);
      stream.write(Format.lowBits(state, bitCount), bitCount);
      int before = fse.stateBefore(state, weights[i], bitCount);
      state = otherState;
      otherState = before;
    }
    fse.writeState(state, stream);
    fse.writeState(otherState, stream);
    out.endStream(stream);
  }

  private static HuffmanTree buildTree(int[] counts) {
    int[] rarestFirst = new int[HuffmanTree.SYMBOLS];
    int used = 0;
    for (int symbol = 0; symbol < counts.length; symbol++) {
      if (counts[symbol] > 0) {
        rarestFirst[used++] = counts[symbol] << 8 | symbol;
      }
    }
    int size = (rarestFirst[used - 1] & 0xFF) + 1;
    Arrays.sort(rarestFirst, 0, used);
    int[] codesOfLength = countCodeLengths(rarestFirst, used);
    int depth = Format.MAX_HUFFMAN_BITS;
    while (codesOfLength[depth] == 0) {
      depth--;
    }
    HuffmanTree tree = new HuffmanTree();
    int length = depth;
    for (int i = 0; i < used; i++) {
      while (codesOfLength[length] == 0) {
        length--;
      }
      codesOfLength[length]--;
      tree.weights[rarestFirst[i] & 0xFF] = (byte) (depth + 1 - length);
    }
    tree.assignLeaves(size, depth);
    return tree;
  }

  /** Runs Huffman's algorithm, and returns how many codes there are of each allowed length. */
  private static int[] countCodeLengths(int[] rarestFirst, int used) {
    // The array holds the symbols and then the joined nodes. Each part is sorted, so the
    // rarest node is at the front of one of them.
    int[] sums = new int[2 * used - 1];
    int[] parents = new int[sums.length];
    for (int i = 0; i < used; i++) {
      sums[i] = rarestFirst[i] >> 8;
    }
    int nextSymbol = 0;
    int nextJoined = used;
    for (int node = used; node < sums.length; node++) {
      for (int side = 0; side < 2; side++) {
        boolean takeSymbol =
            nextSymbol < used && (nextJoined == node || sums[nextSymbol] <= sums[nextJoined]);
        int child = takeSymbol ? nextSymbol++ : nextJoined++;
        sums[node] += sums[child];
        parents[child] = node;
      }
    }
    int[] depths = new int[sums.length];
    for (int node = sums.length - 2; node >= 0; node--) {
      depths[node] = depths[parents[node]] + 1;
    }
    return limitLengths(depths, used);
  }

  private static int[] limitLengths(int[] depths, int used) {
    int limit = Format.MAX_HUFFMAN_BITS;
    int[] codesOfLength = new int[limit + 1];
    int excessLeaves = -(1 << limit);
    for (int i = 0; i < used; i++) {
      int length = Math.min(depths[i], limit);
      codesOfLength[length]++;
      excessLeaves += 1 << (limit - length);
    }
    // Cutting long codes to the limit takes more leaves than the tree has. Each step frees one
    // leaf: it makes a shorter code one bit longer, and gives it one of the longest codes as a
    // sibling.
    for (; excessLeaves > 0; excessLeaves--) {
      int length = limit - 1;
      while (codesOfLength[length] == 0) {
        length--;
      }
      codesOfLength[length]--;
      codesOfLength[length + 1] += 2;
      codesOfLength[limit]--;
    }
    return codesOfLength;
  }
}
