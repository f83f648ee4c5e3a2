package dev.sagitta.ipc.internal.flatbuf;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.LittleEndian;
import java.util.Objects;

/** A FlatBuffers vector that is known to lie within its buffer. */
public final class FlatVector {
  static final FlatVector EMPTY = new FlatVector(Bytes.EMPTY, 0, 0, 0);

  private final Bytes buffer;
  private final byte[] array;
  private final int start;
  private final int length;
  private final int width;

  FlatVector(Bytes buffer, int start, int length, int width) {
    this.buffer = buffer;
    this.array = buffer.array();
    this.start = start;
    this.length = length;
    this.width = width;
  }

  /** Returns a vector of the structs of {@code width} bytes that lie in part of an array. */
  public static FlatVector of(Bytes elements, int width) {
    return new FlatVector(elements, elements.arrayOffset(), elements.length() / width, width);
  }

  /** Returns the number of elements. */
  public int length() {
    return length;
  }

  /** Returns an element of a vector of tables. */
  public FlatTable getTable(int index) {
    return new FlatTable(buffer, FlatTable.follow(buffer, elementPosition(index)));
  }

  /** Reads the int that lies {@code byteOffset} bytes into an element. */
  public int getInt(int index, int byteOffset) {
    return LittleEndian.getInt(array, elementPosition(index) + byteOffset);
  }

  /** Reads the long that lies {@code byteOffset} bytes into an element. */
  public long getLong(int index, int byteOffset) {
    return LittleEndian.getLong(array, elementPosition(index) + byteOffset);
  }

  Bytes contents() {
    return buffer.slice(start - buffer.arrayOffset(), length * width);
  }

  private int elementPosition(int index) {
    return start + Objects.checkIndex(index, length) * width;
  }
}
