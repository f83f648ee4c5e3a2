package dev.sagitta.jdbc.internal;

import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Reads a cell of a result's current row as a Java value that builders take, or as null. */
@FunctionalInterface
interface Getter {
  @Nullable Object get(ResultSet result, int position) throws SQLException;
}
