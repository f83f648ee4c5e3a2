package dev.sagitta.ipc.internal.io;

import static java.util.Objects.requireNonNull;

import dev.sagitta.internal.memory.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** An input stream, of which no byte is read before it is asked for. */
public final class StreamInput extends GatheringInput {
  private final InputStream in;

  private final boolean isPrivate;

  private StreamInput(InputStream in, boolean isPrivate) {
    this.in = in;
    this.isPrivate = isPrivate;
  }

  /**
   * Returns an input over a stream, which it never closes. An {@link Input} is returned as it is.
   */
  public static Input of(InputStream in) {
    return in instanceof Input input ? input : new StreamInput(requireNonNull(in), false);
  }

  /** Returns an input over a stream that nothing else reads. */
  public static Input ofPrivate(InputStream in) {
    return new StreamInput(in, true);
  }

  @Override
  public boolean isPrivate() {
    return isPrivate;
  }

  @Override
  protected int receive(byte[] target, int offset, int count) {
    try {
      BlockingIo.stopIfInterrupted();
      int received = in.read(target, offset, Math.min(count, BlockingIo.MAX_TRANSFER_BYTES));
      if (received != 0) {
        return received;
      }
      // Some streams return 0 against their contract. Reading one byte blocks instead of spinning.
      int single = in.read();
      target[offset] = (byte) single;
      return single < 0 ? -1 : 1;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public Bytes glance(int count) {
    if (isPrivate) {
      return peek(count);
    } else if (!in.markSupported() || availableBytes() < count) {
      return Bytes.EMPTY;
    }
    try {
      in.mark(count);
      byte[] next = new byte[count];
      int received = in.read(next, 0, count);
      in.reset();
      return Bytes.of(next).slice(0, Math.max(received, 0));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  long availableBytes() {
    try {
      return in.available();
    } catch (IOException e) {
      return 0; // It is only a hint, and a stream over a pipe cannot give it.
    }
  }
}
