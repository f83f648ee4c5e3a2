package dev.sagitta.table;

import dev.sagitta.error.ConversionException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.PackedIntegers;
import dev.sagitta.type.DataType;
import dev.sagitta.type.FloatType;
import dev.sagitta.type.IntType;
import dev.sagitta.type.Schema;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One column's part of one record batch: a view over Arrow buffers. Its primitive getters allocate
 * nothing.
 *
 * <p>A getter gives the exact value or throws a {@link ConversionException}. Object getters give
 * null for a null; primitive getters throw on one unless they are given a fill value. Dictionary,
 * run-end and union batches answer with their logical values. An index outside the batch is an
 * {@link IndexOutOfBoundsException}, and an offset, view or dictionary index that points outside
 * its buffer is a {@link MalformedDataException}.
 *
 * <p>Only Sagitta extends this class. Its protected members are not part of the API.
 */
public abstract class Batch {
  private final DataType type;
  private final int length;

  // Row and Column read these fields through PrimitiveReads, which spares them a virtual call.
  final @Nullable Bitmap validity;
  final PackedIntegers numbers;
  final @Nullable Bitmap booleans;

  /** How many rows can be read from {@link #numbers}: none unless the batch holds numbers. */
  final int numberRows;

  /** {@link #numberRows} if the numbers are integers, and otherwise 0. */
  final int integerRows;

  /** The width of a value in bits if the numbers are floats, and otherwise 0. */
  final int floatBits;

  /** A stored integer below this has overflowed a long, as a uint64 from 2^63 on does. */
  final long leastExact;

  /** Whether the values are signed 64-bit integers, all of which {@link #numbers} can read. */
  final boolean isInt64;

  /**
   * Creates a batch. This is not part of the API.
   *
   * @param numbers the values if they are integers, floats or counts of time, and otherwise empty
   * @param booleans the values if they are bits
   */
  protected Batch(
      DataType type,
      int length,
      @Nullable Bitmap validity,
      PackedIntegers numbers,
      @Nullable Bitmap booleans) {
    DataType.Kind kind = type.kind();
    this.type = type;
    this.length = length;
    this.validity = validity;
    this.numbers = numbers;
    this.booleans = booleans;
    this.numberRows = numbers.readable(length);
    this.floatBits = kind == DataType.Kind.FLOAT ? ((FloatType) type).bitWidth() : 0;
    this.integerRows = floatBits == 0 ? numberRows : 0;
    this.leastExact = kind == DataType.Kind.INT && !((IntType) type).signed() ? 0 : Long.MIN_VALUE;
    this.isInt64 =
        integerRows > 0
            && kind == DataType.Kind.INT
            && leastExact < 0
            && ((IntType) type).bitWidth() == Long.SIZE;
  }

  /** Returns the type of the values; for an extension type, its storage type. */
  public final DataType type() {
    return type;
  }

  /** Returns the number of rows. */
  public final int length() {
    return length;
  }

  /** Returns the number of rows for which {@link #isNull} is true. */
  public abstract int nullCount();

  /** Tells whether a row is null, be it through a dictionary, a run or a union's child. */
  public abstract boolean isNull(int index);

  /**
   * Returns the value in the usual Java form of its type, or null.
   *
   * @throws ConversionException if that form cannot hold the value exactly
   */
  public abstract @Nullable Object get(int index);

  /**
   * Returns the value in the form {@code type}, or null. Beside the usual form there are:
   *
   * <ul>
   *   <li>any number class that holds the value exactly, and {@code Double}, which rounds to the
   *       nearest as {@link #getDouble} does;
   *   <li>a read-only {@code ByteBuffer} over text or bytes, with no copy;
   *   <li>{@code ZonedDateTime} and {@code OffsetDateTime} for a timestamp with a zone;
   *   <li>{@code UUID} for text that spells one in the standard form;
   *   <li>{@code Duration} for an interval with no months, whose days count as 24 hours;
   *   <li>{@code float[]}, {@code int[]} and the like for a list;
   *   <li>a {@code List} of entries for a map;
   *   <li>a {@code Batch} of a list's items, of a map's entries, or of one struct.
   * </ul>
   *
   * @throws ConversionException if the value has no such form
   */
  public abstract <T> @Nullable T get(int index, Class<T> type);

  /**
   * Returns the value as an {@code int}, which must hold it exactly.
   *
   * @throws ConversionException if the value is null, is not a number, or does not fit exactly
   */
  public abstract int getInt(int index);

  /** Returns what {@link #getInt(int)} does, or {@code fill} for a null. */
  public int getInt(int index, int fill) {
    return isNull(index) ? fill : getInt(index);
  }

  /**
   * Returns the value as a {@code long}, which must hold it exactly; for a date, time, timestamp or
   * duration, the stored count.
   *
   * @throws ConversionException if the value is null, is not a number, or does not fit exactly
   */
  public abstract long getLong(int index);

  /** Returns what {@link #getLong(int)} does, or {@code fill} for a null. */
  public long getLong(int index, long fill) {
    return isNull(index) ? fill : getLong(index);
  }

  /**
   * Returns the value as a {@code float}, which must hold it exactly.
   *
   * @throws ConversionException if the value is null, is not a number, or does not fit exactly
   */
  public abstract float getFloat(int index);

  /** Returns what {@link #getFloat(int)} does, or {@code fill} for a null. */
  public float getFloat(int index, float fill) {
    return isNull(index) ? fill : getFloat(index);
  }

  /**
   * Returns the {@code double} that is nearest to a number, so it may round.
   *
   * @throws ConversionException if the value is null or is not a number
   */
  public abstract double getDouble(int index);

