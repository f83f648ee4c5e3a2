package dev.sagitta.compress.internal.lz4;

import static dev.sagitta.compress.internal.lz4.Format.BLOCK_CHECKSUMS;
import static dev.sagitta.compress.internal.lz4.Format.CONTENT_CHECKSUM;
import static dev.sagitta.compress.internal.lz4.Format.CONTENT_SIZE;
import static dev.sagitta.compress.internal.lz4.Format.DICTIONARY_ID;
import static dev.sagitta.compress.internal.lz4.Format.INDEPENDENT_BLOCKS;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.internal.memory.LittleEndian;

/**
 * Decodes a series of frames, and does no I/O itself. The caller asks for the size of the next
 * part, such as a header or a block, and hands in exactly that many bytes. After it has thrown, it
 * must be reset.
 */
final class FrameDecoder {
  private static final int MAGIC = 0;
  private static final int FLAGS = 1;
  private static final int DESCRIPTOR_REST = 2;
  private static final int BLOCK_SIZE = 3;
  private static final int BLOCK = 4;
  private static final int CHECKSUM = 5;
  private static final int SKIPPABLE_SIZE = 6;
  private static final int SKIPPABLE_DATA = 7;
  private static final String[] PART_NAMES = {
    "a magic number",
    "a frame descriptor",
    "a frame descriptor",
    "a block size or end mark",
    "a block",
    "a content checksum",
    "a skippable frame's size",
    "a skippable frame's data"
  };

  private static final int MAX_SKIPPED_PART = 1 << 16;

  private final BlockDecoder blocks = new BlockDecoder();
  private final XxHash32 hash = new XxHash32();
  private final XxHash32 blockHash = new XxHash32();

  /** The size of the caller's whole output, for the message if the frames hold more. */
  private int expectedSize = Integer.MAX_VALUE;

  private int part = MAGIC;
  private int partSize = Integer.BYTES;
  private boolean sawMagic;

  private int flags;
  private int maxBlockSize;
  private long declaredSize;
  private long decodedSize;

  private int blockSize;
  private boolean uncompressed;
  private long leftToSkip;

  /** Starts on new input, whose frames may hold {@code expectedSize} bytes at most. */
  void reset(int expectedSize) {
    this.expectedSize = expectedSize;
    sawMagic = false;
    expect(MAGIC, Integer.BYTES);
  }

  /** Returns the size of the next part, which is at most 4 MB plus a checksum. */
  int partSize() {
    return partSize;
  }

  /** Returns the most bytes that the next part can decode to. */
  int maxOutput() {
    if (part != BLOCK) {
      return 0;
    }
    // One compressed byte decodes to at most 255 bytes.
    return uncompressed ? blockSize : Math.min(maxBlockSize, 255 * blockSize);
  }

  /** Returns how many of the bytes decoded last the next block may refer to. */
  int history() {
    return has(INDEPENDENT_BLOCKS) ? 0 : (int) Math.min(decodedSize, Format.MAX_OFFSET);
  }

  /** Throws unless the input may end here, {@code leftOver} bytes into the next part. */
  void checkEnd(int leftOver) {
    if (!sawMagic || part != MAGIC || leftOver > 0) {
      throw new MalformedDataException(
          "LZ4 data is truncated: expected "
              + partSize
              + " bytes of "
              + PART_NAMES[part]
              + ", found "
              + leftOver);
    }
  }

  /**
   * Reads the next part at {@code in}, and writes at most {@code capacity} decoded bytes at {@code
   * out}. The {@link #history} must be in the output just before {@code out}.
   *
   * @return the number of bytes decoded
   */
  int decodePart(byte[] input, int in, byte[] output, int out, int capacity) {
    switch (part) {
      case MAGIC -> readMagic(LittleEndian.getInt(input, in));
      case FLAGS -> readFlags(input, in);
      case DESCRIPTOR_REST -> readDescriptorRest(input, in);
      case BLOCK_SIZE -> readBlockSize(LittleEndian.getInt(input, in));
      case BLOCK -> {
        return readBlock(input, in, output, out, capacity);
      }
      case CHECKSUM -> {
        verify("content", LittleEndian.getInt(input, in), hash.digest());
        expect(MAGIC, Integer.BYTES);
      }
      case SKIPPABLE_SIZE -> skip(LittleEndian.getInt(input, in) & 0xFFFFFFFFL);
      default -> skip(leftToSkip - partSize);
    }
    return 0;
  }

  private void readMagic(int magic) {
    sawMagic = true;
    if (magic == Format.MAGIC) {
      expect(FLAGS, 2);
    } else if ((magic & ~0xF) == Format.SKIPPABLE_MAGIC) {
      expect(SKIPPABLE_SIZE, Integer.BYTES);
    } else if (magic == Format.LEGACY_MAGIC) {
      throw new UnsupportedFeatureException(
          "the legacy LZ4 frame format (lz4 -l) is not supported; compress with the current one");
    } else {
      throw mismatch("the LZ4 magic number " + hex(Format.MAGIC), hex(magic));
    }
  }

