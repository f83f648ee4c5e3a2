package dev.sagitta.compress.internal.zstd;

import dev.sagitta.error.MalformedDataException;

/** The constants that the encoder and the decoder share, and the wording of errors. */
final class Format {
  static final int MAGIC = 0xFD2FB528;
  static final int MAX_BLOCK_SIZE = 128 << 10;
  static final int MIN_WINDOW_LOG = 10;

  /** The flag of a frame whose window is its whole content. */
  static final int SINGLE_SEGMENT = 0x20;

  /**
   * A content size of two bytes is stored less this number, since one byte covers smaller sizes.
   */
  static final int TWO_BYTE_SIZE_BIAS = 256;

  // The types of a block and of its literals. Only literals can be treeless.
  static final int RAW = 0;
  static final int RLE = 1;
  static final int COMPRESSED = 2;
  static final int TREELESS = 3;

  // These are the compression modes of a table for sequences, besides RLE and COMPRESSED.
  static final int PREDEFINED = 0;
  static final int REPEAT = 3;

  /** From this number of sequences on, the count takes three bytes. */
  static final int LONG_SEQUENCE_COUNT = 0x7F00;

  /**
   * Offset values up to this one choose a repeated offset. A larger value is an offset plus this
   * number.
   */
  static final int REPEAT_CODES = 3;

  static final int MAX_HUFFMAN_BITS = 11;

  /**
   * A Huffman tree's first byte of this value or more means that the weights are stored directly,
   * in four bits each.
   */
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

  /**
   * Returns the number of bits of the regenerated size, and also of the compressed size, in the
   * header of Huffman-coded literals.
   */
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
