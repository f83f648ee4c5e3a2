package dev.sagitta.build;

import dev.sagitta.build.internal.append.ColumnAppender;
import dev.sagitta.build.internal.append.NumberHolder;
import dev.sagitta.build.internal.mapping.MappedTables;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.table.Batch;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.table.internal.mapping.RowShape;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Builds record batches of a schema, row by row. Not safe for use by several threads.
 *
 * <pre>{@code
 * builder.append(7).append("Oslo").endRow();
 * builder.appendRow(Map.of("id", 8, "city", "Lima"));
 * if (builder.sizeInBytes() > 1 << 20) writer.write(builder.flush());
 * }</pre>
 *
 * <p>It treats values and batches as {@link ColumnBuilder} does. A row is stored whole or not at
 * all. Fields with the same {@linkplain Field#withDictionaryId dictionary id} share a dictionary.
 */
public final class RecordBatchBuilder {
  private final Schema schema;
  private final ColumnAppender rows;

  // The open row is kept here until it ends, because it may have to go into a new batch.
  private final @Nullable Object[] cells;
  private final NumberHolder[] numbers;
  private int filled;

  /** Creates a builder of rows with these fields. */
  public RecordBatchBuilder(Schema schema, BuildOptions options) {
    this.schema = schema;
    this.rows = MappedTables.newAppender(schema, options);
    this.cells = new Object[schema.size()];
    // The extra holder takes a number beyond the last column, which is then refused.
    this.numbers = new NumberHolder[schema.size() + 1];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = new NumberHolder();
    }
  }

  /**
   * Gives the open row's next column an integer, or the stored count of a date or time.
   *
   * @throws SchemaException if the row already has a value for each column; the row is dropped
   */
  public RecordBatchBuilder append(long value) {
    return append(numbers[filled].set(value));
  }

  /**
   * Gives the open row's next column an integer, or the stored count of a date or time.
   *
   * @throws SchemaException if the row already has a value for each column; the row is dropped
   */
  public RecordBatchBuilder append(int value) {
    return append(numbers[filled].set(value));
  }

  /**
   * Gives the open row's next column a character. Without this overload, Java would widen it to a
   * number.
   *
   * @throws SchemaException if the row already has a value for each column; the row is dropped
   */
  public RecordBatchBuilder append(char value) {
    return append(Character.valueOf(value));
  }

  /**
   * Gives the open row's next column a single-precision number.
   *
   * @throws SchemaException if the row already has a value for each column; the row is dropped
   */
  public RecordBatchBuilder append(float value) {
    return append(numbers[filled].set(value));
  }

  /**
   * Gives the open row's next column a double-precision number.
   *
   * @throws SchemaException if the row already has a value for each column; the row is dropped
   */
  public RecordBatchBuilder append(double value) {
    return append(numbers[filled].set(value));
  }

  /**
   * Gives the open row's next column true or false.
   *
   * @throws SchemaException if the row already has a value for each column; the row is dropped
   */
  public RecordBatchBuilder append(boolean value) {
    return append(Boolean.valueOf(value));
  }

  /**
   * Gives the open row's next column any value, which {@link #endRow} checks and copies.
   *
   * @throws SchemaException if the row already has a value for each column; the row is dropped
   */
  public RecordBatchBuilder append(@Nullable Object value) {
    if (filled == cells.length) {
      throw dropRow("more");
    }
    cells[filled++] = value;
    return this;
  }

  /**
   * Gives the open row's next column a null.
   *
   * @throws SchemaException if the row already has a value for each column; the row is dropped
   */
  public RecordBatchBuilder appendNull() {
    return append(null);
  }

  /**
   * Stores the open row, which must have a value for each column. A refused row is dropped.
   *
   * @throws SchemaException if the row has too few values
   * @throws ConversionException if a column's type cannot hold its value exactly
   * @throws LimitExceededException if the row is too large for a batch, or a dictionary is full
   */
  public RecordBatchBuilder endRow() {
    if (filled < cells.length) {
      throw dropRow(Integer.toString(filled));
    }
    filled = 0;
    rows.append(cells);
    return this;
  }

  private ArrowException dropRow(String found) {
    filled = 0;
    return rows.inNextRow(
        new SchemaException("expected " + cells.length + " values in the row, found " + found));
  }

  /**
   * Appends a whole row. A {@code Row}, a {@code Map}, a record or a JavaBean is matched to the
   * columns by name, and a column that it lacks is null. A {@code List} or an {@code Object[]} is
   * matched by position.
   *
   * @throws ConversionException if a column's type cannot hold its value exactly
   * @throws LimitExceededException if the row is too large for a batch, or a dictionary is full
   * @throws SchemaException if a record's components do not match the columns
   * @throws IllegalStateException if a row is open
   */
  public RecordBatchBuilder appendRow(Object row) {
    requireNoOpenRow();
    rows.append(row);
    return this;
  }

  /**
   * Appends each row as {@link #appendRow} does, iterating once. If one is refused, those before it
   * stay.
   *
   * @throws ConversionException if a column's type cannot hold its value exactly
   * @throws LimitExceededException if a row is too large for a batch, or a dictionary is full
   * @throws SchemaException if a record's components do not match the columns
   * @throws IllegalStateException if a row is open
   */
  public RecordBatchBuilder appendRows(Iterable<?> values) {
    requireNoOpenRow();
    rows.appendAll(values);
    return this;
  }

  /**
   * Does what {@link #appendRows(Iterable)} does, through a mapper.
   *
   * @throws ConversionException if a column's type cannot hold its value exactly
   * @throws LimitExceededException if a row is too large for a batch, or a dictionary is full
   * @throws SchemaException if the mapper's members do not match the columns
   * @throws IllegalStateException if a row is open
   */
  public <T> RecordBatchBuilder appendRows(Iterable<? extends T> objects, Mapper<T> mapper) {
    requireNoOpenRow();
    rows.appendAll(objects, new RowShape(mapper.shape).rows);
    return this;
  }

  /** Returns the number of complete rows that have not been handed out yet. */
  public long numRows() {
    return rows.length();
  }

  /** Returns about how many bytes those rows take when written, new dictionary values included. */
  public long sizeInBytes() {
    return rows.sizeInBytes();
  }

  /**
   * Hands out the rows so far as one batch. The builder can be used further and keeps its
   * dictionaries, so that equal values keep their index.
   *
   * @throws LimitExceededException if the rows fill several batches; {@link #build} gives those
   * @throws IllegalStateException if a row is open
   */
  public RecordBatch flush() {
    requireNoOpenRow();
    Batch struct = rows.flush();
    return RecordBatch.of(schema, struct.length(), struct.children());
  }

  /**
   * Does what {@link #flush} does for rows of any number of batches.
   *
   * @throws IllegalStateException if a row is open
   */
  public Table build() {
    requireNoOpenRow();
    return MappedTables.toTable(schema, rows);
  }

  private void requireNoOpenRow() {
    if (filled > 0) {
      throw new IllegalStateException("a row is open; call endRow() first");
    }
  }
}
