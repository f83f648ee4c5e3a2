package dev.sagitta.compress.zstd;

import dev.sagitta.error.MalformedDataException;

/** The numbers of the format that both directions need, and the wording of its errors. */
final class Format {
  static final int MAGIC = 0xFD2FB528;
  static final int MAX_BLOCK_SIZE = 128 << 10;
  static final int MIN_WINDOW_LOG = 10;

  /** The flag of a frame whose window is its whole content. */
  static final int SINGLE_SEGMENT = 0x20;

  /** What a content size of two bytes leaves out, since one byte covers it. */
  static final int TWO_BYTE_SIZE_BIAS = 256;

  // The types of a block and of its literals. Only literals can be treeless.
  static final int RAW = 0;
  static final int RLE = 1;
  static final int COMPRESSED = 2;
  static final int TREELESS = 3;

  // Where a table for the sequences comes from, besides RLE and COMPRESSED.
  static final int PREDEFINED = 0;
  static final int REPEAT = 3;

  /** The least number of sequences that takes three bytes. */
  static final int MANY_SEQUENCES = 0x7F00;

  /** Offset values up to this one name a recent offset; larger ones are an offset plus this. */
  static final int REPEAT_CODES = 3;

  static final int MAX_HUFFMAN_BITS = 11;

  /** From this value on, a Huffman tree's first byte counts weights that take four bits each. */
  static final int DIRECT_WEIGHTS = 128;

  /** The bytes that give the sizes of the first three of four Huffman streams. */
  static final int JUMP_TABLE_SIZE = 6;

  private Format() {}

  /** Returns the index of the highest bit that is set in {@code value}. */
  static int log2(int value) {
    return 31 - Integer.numberOfLeadingZeros(value);
  }

  /** Returns the low {@code count} bits of {@code value}. Only the low 5 bits of count matter. */
  static int lowBits(int value, int count) {
    return value & ~(-1 << count);
  }

  /** Returns the width of both sizes in the header of Huffman-coded literals. */
  static int literalSizeBits(int sizeFormat) {
    return Math.max(10, 6 + 4 * sizeFormat);
  }

  static MalformedDataException corrupt(String problem) {
    return new MalformedDataException("corrupt Zstandard data: " + problem);
  }

  static MalformedDataException tooLarge(String what, long found, long limit) {
    return corrupt(what + " is " + found + ", expected at most " + limit);
  }
}
