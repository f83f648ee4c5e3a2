package dev.sagitta.compress.internal.zstd;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.UnsupportedFeatureException;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a series of frames into a window, and does no I/O itself. The caller asks for the size of
 * the next part, such as a header or a block, and hands in exactly that many bytes.
 */
final class FrameDecoder {
  // The kinds of part. An enum and a switch over it would be two more classes to load.
  private static final int MAGIC = 0;
  private static final int DESCRIPTOR = 1;
  private static final int FRAME_HEADER = 2;
  private static final int BLOCK_HEADER = 3;
  private static final int BLOCK = 4;
  private static final int CHECKSUM = 5;
  private static final int SKIPPABLE_SIZE = 6;
  private static final int SKIPPABLE_CONTENT = 7;
  private static final String[] PART_NAMES = {
    "magic number",
    "frame header",
    "frame header",
    "block header",
    "block",
    "checksum",
    "skippable frame",
    "skippable frame"
  };

  private static final int SKIPPABLE_MAGIC = 0x184D2A50;
  private static final int RESERVED_FLAG = 0x08;
  private static final int CHECKSUM_FLAG = 0x04;

  private final Window window;
  private final Cursor cursor = new Cursor();
  private final LiteralsDecoder literals = new LiteralsDecoder();
  private final SequenceDecoder sequences;

  private int part = MAGIC;
  private int partSize = Integer.BYTES;
  private long consumed;

  private int descriptor;
  private long contentSize;
  private int blockHeader;
  private long leftToSkip;

  /** Created for the first frame that has a checksum. */
  private @Nullable XxHash64 hash;

  FrameDecoder(Window window) {
    this.window = window;
    sequences = new SequenceDecoder(literals, window);
  }

  /** Starts on new input, even if the last input was corrupt or incomplete. */
  void reset() {
    consumed = 0;
    expect(MAGIC, Integer.BYTES);
  }

  /** Returns the size of the next part, which is at most that of a block. */
  int partSize() {
    return partSize;
  }

  /** Tells whether the next part is the checksum of the frame that was just decoded. */
  boolean awaitsChecksum() {
    return part == CHECKSUM;
  }

  /** Checks that the input may end here, with only {@code left} bytes of the next part. */
  void checkEnd(int left) {
    if (part != MAGIC || left > 0 || consumed == 0) {
      throw new MalformedDataException(
          "Zstandard data is truncated: expected "
              + partSize
              + " bytes of a "
              + PART_NAMES[part]
              + " at byte "
              + consumed
              + ", found "
              + left);
    }
  }

  /**
   * Decodes the next part and returns the number of bytes that it added to the window. {@link
   * BackwardBits#MARGIN} bytes of the array must precede a block.
   */
  int decodePart(byte[] input, int offset) {
    Cursor in = cursor;
    in.set(input, offset, partSize);
    consumed += partSize;
    switch (part) {
      case MAGIC -> readMagic((int) read(in, Integer.BYTES));
      case DESCRIPTOR -> readDescriptor((int) read(in, 1));
      case FRAME_HEADER -> readFrameHeader(in);
      case BLOCK_HEADER -> readBlockHeader((int) read(in, 3));
      case CHECKSUM -> readChecksum((int) read(in, Integer.BYTES));
      case SKIPPABLE_SIZE -> skip(read(in, Integer.BYTES));
      case SKIPPABLE_CONTENT -> skip(leftToSkip - partSize);
      default -> {
        return readBlock(in);
      }
    }
    return 0;
  }

  private long read(Cursor in, int size) {
    return in.read(size, PART_NAMES[part]);
  }

  private void expect(int part, int size) {
    this.part = part;
    this.partSize = size;
  }

  private void readMagic(int magic) {
    if (magic == Format.MAGIC) {
      expect(DESCRIPTOR, 1);
    } else if ((magic & ~0xF) == SKIPPABLE_MAGIC) {
      expect(SKIPPABLE_SIZE, Integer.BYTES);
    } else {
      throw Format.corrupt(
          "expected the magic number 0xfd2fb528 at byte "
              + (consumed - Integer.BYTES)
              + ", found 0x"
              + Integer.toHexString(magic));
    }
  }

