package dev.sagitta.table;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.value.Values;
import dev.sagitta.table.internal.mapping.Cells;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A view of one row of a table, or of one struct value, valid for as long as it is held. The
 * getters behave as those of {@link Batch}, and their errors name the column and the row. Rows with
 * the same names and values are equal.
 *
 * <p>A name finds the first column that has it. Every method that takes a name throws a {@link
 * SchemaException} if no column has it, and every method that takes a position throws an {@link
 * IndexOutOfBoundsException} if the row has no such position.
 */
public final class Row {
  private final Schema schema;
  private final List<Field> fields;
  private final Batch[] batches;
  private final int index;
  private final long number;

  /**
   * Creates the view of the row at {@code index} in each of the batches.
   *
   * @param number the row's number in its table, which errors give, or -1 if it is in no table
   */
  Row(Schema schema, Batch[] batches, int index, long number) {
    this.schema = schema;
    this.fields = schema.fields();
    this.batches = batches;
    this.index = index;
    this.number = number;
  }

  /** Returns the fields of the row. */
  public Schema schema() {
    return schema;
  }

  /** Returns the number of values. */
  public int size() {
    return batches.length;
  }

  /** Tells whether the value at a position is null. */
  public boolean isNull(int column) {
    return PrimitiveReads.isNull(batches[column], index);
  }

  /** Tells whether the value with this name is null. */
  public boolean isNull(String name) {
    return isNull(schema.positionOf(name));
  }

  /**
   * Returns the value in the usual Java form of its type, or null.
   *
   * @throws ConversionException if that form cannot hold the value exactly
   */
  public @Nullable Object get(int column) {
    try {
      return batches[column].get(index);
    } catch (ConversionException e) {
      throw located(e, schema, column, number);
    }
  }

  /** Returns what {@link #get(int)} does for the column with this name. */
  public @Nullable Object get(String name) {
    return get(schema.positionOf(name));
  }

  /**
   * Returns the value in the form {@code type}, or null; see {@link Batch#get(int, Class)}.
   *
   * @throws ConversionException if the value has no such form
   */
  public <T> @Nullable T get(int column, Class<T> type) {
    try {
      return Cells.get(batches[column], index, type);
    } catch (ConversionException e) {
      throw located(e, schema, column, number);
    }
  }

  /** Returns what {@link #get(int, Class)} does for the column with this name. */
  public <T> @Nullable T get(String name, Class<T> type) {
    return get(schema.positionOf(name), type);
  }

  /**
   * Returns the value as an {@code int}, which must hold it exactly.
   *
   * @throws ConversionException if the value is null, is not a number, or does not fit exactly
   */
  public int getInt(int column) {
    return PrimitiveReads.getInt(batches[column], index, fields, column, number);
  }

  /** Returns what {@link #getInt(int)} does for the column with this name. */
  public int getInt(String name) {
    return getInt(schema.positionOf(name));
  }

  /** Returns what {@link #getInt(int)} does, or {@code fill} for a null. */
  public int getInt(int column, int fill) {
    return PrimitiveReads.getInt(batches[column], index, fill, fields, column, number);
  }

  /** Returns what {@link #getInt(String)} does, or {@code fill} for a null. */
  public int getInt(String name, int fill) {
    return getInt(schema.positionOf(name), fill);
  }

  /**
   * Returns the value as a {@code long}, which must hold it exactly; for a date, time, timestamp or
   * duration, the stored count.
   *
   * @throws ConversionException if the value is null, is not a number, or does not fit exactly
   */
  public long getLong(int column) {
    return PrimitiveReads.getLong(batches[column], index, fields, column, number);
  }

  /** Returns what {@link #getLong(int)} does for the column with this name. */
  public long getLong(String name) {
    return getLong(schema.positionOf(name));
  }

  /** Returns what {@link #getLong(int)} does, or {@code fill} for a null. */
  public long getLong(int column, long fill) {
    return PrimitiveReads.getLong(batches[column], index, fill, fields, column, number);
  }

  /** Returns what {@link #getLong(String)} does, or {@code fill} for a null. */
  public long getLong(String name, long fill) {
    return getLong(schema.positionOf(name), fill);
  }

  /**
   * Returns the value as a {@code float}, which must hold it exactly.
   *
   * @throws ConversionException if the value is null, is not a number, or does not fit exactly
   */
  public float getFloat(int column) {
    return PrimitiveReads.getFloat(batches[column], index, fields, column, number);
  }

  /** Returns what {@link #getFloat(int)} does for the column with this name. */
  public float getFloat(String name) {
    return getFloat(schema.positionOf(name));
  }

  /** Returns what {@link #getFloat(int)} does, or {@code fill} for a null. */
  public float getFloat(int column, float fill) {
    return PrimitiveReads.getFloat(batches[column], index, fill, fields, column, number);
  }

