package dev.sagitta.compress.internal.zstd;

/** Reads one part of the input from front to back, and refuses to pass its end. */
final class Cursor {
  private static final byte[] EMPTY = new byte[0];

  byte[] bytes = EMPTY;
  int end;
  int position;

  /** While {@link BackwardBits} reads the rest of this part, the number of bits that are left. */
  int unreadBits;

  /** Moves this cursor to {@code length} bytes from {@code offset}. */
  void set(byte[] bytes, int offset, int length) {
    this.bytes = bytes;
    this.position = offset;
    this.end = offset + length;
  }

  int remaining() {
    return end - position;
  }

  /** Steps over {@code count} bytes and returns where they start. */
  int skip(int count, String what) {
    if (count > remaining()) {
      throw Format.corrupt(
          "expected " + count + " bytes of " + what + ", found " + remaining() + " in the block");
    }
    position += count;
    return position - count;
  }

  /** Steps over {@code count} bytes, and moves the cursor {@code part} to them alone. */
  void slice(int count, String what, Cursor part) {
    part.set(bytes, skip(count, what), count);
  }

  /** Reads an unsigned little-endian number of {@code count} bytes, from none to 8. */
  long read(int count, String what) {
    int start = skip(count, what);
    long value = 0;
    for (int i = 0; i < count; i++) {
      value |= (bytes[start + i] & 0xFFL) << (8 * i);
    }
    return value;
  }

  int readByte(String what) {
    return bytes[skip(1, what)] & 0xFF;
  }
}
