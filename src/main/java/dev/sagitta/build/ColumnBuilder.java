package dev.sagitta.build;

import dev.sagitta.build.internal.append.BuildContext;
import dev.sagitta.build.internal.append.BuildSettings;
import dev.sagitta.build.internal.append.ColumnAppender;
import dev.sagitta.build.internal.append.NumberHolder;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Column;
import dev.sagitta.type.Field;
import org.jspecify.annotations.Nullable;

/**
 * Builds one column, value by value. Not safe for use by several threads.
 *
 * <p>A value is stored exactly, or refused with an {@link ArrowException} that names its column and
 * row. The builder then holds the rows before that one, and can go on. Values are copied as they
 * are appended. A new batch starts by itself at {@link BuildOptions#withMaxBatchRows}, and before a
 * buffer or a 32-bit offset would overflow.
 */
public final class ColumnBuilder {
  private final ColumnAppender column;
  private final NumberHolder number = new NumberHolder();

  /** Creates a builder of a column with this field's name, type, nullability and metadata. */
  public ColumnBuilder(Field field, BuildOptions options) {
    column = new ColumnAppender(field, new BuildContext(BuildSettings.of(options)));
  }

  /**
   * Appends an integer, or the stored count of a date, time, timestamp or duration.
   *
   * @throws ConversionException if the column's type cannot hold the value exactly
   */
  public ColumnBuilder append(long value) {
    return append(number.set(value));
  }

  /**
   * Appends an integer, or the stored count of a date or time.
   *
   * @throws ConversionException if the column's type cannot hold the value exactly
   */
  public ColumnBuilder append(int value) {
    return append(number.set(value));
  }

  /**
   * Appends a character. Without this overload, Java would widen it to a number.
   *
   * @throws ConversionException if the column's type cannot hold the value exactly
   */
  public ColumnBuilder append(char value) {
    return append(Character.valueOf(value));
  }

  /**
   * Appends a single-precision number.
   *
   * @throws ConversionException if the column's type cannot hold the value exactly
   */
  public ColumnBuilder append(float value) {
    return append(number.set(value));
  }

  /**
   * Appends a double-precision number.
   *
   * @throws ConversionException if the column's type cannot hold the value exactly
   */
  public ColumnBuilder append(double value) {
    return append(number.set(value));
  }

  /**
   * Appends true or false.
   *
   * @throws ConversionException if the column's type cannot hold the value exactly
   */
  public ColumnBuilder append(boolean value) {
    return append(Boolean.valueOf(value));
  }

  /**
   * Appends a value of any type, nested or not. Null and an empty {@code Optional} are nulls.
   *
   * @throws ConversionException if the column's type cannot hold the value exactly
   * @throws LimitExceededException if the value is too large for a batch, or a dictionary is full
   * @throws SchemaException if a record's components do not match the fields of its struct
   */
  public ColumnBuilder append(@Nullable Object value) {
    column.append(value);
    return this;
  }

  /**
   * Appends a null.
   *
   * @throws ConversionException if the field is not nullable
   */
  public ColumnBuilder appendNull() {
    return append(null);
  }

  /**
   * Appends each element of a primitive or object array, in one copy if the elements have the
   * column's type. An {@code Iterable} is taken too. If an element is refused, those before it
   * stay.
   *
   * @throws ConversionException if the column's type cannot hold a value exactly
   * @throws LimitExceededException if a value is too large for a batch, or a dictionary is full
   * @throws IllegalArgumentException if the argument is neither an array nor an {@code Iterable}
   */
  public ColumnBuilder appendArray(Object array) {
    return appendArray(array, null);
  }

  /**
   * Does what {@link #appendArray(Object)} does, with a null wherever {@code valid} is false.
   *
   * @throws ConversionException if the column's type cannot hold a value exactly
   * @throws LimitExceededException if a value is too large for a batch, or a dictionary is full
   * @throws SchemaException if the mask's length differs from the array's
   * @throws IllegalArgumentException if the values are neither an array nor, without a mask, an
   *     {@code Iterable}
   */
  public ColumnBuilder appendArray(Object array, boolean @Nullable [] valid) {
    column.appendArray(array, valid);
    return this;
  }

  /**
   * Appends each value, iterating only once. If a value is refused, those before it stay.
   *
   * @throws ConversionException if the column's type cannot hold a value exactly
   * @throws LimitExceededException if a value is too large for a batch, or a dictionary is full
   */
  public ColumnBuilder appendAll(Iterable<?> values) {
    column.appendAll(values);
    return this;
  }

  /** Returns the number of rows that have not been handed out yet. */
  public long length() {
    return column.length();
  }

  /** Returns about how many bytes those rows take when written, new dictionary values included. */
  public long sizeInBytes() {
    return column.sizeInBytes();
  }

  /**
   * Hands out the rows so far as one batch. The builder can be used further and keeps its
   * dictionaries, so that a writer sends only their new values.
   *
   * @throws LimitExceededException if the rows fill several batches; {@link #build} gives those
   */
  public Batch flush() {
    return column.flush();
  }

  /** Does what {@link #flush} does for rows of any number of batches. */
  public Column build() {
    return column.build();
  }
}
