package dev.sagitta.compress.zstd;

/**
 * A Huffman code in the form that the format stores: a weight for each symbol. A symbol of weight w
 * takes 2<sup>w-1</sup> of the tree's 2<sup>depth</sup> leaves, and none if w is 0.
 */
final class HuffmanTree {
  static final int SYMBOLS = 256;

  final byte[] weights;

  /** The number of symbols, up to the last one that has a weight. */
  final int size;

  final int depth;

  HuffmanTree(byte[] weights, int size, int depth) {
    this.weights = weights;
    this.size = size;
    this.depth = depth;
  }

  static int leaves(int weight) {
    return (1 << weight) >> 1;
  }

  int codeLength(int symbol) {
    return depth + 1 - weights[symbol];
  }

  /** Returns the first leaf of each symbol. They go by weight, and then by symbol. */
  int[] firstLeaves() {
    int[] next = new int[depth + 2];
    for (int symbol = 0; symbol < size; symbol++) {
      next[weights[symbol] + 1] += leaves(weights[symbol]);
    }
    for (int weight = 1; weight <= depth; weight++) {
      next[weight] += next[weight - 1];
    }
    int[] first = new int[size];
    for (int symbol = 0; symbol < size; symbol++) {
      first[symbol] = next[weights[symbol]];
      next[weights[symbol]] += leaves(weights[symbol]);
    }
    return first;
  }
}
