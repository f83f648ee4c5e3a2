package dev.sagitta.spark.internal.vector;

import dev.sagitta.table.ChildRanges;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarArray;
import org.apache.spark.sql.vectorized.ColumnarMap;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Rows that refer to another vector: a dictionary's values, runs, or a union's alternative. */
final class IndirectVector extends ColumnVector {
  /** The position of a row that refers to nothing, and so is null. */
  static final int NOWHERE = ChildRanges.NONE;

  private final ColumnVector values;
  private final int[] positions;

  /** The children made so far. They are kept because Spark asks for them again for every row. */
  private @Nullable IndirectVector[] children = {};

  private int nullCount = -1;

  /** Takes the values, and for each row a position among them. */
  IndirectVector(ColumnVector values, int[] positions) {
    super(values.dataType());
    this.values = values;
    this.positions = positions;
  }

  /** Returns a valid position even for a null row, because Spark's bulk copies read those too. */
  private int anyPosition(int row) {
    return Math.max(positions[row], 0);
  }

  @Override
  public boolean isNullAt(int row) {
    return positions[row] == NOWHERE || values.isNullAt(positions[row]);
  }

  @Override
  public boolean hasNull() {
    return numNulls() > 0;
  }

  @Override
  public int numNulls() {
    if (nullCount < 0) {
      nullCount = (int) IntStream.range(0, positions.length).filter(this::isNullAt).count();
    }
    return nullCount;
  }

  @Override
  public boolean getBoolean(int row) {
    return values.getBoolean(anyPosition(row));
  }

  @Override
  public byte getByte(int row) {
    return values.getByte(anyPosition(row));
  }

  @Override
  public short getShort(int row) {
    return values.getShort(anyPosition(row));
  }

  @Override
  public int getInt(int row) {
    return values.getInt(anyPosition(row));
  }

  @Override
  public long getLong(int row) {
    return values.getLong(anyPosition(row));
  }

  @Override
  public float getFloat(int row) {
    return values.getFloat(anyPosition(row));
  }

  @Override
  public double getDouble(int row) {
    return values.getDouble(anyPosition(row));
  }

  @Override
  public @Nullable Decimal getDecimal(int row, int precision, int scale) {
    return positions[row] == NOWHERE ? null : values.getDecimal(positions[row], precision, scale);
  }

  @Override
  public @Nullable UTF8String getUTF8String(int row) {
    return positions[row] == NOWHERE ? null : values.getUTF8String(positions[row]);
  }

  @Override
  public byte @Nullable [] getBinary(int row) {
    return positions[row] == NOWHERE ? null : values.getBinary(positions[row]);
  }

  @Override
  public @Nullable ColumnarArray getArray(int row) {
    return positions[row] == NOWHERE ? null : values.getArray(positions[row]);
  }

  @Override
  public @Nullable ColumnarMap getMap(int row) {
    return positions[row] == NOWHERE ? null : values.getMap(positions[row]);
  }

  @Override
  public ColumnVector getChild(int position) {
    if (position >= children.length) {
      children = Arrays.copyOf(children, position + 1);
    }
    IndirectVector child = children[position];
    if (child == null) {
      child = new IndirectVector(values.getChild(position), positions);
      children[position] = child;
    }
    return child;
  }

  /** The values stay open, because a later batch may use the same dictionary. */
  @Override
  public void close() {}
}
