package dev.sagitta.table;

import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.value.Float16;
import dev.sagitta.type.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The primitive getters of {@link Batch}, for {@link Row} and {@link Column}, which have checked
 * the index already.
 *
 * <p>A call from those two classes to a batch meets every batch class that a program uses, so the
 * JIT compiler inlines none of them. These methods read every integer, float, time and boolean with
 * no such call. Other types, and values that may need an error, go to {@link BatchCalls}.
 *
 * <p>The last parameters of a getter say what an error is to name: the position of the column among
 * some fields, and the row, or -1 to leave the place to the batch.
 */
final class PrimitiveReads {
  /** A {@code float} holds every integer of this size or less. */
  private static final long EXACT_IN_FLOAT = 1 << 24;

  private PrimitiveReads() {}

  static boolean isNull(Batch batch, int index) {
    return (index < batch.numberRows || batch.booleans != null)
        ? !isValid(batch, index)
        : BatchCalls.call(BatchCalls.IS_NULL, batch, index, 0, List.of(), 0, -1) != 0;
  }

  static @Nullable Object get(Batch batch, int index) {
    // A Long that is boxed here, and unboxed by the caller, need never be allocated.
    if (batch.isInt64) {
      return isValid(batch, index) ? (Object) batch.numbers.getLong(index) : null;
    }
    return batch.get(index);
  }

  static int getInt(Batch batch, int index, List<Field> fields, int column, long row) {
    if (index < batch.integerRows && isValid(batch, index)) {
      long value = batch.numbers.get(index);
      if (value == (int) value && value >= batch.leastExact) {
        return (int) value;
      }
    }
    return (int) BatchCalls.call(BatchCalls.INT, batch, index, 0, fields, column, row);
  }

  static int getInt(Batch batch, int index, int fill, List<Field> fields, int column, long row) {
    if (index < batch.integerRows) {
      long value = batch.numbers.get(index);
      if (value == (int) value && value >= batch.leastExact) {
        return (int) orFill(batch, index, value, fill);
      }
    }
    return (int) BatchCalls.call(BatchCalls.INT_OR_FILL, batch, index, fill, fields, column, row);
  }

  static long getLong(Batch batch, int index, List<Field> fields, int column, long row) {
    if (index < batch.integerRows && isValid(batch, index)) {
      long value = batch.numbers.get(index);
      if (value >= batch.leastExact) {
        return value;
      }
    }
    return BatchCalls.call(BatchCalls.LONG, batch, index, 0, fields, column, row);
  }

  static long getLong(Batch batch, int index, long fill, List<Field> fields, int column, long row) {
    if (index < batch.integerRows) {
      long value = batch.numbers.get(index);
      if (value >= batch.leastExact) {
        return orFill(batch, index, value, fill);
      }
    }
    return BatchCalls.call(BatchCalls.LONG_OR_FILL, batch, index, fill, fields, column, row);
  }

  static float getFloat(Batch batch, int index, List<Field> fields, int column, long row) {
    if (index < batch.numberRows && isValid(batch, index)) {
      long bits = batch.numbers.get(index);
      if (isFloat(batch, bits)) {
        return toFloat(batch, bits);
      }
    }
    return Float.intBitsToFloat(
        (int) BatchCalls.call(BatchCalls.FLOAT, batch, index, 0, fields, column, row));
  }

  static float getFloat(
      Batch batch, int index, float fill, List<Field> fields, int column, long row) {
    if (index < batch.numberRows) {
      long bits = batch.numbers.get(index);
      if (isFloat(batch, bits)) {
        return Float.intBitsToFloat(
            (int)
                orFill(
                    batch,
                    index,
                    Float.floatToRawIntBits(toFloat(batch, bits)),
                    Float.floatToRawIntBits(fill)));
      }
    }
    return Float.intBitsToFloat(
        (int)
            BatchCalls.call(
                BatchCalls.FLOAT_OR_FILL,
                batch,
                index,
                Float.floatToRawIntBits(fill),
                fields,
                column,
                row));
  }

  static double getDouble(Batch batch, int index, List<Field> fields, int column, long row) {
    if (index < batch.numberRows && isValid(batch, index)) {
      long bits = batch.numbers.get(index);
      if (bits >= batch.leastExact) {
        return Double.longBitsToDouble(toDoubleBits(batch, bits));
      }
    }
    return Double.longBitsToDouble(
        BatchCalls.call(BatchCalls.DOUBLE, batch, index, 0, fields, column, row));
  }

  static double getDouble(
      Batch batch, int index, double fill, List<Field> fields, int column, long row) {
    if (index < batch.numberRows) {
      long bits = batch.numbers.get(index);
      if (bits >= batch.leastExact) {
        return Double.longBitsToDouble(
            orFill(batch, index, toDoubleBits(batch, bits), Double.doubleToRawLongBits(fill)));
      }
    }
    return Double.longBitsToDouble(
        BatchCalls.call(
            BatchCalls.DOUBLE_OR_FILL,
            batch,
            index,
            Double.doubleToRawLongBits(fill),
            fields,
            column,
            row));
  }

  static boolean getBoolean(Batch batch, int index, List<Field> fields, int column, long row) {
    if (batch.booleans != null && isValid(batch, index)) {
      return batch.booleans.bitWithin(index) != 0;
    }
    return BatchCalls.call(BatchCalls.BOOLEAN, batch, index, 0, fields, column, row) != 0;
  }

  static boolean getBoolean(
      Batch batch, int index, boolean fill, List<Field> fields, int column, long row) {
    int bit = fill ? 1 : 0;
    if (batch.booleans != null) {
      return orFill(batch, index, batch.booleans.bitWithin(index), bit) != 0;
    }
    return BatchCalls.call(BatchCalls.BOOLEAN_OR_FILL, batch, index, bit, fields, column, row) != 0;
  }

  /** Tells whether a stored number is sure to be a {@code float}. */
  private static boolean isFloat(Batch batch, long bits) {
    return batch.floatBits == 0
        ? bits >= Math.max(-EXACT_IN_FLOAT, batch.leastExact) && bits <= EXACT_IN_FLOAT
        : batch.floatBits != Double.SIZE;
  }

  private static float toFloat(Batch batch, long bits) {
    if (batch.floatBits == Float.SIZE) {
      return Float.intBitsToFloat((int) bits);
    }
    return batch.floatBits == 0 ? (float) bits : Float16.toFloat((short) bits);
  }

  private static long toDoubleBits(Batch batch, long bits) {
    if (batch.floatBits == Double.SIZE) {
      return bits;
    }
    return Double.doubleToRawLongBits(
        batch.floatBits == 0 ? (double) bits : (double) toFloat(batch, bits));
  }

  private static boolean isValid(Batch batch, int index) {
    return batch.validity == null || batch.validity.bitWithin(index) != 0;
  }

  private static long orFill(Batch batch, int index, long value, long fill) {
    return batch.validity == null
        ? value
        : Bitmap.select(batch.validity.bitWithin(index), value, fill);
  }
}