  private void skip(long size) {
    leftToSkip = size;
    if (size == 0) {
      expect(MAGIC, Integer.BYTES);
    } else {
      expect(SKIPPABLE_CONTENT, (int) Math.min(size, Format.MAX_BLOCK_SIZE));
    }
  }

  private void readDescriptor(int descriptor) {
    if ((descriptor & RESERVED_FLAG) != 0) {
      throw Format.corrupt("the reserved bit is set in a frame header");
    }
    this.descriptor = descriptor;
    expect(FRAME_HEADER, windowBytes() + dictionaryBytes() + contentSizeBytes());
  }

  private int windowBytes() {
    return (descriptor & Format.SINGLE_SEGMENT) == 0 ? 1 : 0;
  }

  private int dictionaryBytes() {
    return (1 << (descriptor & 3)) >> 1;
  }

  private int contentSizeBytes() {
    int flag = descriptor >> 6;
    return flag == 0 ? 1 - windowBytes() : 1 << flag;
  }

  private void readFrameHeader(Cursor in) {
    int windowCode = (int) read(in, windowBytes());
    long dictionary = read(in, dictionaryBytes());
    if (dictionary != 0) {
      throw new UnsupportedFeatureException(
          "Zstandard data needs external dictionary " + dictionary + ", which is not supported");
    }
    contentSize = read(in, contentSizeBytes());
    if (contentSizeBytes() == 2) {
      contentSize += Format.TWO_BYTE_SIZE_BIAS;
    } else if (contentSize < 0) {
      throw Format.corrupt("a frame declares " + Long.toUnsignedString(contentSize) + " bytes");
    }
    long eighth = 1L << (Format.MIN_WINDOW_LOG - 3 + (windowCode >> 3));
    window.beginFrame(windowBytes() == 0 ? contentSize : eighth * (8 + (windowCode & 7)));
    if (hasChecksum()) {
      hash().reset();
    }
    literals.beginFrame();
    sequences.beginFrame();
    expect(BLOCK_HEADER, 3);
  }

  private void readBlockHeader(int header) {
    blockHeader = header;
    if (blockType() > Format.COMPRESSED) {
      throw Format.corrupt("a block has the reserved type 3");
    }
    if (blockSize() > Format.MAX_BLOCK_SIZE) {
      throw Format.tooLarge("the size of a block", blockSize(), Format.MAX_BLOCK_SIZE);
    }
    expect(BLOCK, blockType() == Format.RLE ? 1 : blockSize());
  }

  private int blockType() {
    return (blockHeader >> 1) & 3;
  }

  private int blockSize() {
    return blockHeader >> 3;
  }

  private int readBlock(Cursor in) {
    window.beginBlock();
    int start = window.position;
    switch (blockType()) {
      case Format.RAW -> window.append(in.bytes, in.position, blockSize());
      case Format.RLE -> window.fill(in.bytes[in.position], blockSize());
      default -> {
        literals.decode(in);
        sequences.decode(in);
        window.append(literals.bytes, literals.used, literals.count - literals.used);
      }
    }
    int size = window.position - start;
    if (hasChecksum()) {
      hash().update(window.bytes, start, size);
    }
    boolean isLast = (blockHeader & 1) != 0;
    long total = window.frameSize();
    if (contentSizeBytes() > 0 && (isLast ? total != contentSize : total > contentSize)) {
      throw Format.corrupt(
          "a frame declares " + contentSize + " bytes, but its blocks hold " + total);
    }
    if (isLast) {
      expect(hasChecksum() ? CHECKSUM : MAGIC, Integer.BYTES);
    } else {
      expect(BLOCK_HEADER, 3);
    }
    return size;
  }

  private boolean hasChecksum() {
    return (descriptor & CHECKSUM_FLAG) != 0;
  }

  private XxHash64 hash() {
    if (hash == null) {
      hash = new XxHash64();
    }
    return hash;
  }

  private void readChecksum(int declared) {
    int actual = (int) hash().digest();
    if (actual != declared) {
      throw Format.corrupt(
          "a frame declares the checksum 0x"
              + Integer.toHexString(declared)
              + ", but its content has 0x"
              + Integer.toHexString(actual));
    }
    expect(MAGIC, Integer.BYTES);
  }
}
