package dev.sagitta.compress;

/** How the buffers of a stream or file are compressed. Readers detect it by themselves. */
public enum Compression {
  /** Buffers are stored as they are, so reading copies nothing. */
  NONE,
  /** Buffers are LZ4 frames. This is the faster codec, and the default of pandas and R. */
  LZ4_FRAME,
  /**
   * Buffers are Zstandard frames, which are smaller than those of LZ4 and slower to read and write.
   */
  ZSTD
}
