package dev.sagitta.ipc.internal.format;

/** The first four bytes of the records of a ZIP archive, as little-endian integers. */
public final class ZipSignatures {
  /** The header before each entry's data. */
  public static final int ENTRY = 0x04034B50;

  /** The sizes and checksum after the data of an entry that was written without seeking. */
  public static final int DATA_DESCRIPTOR = 0x08074B50;

  /** One entry of the directory at the end of the archive. */
  public static final int DIRECTORY_ENTRY = 0x02014B50;

  /** The ZIP64 record that follows the directory of a large archive. */
  public static final int ZIP64_END = 0x06064B50;

  /** The last record of every archive. */
  public static final int END = 0x06054B50;

  private static final int SPLIT_MARKER = DATA_DESCRIPTOR;

  /** "PK00", which a tool writes if it was ready to split the archive but did not need to. */
  private static final int UNUSED_SPLIT_MARKER = 0x30304B50;

  private ZipSignatures() {}

  /** Tells whether this is one of the markers that splitting puts before the first record. */
  public static boolean isSplitMarker(int signature) {
    return signature == SPLIT_MARKER || signature == UNUSED_SPLIT_MARKER;
  }

  /** Tells whether this can be the first record: an entry, or the end of an empty archive. */
  public static boolean isFirstRecord(int signature) {
    return signature == ENTRY || signature == END || signature == ZIP64_END;
  }
}
