package dev.sagitta.compress.lz4;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.UnsupportedFeatureException;

/** Decompresses LZ4 frames that are wholly in memory. Safe to call from many threads. */
public final class Lz4Decoder {
  private Lz4Decoder() {}

  /**
   * Decompresses the frames in {@code length} bytes of {@code input}, from {@code offset}, to the
   * start of {@code output}. The rest of {@code output} may be overwritten too.
   *
   * @return the number of bytes that the frames hold
   * @throws MalformedDataException if they are corrupt or truncated, or do not fit
   * @throws UnsupportedFeatureException for a legacy frame, or one that needs a dictionary
   */
  public static int decompress(byte[] input, int offset, int length, byte[] output) {
    FrameDecoder frames = new FrameDecoder();
    int written = 0;
    for (int size = frames.partSize(); size <= length; size = frames.partSize()) {
      written += frames.decodePart(input, offset, output, written);
      offset += size;
      length -= size;
    }
    frames.checkEnd(length);
    return written;
  }
}
