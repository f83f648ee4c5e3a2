package dev.sagitta.jdbc.internal;

import dev.sagitta.error.ConversionException;
import dev.sagitta.type.Field;
import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Joins a dialect's getters with the conversions that a field needs, at any depth of arrays.
 *
 * @param chosen whether the caller chose the field
 */
record Getters(Dialect dialect, boolean chosen) {
  /** In the result set of an array, the first column counts the items and the second has them. */
  private static final int ITEM = 2;

  /** Tells whether each cell has the column's SQL type, and the field is the one that suits it. */
  boolean areExact(SqlType type) {
    return !chosen && dialect.isStrict(type.kind);
  }

  /** Returns the getter of a type's cells as values for a field. */
  Getter of(SqlType type, Field target) {
    if (type.kind == SqlKind.ARRAY && ArrowTypes.kindOf(target) == SqlKind.ARRAY) {
      Field item = ArrowTypes.itemOf(target);
      boolean nested = ArrowTypes.kindOf(item) == SqlKind.ARRAY;
      // In PostgreSQL an array of any number of dimensions has the type of a flat one.
      Getter items = of(nested && type.item().kind != SqlKind.ARRAY ? type : type.item(), item);
      return (result, at) -> readArray(result.getArray(at), items, nested);
    }
    Getter plain = dialect.getter(type);
    if (areExact(type) && (type.kind == SqlKind.TEXT || type.kind == SqlKind.DECIMAL)) {
      return plain;
    }
    Conversion conversion = new Conversion(target, chosen);
    return (result, at) -> {
      Object value = plain.get(result, at);
      return value == null ? null : conversion.apply(value);
    };
  }

  private static @Nullable List<@Nullable Object> readArray(
      @Nullable Array array, Getter getter, boolean nested) throws SQLException {
    if (array == null) {
      return null;
    }
    List<@Nullable Object> items = new ArrayList<>();
    try (ResultSet rows = array.getResultSet()) {
      while (rows.next()) {
        Object item = rows.getObject(ITEM);
        if (item != null && item instanceof Array != nested) {
          throw new ConversionException(
              "the array has " + (nested ? "fewer" : "more") + " dimensions than the list type");
        }
        items.add(item == null ? null : getter.get(rows, ITEM));
      }
    } finally {
      array.free();
    }
    return items;
  }
}
