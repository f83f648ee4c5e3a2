package dev.sagitta.cli;

import dev.sagitta.compress.Codec;
import java.io.IOException;
import java.io.OutputStream;

/**
 * Compresses any number of bytes in constant memory, as a series of LZ4 or Zstandard frames. Both
 * formats define such a series to hold the frames' contents joined together.
 */
final class FrameOutputStream extends OutputStream {
  private static final int FRAME_CONTENT_BYTES = 1 << 21;

  private final OutputStream out;
  private final Codec codec;
  private final byte[] content = new byte[FRAME_CONTENT_BYTES];
  private int size;

  /**
   * The last byte of the latest frame, or -1 before the first. It is held back so that output which
   * is never closed ends inside a frame, and so cannot be taken for complete.
   */
  private int heldByte = -1;

  FrameOutputStream(OutputStream out, Codec codec) {
    this.out = out;
    this.codec = codec;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value});
  }

  @Override
  public void write(byte[] bytes, int from, int count) throws IOException {
    for (int done = 0; done < count; ) {
      if (size == content.length) {
        writeFrame();
      }
      int step = Math.min(count - done, content.length - size);
      System.arraycopy(bytes, from + done, content, size, step);
      size += step;
      done += step;
    }
  }

  private void writeFrame() throws IOException {
    byte[] frame = codec.compress(content, 0, size);
    if (heldByte >= 0) {
      out.write(heldByte);
    }
    out.write(frame, 0, frame.length - 1);
    heldByte = frame[frame.length - 1] & 0xFF;
    size = 0;
  }

  /**
   * Writes the last frame, which is empty if nothing was written. The stream beneath stays open.
   */
  @Override
  public void close() throws IOException {
    writeFrame();
    out.write(heldByte);
  }
}
