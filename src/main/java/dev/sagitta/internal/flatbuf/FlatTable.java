package dev.sagitta.internal.flatbuf;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * A FlatBuffers table in untrusted bytes. Every offset is checked before it is followed, and
 * nothing need be aligned. A slot is a field's position in the table's definition; a union takes
 * two.
 */
public final class FlatTable {
  private final Bytes bytes;
  private final int position;
  private final int vtable;
  private final int vtableSize;

  FlatTable(Bytes bytes, int position) {
    this.bytes = bytes;
    this.position = position;
    this.vtable = checkBounds(bytes, (long) position - bytes.getInt(position), 4, "vtable");
    this.vtableSize = bytes.getShort(vtable) & 0xFFFF;
    checkBounds(bytes, vtable, vtableSize, "vtable");
    if (vtableSize < 4) {
      throw new MalformedDataException(
          "corrupt metadata: expected a vtable of at least 4 bytes, found " + vtableSize);
    }
  }

  /** Returns the root table of a buffer. */
  public static FlatTable root(Bytes bytes) {
    return new FlatTable(bytes, follow(bytes, checkBounds(bytes, 0, 4, "root offset")));
  }

  /** Returns the size of the whole buffer that this table lies in. */
  public int bufferSize() {
    return bytes.length();
  }

  /** Reads a bool that is false when absent. */
  public boolean getBoolean(int slot) {
    return getUnsignedByte(slot) != 0;
  }

  /** Reads a byte that is 0 when absent. */
  public int getUnsignedByte(int slot) {
    int at = fieldPosition(slot, Byte.BYTES);
    return at < 0 ? 0 : bytes.getByte(at) & 0xFF;
  }

  /** Reads a short. */
  public int getShort(int slot, int absent) {
    int at = fieldPosition(slot, Short.BYTES);
    return at < 0 ? absent : bytes.getShort(at);
  }

  /** Reads an int. */
  public int getInt(int slot, int absent) {
    int at = fieldPosition(slot, Integer.BYTES);
    return at < 0 ? absent : bytes.getInt(at);
  }

  /** Reads a long that is 0 when absent. */
  public long getLong(int slot) {
    int at = fieldPosition(slot, Long.BYTES);
    return at < 0 ? 0 : bytes.getLong(at);
  }

  /** Returns a nested table, or null when absent. */
  public @Nullable FlatTable getTable(int slot) {
    int at = fieldPosition(slot, Integer.BYTES);
    return at < 0 ? null : new FlatTable(bytes, follow(bytes, at));
  }

  /** Returns the bytes of a string, which is empty when absent. */
  public Bytes getString(int slot) {
    return getVector(slot, 1).contents();
  }

  /** Returns a vector with elements of {@code width} bytes, which is empty when absent. */
  public FlatVector getVector(int slot, int width) {
    int at = fieldPosition(slot, Integer.BYTES);
    if (at < 0) {
      return new FlatVector(bytes, 0, 0, width);
    }
    int start = follow(bytes, at);
    long length = Integer.toUnsignedLong(bytes.getInt(start));
    return new FlatVector(
        bytes, checkBounds(bytes, start + 4L, length * width, "vector"), (int) length, width);
  }

  private int fieldPosition(int slot, int width) {
    int entry = 4 + 2 * slot;
    int offset = entry + 2 <= vtableSize ? bytes.getShort(vtable + entry) & 0xFFFF : 0;
    return offset == 0 ? -1 : checkBounds(bytes, (long) position + offset, width, "field");
  }

  /** Follows an offset. It can only lead forward, so no chain of them loops. */
  static int follow(Bytes bytes, int at) {
    long offset = Integer.toUnsignedLong(bytes.getInt(at));
    if (offset == 0) {
      throw new MalformedDataException(
          "corrupt metadata: the offset at byte " + at + " points at itself");
    }
    return checkBounds(bytes, at + offset, 4, "object");
  }

  private static int checkBounds(Bytes bytes, long start, long size, String what) {
    if (start < 0 || size > bytes.length() - start) {
      throw new MalformedDataException(
          "corrupt metadata: the "
              + what
              + " of "
              + size
              + " bytes at byte "
              + start
              + " lies outside the metadata ("
              + bytes.length()
              + " bytes)");
    }
    return (int) start;
  }
}
