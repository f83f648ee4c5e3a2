package dev.sagitta.text.internal;

import dev.sagitta.error.ArrowException;
import dev.sagitta.internal.text.TextBuffer;
import dev.sagitta.table.internal.batch.Cell;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes the values of some fields in a notation of their own, in place of their stored values. A
 * text format holds one only if it was asked for, so a shrinker can drop the others.
 */
public interface Notation {
  /** Writes one value of a field. */
  interface ValueWriter {
    /** Writes the value in a cell, or throws an {@link ArrowException} if it is malformed. */
    void write(TextBuffer out, Cell cell) throws IOException;
  }

  /** Returns a schema's fields with all that {@link #writerFor} needs to know them by. */
  default List<Field> fieldsOf(Schema schema) {
    return schema.fields();
  }

  /** Returns the writer of a field's values, or null if they are not in this notation. */
  @Nullable ValueWriter writerFor(Field field);

  /** Tells whether the text is JSON, which other JSON holds as it is and not as a string. */
  boolean isJson();
}
