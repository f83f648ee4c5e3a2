package dev.sagitta.ipc.internal.flatbuf;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.memory.LittleEndian;
import java.util.Arrays;

/**
 * Writes one FlatBuffer, back to front, so that an object is written before those that refer to it.
 * A reference is an object's distance from the end; 0 stands for an absent object.
 */
public final class FlatBuilder {
  private static final int MAX_SLOTS = 8;

  private final int[] fieldReferences = new int[MAX_SLOTS];
  private byte[] array;
  private int size;
  private int tableEnd;

  /** Creates a builder for a buffer of small or unknown size. */
  public FlatBuilder() {
    array = new byte[256];
  }

  /** Creates a builder that need not grow before it holds {@code capacity} bytes. */
  public FlatBuilder(long capacity) {
    array = Heap.bytes(capacity);
  }

  /** Writes a string and returns its reference. */
  public int string(byte[] utf8) {
    int at = reserve(utf8.length + 1L, Integer.BYTES);
    System.arraycopy(utf8, 0, array, at, utf8.length);
    return writeLengthPrefix(utf8.length);
  }

  /** Writes a vector of ints and returns its reference. */
  public int ints(int[] values) {
    int at = reserve(4L * values.length, Integer.BYTES);
    for (int i = 0; i < values.length; i++) {
      LittleEndian.putInt(array, at + 4 * i, values[i]);
    }
    return writeLengthPrefix(values.length);
  }

  /** Writes an 8-aligned vector of structs of {@code width} bytes and returns its reference. */
  public int structs(Bytes elements, int width) {
    int at = reserve(elements.length(), Long.BYTES);
    elements.copyTo(0, elements.length(), array, at);
    return writeLengthPrefix(elements.length() / width);
  }

  /**
   * Writes a vector of the tables that have these references, and returns the vector's reference.
   */
  public int tables(int[] references) {
    reserve(0, Integer.BYTES);
    for (int i = references.length - 1; i >= 0; i--) {
      writeOffsetTo(references[i]);
    }
    return writeLengthPrefix(references.length);
  }

  /** Starts a table. Until it ends, only its fields may be written. */
  public FlatBuilder startTable() {
    Arrays.fill(fieldReferences, 0);
    tableEnd = size;
    return this;
  }

  /** Adds a bool field. */
  public FlatBuilder addBoolean(int slot, boolean value) {
    return addByte(slot, value ? 1 : 0);
  }

  /** Adds a byte field. */
  public FlatBuilder addByte(int slot, int value) {
    return add(slot, value, Byte.BYTES);
  }

  /** Adds a short field. */
  public FlatBuilder addShort(int slot, int value) {
    return add(slot, value, Short.BYTES);
  }

  /** Adds an int field. */
  public FlatBuilder addInt(int slot, int value) {
    return add(slot, value, Integer.BYTES);
  }

  /** Adds a long field. */
  public FlatBuilder addLong(int slot, long value) {
    return add(slot, value, Long.BYTES);
  }

  /** Adds a field that refers to a table, vector or string, unless the reference is 0. */
  public FlatBuilder addReference(int slot, int reference) {
    if (reference != 0) {
      writeOffsetTo(reference);
      fieldReferences[slot] = size;
    }
    return this;
  }

  /** Ends the table and returns its reference. */
  public int endTable() {
    reserve(Integer.BYTES, Integer.BYTES);
    int table = size;
    int slots = MAX_SLOTS;
    while (slots > 0 && fieldReferences[slots - 1] == 0) {
      slots--;
    }
    int vtableSize = 4 + 2 * slots;
    int at = reserve(vtableSize, Short.BYTES);
    LittleEndian.putShort(array, at, (short) vtableSize);
    LittleEndian.putShort(array, at + 2, (short) (table - tableEnd));
    for (int slot = 0; slot < slots; slot++) {
      int offset = fieldReferences[slot] == 0 ? 0 : table - fieldReferences[slot];
      LittleEndian.putShort(array, at + 4 + 2 * slot, (short) offset);
    }
    LittleEndian.putInt(array, array.length - table, size - table);
    return table;
  }

  /** Returns the finished buffer, whose length is a multiple of 8. */
  public Bytes finish(int root) {
    int at = reserve(Integer.BYTES, Long.BYTES);
    LittleEndian.putInt(array, at, size - root);
    return Bytes.of(array).slice(at, size);
  }

  private FlatBuilder add(int slot, long value, int width) {
    int at = reserve(width, width);
    for (int i = 0; i < width; i++) {
      array[at + i] = (byte) (value >> (8 * i));
    }
    fieldReferences[slot] = size;
    return this;
  }

  private void writeOffsetTo(int reference) {
    int at = reserve(Integer.BYTES, Integer.BYTES);
    LittleEndian.putInt(array, at, size - reference);
  }

  private int writeLengthPrefix(int length) {
    int at = reserve(Integer.BYTES, Integer.BYTES);
    LittleEndian.putInt(array, at, length);
    return size;
  }

  /** Makes room for {@code count} zero bytes that start aligned, and returns their index. */
  private int reserve(long count, int alignment) {
    long needed = (size + count + alignment - 1) & -alignment;
    if (needed > array.length) {
      byte[] larger =
          Heap.bytes(Math.max(needed, Math.min(2L * array.length, Heap.MAX_ARRAY_LENGTH)));
      System.arraycopy(array, array.length - size, larger, larger.length - size, size);
      array = larger;
    }
    size = (int) needed;
    return array.length - size;
  }
}
