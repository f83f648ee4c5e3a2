package dev.sagitta.compress;

/** How the buffers of a stream or file are compressed. Readers detect it by themselves. */
public enum Compression {
  /** Stored as they are, so that reading copies nothing. */
  NONE,
  /** LZ4 frames: the faster codec, and the default of pandas and R. */
  LZ4_FRAME,
  /** Zstandard: smaller than LZ4, and slower. */
  ZSTD
}
