package dev.sagitta.testing;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;

import dev.sagitta.table.Table;
import java.nio.ByteBuffer;

/** The kinds of memory that a table can be a view of, each of which has its own reading code. */
public enum MemoryKind {
  ARRAY,
  DIRECT,
  READ_ONLY_HEAP;

  /** Returns an equal table whose buffers lie in this kind of memory. */
  public Table copyOf(Table table) {
    byte[] bytes = tableToIPC(table);
    return tableFromIPC(
        switch (this) {
          case ARRAY -> ByteBuffer.wrap(bytes);
          case DIRECT -> ByteBuffer.allocateDirect(bytes.length).put(bytes).flip();
          case READ_ONLY_HEAP -> ByteBuffer.wrap(bytes).asReadOnlyBuffer();
        });
  }
}
