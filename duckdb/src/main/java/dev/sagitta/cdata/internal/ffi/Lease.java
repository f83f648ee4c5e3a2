package dev.sagitta.cdata.internal.ffi;

import java.nio.ByteBuffer;

/** The use of a producer's memory for a while. No buffer of a lease ever reads freed memory. */
public interface Lease extends AutoCloseable {
  /** Returns either a view that throws once the lease is closed, or a copy. */
  ByteBuffer buffer(long address, int size);

  /** Tells whether the memory has not been given back yet. */
  boolean isOpen();

  /** Gives the memory back, unless that has been done. */
  @Override
  void close();
}
