package dev.sagitta.batch;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.array.FieldPath;
import dev.sagitta.internal.array.Layouts;
import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.type.DataType;
import org.jspecify.annotations.Nullable;

/**
 * What every layout has: a type, a length, which rows are null, and an origin to name in errors.
 */
final class Node {
  static final int UNCOUNTED = -1;

  final DataType type;
  final int length;

  /** The size of one element of the first data buffer. */
  final int width;

  /** The validity bitmap as it came, even where the null count says that it is not needed. */
  final @Nullable Bitmap bits;

  final int declaredNulls;

  /** Whether the buffers may hold values of rows that were sliced away. */
  final boolean partial;

  private final FieldPath path;
  private final long batch;
  private final int firstRow;

  Node(
      DataType type,
      int length,
      @Nullable Bitmap bits,
      int declaredNulls,
      FieldPath path,
      long batch) {
    this.type = type;
    this.width = Layouts.byteWidth(type);
    this.length = length;
    this.bits = bits;
    this.declaredNulls = declaredNulls;
    this.partial = false;
    this.path = path;
    this.batch = batch;
    this.firstRow = 0;
  }

  private Node(Node whole, DataType type, int from, int to) {
    Bitmap validity = whole.validity();
    boolean all = to - from == whole.length;
    this.type = type;
    this.width = whole.width;
    this.length = to - from;
    this.bits = validity == null ? null : validity.slice(from, to);
    this.declaredNulls = all ? whole.declaredNulls : UNCOUNTED;
    this.partial = whole.partial || !all;
    this.path = whole.path;
    this.batch = whole.batch;
    this.firstRow = whole.firstRow + from;
  }

  /** Returns the node of a batch that is made here. */
  static Node of(DataType type, int length, @Nullable Bitmap validity) {
    return new Node(type, length, validity, UNCOUNTED, FieldPath.ROOT, 0);
  }

  @Nullable Bitmap validity() {
    return declaredNulls == 0 ? null : bits;
  }

  Node slice(int from, int to) {
    return new Node(this, type, from, to);
  }

  Node withType(DataType other) {
    return new Node(this, other, 0, length);
  }

  /** Returns a row's number in the batch that was read, for a message. */
  int row(int index) {
    return firstRow + index;
  }

  /** Returns the first {@code size} bytes of a buffer, which must have that many. */
  Bytes take(Bytes buffer, long size, String name) {
    if (buffer.length() < size) {
      throw malformed(
          "expected "
              + size
              + " bytes of "
              + name
              + " for "
              + length
              + " rows, found "
              + buffer.length());
    }
    return buffer.slice(0, (int) size);
  }

  /** Returns the first {@code rows} rows of a child, which must have that many. */
  BaseBatch take(BaseBatch child, long rows) {
    if (child.length() < rows) {
      throw child.node.malformed(
          "expected " + rows + " rows for its parent, found " + child.length());
    }
    return child.slice(0, (int) rows);
  }

  ArrowException malformed(String problem) {
    return located(new MalformedDataException(problem));
  }

  ArrowException located(ArrowException error) {
    ErrorPlace place = path.inBatch(batch);
    return place.column() == null ? error : error.at(place);
  }

  ArrowException located(ArrowException error, int index) {
    return error.at(path.inBatch(batch).withRow(row(index)));
  }
}
