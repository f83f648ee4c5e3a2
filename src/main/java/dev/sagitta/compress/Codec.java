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
   * @throws IllegalArgumentException if {@code compression} is {@link Compression#NONE}
   */
  static Codec builtIn(Compression compression) {
    return new BuiltInCodec(compression);
  }

  /** Returns the format that this codec reads and writes: never {@link Compression#NONE}. */
  Compression compression();

  /**
   * Compresses {@code length} bytes of {@code input}, from {@code offset}, and returns them as one
   * complete frame. The exceptions below are those of the built-in codecs.
   *
   * @throws IndexOutOfBoundsException if the range is not within {@code input}
   * @throws dev.sagitta.error.LimitExceededException if the heap or one array has no room for the
   *     frame
   */
  byte[] compress(byte[] input, int offset, int length);

  /**
   * Decompresses the frames in {@code length} bytes of {@code input}, from {@code offset}, to the
   * start of {@code output}. The rest of {@code output} may be overwritten too. The exceptions
   * below are those of the built-in codecs; your own may report bad data with any unchecked
   * exception.
   *
   * @return the number of bytes that the frames hold
   * @throws dev.sagitta.error.MalformedDataException if the frames are corrupt or truncated, or do
   *     not fit in {@code output}
   * @throws dev.sagitta.error.UnsupportedFeatureException if a frame needs an external dictionary
   *     or has the legacy LZ4 format
   * @throws IndexOutOfBoundsException if the range is not within {@code input}
   */
  int decompress(byte[] input, int offset, int length, byte[] output);
}
