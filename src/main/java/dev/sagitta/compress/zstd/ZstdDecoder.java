package dev.sagitta.compress.zstd;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.UnsupportedFeatureException;

/** Decompresses Zstandard data that is wholly in memory. Any number of threads may call it. */
public final class ZstdDecoder {
  private ZstdDecoder() {}

  /**
   * Decompresses one or more frames to the start of {@code output}, and returns the number of bytes
   * that they hold. The rest of {@code output} may be overwritten too.
   *
   * @throws MalformedDataException if the data is corrupt, truncated or larger than {@code output}
   * @throws UnsupportedFeatureException if a frame needs an external dictionary
   */
  public static int decompress(byte[] input, int offset, int length, byte[] output) {
    Window window = new Window(output);
    FrameDecoder frames = new FrameDecoder(window);
    int end = offset + length;
    int at = offset;
    for (int size = frames.needed(); size <= end - at; size = frames.needed()) {
      frames.decodePiece(input, at);
      at += size;
    }
    frames.checkEnd(end - at);
    return window.position;
  }
}