  /** Returns what {@link #getDouble(int)} does, or {@code fill} for a null. */
  public double getDouble(int index, double fill) {
    return isNull(index) ? fill : getDouble(index);
  }

  /**
   * Returns the value of a bool.
   *
   * @throws ConversionException if the value is null or is not a bool
   */
  public abstract boolean getBoolean(int index);

  /** Returns what {@link #getBoolean(int)} does, or {@code fill} for a null. */
  public boolean getBoolean(int index, boolean fill) {
    return isNull(index) ? fill : getBoolean(index);
  }

  /**
   * Returns text, or null.
   *
   * @throws ConversionException if the value is not text
   * @throws MalformedDataException if its bytes are not UTF-8; {@link #getBytes} still gives those
   */
  public abstract @Nullable String getString(int index);

  /**
   * Returns a copy of the bytes of a binary or text value, or null.
   *
   * @throws ConversionException if the value is of another type
   */
  public abstract byte @Nullable [] getBytes(int index);

  /**
   * Returns a decimal's digits without the point, so 1250 for 12.50, if a {@code long} holds them.
   * For more digits, use {@code get(index, BigDecimal.class).unscaledValue()}.
   *
   * @throws ConversionException if the value is null, is not a decimal, or has too many digits
   */
  public abstract long getUnscaled(int index);

  /**
   * Returns the type id that a union has in this row.
   *
   * @throws ConversionException if the batch is not of a union
   */
  public abstract int getTypeId(int index);

  /**
   * Copies all values as {@link #getInt} gives them.
   *
   * @throws ConversionException at the first null, or other value that the getter refuses
   */
  public abstract int[] toIntArray();

  /** Copies all values as {@link #getInt} gives them, with {@code fill} for each null. */
  public abstract int[] toIntArray(int fill);

  /**
   * Copies all values as {@link #getLong} gives them.
   *
   * @throws ConversionException at the first null, or other value that the getter refuses
   */
  public abstract long[] toLongArray();

  /** Copies all values as {@link #getLong} gives them, with {@code fill} for each null. */
  public abstract long[] toLongArray(long fill);

  /**
   * Copies all values as {@link #getFloat} gives them.
   *
   * @throws ConversionException at the first null, or other value that the getter refuses
   */
  public abstract float[] toFloatArray();

  /** Copies all values as {@link #getFloat} gives them, with {@code fill} for each null. */
  public abstract float[] toFloatArray(float fill);

  /**
   * Copies all values as {@link #getDouble} gives them.
   *
   * @throws ConversionException at the first null, or other value that the getter refuses
   */
  public abstract double[] toDoubleArray();

  /** Copies all values as {@link #getDouble} gives them, with {@code fill} for each null. */
  public abstract double[] toDoubleArray(double fill);

  /**
   * Copies all values as {@link #getBoolean} gives them.
   *
   * @throws ConversionException at the first null, or other value that the getter refuses
   */
  public abstract boolean[] toBooleanArray();

  /** Copies all values as {@link #getBoolean} gives them, with {@code fill} for each null. */
  public abstract boolean[] toBooleanArray(boolean fill);

  /**
   * Returns a new walk through the values as primitive arrays, which is the fastest way to read.
   */
  public final Blocks blocks() {
    return new Blocks(List.of(this), length, null);
  }

  /** Copies all values as {@link #getString} gives them, nulls included. */
  public abstract @Nullable String[] toStringArray();

  /** Returns a new list of all values in the form {@code type}, nulls included. */
  public abstract <T> List<@Nullable T> toList(Class<T> type);

  /**
   * Returns a view of a range of rows. Nothing is copied.
   *
   * @param from the first row of the range, counted from 0
   * @param to the row after the last; this is not a length
   * @throws IndexOutOfBoundsException unless {@code 0 <= from <= to <=} the number of rows
   */
  public abstract Batch slice(int from, int to);

  /**
   * Returns read-only, little-endian views of the buffers, in the order and layout of the Arrow
   * format. The validity bitmap is empty where there are no nulls. A slice's bitmaps and offsets
   * are rebased to its first row, which may copy them.
   */
  public abstract List<ByteBuffer> buffers();

  /**
   * Does what {@link #buffers()} does, except for a batch of a reader that reuses its memory. There
   * that method gives copies, and this one gives views. Use them only while the batch is valid:
   * later they hold another batch's bytes, and do not throw.
   */
  public List<ByteBuffer> borrowBuffers() {
    return buffers();
  }

  /**
   * Returns the child arrays that {@link #buffers()} refer to: a list's items, a map's entries, the
   * members of a struct or union, or the run ends and values of a run-end encoded batch.
   */
  public abstract List<Batch> children();

  /**
   * Returns the indices of a dictionary-encoded batch.
   *
   * @throws ConversionException if the batch is not dictionary-encoded
   */
  public abstract Batch indices();

  /**
   * Returns the values that the indices of a dictionary-encoded batch refer to.
   *
   * @throws ConversionException if the batch is not dictionary-encoded
   */
  public abstract Batch dictionary();

  /** Returns this batch with an extension type's stored values in place of its Java values. */
  public Batch storage() {
    return this;
  }

  /**
   * Checks the values as thoroughly as {@code validation} says.
   *
   * @throws MalformedDataException at the first fault
   */
  public abstract void validate(Validation validation);

  /** Returns a row of the members of a struct. This is not part of the API. */
  protected static Row rowOf(Schema schema, Batch[] members, int index) {
    return new Row(schema, members, index, -1);
  }

  @Override
  public String toString() {
    return "Batch[" + type + ", " + length + " rows]";
  }
}
