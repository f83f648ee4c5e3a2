package dev.sagitta.jmh;

import dev.sagitta.jdbc.Jdbc;
import dev.sagitta.jdbc.ResultBatches;
import dev.sagitta.table.RecordBatch;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDateTime;
import java.util.Properties;
import org.h2.Driver;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.Blackhole;

/**
 * Runs a query of seven types on H2 in memory. Sagitta builds record batches of the result. The
 * floor calls the typed getter of every cell and keeps nothing.
 */
public class JdbcBenchmark extends BaseBenchmark {
  private static final String QUERY = "SELECT * FROM orders";

  @Param("1000000")
  public int rows;

  private Connection connection;
  private Statement statement;

  @Setup
  public void open() throws SQLException {
    // Otherwise H2 would answer a repeated query with its last result.
    connection =
        new Driver().connect("jdbc:h2:mem:;OPTIMIZE_REUSE_RESULTS=FALSE", new Properties());
    statement = connection.createStatement();
    statement.execute(
        """
        CREATE TABLE orders AS SELECT
          x AS id,
          CAST(CASE WHEN MOD(x, 10) > 0 THEN MOD(x, 1000) END AS INTEGER) AS quantity,
          CAST(MOD(x, 9973) / 4.0 AS DOUBLE PRECISION) AS weight,
          CAST(MOD(x, 99991) / 100.0 AS DECIMAL(12, 2)) AS price,
          MOD(x, 3) = 0 AS paid,
          'customer ' || MOD(x, 100003) AS customer,
          CAST(DATEADD(SECOND, x, TIMESTAMP '2020-01-01 00:00:00') AS TIMESTAMP(6)) AS placed
        FROM SYSTEM_RANGE(1, %d)"""
            .formatted(rows));
  }

  @TearDown
  public void close() throws SQLException {
    connection.close();
  }

  @Benchmark
  @Title("Read a million rows from H2 through JDBC")
  public long readSagitta(Blackhole blackhole) throws SQLException {
    long count = 0;
    try (ResultSet result = statement.executeQuery(QUERY)) {
      ResultBatches batches = Jdbc.batches(result);
      for (RecordBatch batch = batches.read(); batch != null; batch = batches.read()) {
        blackhole.consume(batch);
        count += batch.numRows();
      }
    }
    return count;
  }

  @Benchmark
  public long readFloor(Blackhole blackhole) throws SQLException {
    long count = 0;
    try (ResultSet result = statement.executeQuery(QUERY)) {
      while (result.next()) {
        blackhole.consume(result.getLong(1));
        blackhole.consume(result.getInt(2));
        blackhole.consume(result.wasNull());
        blackhole.consume(result.getDouble(3));
        blackhole.consume(result.getBigDecimal(4));
        blackhole.consume(result.getBoolean(5));
        blackhole.consume(result.getString(6));
        blackhole.consume(result.getObject(7, LocalDateTime.class));
        count++;
      }
    }
    return count;
  }
}
