package example;

import static dev.sagitta.Arrow.tableFromIPC;

import dev.sagitta.duckdb.DuckDb;
import dev.sagitta.table.Row;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;

/** Has DuckDB count the rows and the delays of a file of flights. */
public final class Query {
  private Query() {}

  /** Takes the path of the file. */
  public static void main(String[] arguments) throws IOException, SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = connection.createStatement()) {
      DuckDb.register(connection, "flights", tableFromIPC(Path.of(arguments[0])));
      Row counts =
          DuckDb.read(statement.executeQuery("SELECT count(*), count(delay) FROM flights")).row(0);
      System.out.println(counts.getLong(0) + " flights, " + counts.getLong(1) + " delays");
    }
  }
}
