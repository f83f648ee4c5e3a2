package dev.sagitta.compress.internal.zstd;

import static dev.sagitta.compress.Bytes.bytes;
import static dev.sagitta.compress.Bytes.join;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;

/** The parts of Zstandard frames, put together by hand and with none of the codec's own code. */
final class Frames {
  static final byte[] MAGIC = bytes(0x28, 0xB5, 0x2F, 0xFD);
  static final byte[] NO_SEQUENCES = bytes(0);
  static final byte[] NO_LITERALS = bytes(0);

  private Frames() {}

  /** A frame with a window of 1 MB, and neither content size nor checksum. */
  static byte[] frame(byte[]... blocks) {
    return frameWith(window(20), blocks);
  }

  /** A frame with the given header. Its last block is marked as such. */
  static byte[] frameWith(byte[] header, byte[]... blocks) {
    byte[] frame = join(MAGIC, header, join(blocks));
    frame[frame.length - blocks[blocks.length - 1].length] |= 1;
    return frame;
  }

  static byte[] window(int log) {
    return bytes(0, (log - 10) << 3);
  }

  static byte[] skippable(int variant, byte[] data) {
    return join(number(0x184D2A50 + variant, 4), number(data.length, 4), data);
  }

  static byte[] raw(String text) {
    return raw(ascii(text));
  }

  static byte[] raw(byte[] data) {
    return join(blockHeader(0, data.length), data);
  }

  static byte[] run(char value, int count) {
    return join(blockHeader(1, count), bytes(value));
  }

  static byte[] compressed(byte[]... sections) {
    byte[] content = join(sections);
    return join(blockHeader(2, content.length), content);
  }

  static byte[] blockHeader(int type, int size) {
    return number(size << 3 | type << 1, 3);
  }

  /** Up to 31 raw literals. */
  static byte[] literals(String text) {
    return join(bytes(text.length() << 3), ascii(text));
  }

  static byte[] literalRun(char value, int count) {
    return join(number(count << 4 | 0b1101, 3), bytes(value));
  }

  /** Huffman-coded literals: of type 2 with a tree, or of type 3 without. */
  static byte[] coded(int type, int sizeFormat, int count, byte[]... parts) {
    byte[] content = join(parts);
    long sizes = (long) content.length << new int[] {10, 10, 14, 18}[sizeFormat] | count;
    int headerSize = new int[] {3, 3, 4, 5}[sizeFormat];
    return join(number(sizes << 4 | sizeFormat << 2 | type, headerSize), content);
  }

  /** One sequence, with a table of one symbol for each of its parts. */
  static byte[] sequence(int literalSymbol, int offsetSymbol, int matchSymbol, String extraBits) {
    return join(bytes(1, 0b01_01_01_00, literalSymbol, offsetSymbol, matchSymbol), bits(extraBits));
  }

  /** One sequence of up to 15 literals and a match of 3 to 34 bytes. */
  static byte[] match(int literalLength, long offset, int matchLength) {
    String value = Long.toBinaryString(offset + 3);
    return sequence(literalLength, value.length() - 1, matchLength - 3, value.substring(1));
  }

  /** A backward stream of these bits, given in the order in which they are read. */
  static byte[] bits(String bits) {
    BigInteger value = new BigInteger("1" + bits.replace(" ", ""), 2);
    byte[] stream = new byte[(value.bitLength() + 7) / 8];
    for (int i = 0; i < stream.length; i++) {
      stream[i] = value.shiftRight(8 * i).byteValue();
    }
    return stream;
  }

  static byte[] number(long value, int size) {
    byte[] bytes = new byte[size];
    for (int i = 0; i < size; i++) {
      bytes[i] = (byte) (value >> (8 * i));
    }
    return bytes;
  }

  static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
