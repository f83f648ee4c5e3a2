package dev.sagitta.build.internal.input;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.internal.memory.Heap;
import org.jspecify.annotations.Nullable;

/** Makes the errors for values that cannot be converted, and adds the column and row to them. */
public final class BuildErrors {
  /** The reason for refusing a value that is too large or too small. */
  public static final String OUT_OF_RANGE = ", which is out of range";

  /** The reason for refusing a value that would have to be rounded. */
  public static final String INEXACT = ", which it cannot hold exactly";

  private BuildErrors() {}

  /** Returns the error "expected ..., found ...", which ends with a reason that may be empty. */
  public static ConversionException unexpected(
      Object expected, @Nullable Object value, String reason) {
    String advice =
        value != null && JdbcTimes.isDateOrTime(value)
            ? "; for a JDBC date or time, give a date or time type, or convert it with toLocalDate() or toLocalTime()"
            : reason;
    return new ConversionException(
        "expected " + expected + ", found " + ValueDescription.of(value) + advice);
  }

  /** Names a column in an error that names none yet. */
  public static ArrowException inColumn(ArrowException error, String path) {
    return path.isEmpty() ? error : error.orAt(ErrorPlace.ofColumn(path));
  }

  /** Replaces {@code from} with {@code to} at the start of the column path that an error names. */
  public static ArrowException underPath(ArrowException error, String from, String to) {
    String column = error.place().column();
    return column == null || !column.startsWith(from)
        ? error
        : error.at(error.place().withColumn(to + column.substring(from.length())));
  }

  /** Names a row in an error, in place of any that it named. */
  public static ArrowException inRow(ArrowException error, long row) {
    return error.at(error.place().withRow(row));
  }

  /** Returns the error for a heap that ran out while values were collected or stored. */
  public static ArrowException exhausted(OutOfMemoryError cause) {
    return Heap.exhausted("the values that are being built", cause);
  }
}
