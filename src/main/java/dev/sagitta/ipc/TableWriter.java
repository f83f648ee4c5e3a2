package dev.sagitta.ipc;

import dev.sagitta.error.ArrowException;
import dev.sagitta.ipc.internal.write.TableOutput;
import dev.sagitta.table.Table;

/** Measures what {@code Arrow.tableToIPC} would write. */
public final class TableWriter {
  private TableWriter() {}

  /**
   * Returns exactly how many bytes the table is written as, for a Content-Length header. Without
   * compression no data is copied; with it, the table is compressed to find out.
   *
   * @throws ArrowException if a batch is malformed, its dictionaries cannot be merged, or memory
   *     runs out
   */
  public static long sizeOf(Table table, WriteOptions options) {
    return TableOutput.sizeOf(table, options);
  }
}
