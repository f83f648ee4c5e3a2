package dev.sagitta.ipc;

import dev.sagitta.compress.Compression;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** How an input turned out to be encoded. Immutable. */
public final class Encoding {
  private final Format format;
  private final int metadataVersion;
  private final ByteOrder byteOrder;
  private final Compression compression;
  private final @Nullable String wrapper;

  Encoding(
      Format format,
      int metadataVersion,
      ByteOrder byteOrder,
      Compression compression,
      @Nullable String wrapper) {
    this.format = format;
    this.metadataVersion = metadataVersion;
    this.byteOrder = byteOrder;
    this.compression = compression;
    this.wrapper = wrapper;
  }

  /** Returns whether the input is a stream or a file. */
  public Format format() {
    return format;
  }

  /** Returns the version of the input's metadata, which is 4 or 5, or 1 for a Feather V1 file. */
  public int metadataVersion() {
    return metadataVersion;
  }

  /** Returns the order of the input's bodies. Values are always handed out little-endian. */
  public ByteOrder byteOrder() {
    return byteOrder;
  }

  /** Returns the codec of the latest record batch, or none before the first. */
  public Compression compression() {
    return compression;
  }

  /**
   * Returns what the whole input was compressed with, or null if it was not. It is a name to show
   * to people, such as "gzip", "LZ4", "Zstandard" or "ZIP".
   */
  public @Nullable String wrapper() {
    return wrapper;
  }
}
