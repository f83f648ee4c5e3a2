package dev.sagitta.table.internal.batch;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.type.DataType;
import dev.sagitta.type.internal.FieldPath;
import dev.sagitta.type.internal.Layouts;
import org.jspecify.annotations.Nullable;

/**
 * What arrays of every layout have: a type, a length, a validity bitmap, and the column and batch
 * to name in errors.
 */
public final class FieldNode {
  /** The null count of an array that came without one. */
  public static final int UNCOUNTED = -1;

  /** The batch number of an array that was built or copied. */
  public static final long NOT_READ = -1;

  public final DataType type;
  public final DataType.Kind kind;
  public final int length;

  /** The size of one element of the first data buffer. */
  public final int width;

  /** The validity bitmap as it was read, even if the null count says that it is not needed. */
  public final @Nullable Bitmap declaredValidity;

  public final int declaredNulls;

  /**
   * How the array departed from the specification before its reader repaired it, for strict
   * validation to report. The reader sets it before it hands the array out.
   */
  public @Nullable String specViolation;

  /** The row of the array as it was sent at which this part starts. A reader of a part sets it. */
  public int firstRow;

  final FieldPath path;
  private final long batch;

  /** The node that this one is a renamed form of, or else this one. It remembers for both. */
  final FieldNode original;

  // Threads may race on these. One that misses another's result only repeats the checks.
  private boolean passedChecks;
  private boolean passedStrictChecks;
  boolean areValidRunEnds;

  /**
   * Creates the node of a whole array.
   *
   * @param declaredNulls the null count that came with the array, or {@link #UNCOUNTED}
   * @param batch the number of the batch that the array came in, for errors
   */
  public FieldNode(
      DataType type,
      int length,
      @Nullable Bitmap declaredValidity,
      int declaredNulls,
      FieldPath path,
      long batch) {
    this.type = type;
    this.kind = type.kind();
    this.width = Layouts.byteWidth(type);
    this.length = length;
    this.declaredValidity = declaredValidity;
    this.declaredNulls = declaredNulls;
    this.original = this;
    this.path = path;
    this.batch = batch;
    this.firstRow = 0;
  }

  private FieldNode(
      FieldNode whole, DataType type, FieldPath path, int from, int to, boolean isSameArray) {
    Bitmap validity = whole.validity();
    boolean all = to - from == whole.length;
    this.type = type;
    this.kind = type.kind();
    this.width = whole.width;
    this.length = to - from;
    this.declaredValidity =
        all ? whole.declaredValidity : validity == null ? null : validity.slice(from, to);
    this.declaredNulls = all ? whole.declaredNulls : UNCOUNTED;
    this.original = all && isSameArray ? whole.original : this;
    this.specViolation = whole.specViolation;
    this.path = path;
    this.batch = whole.batch;
    this.firstRow = whole.firstRow + from;
  }

  /** Returns the node of an array that is made from this node's array, as by copying rows. */
  public FieldNode derived(DataType type, int length, @Nullable Bitmap validity) {
    return new FieldNode(type, length, validity, UNCOUNTED, FieldPath.ROOT, NOT_READ);
  }

  /** Returns the validity bitmap, or null if no row is marked as null. */
  public @Nullable Bitmap validity() {
    return declaredNulls == 0 ? null : declaredValidity;
  }

  /** Tells whether the checks that cover all rows at once have been made. */
  boolean hasPassedChecks(boolean strict) {
    return strict ? original.passedStrictChecks : original.passedChecks;
  }

  void notePassedChecks(boolean strict) {
    original.passedChecks = true;
    original.passedStrictChecks |= strict;
  }

  FieldNode slice(int from, int to) {
    return new FieldNode(this, type, path, from, to, false);
  }

  /** Returns this node with another type of the same width. */
  public FieldNode withType(DataType other) {
    return new FieldNode(this, other, path, 0, length, false);
  }

  /** Returns this node with another field path to name in errors. */
  public FieldNode withPath(FieldPath other) {
    return new FieldNode(this, type, other, 0, length, true);
  }

  /** Returns the number that a row had before any slicing, for an error message. */
  public int row(int index) {
    return firstRow + index;
  }

  /** Returns the first {@code size} bytes of a buffer, which must have that many. */
  public Bytes requireBytes(Bytes buffer, long size, String name) {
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
  public BaseBatch requireRows(BaseBatch child, long rows) {
    if (child.length() < rows) {
      throw child.node.malformed(
          "expected " + rows + " rows for its parent, found " + child.length());
    }
    return child.part(0, (int) rows);
  }

  /** Returns the error for a fault in this array. */
  public ArrowException malformed(String problem) {
    return located(new MalformedDataException(problem));
  }

  /** Gives an error this array's column and batch as its place, if they are known. */
  public ArrowException located(ArrowException error) {
    return place().column() == null ? error : error.at(place());
  }

  ErrorPlace place() {
    return batch == NOT_READ ? path.place() : path.inBatch(batch);
  }

  /** Gives an error a row of this array as its place. */
  public ArrowException located(ArrowException error, int index) {
    return error.at(place().withRow(row(index)));
  }
}
