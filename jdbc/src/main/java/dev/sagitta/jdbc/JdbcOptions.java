package dev.sagitta.jdbc;

import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import java.util.LinkedHashMap;
import java.util.Map;

/** How a result is read. Options are immutable: each {@code with} method returns new ones. */
public final class JdbcOptions {
  /** The buffers of larger batches are slow to collect, because G1 allocates them apart. */
  private static final int DEFAULT_BATCH_ROWS = 1 << 14;

  private static final JdbcOptions DEFAULTS = new JdbcOptions(Map.of(), DEFAULT_BATCH_ROWS);

  private final Map<String, Field> fields;
  private final int maxBatchRows;

  private JdbcOptions(Map<String, Field> fields, int maxBatchRows) {
    this.fields = fields;
    this.maxBatchRows = maxBatchRows;
  }

  /** Returns the options that take every type from the result's metadata. */
  public static JdbcOptions defaults() {
    return DEFAULTS;
  }

  /**
   * Gives a type to each column whose label is {@code column}, spelled as the driver reports it.
   * Values are converted exactly or refused, except that a float type takes the nearest number. A
   * text type takes a column of any type.
   */
  public JdbcOptions withType(String column, DataType type) {
    return withField(new Field(column, type));
  }

  /**
   * Does what {@link #withType} does for the column of the field's name, and also sets its
   * nullability, metadata and extension type.
   */
  public JdbcOptions withField(Field field) {
    Map<String, Field> more = new LinkedHashMap<>(fields);
    more.put(field.name(), field);
    return new JdbcOptions(more, maxBatchRows);
  }

  /**
   * Sets the most rows in a batch, which is 16,384 otherwise. A batch also ends once it holds about
   * 16 MB.
   *
   * @throws IllegalArgumentException if {@code rows} is less than 1
   */
  public JdbcOptions withMaxBatchRows(int rows) {
    requireRows(rows);
    return new JdbcOptions(fields, rows);
  }

  static void requireRows(int rows) {
    if (rows < 1) {
      throw new IllegalArgumentException("expected 1 or more rows in a batch, found " + rows);
    }
  }

  Map<String, Field> fields() {
    return fields;
  }

  int maxBatchRows() {
    return maxBatchRows;
  }
}
