package dev.sagitta.ipc.internal.flatbuf;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.LittleEndian;
import org.jspecify.annotations.Nullable;

/**
 * A FlatBuffers table in untrusted bytes. Every offset is checked before it is followed, and
 * nothing needs to be aligned. A slot is a field's position in the table's definition; a union
 * takes two slots.
 *
 * <p>Positions are indices into the buffer's Java array. Once they are checked, the array is read
 * directly, because much of the time to read a small message is spent here.
 */
public final class FlatTable {
  private final Bytes buffer;
  private final byte[] array;
  private final int position;
  private final int vtable;
  private final int vtableSize;

  FlatTable(Bytes buffer, int position) {
    this.buffer = buffer;
    this.array = buffer.array();
    this.position = position;
    this.vtable =
        checkBounds(buffer, (long) position - LittleEndian.getInt(array, position), 4, "vtable");
    this.vtableSize = shortAt(vtable) & 0xFFFF;
    checkBounds(buffer, vtable, vtableSize, "vtable");
    if (vtableSize < 4) {
      throw new MalformedDataException(
          "corrupt metadata: expected a vtable of at least 4 bytes, found " + vtableSize);
    }
  }

  /** Returns the root table of a buffer, which is copied if it does not lie in an array. */
  public static FlatTable root(Bytes bytes) {
    Bytes buffer = bytes.inArray();
    return new FlatTable(
        buffer, follow(buffer, checkBounds(buffer, buffer.arrayOffset(), 4, "root offset")));
  }

  /** Returns the size of the whole buffer that this table lies in. */
  public int bufferSize() {
    return buffer.length();
  }

  /** Tells whether a slot has a value. */
  public boolean has(int slot) {
    return fieldOffset(slot) != 0;
  }

  /** Reads a bool that is false when absent. */
  public boolean getBoolean(int slot) {
    return getUnsignedByte(slot) != 0;
  }

  /** Reads a byte that is 0 when absent. */
  public int getUnsignedByte(int slot) {
    int at = fieldPosition(slot, Byte.BYTES);
    return at < 0 ? 0 : array[at] & 0xFF;
  }

  /** Reads a short that is {@code defaultValue} when absent. */
  public int getShort(int slot, int defaultValue) {
    int at = fieldPosition(slot, Short.BYTES);
    return at < 0 ? defaultValue : shortAt(at);
  }

  /** Reads an int that is {@code defaultValue} when absent. */
  public int getInt(int slot, int defaultValue) {
    int at = fieldPosition(slot, Integer.BYTES);
    return at < 0 ? defaultValue : LittleEndian.getInt(array, at);
  }

  /** Reads a long that is 0 when absent. */
  public long getLong(int slot) {
    int at = fieldPosition(slot, Long.BYTES);
    return at < 0 ? 0 : LittleEndian.getLong(array, at);
  }

  /** Returns a nested table, or null when absent. */
  public @Nullable FlatTable getTable(int slot) {
    int at = fieldPosition(slot, Integer.BYTES);
    return at < 0 ? null : new FlatTable(buffer, follow(buffer, at));
  }

  /** Returns the bytes of a string, which is empty when absent. */
  public Bytes getString(int slot) {
    return getVector(slot, 1).contents();
  }

  /** Returns a vector with elements of {@code width} bytes, which is empty when absent. */
  public FlatVector getVector(int slot, int width) {
    int at = fieldPosition(slot, Integer.BYTES);
    if (at < 0) {
      return FlatVector.EMPTY;
    }
    int start = follow(buffer, at);
    long length = Integer.toUnsignedLong(LittleEndian.getInt(array, start));
    return new FlatVector(
        buffer, checkBounds(buffer, start + 4L, length * width, "vector"), (int) length, width);
  }

  // LittleEndian.getShort would set up another VarHandle, which slows down a cold start.
  private short shortAt(int at) {
    return (short) ((array[at] & 0xFF) | (array[at + 1] << Byte.SIZE));
  }

  private int fieldOffset(int slot) {
    int entry = 4 + 2 * slot;
    return entry + 2 <= vtableSize ? shortAt(vtable + entry) & 0xFFFF : 0;
  }

  private int fieldPosition(int slot, int width) {
    int offset = fieldOffset(slot);
    return offset == 0 ? -1 : checkBounds(buffer, (long) position + offset, width, "field");
  }

  /**
   * Returns the position that the offset stored at {@code at} points to. Offsets only point
   * forward, so following them cannot loop.
   */
  static int follow(Bytes buffer, int at) {
    long offset = Integer.toUnsignedLong(LittleEndian.getInt(buffer.array(), at));
    if (offset == 0) {
      throw new MalformedDataException(
          "corrupt metadata: the offset at byte "
              + (at - buffer.arrayOffset())
              + " points at itself");
    }
    return checkBounds(buffer, at + offset, 4, "object");
  }

  private static int checkBounds(Bytes buffer, long position, long size, String what) {
    long start = position - buffer.arrayOffset();
    if (start < 0 || size > buffer.length() - start) {
      throw outOfBounds(buffer, start, size, what);
    }
    return (int) position;
  }

  private static MalformedDataException outOfBounds(
      Bytes buffer, long start, long size, String what) {
    return new MalformedDataException(
        "corrupt metadata: the "
            + what
            + " of "
            + size
            + " bytes at byte "
            + start
            + " lies outside the metadata ("
            + buffer.length()
            + " bytes)");
  }
}
