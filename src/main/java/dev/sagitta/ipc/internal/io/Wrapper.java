package dev.sagitta.ipc.internal.io;

/** The compression formats that services wrap around a whole stream or file. */
public final class Wrapper {
  static final int GZIP = 0x088B1F;
  private static final int LZ4 = 0x184D2204;
  private static final int LZ4_LEGACY = 0x184C2102;
  private static final int ZSTD = 0xFD2FB528;
  private static final int SKIPPABLE = 0x184D2A50;

  private Wrapper() {}

  /** Tells whether an input's first four bytes, little-endian, start a wrapper. */
  public static boolean startsAt(int magic) {
    return (magic & 0xFFFFFF) == GZIP
        || magic == LZ4
        || magic == LZ4_LEGACY
        || magic == ZSTD
        || isSkippable(magic);
  }

  /** Tells whether a frame of metadata starts here, as both LZ4 and Zstandard allow. */
  public static boolean isSkippable(int magic) {
    return (magic & ~0xF) == SKIPPABLE;
  }

  /** Returns the name of the wrapper that starts with these bytes. */
  public static String name(int magic) {
    return (magic & 0xFFFFFF) == GZIP
        ? "gzip"
        : magic == LZ4 || magic == LZ4_LEGACY ? "LZ4" : "Zstandard";
  }
}
