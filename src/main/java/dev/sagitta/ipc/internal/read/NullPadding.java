package dev.sagitta.ipc.internal.read;

import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.memory.LittleEndian;
import dev.sagitta.type.DataType;
import dev.sagitta.type.FixedSizeListType;
import dev.sagitta.type.UnionType;
import dev.sagitta.type.internal.Layouts;
import java.util.Arrays;

/**
 * Appends the nulls that Arrow JS leaves out: the child of its fixed-size lists stops after the
 * last list that is not null. The padded buffers are copies, which count as decompressed bytes.
 */
final class NullPadding {
  /**
   * The most padding for each byte of a body, which keeps the work in proportion to the input. It
   * allows 32 KB of items for each bit that marks a list as null.
   */
  private static final long MAX_BYTES_PER_BODY_BYTE = 1 << 18;

  private final DecompressionBudget budget;
  private final long bodySize;
  private long allocated;

  NullPadding(DecompressionBudget budget, long bodySize) {
    this.budget = budget;
    this.bodySize = bodySize;
  }

  /**
   * Returns how many rows a child must be padded to, or 0 if padding is not needed or would stand
   * in for a value. A fixed-size list that needs it is marked as violating the specification.
   */
  static long childRows(IncomingArray parent, int position, int childLength) {
    if (parent.field.type instanceof FixedSizeListType list) {
      long rows = (long) parent.length * list.size();
      if (childLength >= rows || !parent.isNullFrom(childLength / list.size())) {
        return 0;
      }
      parent.specViolation =
          "expected "
              + rows
              + " items, found "
              + childLength
              + ": those of the last null lists are missing";
      return rows;
    } else if (parent.field.type instanceof UnionType union && position == 0) {
      return union.dense() ? childLength + 1L : parent.length;
    }
    return parent.field.kind == DataType.Kind.STRUCT && childLength >= parent.sentLength
        ? parent.length
        : 0;
  }

  /**
   * Appends nulls to an array's own buffers until it has this many rows. The children of a struct,
   * a union or a fixed-size list must then be padded as {@link #childRows} says.
   */
  void extend(IncomingArray array, int rows, int firstChildLength) {
    DataType type = array.field.type;
    int width = Layouts.byteWidth(type);
    switch (array.field.kind) {
      case NULL, STRUCT, FIXED_SIZE_LIST -> {}
      case RUN_END -> throw tooShort(array, rows);
      case UNION -> extendUnion(array, rows, firstChildLength);
      case BOOL -> array.data[0] = Bytes.of(bits(array, array.data[0], rows));
      case BINARY, UTF8, LIST, MAP -> {
        if (!Layouts.layout(type).isView()) {
          array.data[0] = offsets(array, rows, width);
          break;
        }
        // A view of zeros is an empty value.
        for (int i = 0; i < array.field.dataBuffers; i++) {
          array.data[i] = Bytes.of(elements(array, i, rows, width));
        }
      }
      default -> array.data[0] = Bytes.of(elements(array, 0, rows, width));
    }
    if (array.field.hasValidity || array.nullCount != 0) {
      extendValidity(array, rows);
    }
    array.length = rows;
  }

  private void extendValidity(IncomingArray array, int rows) {
    Bytes validity = array.validity;
    if (array.nullCount == 0 || (array.nullCount < 0 && validity.length() == 0)) {
      byte[] allValid = allocate(Bitmap.byteCount(array.length));
      Arrays.fill(allValid, (byte) -1);
      validity = Bytes.of(allValid);
    }
    array.validity = Bytes.of(bits(array, validity, rows));
    if (array.nullCount >= 0) {
      array.nullCount += rows - array.length;
    }
  }

  /** A union has no nulls of its own, so the new rows select the padding of its first child. */
  private void extendUnion(IncomingArray array, int rows, int firstChildLength) {
    UnionType type = (UnionType) array.field.type;
    if (type.typeIds().isEmpty()) {
      throw tooShort(array, rows);
    }
    byte firstId = type.typeIds().get(0).byteValue();
    byte[] ids = elements(array, 0, rows, Byte.BYTES);
    Arrays.fill(ids, array.length, rows, firstId);
    array.data[0] = Bytes.of(ids);
    if (type.dense()) {
      byte[] offsets = elements(array, 1, rows, Integer.BYTES);
      for (int row = array.length; row < rows; row++) {
        LittleEndian.putInt(offsets, row * Integer.BYTES, firstChildLength);
      }
      array.data[1] = Bytes.of(offsets);
    }
    for (int row = 0; row < array.length; row++) {
      int position = type.dense() ? array.data[1].getInt(row * Integer.BYTES) : row;
      if (ids[row] == firstId && position >= firstChildLength) {
        // This row's value is missing, and would read as null.
        throw tooShort(array, rows);
      }
    }
  }

  /** Repeats the last offset, which makes each new row empty. */
  private Bytes offsets(IncomingArray array, int rows, int width) {
    // An empty array may come with no offsets, or with garbage.
    long kept = array.length == 0 ? 0 : (array.length + 1L) * width;
    byte[] offsets = copy(array, array.data[0], kept, (rows + 1L) * width);
    for (int at = (array.length + 1) * width; at < offsets.length; at++) {
      offsets[at] = offsets[at - width];
    }
    return Bytes.of(offsets);
  }

  private byte[] elements(IncomingArray array, int buffer, int rows, long width) {
    return copy(array, array.data[buffer], array.length * width, rows * width);
  }

  private byte[] bits(IncomingArray array, Bytes bitmap, int rows) {
    byte[] bits = copy(array, bitmap, Bitmap.byteCount(array.length), Bitmap.byteCount(rows));
    bits[array.length / Byte.SIZE] &= (byte) ((1 << (array.length % Byte.SIZE)) - 1);
    return bits;
  }

  /** Returns the first {@code kept} bytes of a buffer, followed by zeros up to {@code size}. */
  private byte[] copy(IncomingArray array, Bytes buffer, long kept, long size) {
    if (buffer.length() < kept) {
      throw new MalformedDataException(
          "expected a buffer of "
              + kept
              + " bytes for "
              + array.length
              + " rows, found "
              + buffer.length());
    }
    byte[] padded = allocate(size);
    buffer.copyTo(0, (int) kept, padded, 0);
    return padded;
  }

  private byte[] allocate(long size) {
    budget.spend(size);
    allocated += size;
    if (allocated / MAX_BYTES_PER_BODY_BYTE > bodySize) {
      throw new LimitExceededException(
          "the items that are missing under null lists would take "
              + allocated
              + " bytes, too many for a body of "
              + bodySize);
    }
    return Heap.bytes(size);
  }

  private static MalformedDataException tooShort(IncomingArray array, int rows) {
    return new MalformedDataException(
        "expected " + rows + " rows for its parent, found " + array.length);
  }
}
