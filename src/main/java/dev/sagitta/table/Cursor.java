package dev.sagitta.table;

import static dev.sagitta.table.CursorBlocks.NO_ROW;
import static dev.sagitta.table.internal.batch.ValueBlock.ASK_GETTER;

import dev.sagitta.error.SchemaException;
import dev.sagitta.table.CursorBlocks.Call;
import dev.sagitta.table.internal.batch.ValueBlock.Getter;
import dev.sagitta.type.Schema;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * Moves through rows, and gives the values of the current one. It is the fast way to read row by
 * row: it decodes about a thousand numbers of a column at a time, and only of the columns that are
 * asked for.
 *
 * <pre>{@code
 * Cursor flight = flights.cursor();
 * while (flight.next()) {
 *   total += flight.getInt("delay", 0);
 * }
 * }</pre>
 *
 * <p>The getters give the values and errors of those of {@link Row}. They throw an {@link
 * IllegalStateException} unless the last call of {@link #next} returned true. What they return
 * stays valid when the cursor moves on. A cursor is for one thread.
 */
public final class Cursor {

  private final Schema schema;
  private final CursorBlocks blocks;

  // For each getter and column, the values of the current block, or none if they are not decoded
  // yet.
  private final long[][] longs;
  private final long[][] floats;
  private final long[][] doubles;
  private final long[][] booleans;
  private final long[][] nulls;

  // The same for the getters with a fill, which stands in the values so that a null needs no
  // branch.
  private final DecodedColumns longsOrFill;
  private final DecodedColumns floatsOrFill;
  private final DecodedColumns doublesOrFill;
  private final DecodedColumns booleansOrFill;

  /** The current row within its block. */
  private int index = NO_ROW;

  private int blockRows;

  Cursor(Schema schema, Iterator<RecordBatch> batches, boolean batchesExpire) {
    this.schema = schema;
    this.blocks = new CursorBlocks(schema, batches, batchesExpire);
    this.longs = blocks.decoded(Getter.LONG, false).values;
    this.floats = blocks.decoded(Getter.FLOAT, false).values;
    this.doubles = blocks.decoded(Getter.DOUBLE, false).values;
    this.booleans = blocks.decoded(Getter.BOOLEAN, false).values;
    this.nulls = blocks.nulls;
    this.longsOrFill = blocks.decoded(Getter.LONG, true);
    this.floatsOrFill = blocks.decoded(Getter.FLOAT, true);
    this.doublesOrFill = blocks.decoded(Getter.DOUBLE, true);
    this.booleansOrFill = blocks.decoded(Getter.BOOLEAN, true);
  }

  /**
   * Returns a cursor over any batches of one schema. Each need only be valid until the next is
   * asked for. {@link #next} throws a {@link SchemaException} at one that has other fields.
   */
  public static Cursor of(Schema schema, Iterator<RecordBatch> batches) {
    return new Cursor(schema, batches, true);
  }

  /** Returns the fields of the rows. */
  public Schema schema() {
    return schema;
  }

  /** Moves to the next row, or at first to the first, and tells whether there is one. */
  public boolean next() {
    return ++index < blockRows || nextBlock();
  }

  private boolean nextBlock() {
    index = NO_ROW;
    blockRows = 0; // The cursor is on no row if reading fails.
    blockRows = blocks.next();
    index = blockRows > 0 ? 0 : NO_ROW;
    return blockRows > 0;
  }

  /** Tells whether the value at a position is null. */
  public boolean isNull(int column) {
    long[] words = nulls[column];
    int word = index >> 6;
    return word < words.length
        ? ((words[word] >>> index) & 1) != 0
        : blocks.get(Call.IS_NULL, column, index, false, 0) != 0;
  }

  /** Returns what {@link #isNull(int)} does for the column with this name. */
  public boolean isNull(String name) {
    return isNull(schema.positionOf(name));
  }

  /** Returns what {@link Row#get(int)} does. */
  public @Nullable Object get(int column) {
    return blocks.lastingRow(index, column).get(column);
  }

  /** Returns what {@link #get(int)} does for the column with this name. */
  public @Nullable Object get(String name) {
    return get(schema.positionOf(name));
  }

  /** Returns what {@link Row#get(int, Class)} does. */
  public <T> @Nullable T get(int column, Class<T> type) {
    return blocks.lastingRow(index, column).get(column, type);
  }

  /** Returns what {@link #get(int, Class)} does for the column with this name. */
  public <T> @Nullable T get(String name, Class<T> type) {
    return get(schema.positionOf(name), type);
  }

  /** Returns what {@link Row#getInt(int)} does. */
  public int getInt(int column) {
    long value = decoded(longs[column]);
    return (int) (value == (int) value ? value : blocks.get(Call.INT, column, index, false, 0));
  }

  /** Returns what {@link #getInt(int)} does for the column with this name. */
  public int getInt(String name) {
    return getInt(schema.positionOf(name));
  }

  /** Returns what {@link #getInt(int)} does, or {@code fill} for a null. */
  public int getInt(int column, int fill) {
    long value = decoded(longsOrFill, column, fill);
    return (int) (value == (int) value ? value : blocks.get(Call.INT, column, index, true, fill));
  }

  /** Returns what {@link #getInt(int, int)} does for the column with this name. */
  public int getInt(String name, int fill) {
    return getInt(schema.positionOf(name), fill);
  }

  /** Returns what {@link Row#getLong(int)} does. */
  public long getLong(int column) {
    long value = decoded(longs[column]);
    return value != ASK_GETTER ? value : blocks.get(Call.LONG, column, index, false, 0);
  }

  /** Returns what {@link #getLong(int)} does for the column with this name. */
  public long getLong(String name) {
    return getLong(schema.positionOf(name));
  }

  /** Returns what {@link #getLong(int)} does, or {@code fill} for a null. */
  public long getLong(int column, long fill) {
    long value = decoded(longsOrFill, column, fill);
    return value != ASK_GETTER ? value : blocks.get(Call.LONG, column, index, true, fill);
  }

  /** Returns what {@link #getLong(int, long)} does for the column with this name. */
  public long getLong(String name, long fill) {
    return getLong(schema.positionOf(name), fill);
  }

  /** Returns what {@link Row#getFloat(int)} does. */
  public float getFloat(int column) {
    long value = decoded(floats[column]);
    return Float.intBitsToFloat(
        (int) (value != ASK_GETTER ? value : blocks.get(Call.FLOAT, column, index, false, 0)));
  }

  /** Returns what {@link #getFloat(int)} does for the column with this name. */
  public float getFloat(String name) {
    return getFloat(schema.positionOf(name));
  }

  /** Returns what {@link #getFloat(int)} does, or {@code fill} for a null. */
  public float getFloat(int column, float fill) {
    long bits = Float.floatToRawIntBits(fill);
    long value = decoded(floatsOrFill, column, bits);
    return Float.intBitsToFloat(
        (int) (value != ASK_GETTER ? value : blocks.get(Call.FLOAT, column, index, true, bits)));
  }

  /** Returns what {@link #getFloat(int, float)} does for the column with this name. */
  public float getFloat(String name, float fill) {
    return getFloat(schema.positionOf(name), fill);
  }

  /** Returns what {@link Row#getDouble(int)} does. */
  public double getDouble(int column) {
    long value = decoded(doubles[column]);
    return Double.longBitsToDouble(
        value != ASK_GETTER ? value : blocks.get(Call.DOUBLE, column, index, false, 0));
  }

  /** Returns what {@link #getDouble(int)} does for the column with this name. */
  public double getDouble(String name) {
    return getDouble(schema.positionOf(name));
  }

  /** Returns what {@link #getDouble(int)} does, or {@code fill} for a null. */
  public double getDouble(int column, double fill) {
    long bits = Double.doubleToRawLongBits(fill);
    long value = decoded(doublesOrFill, column, bits);
    return Double.longBitsToDouble(
        value != ASK_GETTER ? value : blocks.get(Call.DOUBLE, column, index, true, bits));
  }

  /** Returns what {@link #getDouble(int, double)} does for the column with this name. */
  public double getDouble(String name, double fill) {
    return getDouble(schema.positionOf(name), fill);
  }

  /** Returns what {@link Row#getBoolean(int)} does. */
  public boolean getBoolean(int column) {
    long value = decoded(booleans[column]);
    return (value != ASK_GETTER ? value : blocks.get(Call.BOOLEAN, column, index, false, 0)) != 0;
  }

  /** Returns what {@link #getBoolean(int)} does for the column with this name. */
  public boolean getBoolean(String name) {
    return getBoolean(schema.positionOf(name));
  }

  /** Returns what {@link #getBoolean(int)} does, or {@code fill} for a null. */
  public boolean getBoolean(int column, boolean fill) {
    long bit = fill ? 1 : 0;
    long value = decoded(booleansOrFill, column, bit);
    return (value != ASK_GETTER ? value : blocks.get(Call.BOOLEAN, column, index, true, bit)) != 0;
  }

  /** Returns what {@link #getBoolean(int, boolean)} does for the column with this name. */
  public boolean getBoolean(String name, boolean fill) {
    return getBoolean(schema.positionOf(name), fill);
  }

  /** Returns what {@link Row#getString(int)} does. */
  public @Nullable String getString(int column) {
    return blocks.row(index).getString(column);
  }

  /** Returns what {@link #getString(int)} does for the column with this name. */
  public @Nullable String getString(String name) {
    return getString(schema.positionOf(name));
  }

  /** Returns what {@link Row#getBytes(int)} does. */
  public byte @Nullable [] getBytes(int column) {
    return blocks.row(index).getBytes(column);
  }

  /** Returns what {@link #getBytes(int)} does for the column with this name. */
  public byte @Nullable [] getBytes(String name) {
    return getBytes(schema.positionOf(name));
  }

  private long decoded(long[] values) {
    return index < values.length ? values[index] : ASK_GETTER;
  }

  private long decoded(DecodedColumns columns, int column, long fill) {
    return columns.fills[column] == fill ? decoded(columns.values[column]) : ASK_GETTER;
  }
}
