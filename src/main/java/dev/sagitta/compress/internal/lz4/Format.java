package dev.sagitta.compress.internal.lz4;

/** The numbers that the format fixes. All are constants, so this class is never loaded. */
final class Format {
  static final int MAGIC = 0x184D2204;
  static final int LEGACY_MAGIC = 0x184C2102;

  /** The magic number of a skippable frame, whose low four bits may be anything. */
  static final int SKIPPABLE_MAGIC = 0x184D2A50;

  // These are the bits of the frame descriptor's first byte, FLG.
  static final int VERSION_1 = 0x40;
  static final int INDEPENDENT_BLOCKS = 0x20;
  static final int BLOCK_CHECKSUMS = 0x10;
  static final int CONTENT_SIZE = 0x08;
  static final int CONTENT_CHECKSUM = 0x04;
  static final int DICTIONARY_ID = 0x01;

  // The descriptor's second byte, BD, has a code for the largest block size. Each code
  // allows blocks four times as large as the code before.
  static final int MIN_SIZE_CODE = 4;
  static final int MAX_SIZE_CODE = 7;
  static final int SIZE_OF_CODE_0 = 256;

  /** This bit is set in the size of a block that is not compressed. */
  static final int UNCOMPRESSED = 0x80000000;

  /**
   * In either half of a sequence's token, this value means that the length goes on in further
   * bytes.
   */
  static final int EXTENDED_LENGTH = 15;

  static final int MIN_MATCH = 4;
  static final int MAX_OFFSET = 0xFFFF;

  private Format() {}
}
