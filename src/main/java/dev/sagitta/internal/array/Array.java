package dev.sagitta.internal.array;

import dev.sagitta.error.ErrorPlace;
import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.type.DataType;
import org.jspecify.annotations.Nullable;

/**
 * One Arrow array, as the operations on arrays see it. Every batch is one. The first methods are
 * those of the public batch, and the others show how the values are stored.
 *
 * <p>Lists, dictionaries, runs and unions show more through {@link ListArray} and {@link
 * IndirectArray}. Ask {@link #storage()} for those, since an extension type may wrap any array.
 */
public interface Array {
  /** Returns the type of the values; for an extension type, its storage type. */
  DataType type();

  /** Returns the number of rows. */
  int length();

  /** Returns the number of rows for which {@link #isNull} is true. */
  int nullCount();

  /**
   * Tells whether a row is null, either in the validity bitmap or in the dictionary, run or union
   * child that holds its value.
   */
  boolean isNull(int index);

  /** Returns the Java value of a row, or null. */
  @Nullable Object get(int index);

  /** Returns a row's exact integer, or throws. */
  long getLong(int index);

  /** Returns the nearest {@code double} to a row's number, or throws. */
  double getDouble(int index);

  /** Returns a row's boolean, or {@code fill} for a null. */
  boolean getBoolean(int index, boolean fill);

  /** Copies all booleans, with {@code fill} for each null. */
  boolean[] toBooleanArray(boolean fill);

  /** Returns a view of the rows from {@code from}, inclusive, to {@code to}, exclusive. */
  Array slice(int from, int to);

  /** Returns the array beneath an extension type, or this array if it has none. */
  Array storage();

  /**
   * Wraps {@code storage} in this array's extension type, or returns it as it is if there is none.
   */
  Array withStorage(Array storage);

  /**
   * Returns a view of this array whose errors give this column name, or this array itself if they
   * already do.
   */
  Array named(String name);

  /** Returns the kind of the type, at less cost than asking the type. */
  DataType.Kind kind();

  /** Returns the column and batch that this array came from, as far as known, for an error. */
  ErrorPlace place();

  /** Returns the factory with which to make other arrays. */
  ArrayFactory factory();

  /** Returns the validity bitmap of this array itself, or null if it marks no row as null. */
  @Nullable Bitmap validity();

  /** Returns the values of a plain array of booleans, and null for any other array. */
  @Nullable Bitmap bits();

  /** Tells whether the validity bitmap of this array itself marks a row as null. */
  boolean isMarkedNull(int index);

  /** Returns the number of rows for which {@link #isMarkedNull} is true. */
  int markedNulls();

  /** Tells, without looking at any row, whether one might be null. */
  boolean mayHaveNulls();

  /** Returns the first null row from {@code from} up to {@code to}, or else {@code to}. */
  int nextNull(int from, int to);

  /** Returns a whole child array, which may hold more than this array's rows refer to. */
  Array childArray(int position);

  /** Returns a view of the stored bytes of a non-null text, binary or fixed-width value. */
  Bytes bytes(int index);

  /**
   * Returns how many rows from {@code index} on are known to be equal from the layout alone, as in
   * a run. The result is at least 1. Some layouts can declare billions of rows in a few bytes, and
   * a scan uses this to skip them.
   */
  int equalRowsFrom(int index);

  /**
   * Returns how many {@linkplain #sortWord sort words} a non-null row has, or 0 if its value cannot
   * be ordered by sort words.
   */
  int sortWordCount(int index);

  /**
   * Returns the sort word at position {@code depth} of a non-null row. Sort words are signed
   * numbers that, compared first to last, order rows as their values do. They let a sort work on
   * plain numbers whatever the type.
   */
  long sortWord(int index, int depth);

  /** Returns an equal array whose own buffers and children hold its rows and nothing else. */
  Array trim();

  /**
   * Returns the buffers that follow the validity bitmap. Those of a nested array fit its children
   * only if it is {@linkplain #trim trimmed}.
   */
  Bytes[] dataBuffers();

  /** Returns a copy of these rows alone, without any invalid data that a null hides. */
  Array copy();

  /** Copies the planned rows of arrays of this array's type into one new array. */
  Array gather(Array[] sources, CopyPlan plan);

  /**
   * Copies all rows into a primitive Java array from position {@code at} on, and returns true.
   * Returns false if the caller must use the getters instead. The elements for null rows get
   * arbitrary values.
   */
  boolean bulkCopy(Object target, int at);

  /**
   * Checks every value. With {@code strict}, it also refuses harmless departures from the
   * specification.
   */
  void validateValues(boolean strict);
}
