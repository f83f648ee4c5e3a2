package dev.sagitta.ipc.internal.io;

import dev.sagitta.error.LimitExceededException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps references to the bytes that are written, and copies them once into an array of exact size.
 */
public final class ArraySink implements Sink {
  private final List<Bytes> parts = new ArrayList<>();
  private long size;

  /** Creates an empty sink. */
  public ArraySink() {}

  @Override
  public void write(Bytes bytes) {
    parts.add(bytes);
    size += bytes.length();
  }

  @Override
  public void flush() {}

  /** Returns the number of bytes written. */
  public long size() {
    return size;
  }

  /** Returns all that was written. */
  public byte[] toArray() {
    if (size > Heap.MAX_ARRAY_LENGTH) {
      throw new LimitExceededException(size + " bytes do not fit in one array (2 GB)")
          .advise("write to a stream or a file");
    }
    byte[] array = Heap.bytes(size);
    int at = 0;
    for (Bytes part : parts) {
      part.copyTo(0, part.length(), array, at);
      at += part.length();
    }
    return array;
  }
}
