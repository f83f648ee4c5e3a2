package dev.sagitta.compress.internal.zstd;

import dev.sagitta.internal.memory.LittleEndian;

/**
 * Writes bits from the low end of each byte upwards. Each write stores a whole long, so the array
 * needs 8 spare bytes past the output, which are overwritten.
 */
final class BitWriter {
  static final int MAX_BITS = 56;

  byte[] bytes;

  /** The number of whole bytes written. Between bit streams, the caller may move it. */
  int position;

  private long pending;
  private int pendingCount;

  BitWriter(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Writes {@code value}, which must fit in {@code count} bits, at most {@link #MAX_BITS}. */
  void write(long value, int count) {
    long bits = pending | value << pendingCount;
    int total = pendingCount + count;
    LittleEndian.putLong(bytes, position, bits);
    position += total >> 3;
    pending = bits >>> (total & ~7);
    pendingCount = total & 7;
  }

  /** Pads the current byte with zeros. */
  void align() {
    write(0, -pendingCount & 7);
  }

  /**
   * Returns a writer for a stream that will be read backwards, which starts at this position. If
   * the caller keeps it to itself, the JIT holds its fields in registers.
   */
  BitWriter beginStream() {
    BitWriter stream = new BitWriter(bytes);
    stream.position = position;
    return stream;
  }

  /** Ends a stream with the mark that its reader looks for, and moves this writer past it. */
  void endStream(BitWriter stream) {
    stream.write(1, 1);
    stream.align();
    position = stream.position;
  }

  void append(byte[] source, int offset, int length) {
    System.arraycopy(source, offset, bytes, position, length);
    position += length;
  }

  /**
   * Writes a little-endian number of {@code size} bytes at an earlier position that was left free
   * for it.
   */
  void patch(int at, long value, int size) {
    for (int i = 0; i < size; i++) {
      bytes[at + i] = (byte) (value >> (8 * i));
    }
  }
}
