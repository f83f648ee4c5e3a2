package dev.sagitta.compress.internal.zstd;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Decodes the literals of each block, and holds them until they are copied out. */
final class LiteralsDecoder {
  private static final String HEADER = "literals header";
  private static final String LITERALS = "literals";

  /**
   * The literals. At least {@link Window#SHORT_LENGTH} spare bytes follow them, which wide copies
   * may read.
   */
  byte[] bytes = new byte[0];

  int count;

  /** The number of literals that have been copied out. */
  int used;

  private final Cursor coded = new Cursor();
  private @Nullable HuffmanDecoder huffman;
  private boolean frameHasTree;

  /** Forgets the Huffman tree, which a frame cannot take over from the one before it. */
  void beginFrame() {
    frameHasTree = false;
  }

  void decode(Cursor block) {
    int first = block.readByte(HEADER);
    int type = first & 3;
    int sizeFormat = (first >> 2) & 3;
    if (type == Format.RAW || type == Format.RLE) {
      reserve(
          sizeFormat % 2 == 0 ? first >> 3 : readSizeFields(first, block, (sizeFormat + 1) / 2));
      if (type == Format.RAW) {
        System.arraycopy(block.bytes, block.skip(count, LITERALS), bytes, 0, count);
      } else {
        Arrays.fill(bytes, 0, count, (byte) block.readByte(LITERALS));
      }
      return;
    }
    int sizeBits = Format.literalSizeBits(sizeFormat);
    long sizeFields = readSizeFields(first, block, sizeBits / 4);
    reserve(sizeFields & ((1L << sizeBits) - 1));
    block.slice((int) (sizeFields >> sizeBits), LITERALS, coded);
    if (huffman == null) {
      huffman = new HuffmanDecoder();
    }
    if (type != Format.TREELESS) {
      huffman.readTable(coded);
      frameHasTree = true;
    } else if (!frameHasTree) {
      throw Format.corrupt("literals reuse a Huffman tree, but the frame has had none");
    }
    if (sizeFormat == 0) {
      huffman.decodeOneStream(coded, bytes, count);
    } else {
      huffman.decodeFourStreams(coded, bytes, count);
    }
  }

  /** Reads the rest of the header, and returns the size fields that follow its first four bits. */
  private static long readSizeFields(int firstByte, Cursor block, int moreBytes) {
    return block.read(moreBytes, HEADER) << 4 | firstByte >> 4;
  }

  private void reserve(long size) {
    if (size > Format.MAX_BLOCK_SIZE) {
      throw Format.tooLarge("the number of literals", size, Format.MAX_BLOCK_SIZE);
    }
    count = (int) size;
    used = 0;
    if (bytes.length < count + Window.SHORT_LENGTH) {
      // The next block will have about as many literals, so an eighth more usually saves growing
      // again.
      bytes = new byte[count + count / 8 + Window.SHORT_LENGTH];
    }
  }
}
