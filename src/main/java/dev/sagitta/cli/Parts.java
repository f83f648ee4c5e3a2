package dev.sagitta.cli;

import dev.sagitta.table.BatchSource;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Metadata;
import java.io.Closeable;
import java.io.IOException;

/**
 * Rows whose schema may change on the way, as it may between streams that lie back to back. Each
 * run of rows with one schema is a part, and the methods of {@link BatchSource} read the current
 * one.
 */
interface Parts extends BatchSource<IOException>, Closeable {
  /** Returns the part's footer metadata, which may be known only after its last batch. */
  Metadata footerMetadata();

  /**
   * Moves to the next part once {@link #read} has returned null, and tells whether there is one.
   */
  boolean nextPart() throws IOException;

  /** Reads the rest of all parts, and returns how many rows they have. */
  default long countRows() throws IOException {
    long rows = 0;
    do {
      for (RecordBatch batch = read(); batch != null; batch = read()) {
        rows += batch.numRows();
      }
    } while (nextPart());
    return rows;
  }
}
