package dev.sagitta.compress;

import java.io.ByteArrayInputStream;
import java.util.Random;

/** A source that, like a socket, gives a few bytes or many whatever it is asked for. */
public final class ShortReads extends ByteArrayInputStream {
  private final Random random = new Random(1);
  private final int mostPerRead;

  public ShortReads(byte[] bytes, int mostPerRead) {
    super(bytes);
    this.mostPerRead = mostPerRead;
  }

  @Override
  public synchronized int read(byte[] target, int offset, int length) {
    return super.read(target, offset, Math.min(length, Content.anyScale(mostPerRead, random)));
  }

  @Override
  public void close() {
    throw new AssertionError("a decoder must not close its source");
  }
}
