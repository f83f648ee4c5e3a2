package dev.sagitta.compress;

/**
 * An implementation of LZ4 frames or Zstandard. Sagitta has both built in; pass your own in the
 * read or write options to use a native library or another level. With an executor in the options,
 * several threads call one codec at once.
 */
public interface Codec {
  /**
   * Returns Sagitta's own pure-Java codec for a format. It is safe to share between threads, always
   * compresses the same bytes to the same frame, and reports bad data with an {@link
   * dev.sagitta.error.ArrowException}.
   *
   * @throws IllegalArgumentException for {@link Compression#NONE}
   */
  static Codec builtIn(Compression compression) {
    return new BuiltInCodec(compression);
  }

  /** Returns the format that this codec reads and writes: never {@link Compression#NONE}. */
  Compression compression();

  /** Returns {@code length} bytes of {@code input}, from {@code offset}, as one complete frame. */
  byte[] compress(byte[] input, int offset, int length);

  /**
   * Decompresses the frames in {@code length} bytes of {@code input}, from {@code offset}, to the
   * start of {@code output}, and may overwrite the rest of it. Throws any unchecked exception if
   * they are corrupt or do not fit.
   *
   * @return the number of bytes that the frames hold
   */
  int decompress(byte[] input, int offset, int length, byte[] output);
}
