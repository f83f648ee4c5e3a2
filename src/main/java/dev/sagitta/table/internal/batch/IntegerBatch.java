package dev.sagitta.table.internal.batch;

import static java.util.Objects.requireNonNull;

import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.PackedIntegers;
import dev.sagitta.type.DataType;
import dev.sagitta.type.IntType;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Values stored as integers of up to 64 bits: integers proper, and counts of time. */
public abstract class IntegerBatch extends FixedWidthBatch {
  /** The stored integers, for callers that read every width with the same code. */
  public final PackedIntegers packed;

  /** Undoes the sign extension of an unsigned integer. For a signed type it has every bit set. */
  final long mask;

  // Only dates, times, timestamps and durations need this. It is made on first use, and racing
  // threads make equal ones.
  private @Nullable TemporalValues temporal;

  IntegerBatch(FieldNode node, Bytes values) {
    this(node, values, new PackedIntegers(values, node.width, isSigned(node.type)));
  }

  private IntegerBatch(FieldNode node, Bytes values, PackedIntegers packed) {
    super(node, values, packed);
    this.packed = packed;
    this.mask = isSigned(node.type) ? -1 : -1L >>> (Long.SIZE - Byte.SIZE * width);
  }

  static boolean isSigned(DataType type) {
    return !(type instanceof IntType integers) || integers.signed();
  }

  /** Returns the stored integer of a row that is in range, whether the row is null or not. */
  public abstract long stored(int index);

  @Override
  public int validityBit(int index) {
    Bitmap bits = requireNonNull(validity);
    return bits.hasArray() ? bits.bitWithinArray(index) : bits.bitWithinBuffer(index);
  }

  @Override
  public Object value(int index) {
    long stored = stored(index);
    if (node.kind != DataType.Kind.INT) {
      return temporal().value(this, index, stored);
    }
    // An unsigned integer needs the next wider Java type.
    return switch (mask == -1 ? width : 2 * width) {
      case 1 -> (Object) (byte) stored;
      case 2 -> (Object) (short) stored;
      case 4 -> (Object) (int) stored;
      default -> (Object) stored;
    };
  }

  @Override
  public Object convert(int index, Class<?> type) {
    Object zoned =
        node.kind == DataType.Kind.TIMESTAMP ? temporal().inZone(this, index, type) : null;
    return zoned != null ? zoned : super.convert(index, type);
  }

  @Override
  @Nullable String specViolation(int index) {
    return node.kind == DataType.Kind.INT ? null : temporal().specViolation(stored(index));
  }

  private TemporalValues temporal() {
    TemporalValues known = temporal;
    if (known == null) {
      known = TemporalValues.of(type());
      temporal = known;
    }
    return known;
  }

  @Override
  public long getLong(int index) {
    requireValue(index);
    return stored(index);
  }

  @Override
  public long getLong(int index, long fill) {
    return orFill(index, stored(Objects.checkIndex(index, length())), fill);
  }

  // If getInt had a single implementation, the JIT compiler would inline it without recording the
  // class of the batch, which it needs to inline getLong as well.
  @Override
  public int getInt(int index) {
    long value = getLong(index);
    return value == (int) value ? (int) value : super.getInt(index);
  }

  @Override
  public int getInt(int index, int fill) {
    long value = getLong(index, fill);
    return value == (int) value ? (int) value : getInt(index);
  }

  @Override
  public double getDouble(int index) {
    requireValue(index);
    return (double) stored(index);
  }

  @Override
  public float getFloat(int index) {
    long value = getLong(index);
    return value >= -(1 << 24) && value <= 1 << 24 ? (float) value : exactFloat(index, value);
  }

  /**
   * Returns the first row from {@code from} on whose stored integer is negative or at least {@code
   * bound}, or the length if there is none.
   */
  public final int nextOutOfRange(int from, int bound) {
    int row = from;
    if (width == Integer.BYTES) {
      // Most dictionaries have indices of this width, which a loop of their own checks faster.
      while (row < length()
          && Integer.compareUnsigned(values.intWithin(row * Integer.BYTES), bound) < 0) {
        row++;
      }
      return row;
    }
    for (int readable = packed.readable(length()); row < length(); row++) {
      long value = row < readable ? packed.get(row) : stored(row);
      if (value < 0 || value >= bound) {
        break;
      }
    }
    return row;
  }

  @Override
  public long sortWord(int index, int depth) {
    return stored(index);
  }
}
