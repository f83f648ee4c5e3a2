package dev.sagitta.ipc.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** An input stream, of which no byte is read before it is asked for. */
public final class StreamInput implements Input {
  /** Streams over files stage each read in native memory of its size, which this keeps small. */
  private static final int STEP = 1 << 18;

  private final InputStream in;
  private final Collector collector = new Collector();

  /** Reads from a stream that it never closes. */
  public StreamInput(InputStream in) {
    this.in = in;
  }

  @Override
  public Source next(long count) {
    if (collector.doubts(count)) {
      collector.trust(available());
    }
    try {
      boolean open = true;
      while (open && collector.size() < count) {
        open = collector.read(in, count, STEP);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return collector.take();
  }

  private int available() {
    try {
      return in.available();
    } catch (IOException e) {
      return 0; // It is only a hint, and a stream over a pipe cannot give it.
    }
  }

  /** Returns the stream itself, for a decompressor that takes whatever has arrived. */
  InputStream stream() {
    return in;
  }
}