  private void readFlags(byte[] input, int in) {
    flags = input[in] & 0xFF;
    int sizeByte = input[in + 1] & 0xFF;
    int sizeCode = sizeByte >>> 4;
    if ((flags & 0xC0) != Format.VERSION_1) {
      throw mismatch("LZ4 frame version 1", Integer.toString(flags >>> 6));
    }
    if ((flags & 0x02) != 0 || (sizeByte & 0x8F) != 0) {
      throw mismatch("no reserved bit in an LZ4 frame descriptor", hex(flags << 8 | sizeByte));
    }
    if (sizeCode < Format.MIN_SIZE_CODE) {
      throw mismatch("an LZ4 block size code from 4 to 7", Integer.toString(sizeCode));
    }
    maxBlockSize = Format.SIZE_OF_CODE_0 << (2 * sizeCode);
    hash.reset();
    hash.update(input, in, partSize);
    int optional = (has(CONTENT_SIZE) ? Long.BYTES : 0) + (has(DICTIONARY_ID) ? Integer.BYTES : 0);
    expect(DESCRIPTOR_REST, optional + 1);
  }

  private void readDescriptorRest(byte[] input, int in) {
    int checksumAt = in + partSize - 1;
    hash.update(input, in, partSize - 1);
    verify("header", input[checksumAt] & 0xFF, (hash.digest() >>> 8) & 0xFF);
    if (has(DICTIONARY_ID)) {
      throw new UnsupportedFeatureException(
          "the LZ4 frame needs the external dictionary "
              + hex(LittleEndian.getInt(input, checksumAt - Integer.BYTES))
              + ", which is not supported");
    }
    declaredSize = has(CONTENT_SIZE) ? LittleEndian.getLong(input, in) : 0;
    decodedSize = 0;
    hash.reset();
    expect(BLOCK_SIZE, Integer.BYTES);
  }

  private void readBlockSize(int word) {
    if (word == 0) {
      if (has(CONTENT_SIZE) && decodedSize != declaredSize) {
        throw mismatch(
            "the LZ4 frame's content size of " + Long.toUnsignedString(declaredSize) + " bytes",
            Long.toString(decodedSize));
      }
      expect(has(CONTENT_CHECKSUM) ? CHECKSUM : MAGIC, Integer.BYTES);
      return;
    }
    uncompressed = (word & Format.UNCOMPRESSED) != 0;
    blockSize = word & ~Format.UNCOMPRESSED;
    if (blockSize > maxBlockSize) {
      throw oversizedBlock(Integer.toString(blockSize));
    }
    expect(BLOCK, blockSize + (has(BLOCK_CHECKSUMS) ? Integer.BYTES : 0));
  }

  private int readBlock(byte[] input, int in, byte[] output, int out, int capacity) {
    int inEnd = in + blockSize;
    if (has(BLOCK_CHECKSUMS)) {
      blockHash.reset();
      blockHash.update(input, in, blockSize);
      verify("block", LittleEndian.getInt(input, inEnd), blockHash.digest());
    }
    int room = Math.min(maxBlockSize, capacity);
    int end = BlockDecoder.NO_ROOM;
    if (!uncompressed) {
      end = blocks.decode(input, in, inEnd, output, out - history(), out, out + room);
    } else if (blockSize <= room) {
      System.arraycopy(input, in, output, out, blockSize);
      end = out + blockSize;
    }
    if (end == BlockDecoder.NO_ROOM) {
      throw room == maxBlockSize
          ? oversizedBlock("one that decompresses to more")
          : mismatch("LZ4 data that decompresses to " + expectedSize + " bytes at most", "more");
    }
    if (has(CONTENT_CHECKSUM)) {
      hash.update(output, out, end - out);
    }
    decodedSize += end - out;
    expect(BLOCK_SIZE, Integer.BYTES);
    return end - out;
  }

  private void skip(long count) {
    leftToSkip = count;
    if (count == 0) {
      expect(MAGIC, Integer.BYTES);
    } else {
      expect(SKIPPABLE_DATA, (int) Math.min(count, MAX_SKIPPED_PART));
    }
  }

  private void expect(int nextPart, int size) {
    part = nextPart;
    partSize = size;
  }

  private boolean has(int flag) {
    return (flags & flag) != 0;
  }

  private static void verify(String kind, int declared, int computed) {
    if (declared != computed) {
      throw mismatch("the LZ4 " + kind + " checksum " + hex(declared), hex(computed));
    }
  }

  private MalformedDataException oversizedBlock(String found) {
    return mismatch("an LZ4 block of " + maxBlockSize + " bytes at most", found);
  }

  private static MalformedDataException mismatch(String expected, String found) {
    return new MalformedDataException("expected " + expected + ", found " + found);
  }

  private static String hex(int value) {
    return "0x" + Integer.toHexString(value);
  }
}
