package dev.sagitta.error;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Where in the data an {@link ArrowException} arose. A part that is not known is null or empty.
 * Batches and rows count from 0. Immutable.
 */
public final class ErrorPlace implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final long ABSENT = -1;
  private static final ErrorPlace UNKNOWN =
      new ErrorPlace(null, null, null, ABSENT, false, ABSENT, ABSENT, null);

  private final @Nullable String file;
  private final @Nullable String entry;
  private final @Nullable String column;
  private final long batch;
  private final boolean inDictionary;
  private final long byteOffset;
  private final long row;
  private final @Nullable String path;

  private ErrorPlace(
      @Nullable String file,
      @Nullable String entry,
      @Nullable String column,
      long batch,
      boolean inDictionary,
      long byteOffset,
      long row,
      @Nullable String path) {
    this.file = file;
    this.entry = entry;
    this.column = column;
    this.batch = batch;
    this.inDictionary = inDictionary;
    this.byteOffset = byteOffset;
    this.row = row;
    this.path = path;
  }

  /** Returns a place with no known parts, to which the {@code with} methods can add some. */
  public static ErrorPlace unknown() {
    return UNKNOWN;
  }

  /**
   * Returns the place of a column. A nested field has a path such as {@code tags.item}.
   *
   * @throws NullPointerException if the path is null
   */
  public static ErrorPlace ofColumn(String path) {
    return UNKNOWN.withColumn(path);
  }

  /** Returns this place with the path or address of the input, or with none. */
  public ErrorPlace withFile(@Nullable String name) {
    return new ErrorPlace(name, entry, column, batch, inDictionary, byteOffset, row, path);
  }

  /**
   * Returns this place with the name of the ZIP bundle entry that holds it.
   *
   * @throws NullPointerException if the name is null
   */
  public ErrorPlace withEntry(String name) {
    return new ErrorPlace(
        file, requireNonNull(name), column, batch, inDictionary, byteOffset, row, path);
  }

  /**
   * Returns this place with a column's name or a nested field's path.
   *
   * @throws NullPointerException if the path is null
   */
  public ErrorPlace withColumn(String path) {
    return new ErrorPlace(
        file, entry, requireNonNull(path), batch, inDictionary, byteOffset, row, null);
  }

  /** Returns this place with the number of a record batch, which replaces any dictionary batch. */
  public ErrorPlace withBatch(long number) {
    return new ErrorPlace(file, entry, column, number, false, byteOffset, row, path);
  }

  /** Returns this place with the number of a dictionary batch, which replaces any record batch. */
  public ErrorPlace withDictionaryBatch(long number) {
    return new ErrorPlace(file, entry, column, number, true, byteOffset, row, path);
  }

  /** Returns this place with the offset in the input, in bytes, at which its IPC message starts. */
  public ErrorPlace withByteOffset(long offset) {
    return new ErrorPlace(file, entry, column, batch, inDictionary, offset, row, path);
  }

  /** Returns this place with a row number. */
  public ErrorPlace withRow(long number) {
    return new ErrorPlace(file, entry, column, batch, inDictionary, byteOffset, number, path);
  }

  /** Returns this place with the way from a row to a value in a list, as {@link #path()} has it. */
  public ErrorPlace withPath(String path) {
    return new ErrorPlace(
        file, entry, column, batch, inDictionary, byteOffset, row, requireNonNull(path));
  }

  /**
   * Returns the way from the row to a value that lies in a list or a map, such as {@code
   * lines[2].price}, or null.
   */
  public @Nullable String path() {
    return path;
  }

  /** Returns the path of the input, or its address without query and password, or null. */
  public @Nullable String file() {
    return file;
  }

  /** Returns the name of the bundle's entry, or null. */
  public @Nullable String entry() {
    return entry;
  }

  /** Returns the column's name, or a nested field's path such as {@code tags.item}, or null. */
  public @Nullable String column() {
    return column;
  }

  /** Returns the number of the record batch. */
  public OptionalLong batch() {
    return optional(inDictionary ? ABSENT : batch);
  }

  /** Returns the number of the dictionary batch. */
  public OptionalLong dictionaryBatch() {
    return optional(inDictionary ? batch : ABSENT);
  }

  /** Returns the offset in the input, in bytes, at which the IPC message starts. */
  public OptionalLong byteOffset() {
    return optional(byteOffset);
  }

  /**
   * Returns the row number. It counts from the start of the batch if this place names one, and
   * otherwise from the start of the column.
   */
  public OptionalLong row() {
    return optional(row);
  }

  private static OptionalLong optional(long number) {
    return number == ABSENT ? OptionalLong.empty() : OptionalLong.of(number);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ErrorPlace that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  private List<@Nullable Object> parts() {
    return Arrays.asList(file, entry, column, batch(), dictionaryBatch(), byteOffset, row, path);
  }

  /**
   * Returns text such as {@code column "tags.item", batch 3}, which is empty if nothing is known.
   */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ");
    if (file != null) {
      text.add("file \"" + file + "\"");
    }
    if (entry != null) {
      text.add("entry \"" + entry + "\"");
    }
    if (column != null) {
      text.add("column \"" + column + "\"");
    }
    if (batch != ABSENT || byteOffset != ABSENT) {
      String message =
          batch == ABSENT ? "message" : (inDictionary ? "dictionary batch " : "batch ") + batch;
      text.add(byteOffset == ABSENT ? message : message + " at byte " + byteOffset);
    }
    if (row != ABSENT) {
      text.add("row " + row);
    }
    return text.toString();
  }
}
