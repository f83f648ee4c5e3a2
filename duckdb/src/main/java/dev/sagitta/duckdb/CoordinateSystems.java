package dev.sagitta.duckdb;

import dev.sagitta.geo.Geometries;
import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import dev.sagitta.type.Field;
import java.sql.PreparedStatement;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Keeps the coordinate systems of geometries, which DuckDB drops if it does not know them. */
final class CoordinateSystems {
  private CoordinateSystems() {}

  /** Returns a query for the rows of a view of a table, with each geometry's coordinate system. */
  static String queryThatKeeps(Table table, DriverConnection driver, String view)
      throws SQLException {
    List<Field> fields = SafeTypes.of(table.schema()).fields();
    if (fields.stream().noneMatch(field -> SafeTypes.contains(field, part -> crs(part) != null))) {
      return "FROM " + view;
    }
    StringJoiner query = new StringJoiner(", ", "SELECT ", " FROM " + view);
    try (PreparedStatement unchanged = driver.connection().prepareStatement("FROM " + view)) {
      ResultSetMetaData columns = unchanged.getMetaData();
      for (int i = 0; i < fields.size(); i++) {
        String name = Sql.quoted(columns.getColumnName(i + 1));
        SqlType type = SqlType.parse(columns.getColumnTypeName(i + 1));
        String crs = crs(fields.get(i));
        if (crs != null && type.is("GEOMETRY")) {
          query.add("ST_SetCRS(" + name + ", " + Sql.literal(crs) + ") AS " + name);
        } else if (isLost(fields.get(i), type)) {
          throw new SQLException(
              "column \""
                  + fields.get(i).name()
                  + "\": DuckDB would drop its coordinate system, which it keeps only from 1.5 on,"
                  + " for a column of WKB; use Geometries.convert, or drop it with Geometries.withCrs");
        } else {
          query.add(name);
        }
      }
    }
    return query.toString();
  }

  private static boolean isLost(Field field, SqlType type) {
    if (crs(field) != null) {
      return !type.containsCrs();
    }
    List<SqlType> children = type.children();
    for (int i = 0; i < children.size(); i++) {
      if (isLost(field.type().children().get(i), children.get(i))) {
        return true;
      }
    }
    return false;
  }

  private static @Nullable String crs(Field field) {
    String extension = field.extensionName();
    return extension != null && extension.startsWith("geoarrow.")
        ? Geometries.crs(Column.of(field, List.of()))
        : null;
  }
}
