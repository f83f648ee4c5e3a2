package dev.sagitta.jdbc.internal;

import dev.sagitta.error.ErrorPlace;
import java.sql.SQLException;

/** Adds to an error the cell that it is about. */
final class SqlErrors {
  private SqlErrors() {}

  /** Returns a problem with its place in front, as Sagitta's own errors have it. */
  static String at(String column, long row, String problem) {
    return ErrorPlace.ofColumn(column).withRow(row) + ": " + problem;
  }

  /** Returns a driver's error with a place, and with its state and code unchanged. */
  static SQLException at(String column, long row, SQLException error) {
    String message = at(column, row, String.valueOf(error.getMessage()));
    return new SQLException(message, error.getSQLState(), error.getErrorCode(), error);
  }
}
