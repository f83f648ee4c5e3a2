package dev.sagitta.cli;

import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Rows as a series of parts, each of which has one schema. */
interface BatchSource extends Closeable {
  /** Returns the part's schema. */
  Schema schema();

  /** Returns the part's footer metadata, which may be known only after its last batch. */
  Metadata footerMetadata();

  /** Returns the part's next batch, or null at its end. */
  @Nullable RecordBatch read() throws IOException;

  /**
   * Moves to the next part once {@link #read} has returned null, and tells whether there is one.
   */
  boolean nextPart() throws IOException;
}
