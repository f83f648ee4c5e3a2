package dev.sagitta.jdbc;

import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import java.util.LinkedHashMap;

/** How a result is read. Options are immutable: each {@code with} method returns new ones. */
public final class JdbcOptions {
  private static final JdbcOptions DEFAULTS = new JdbcOptions(new JdbcSettings());

  /** Never changed once these options hold it. */
  final JdbcSettings settings;

  private JdbcOptions(JdbcSettings settings) {
    this.settings = settings;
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
    JdbcSettings changed = settings.copy();
    changed.fields = new LinkedHashMap<>(settings.fields);
    changed.fields.put(field.name(), field);
    return new JdbcOptions(changed);
  }

  /**
   * Sets the most rows in a batch, which is 16,384 otherwise. A batch also ends once it holds about
   * 16 MB.
   *
   * @throws IllegalArgumentException if {@code rows} is less than 1
   */
  public JdbcOptions withMaxBatchRows(int rows) {
    requireRows(rows);
    JdbcSettings changed = settings.copy();
    changed.maxBatchRows = rows;
    return new JdbcOptions(changed);
  }

  static void requireRows(int rows) {
    if (rows < 1) {
      throw new IllegalArgumentException("expected 1 or more rows in a batch, found " + rows);
    }
  }
}