  /** Returns what {@link #getFloat(String)} does, or {@code fill} for a null. */
  public float getFloat(String name, float fill) {
    return getFloat(schema.positionOf(name), fill);
  }

  /**
   * Returns the {@code double} that is nearest to a number, so it may round.
   *
   * @throws ConversionException if the value is null or is not a number
   */
  public double getDouble(int column) {
    return PrimitiveReads.getDouble(batches[column], index, fields, column, number);
  }

  /** Returns what {@link #getDouble(int)} does for the column with this name. */
  public double getDouble(String name) {
    return getDouble(schema.positionOf(name));
  }

  /** Returns what {@link #getDouble(int)} does, or {@code fill} for a null. */
  public double getDouble(int column, double fill) {
    return PrimitiveReads.getDouble(batches[column], index, fill, fields, column, number);
  }

  /** Returns what {@link #getDouble(String)} does, or {@code fill} for a null. */
  public double getDouble(String name, double fill) {
    return getDouble(schema.positionOf(name), fill);
  }

  /**
   * Returns the value of a bool.
   *
   * @throws ConversionException if the value is null or is not a bool
   */
  public boolean getBoolean(int column) {
    return PrimitiveReads.getBoolean(batches[column], index, fields, column, number);
  }

  /** Returns what {@link #getBoolean(int)} does for the column with this name. */
  public boolean getBoolean(String name) {
    return getBoolean(schema.positionOf(name));
  }

  /** Returns what {@link #getBoolean(int)} does, or {@code fill} for a null. */
  public boolean getBoolean(int column, boolean fill) {
    return PrimitiveReads.getBoolean(batches[column], index, fill, fields, column, number);
  }

  /** Returns what {@link #getBoolean(String)} does, or {@code fill} for a null. */
  public boolean getBoolean(String name, boolean fill) {
    return getBoolean(schema.positionOf(name), fill);
  }

  /**
   * Returns text, or null.
   *
   * @throws ConversionException if the value is not text
   * @throws MalformedDataException if its bytes are not UTF-8; {@link #getBytes} still gives those
   */
  public @Nullable String getString(int column) {
    try {
      return batches[column].getString(index);
    } catch (ConversionException e) {
      throw located(e, schema, column, number);
    }
  }

  /** Returns what {@link #getString(int)} does for the column with this name. */
  public @Nullable String getString(String name) {
    return getString(schema.positionOf(name));
  }

  /**
   * Returns a copy of the bytes of a binary or text value, or null.
   *
   * @throws ConversionException if the value is of another type
   */
  public byte @Nullable [] getBytes(int column) {
    try {
      return batches[column].getBytes(index);
    } catch (ConversionException e) {
      throw located(e, schema, column, number);
    }
  }

  /** Returns what {@link #getBytes(int)} does for the column with this name. */
  public byte @Nullable [] getBytes(String name) {
    return getBytes(schema.positionOf(name));
  }

  /** Returns the values in a new ordered map, under the schema's {@link Schema#uniqueNames()}. */
  public Map<String, @Nullable Object> toMap() {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    List<String> names = schema.uniqueNames();
    for (int i = 0; i < size(); i++) {
      map.put(names.get(i), get(i));
    }
    return map;
  }

  /**
   * Does what {@link #toMap} does, with only such values as every JSON library can write: at any
   * depth, maps with string keys, lists, strings, numbers, booleans, byte arrays and nulls. Times,
   * UUIDs, NaN and the infinities become the strings that JSON output has. Geometry becomes WKT,
   * and a variant its JSON value. A map whose keys are not text becomes a list of maps of a {@code
   * key} and a {@code value}.
   *
   * @throws ConversionException if a map repeats a text key
   * @throws LimitExceededException if rows share so many items that they would never end
   */
  public Map<String, @Nullable Object> toPlainMap() {
    return new PlainValues(schema).row(batches, index, number);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof Row that) || size() != that.size()) {
      return false;
    }
    for (int i = 0; i < size(); i++) {
      if (!name(i).equals(that.name(i)) || !Values.equal(get(i), that.get(i))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int hashCode() {
    int hash = 1;
    for (int i = 0; i < size(); i++) {
      hash = 31 * hash + (name(i).hashCode() ^ Values.hash(get(i)));
    }
    return hash;
  }

  @Override
  public String toString() {
    Values.Listing text = new Values.Listing('{');
    for (int i = 0; i < size() && text.next(); i++) {
      text.append(name(i)).append("=").append(get(i));
    }
    return text.end('}');
  }

  private String name(int column) {
    return schema.field(column).name();
  }

  // Static, so that a loop's row does not escape through its error path and need not be allocated.
  private static ArrowException located(
      ConversionException error, Schema schema, int column, long number) {
    return number < 0 ? error : Column.located(error, schema.field(column).name(), number);
  }
}
