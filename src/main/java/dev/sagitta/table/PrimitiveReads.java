package dev.sagitta.table;

import dev.sagitta.internal.memory.LittleEndian;
import dev.sagitta.type.DataType;
import dev.sagitta.type.FloatType;
import dev.sagitta.type.IntType;
import org.jspecify.annotations.Nullable;

/**
 * The getters of {@link Batch}, for an index that is known to be in range. The commonest numbers
 * are read straight from their array.
 *
 * <p>Each call from {@link Row} or {@link Column} to a batch meets every batch class that a program
 * uses, so the JIT compiler inlines none of them. A test of the kind costs far less than that call.
 */
final class PrimitiveReads {
  // A kind is the width of a signed integer, or the negated width of a float.
  static final int NONE = 0;
  private static final int INT16 = Short.SIZE;
  private static final int INT32 = Integer.SIZE;
  private static final int INT64 = Long.SIZE;
  private static final int FLOAT32 = -Float.SIZE;
  private static final int FLOAT64 = -Double.SIZE;

  private PrimitiveReads() {}

  static int kindOf(DataType type) {
    if (type instanceof IntType integers) {
      return integers.signed() ? integers.bitWidth() : NONE;
    }
    return type instanceof FloatType floats ? -floats.bitWidth() : NONE;
  }

  static boolean isNull(Batch batch, int index) {
    return batch.plainKind == NONE ? batch.isNull(index) : !isValid(batch, index);
  }

  static @Nullable Object get(Batch batch, int index) {
    if (batch.plainKind == INT64) {
      return isValid(batch, index) ? (Object) word(batch, index) : null;
    }
    return batch.get(index);
  }

  static int getInt(Batch batch, int index) {
    if (batch.plainKind == INT32 && isValid(batch, index)) {
      return halfWord(batch, index);
    } else if (batch.plainKind == INT16 && isValid(batch, index)) {
      return LittleEndian.getShort(batch.plainArray, batch.plainOffset + index * Short.BYTES);
    }
    return batch.getInt(index);
  }

  static int getInt(Batch batch, int index, int fill) {
    return batch.plainKind == INT32
        ? (int) orFill(batch, index, halfWord(batch, index), fill)
        : batch.getInt(index, fill);
  }

  static long getLong(Batch batch, int index) {
    return batch.plainKind == INT64 && isValid(batch, index)
        ? word(batch, index)
        : batch.getLong(index);
  }

  static long getLong(Batch batch, int index, long fill) {
    return batch.plainKind == INT64
        ? orFill(batch, index, word(batch, index), fill)
        : batch.getLong(index, fill);
  }

  static float getFloat(Batch batch, int index) {
    return batch.plainKind == FLOAT32 && isValid(batch, index)
        ? Float.intBitsToFloat(halfWord(batch, index))
        : batch.getFloat(index);
  }

  static double getDouble(Batch batch, int index) {
    return batch.plainKind == FLOAT64 && isValid(batch, index)
        ? Double.longBitsToDouble(word(batch, index))
        : batch.getDouble(index);
  }

  static double getDouble(Batch batch, int index, double fill) {
    return batch.plainKind == FLOAT64
        ? Double.longBitsToDouble(
            orFill(batch, index, word(batch, index), Double.doubleToRawLongBits(fill)))
        : batch.getDouble(index, fill);
  }

  private static boolean isValid(Batch batch, int index) {
    return batch.plainValidity == null || batch.plainValidity.select(index, 1, 0) != 0;
  }

  private static long orFill(Batch batch, int index, long stored, long fill) {
    return batch.plainValidity == null ? stored : batch.plainValidity.select(index, stored, fill);
  }

  private static int halfWord(Batch batch, int index) {
    return LittleEndian.getInt(batch.plainArray, batch.plainOffset + index * Integer.BYTES);
  }

  private static long word(Batch batch, int index) {
    return LittleEndian.getLong(batch.plainArray, batch.plainOffset + index * Long.BYTES);
  }
}
