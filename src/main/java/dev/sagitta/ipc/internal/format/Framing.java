package dev.sagitta.ipc.internal.format;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.LittleEndian;

/**
 * How a message is framed in a stream or file: a prefix, the metadata, and then the body. The
 * prefix is a continuation marker followed by the length of the metadata, each a 32-bit word.
 * Writers before Arrow 0.15 left the marker out. A prefix with a length of zero is the end marker.
 */
public final class Framing {
  /** The size of a continuation marker, and of a length. */
  public static final int WORD_BYTES = Integer.BYTES;

  /** The size of a prefix with a continuation marker, which is the form that is written. */
  public static final int PREFIX_BYTES = 2 * WORD_BYTES;

  private static final int CONTINUATION = -1;

  private Framing() {}

  /** Tells whether the first word of a prefix is the continuation marker, so a length follows. */
  public static boolean isContinuation(int firstWord) {
    return firstWord == CONTINUATION;
  }

  /** Tells whether a prefix with this length ends the stream, and so has no message after it. */
  public static boolean isEndMarker(int metadataLength) {
    return metadataLength == 0;
  }

  /**
   * Tells whether a byte belongs to a line break, which shells and servers add after their output.
   */
  public static boolean isLineBreak(byte value) {
    return value == '\n' || value == '\r';
  }

  /** Returns the size of the prefix that these bytes start with. */
  public static int prefixSize(Bytes framed) {
    return isContinuation(framed.getInt(0)) ? PREFIX_BYTES : WORD_BYTES;
  }

  /** Returns the unchecked length in the prefix that these bytes start with. */
  public static int metadataLength(Bytes framed) {
    return framed.getInt(prefixSize(framed) - WORD_BYTES);
  }

  /** Returns the prefix of a message whose metadata has this length. */
  public static Bytes prefix(int metadataLength) {
    byte[] prefix = new byte[PREFIX_BYTES];
    LittleEndian.putInt(prefix, 0, CONTINUATION);
    LittleEndian.putInt(prefix, WORD_BYTES, metadataLength);
    return Bytes.of(prefix);
  }

  /** Returns the end marker. */
  public static Bytes endMarker() {
    return prefix(0);
  }

  /** Returns a continuation marker with no length after it, which readers report as truncated. */
  public static Bytes unfinishedPrefix() {
    return endMarker().slice(0, WORD_BYTES);
  }
}
