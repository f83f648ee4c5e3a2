package dev.sagitta.compress.internal.lz4;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.internal.memory.ArrayRange;

/**
 * Decompresses LZ4 frames that are wholly in memory. A decoder serves one thread at a time and
 * allocates nothing after it is created. It can be used again after it has thrown.
 */
public final class Lz4Decoder {
  private final FrameDecoder frames = new FrameDecoder();

  /** Creates a decoder for any number of calls. */
  public Lz4Decoder() {}

  /**
   * Decompresses the frames in {@code length} bytes of {@code input}, from {@code offset}, to the
   * start of {@code output}, with a new decoder. The rest of {@code output} may be overwritten too.
   *
   * @return the number of bytes that the frames hold
   * @throws MalformedDataException if the frames are corrupt or truncated, or do not fit
   * @throws UnsupportedFeatureException for a legacy frame, or one that needs a dictionary
   * @throws IndexOutOfBoundsException if the range is not within {@code input}
   */
  public static int decompress(byte[] input, int offset, int length, byte[] output) {
    return new Lz4Decoder().decompressInto(input, offset, length, output, 0, output.length);
  }

  /**
   * Decompresses the frames in {@code length} bytes of {@code input}, from {@code offset}, into the
   * {@code capacity} bytes of {@code output} that start at {@code outputOffset}. Any byte of that
   * range may be overwritten. No other byte of {@code output} is read or written.
   *
   * @return the number of bytes that the frames hold
   * @throws MalformedDataException if the frames are corrupt or truncated, or do not fit
   * @throws UnsupportedFeatureException for a legacy frame, or one that needs a dictionary
   * @throws IndexOutOfBoundsException if a range is not within its array
   */
  public int decompressInto(
      byte[] input, int offset, int length, byte[] output, int outputOffset, int capacity) {
    ArrayRange.check(input, offset, length);
    ArrayRange.check(output, outputOffset, capacity);

    frames.reset(capacity);
    int written = 0;
    for (int size = frames.partSize(); size <= length; size = frames.partSize()) {
      written +=
          frames.decodePart(input, offset, output, outputOffset + written, capacity - written);
      offset += size;
      length -= size;
    }
    frames.checkEnd(length);
    return written;
  }
}
