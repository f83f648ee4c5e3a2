package dev.sagitta.compress.internal.zstd;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.internal.memory.ArrayRange;

/**
 * Decompresses Zstandard frames that are wholly in memory. A decoder serves one thread at a time.
 * It keeps its tables and its buffer of literals between calls, under 200 KB in all, and allocates
 * nothing once they have grown to fit the data. It can be used again after it has thrown.
 */
public final class ZstdDecoder {
  private final Window window = Window.fixed();
  private final FrameDecoder frames = new FrameDecoder(window);

  /** Creates a decoder for any number of calls. */
  public ZstdDecoder() {}

  /**
   * Decompresses the frames in {@code length} bytes of {@code input}, from {@code offset}, to the
   * start of {@code output}, with a new decoder. The rest of {@code output} may be overwritten too.
   *
   * @return the number of bytes that the frames hold
   * @throws MalformedDataException if the frames are corrupt or truncated, or do not fit
   * @throws UnsupportedFeatureException if a frame needs an external dictionary
   * @throws IndexOutOfBoundsException if the range is not within {@code input}
   */
  public static int decompress(byte[] input, int offset, int length, byte[] output) {
    return new ZstdDecoder().decompressInto(input, offset, length, output, 0, output.length);
  }

  /**
   * Decompresses the frames in {@code length} bytes of {@code input}, from {@code offset}, into the
   * {@code capacity} bytes of {@code output} that start at {@code outputOffset}. Any byte of that
   * range may be overwritten. No other byte of {@code output} is read or written.
   *
   * @return the number of bytes that the frames hold
   * @throws MalformedDataException if the frames are corrupt or truncated, or do not fit
   * @throws UnsupportedFeatureException if a frame needs an external dictionary
   * @throws IndexOutOfBoundsException if a range is not within its array
   */
  public int decompressInto(
      byte[] input, int offset, int length, byte[] output, int outputOffset, int capacity) {
    ArrayRange.check(input, offset, length);
    ArrayRange.check(output, outputOffset, capacity);

    window.setOutput(output, outputOffset, capacity);
    frames.reset();
    int end = offset + length;
    int at = offset;
    for (int size = frames.partSize(); size <= end - at; size = frames.partSize()) {
      frames.decodePart(input, at);
      at += size;
    }
    frames.checkEnd(end - at);
    return window.position - outputOffset;
  }
}
