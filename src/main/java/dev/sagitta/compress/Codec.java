package dev.sagitta.compress;

/**
 * An implementation of LZ4 frames or Zstandard. Sagitta has both built in; pass your own in the
 * read or write options to use a native library or another level. With an executor in the options,
 * several threads call one codec at once.
 */
public interface Codec {
  /** Returns the format that this codec reads and writes: never {@link Compression#NONE}. */
  Compression compression();

  /** Returns {@code length} bytes of {@code input}, from {@code offset}, as one complete frame. */
  byte[] compress(byte[] input, int offset, int length);

  /**
   * Decompresses the frames in {@code length} bytes of {@code input}, from {@code offset}, to the
   * start of {@code output}. Throws any unchecked exception if they are corrupt or do not fit.
   *
   * @return the number of bytes written
   */
  int decompress(byte[] input, int offset, int length, byte[] output);
}
