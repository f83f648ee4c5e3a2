package dev.sagitta.text.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Utf8;

/** Goes between characters and the UTF-8 in which cells are written. */
final class Characters {
  private Characters() {}

  static Bytes utf8(String text) {
    return Bytes.of(text.getBytes(UTF_8));
  }

  /**
   * Returns the character at a position. It may be -1 for one that is never escaped or trimmed, and
   * is -1 for bytes that are not UTF-8.
   */
  static int at(Bytes text, int at) {
    int lead = text.getByte(at) & 0xFF;
    if (lead < 0x80) {
      return lead;
    }
    int size =
        lead >= 0xC2 && lead < 0xE0 ? 2 : lead == 0xE2 || lead == 0xE3 || lead == 0xEF ? 3 : 0;
    if (size == 0 || size > text.length() - at || Utf8.firstInvalid(text, at, at + size) >= 0) {
      return -1;
    }
    int c = lead & (size == 2 ? 0x1F : 0x0F);
    for (int i = 1; i < size; i++) {
      c = (c << 6) | (text.getByte(at + i) & 0x3F);
    }
    return c;
  }

  /** Returns how many bytes to skip after {@link #at} gave this. */
  static int sizeOf(int c) {
    return c < 0x80 ? 1 : c < 0x800 ? 2 : 3;
  }
}
