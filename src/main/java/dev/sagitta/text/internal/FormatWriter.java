package dev.sagitta.text.internal;

import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Schema;
import java.io.IOException;

/** The part of a {@code TextWriter} that differs from one format to the next. */
public interface FormatWriter {
  /** Prepares for rows of a schema, and writes its header if the format has one. */
  void startSchema(Schema next) throws IOException;

  /** Goes on with the same fields under other metadata, which may name other geometry columns. */
  default void updateMetadata(Schema next) throws IOException {
    startSchema(next);
  }

  /** Writes the rows of a batch, or holds them back to measure them. */
  void writeRows(RecordBatch batch) throws IOException;

  /** Writes the rows that are held back. */
  default void writeHeldRows() throws IOException {}

  /** Writes whatever follows the last row. */
  default void writeEnd() throws IOException {}

  /** Returns how many cells and names the formula guard has changed. */
  default long guardedCellCount() {
    return 0;
  }
}
