package dev.sagitta.compress.internal.lz4;

import static dev.sagitta.compress.Bytes.bytes;
import static dev.sagitta.compress.Bytes.join;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import net.jpountz.xxhash.XXHashFactory;

/** The parts of LZ4 frames, put together by hand. Checksums come from lz4-java. */
final class Frames {
  static final int LINKED = 0x40;
  static final int INDEPENDENT = 0x60;
  static final int BLOCK_CHECKSUMS = 0x10;
  static final int CONTENT_SIZE = 0x08;
  static final int CONTENT_CHECKSUM = 0x04;
  static final int DICTIONARY_ID = 0x01;
  static final int BLOCKS_OF_64_KB = 0x40;
  static final int BLOCKS_OF_4_MB = 0x70;

  static final byte[] END_MARK = int32(0);

  private Frames() {}

  /** A whole frame with blocks of up to 64 KB. */
  static byte[] frame(int flags, byte[]... blocks) {
    return join(header(flags, BLOCKS_OF_64_KB), join(blocks), END_MARK);
  }

  static byte[] header(int flags, int sizeByte, byte[]... optionalFields) {
    byte[] descriptor = join(bytes(flags, sizeByte), join(optionalFields));
    return join(int32(0x184D2204), descriptor, bytes(xxHash(descriptor) >> 8));
  }

  static byte[] skippable(int variant, byte[] data) {
    return join(int32(0x184D2A50 + variant), int32(data.length), data);
  }

  static byte[] stored(byte[] data) {
    return join(int32(0x80000000 | data.length), data);
  }

  static byte[] compressed(byte[]... sequences) {
    byte[] data = join(sequences);
    return join(int32(data.length), data);
  }

  static byte[] sequence(byte[] literals, int offset, int matchLength) {
    int token = Math.min(literals.length, 15) << 4 | Math.min(matchLength - 4, 15);
    return join(
        bytes(token),
        extension(literals.length),
        literals,
        bytes(offset, offset >> 8),
        extension(matchLength - 4));
  }

  static byte[] closing(byte[] literals) {
    return join(bytes(Math.min(literals.length, 15) << 4), extension(literals.length), literals);
  }

  private static byte[] extension(int length) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (int rest = length - 15; rest >= 0; rest -= 255) {
      out.write(Math.min(rest, 255));
    }
    return out.toByteArray();
  }

  static byte[] checksum(byte[] data) {
    return int32(xxHash(data));
  }

  static int xxHash(byte[] data) {
    return XXHashFactory.safeInstance().hash32().hash(data, 0, data.length, 0);
  }

  static byte[] int32(int value) {
    return bytes(value, value >> 8, value >> 16, value >> 24);
  }

  static byte[] int64(long value) {
    return join(int32((int) value), int32((int) (value >> 32)));
  }

  static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
