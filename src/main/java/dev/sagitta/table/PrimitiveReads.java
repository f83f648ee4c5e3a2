package dev.sagitta.table;

import static java.util.Objects.requireNonNull;

import dev.sagitta.internal.memory.PackedIntegers;
import dev.sagitta.internal.value.Float16;
import dev.sagitta.type.DataType;
import dev.sagitta.type.FloatType;
import dev.sagitta.type.IntType;
import org.jspecify.annotations.Nullable;

/**
 * The primitive getters of {@link Batch}, for {@link Row} and {@link Column}, which have checked
 * the index already.
 *
 * <p>A call from those two classes to a batch meets every batch class that a program uses, so the
 * JIT compiler inlines none of them. These methods read every integer, float, time and boolean with
 * no such call. They leave to the batch only other types, and values that may need an error.
 */
final class PrimitiveReads {
  // How a batch's packed integers are to be understood. The floats are named by their width.
  private static final int NO_NUMBERS = 0;
  private static final int INTEGERS = 1;
  private static final int FLOAT16 = 16;
  private static final int FLOAT32 = 32;
  private static final int FLOAT64 = 64;

  /** A {@code float} holds every integer of this size or less. */
  private static final long EXACT_IN_FLOAT = 1 << 24;

  private PrimitiveReads() {}

  /** Returns what the packed integers of a batch of this type stand for. */
  static int meaningOf(DataType type, @Nullable PackedIntegers numbers) {
    if (numbers == null) {
      return NO_NUMBERS;
    }
    return type.kind() == DataType.Kind.FLOAT ? ((FloatType) type).bitWidth() : INTEGERS;
  }

  /** Returns the least stored integer that is its own value. A uint64 above 2^63 looks negative. */
  static long leastExact(DataType type) {
    return type instanceof IntType integers && !integers.signed() ? 0 : Long.MIN_VALUE;
  }

  static boolean isNull(Batch batch, int index) {
    return batch.numbers == null && batch.booleans == null
        ? batch.isNull(index)
        : !isValid(batch, index);
  }

  static @Nullable Object get(Batch batch, int index) {
    // A Long that is boxed here, and unboxed by the caller, need never be allocated.
    if (batch.meaning == INTEGERS
        && batch.type() instanceof IntType type
        && type.bitWidth() == Long.SIZE
        && type.signed()) {
      return isValid(batch, index) ? (Object) stored(batch, index) : null;
    }
    return batch.get(index);
  }

  static int getInt(Batch batch, int index) {
    if (batch.meaning == INTEGERS && isValid(batch, index)) {
      long value = stored(batch, index);
      if (value == (int) value && value >= batch.leastExact) {
        return (int) value;
      }
    }
    return batch.getInt(index);
  }

  static int getInt(Batch batch, int index, int fill) {
    if (batch.meaning == INTEGERS) {
      long value = stored(batch, index);
      if (value == (int) value && value >= batch.leastExact) {
        return (int) orFill(batch, index, value, fill);
      }
    }
    return batch.getInt(index, fill);
  }

  static long getLong(Batch batch, int index) {
    if (batch.meaning == INTEGERS && isValid(batch, index)) {
      long value = stored(batch, index);
      if (value >= batch.leastExact) {
        return value;
      }
    }
    return batch.getLong(index);
  }

  static long getLong(Batch batch, int index, long fill) {
    if (batch.meaning == INTEGERS) {
      long value = stored(batch, index);
      if (value >= batch.leastExact) {
        return orFill(batch, index, value, fill);
      }
    }
    return batch.getLong(index, fill);
  }

  static float getFloat(Batch batch, int index) {
    if (batch.meaning != NO_NUMBERS && isValid(batch, index)) {
      long bits = stored(batch, index);
      if (isFloat(batch, bits)) {
        return toFloat(batch, bits);
      }
    }
    return batch.getFloat(index);
  }

  static float getFloat(Batch batch, int index, float fill) {
    if (batch.meaning != NO_NUMBERS) {
      long bits = stored(batch, index);
      if (isFloat(batch, bits)) {
        int value = Float.floatToRawIntBits(toFloat(batch, bits));
        return Float.intBitsToFloat(
            (int) orFill(batch, index, value, Float.floatToRawIntBits(fill)));
      }
    }
    return batch.getFloat(index, fill);
  }

  static double getDouble(Batch batch, int index) {
    if (batch.meaning != NO_NUMBERS && isValid(batch, index)) {
      long bits = stored(batch, index);
      if (bits >= batch.leastExact) {
        return Double.longBitsToDouble(toDoubleBits(batch, bits));
      }
    }
    return batch.getDouble(index);
  }

  static double getDouble(Batch batch, int index, double fill) {
    if (batch.meaning != NO_NUMBERS) {
      long bits = stored(batch, index);
      if (bits >= batch.leastExact) {
        return Double.longBitsToDouble(
            orFill(batch, index, toDoubleBits(batch, bits), Double.doubleToRawLongBits(fill)));
      }
    }
    return batch.getDouble(index, fill);
  }

  static boolean getBoolean(Batch batch, int index) {
    return batch.booleans != null && isValid(batch, index)
        ? batch.booleans.bitWithin(index) != 0
        : batch.getBoolean(index);
  }

  static boolean getBoolean(Batch batch, int index, boolean fill) {
    return batch.booleans != null
        ? orFill(batch, index, batch.booleans.bitWithin(index), fill ? 1 : 0) != 0
        : batch.getBoolean(index, fill);
  }

  /** Tells whether a stored number is sure to be a {@code float}. */
  private static boolean isFloat(Batch batch, long bits) {
    return batch.meaning == INTEGERS
        ? bits >= Math.max(-EXACT_IN_FLOAT, batch.leastExact) && bits <= EXACT_IN_FLOAT
        : batch.meaning != FLOAT64;
  }

  private static float toFloat(Batch batch, long bits) {
    if (batch.meaning == FLOAT32) {
      return Float.intBitsToFloat((int) bits);
    }
    return batch.meaning == FLOAT16 ? Float16.toFloat((short) bits) : (float) bits;
  }

  private static long toDoubleBits(Batch batch, long bits) {
    if (batch.meaning == FLOAT64) {
      return bits;
    }
    return Double.doubleToRawLongBits(
        batch.meaning == INTEGERS ? (double) bits : (double) toFloat(batch, bits));
  }

  private static long stored(Batch batch, int index) {
    return requireNonNull(batch.numbers).get(index);
  }

  private static boolean isValid(Batch batch, int index) {
    return batch.validity == null || batch.validity.bitWithin(index) != 0;
  }

  private static long orFill(Batch batch, int index, long value, long fill) {
    return batch.validity == null ? value : batch.validity.select(index, value, fill);
  }
}
