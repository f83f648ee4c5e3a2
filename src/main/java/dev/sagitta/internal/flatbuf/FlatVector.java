package dev.sagitta.internal.flatbuf;

import dev.sagitta.internal.memory.Bytes;
import java.util.Objects;

/** A FlatBuffers vector that is known to lie within its buffer. */
public final class FlatVector {
  private final Bytes bytes;
  private final int start;
  private final int length;
  private final int width;

  FlatVector(Bytes bytes, int start, int length, int width) {
    this.bytes = bytes;
    this.start = start;
    this.length = length;
    this.width = width;
  }

  /** Returns the number of elements. */
  public int length() {
    return length;
  }

  /** Returns an element of a vector of tables. */
  public FlatTable getTable(int index) {
    return new FlatTable(bytes, FlatTable.follow(bytes, element(index)));
  }

  /** Reads the int that lies {@code member} bytes into an element. */
  public int getInt(int index, int member) {
    return bytes.getInt(element(index) + member);
  }

  /** Reads the long that lies {@code member} bytes into an element. */
  public long getLong(int index, int member) {
    return bytes.getLong(element(index) + member);
  }

  Bytes contents() {
    return bytes.slice(start, length * width);
  }

  private int element(int index) {
    return start + Objects.checkIndex(index, length) * width;
  }
}
