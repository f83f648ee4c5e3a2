package dev.sagitta.ipc.internal.io;

import dev.sagitta.internal.memory.Bytes;
import java.io.IOException;

/** Takes the bytes of a stream or file, in order. */
public interface Sink {
  /** Takes bytes that will never change. */
  void write(Bytes bytes) throws IOException;

  /** Passes on what has been written. It is called at the end of a message. */
  void flush() throws IOException;
}
