package dev.sagitta.duckdb;

import static dev.sagitta.duckdb.Sql.literal;
import static dev.sagitta.duckdb.Sql.quoted;

import dev.sagitta.cdata.internal.CStruct;
import dev.sagitta.cdata.internal.ExportedStream;
import dev.sagitta.cdata.internal.StructKind;
import dev.sagitta.error.ArrowException;
import dev.sagitta.table.BatchSource;
import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import java.math.RoundingMode;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** Copies a table into a temporary table of DuckDB's. */
final class TableCopy {
  private static final String HIDDEN =
      """
      FROM (SELECT database_name, schema_name, table_name FROM duckdb_tables() WHERE NOT temporary
        UNION ALL SELECT database_name, schema_name, view_name FROM duckdb_views() WHERE NOT internal)
      WHERE lower(table_name) = lower(%s) AND in_search_path(database_name, schema_name)""";

  private TableCopy() {}

  static void run(DriverConnection driver, String name, Table table, RoundingMode rounding)
      throws SQLException {
    Table exact = withExactValues(table, new Microseconds(driver.version(), rounding));
    driver.exclusively(
        () -> {
          refuseToHide(driver, name);
          copy(exact, driver, quoted(name));
          return exact;
        });
  }

  /** A temporary table would take the place of any other of its name, in every later query. */
  private static void refuseToHide(DriverConnection driver, String name) throws SQLException {
    try (Statement statement = driver.connection().createStatement();
        ResultSet hidden = statement.executeQuery(HIDDEN.formatted(literal(name)))) {
      if (hidden.next()) {
        throw new SQLException(
            "a temporary table "
                + quoted(name)
                + " would hide the table or view of that name; choose another");
      }
    }
  }

  /** Returns the table with only such values as DuckDB keeps, or throws. */
  private static Table withExactValues(Table table, Microseconds microseconds) throws SQLException {
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < table.numCols(); i++) {
      Column column = table.column(i);
      try {
        LossyValueCheck.run(column);
        columns.add(microseconds.round(column));
      } catch (ArrowException e) {
        throw new SQLException("column \"" + column.name() + "\": " + e.problem(), e);
      }
    }
    return Table.of(columns);
  }

  /**
   * Copies the table through a view of a stream. The view alone would not do, because it can be
   * scanned only once.
   */
  private static void copy(Table table, DriverConnection driver, String target)
      throws SQLException {
    String view = "sagitta_" + UUID.randomUUID();
    String dropView = "DROP VIEW IF EXISTS temp.main." + quoted(view);
    // This struct is never freed. If the view cannot be dropped, DuckDB still holds its address.
    CStruct stream = CStruct.allocate(StructKind.STREAM);
    // With auto-commit off, this statement begins the transaction. The view is then created and
    // dropped within it, so a rollback cannot bring the view back.
    driver.execute(dropView);
    export(table, stream);
    try {
      driver.createView(view, stream);
      String rows = CoordinateSystems.queryThatKeeps(table, driver, "temp.main." + quoted(view));
      driver.execute("CREATE OR REPLACE TEMP TABLE " + target + " AS " + rows);
    } catch (SQLException e) {
      try {
        driver.execute(dropView);
      } catch (SQLException inAbortedTransaction) {
        e.addSuppressed(inAbortedTransaction);
      }
      throw e;
    } finally {
      stream.release();
    }
    driver.execute(dropView);
  }

  private static void export(Table table, CStruct stream) {
    boolean isSafe = SafeTypes.isSafe(table.schema());
    ExportedStream.export(isSafe ? BatchSource.of(table) : new SafeBatches(table), stream);
  }
}
