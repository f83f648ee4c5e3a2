package dev.sagitta.spark.internal.vector;

import dev.sagitta.table.Batch;
import java.nio.ByteBuffer;
import java.util.List;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarArray;
import org.apache.spark.sql.vectorized.ColumnarMap;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * A vector whose nulls are an Arrow validity bitmap. A subclass overrides the getters of its type,
 * and Spark calls no others.
 */
abstract class BatchVector extends ColumnVector {
  /** The batch's buffers. Taking them from a slice may copy its offsets, so it is done once. */
  final List<ByteBuffer> buffers;

  private final int nullCount;

  /** A copy, because Spark tests every row and an array is faster to read than a buffer. */
  private final byte[] validity;

  /** Takes the nulls of a batch whose first buffer is a validity bitmap. */
  BatchVector(DataType type, Batch batch) {
    super(type);
    this.buffers = batch.borrowBuffers();
    this.nullCount = batch.nullCount();
    this.validity = copy(buffers.get(0));
  }

  /** Starts a vector with no nulls. */
  BatchVector(DataType type) {
    super(type);
    this.buffers = List.of();
    this.nullCount = 0;
    this.validity = new byte[0];
  }

  static byte[] copy(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.remaining()];
    buffer.get(bytes);
    return bytes;
  }

  /** Tells whether a row's bit is set in the byte of a bitmap that holds it. */
  static boolean isSet(byte bits, int row) {
    return (bits & (1 << (row & 7))) != 0;
  }

  @Override
  public final boolean isNullAt(int row) {
    return nullCount != 0 && !isSet(validity[row >>> 3], row);
  }

  @Override
  public final boolean hasNull() {
    return nullCount != 0;
  }

  @Override
  public final int numNulls() {
    return nullCount;
  }

  @Override
  public final void close() {}

  @Override
  public boolean getBoolean(int row) {
    throw wrongGetter();
  }

  @Override
  public byte getByte(int row) {
    throw wrongGetter();
  }

  @Override
  public short getShort(int row) {
    throw wrongGetter();
  }

  @Override
  public int getInt(int row) {
    throw wrongGetter();
  }

  @Override
  public long getLong(int row) {
    throw wrongGetter();
  }

  @Override
  public float getFloat(int row) {
    throw wrongGetter();
  }

  @Override
  public double getDouble(int row) {
    throw wrongGetter();
  }

  @Override
  public @Nullable Decimal getDecimal(int row, int precision, int scale) {
    throw wrongGetter();
  }

  @Override
  public @Nullable UTF8String getUTF8String(int row) {
    throw wrongGetter();
  }

  @Override
  public byte @Nullable [] getBinary(int row) {
    throw wrongGetter();
  }

  @Override
  public @Nullable ColumnarArray getArray(int row) {
    throw wrongGetter();
  }

  @Override
  public @Nullable ColumnarMap getMap(int row) {
    throw wrongGetter();
  }

  @Override
  public ColumnVector getChild(int position) {
    throw wrongGetter();
  }

  private UnsupportedOperationException wrongGetter() {
    return new UnsupportedOperationException("this is a vector of " + type.sql());
  }
}
