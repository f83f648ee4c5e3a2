package dev.sagitta.cli;

import dev.sagitta.compress.Codec;
import dev.sagitta.compress.Compression;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** The compression formats that {@code convert} can put around a whole output. */
enum OutputWrapper {
  GZIP,
  LZ4,
  ZSTD;

  private static final int GZIP_BUFFER_BYTES = 1 << 16;

  /** Returns the wrapper for an extension in lower case, or null if it names none. */
  static @Nullable OutputWrapper forExtension(String extension) {
    return switch (extension) {
      case "gz", "gzip" -> GZIP;
      case "lz4" -> LZ4;
      case "zst", "zstd" -> ZSTD;
      default -> null;
    };
  }

  /**
   * Returns a stream that compresses into {@code out}. Closing it completes the compressed data,
   * and leaves {@code out} open.
   */
  OutputStream around(OutputStream out) throws IOException {
    return switch (this) {
      case LZ4 -> new FrameOutputStream(out, Codec.builtIn(Compression.LZ4_FRAME));
      case ZSTD -> new FrameOutputStream(out, Codec.builtIn(Compression.ZSTD));
      case GZIP ->
          new GZIPOutputStream(out, GZIP_BUFFER_BYTES) {
            @Override
            public void close() throws IOException {
              finish();
              def.end();
            }
          };
    };
  }
}
