package dev.sagitta.compress.internal.zstd;

import java.util.Arrays;

/**
 * A Huffman code in the form that the format stores: a weight for each symbol. A symbol of weight w
 * takes 2<sup>w-1</sup> of the tree's 2<sup>depth</sup> leaves, and none if w is 0.
 */
final class HuffmanTree {
  static final int SYMBOLS = 256;

  final byte[] weights = new byte[SYMBOLS];

  /**
   * The first leaf of each symbol. Leaves are handed out in order of weight, and then of symbol.
   */
  final int[] firstLeaves = new int[SYMBOLS];

  /** The number of symbols, up to the last one that has a weight. */
  int size;

  int depth;

  /** For each weight, the next leaf to hand out. */
  private final int[] nextLeaves = new int[Format.MAX_HUFFMAN_BITS + 2];

  /** Completes the tree, once the first {@code size} weights are filled in. */
  void assignLeaves(int size, int depth) {
    this.size = size;
    this.depth = depth;
    Arrays.fill(nextLeaves, 0);
    for (int symbol = 0; symbol < size; symbol++) {
      nextLeaves[weights[symbol] + 1] += leaves(weights[symbol]);
    }
    for (int weight = 1; weight <= depth; weight++) {
      nextLeaves[weight] += nextLeaves[weight - 1];
    }
    for (int symbol = 0; symbol < size; symbol++) {
      firstLeaves[symbol] = nextLeaves[weights[symbol]];
      nextLeaves[weights[symbol]] += leaves(weights[symbol]);
    }
  }

  static int leaves(int weight) {
    return (1 << weight) >> 1;
  }

  int codeLength(int symbol) {
    return depth + 1 - weights[symbol];
  }
}
