package dev.sagitta.build.internal.append;

import static dev.sagitta.build.internal.append.ColumnAppender.CHUNK_ROWS;

import dev.sagitta.table.Table;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Takes values one at a time, and appends them to a column a chunk at a time. */
public final class ChunkedAppender {
  private final ColumnAppender column;
  private final int expectedRows;
  private final @Nullable Object[] chunk;
  private int held;

  /** Creates an appender for an empty column that will get a value for each of some objects. */
  public ChunkedAppender(ColumnAppender column, Iterable<?> objects) {
    this.column = column;
    long rows =
        objects instanceof Table table
            ? table.numRows()
            : objects instanceof Collection<?> collection ? collection.size() : 0;
    this.expectedRows = (int) Math.min(rows, Integer.MAX_VALUE);
    this.chunk = new Object[rows > 0 && rows < CHUNK_ROWS ? expectedRows : CHUNK_ROWS];
  }

  /** Appends a value, or holds it back until {@link #flush} at the latest. */
  public void append(@Nullable Object value) {
    if (canWait(value)) {
      chunk[held++] = value;
      if (held == chunk.length) {
        flush();
      }
    } else {
      flush();
      column.append(value);
    }
  }

  /** These classes have a fast loop, and the caller cannot change or refill their objects. */
  private static boolean canWait(@Nullable Object value) {
    return value == null
        || value instanceof Double
        || value instanceof Long
        || value instanceof Integer
        || value instanceof String
        || value instanceof Boolean
        || value instanceof Float
        || value instanceof LocalDate
        || value instanceof LocalDateTime;
  }

  /** Appends the values that are held back. */
  public void flush() {
    int count = held;
    held = 0;
    if (count > 0) {
      int rowsToFollow = (int) Math.max(expectedRows - column.length() - count, 0);
      column.appendElements(
          count == chunk.length ? chunk : Arrays.copyOf(chunk, count), null, rowsToFollow);
    }
  }
}
