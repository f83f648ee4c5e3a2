package dev.sagitta.cdata.internal.ffi;

import java.nio.ByteBuffer;

/** A lease whose buffers are copies on the heap, which outlive it. */
public final class CopyingLease implements Lease {
  private final Runnable giveBack;
  private boolean open = true;

  /** Starts a lease, which runs {@code giveBack} when it is closed. */
  public CopyingLease(Runnable giveBack) {
    this.giveBack = giveBack;
  }

  @Override
  public ByteBuffer buffer(long address, int size) {
    return ByteBuffer.wrap(NativeMemory.copy(address, size));
  }

  @Override
  public synchronized boolean isOpen() {
    return open;
  }

  @Override
  public synchronized void close() {
    if (open) {
      open = false;
      giveBack.run();
    }
  }
}
