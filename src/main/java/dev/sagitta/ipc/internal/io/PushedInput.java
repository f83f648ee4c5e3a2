package dev.sagitta.ipc.internal.io;

import dev.sagitta.internal.memory.Bytes;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;

/** Chunks that the caller hands in. They are copied as they are read, and nothing ever waits. */
public final class PushedInput extends GatheringInput {
  private final Deque<Bytes> chunks = new ArrayDeque<>();
  private long queued;
  private boolean complete;

  /** Starts with no bytes. */
  public PushedInput() {}

  /** Adds the remaining bytes of a buffer, which is left as it is. */
  public void push(ByteBuffer chunk) {
    if (chunk.hasRemaining()) {
      chunks.add(Bytes.of(chunk));
      queued += chunk.remaining();
    }
  }

  /** Says that no more chunks will come. */
  public void end() {
    complete = true;
  }

  @Override
  protected int receive(byte[] target, int offset, int count) {
    Bytes chunk = chunks.poll();
    if (chunk == null) {
      return complete ? -1 : 0;
    }
    int received = Math.min(count, chunk.length());
    chunk.copyTo(0, received, target, offset);
    if (received < chunk.length()) {
      chunks.addFirst(chunk.slice(received, chunk.length() - received));
    }
    queued -= received;
    return received;
  }

  @Override
  long availableBytes() {
    return queued;
  }

  /** Lets go of the chunks that have not been read. */
  @Override
  public void close() {
    chunks.clear();
    queued = 0;
  }
}
