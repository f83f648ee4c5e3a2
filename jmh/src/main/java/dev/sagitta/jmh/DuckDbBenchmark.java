package dev.sagitta.jmh;

import static dev.sagitta.Arrow.tableBuilder;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.cdata.BatchStream;
import dev.sagitta.duckdb.DuckDb;
import dev.sagitta.table.Batch;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Row;
import dev.sagitta.table.Table;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Properties;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.BigIntVector;
import org.apache.arrow.vector.BitVector;
import org.apache.arrow.vector.Float8Vector;
import org.apache.arrow.vector.IntVector;
import org.apache.arrow.vector.TimeStampMicroVector;
import org.apache.arrow.vector.VarCharVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.duckdb.DuckDBDriver;
import org.duckdb.DuckDBResultSet;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/**
 * Runs a query of a million rows and six types, and reads every cell as the same Java value: a
 * long, an int that may be null, a double, a boolean, a String and a LocalDateTime.
 */
public class DuckDbBenchmark extends BaseBenchmark {
  private static final String QUERY = "FROM orders";
  private static final int BATCH_ROWS = 1 << 16;

  private static final Table PAIR =
      tableBuilder().column("id", new int[] {1, 2}).column("name", List.of("a", "b")).build();

  private PreparedStatement oneRow;
  private Connection connection;
  private Statement statement;
  private BufferAllocator allocator;

  @Setup
  public void open() throws SQLException {
    Properties offline = new Properties();
    offline.setProperty("autoinstall_known_extensions", "false");
    offline.setProperty("autoload_known_extensions", "false");
    // DriverManager would know the driver of only one class loader.
    connection = new DuckDBDriver().connect("jdbc:duckdb:", offline);
    statement = connection.createStatement();
    statement.execute(
        """
        CREATE TABLE orders AS SELECT
          i AS id,
          CASE WHEN i % 10 > 0 THEN i % 1000 END::INTEGER AS quantity,
          (i % 9973 / 4)::DOUBLE AS price,
          i % 3 = 0 AS paid,
          'customer ' || i % 100003 AS customer,
          TIMESTAMP '2020-01-01' + to_seconds(i) AS placed
        FROM range(1000000) t(i)""");
    oneRow = connection.prepareStatement("SELECT 42::BIGINT AS id, 'Oslo' AS city");
    allocator = new RootAllocator();
  }

  @TearDown
  public void close() throws SQLException {
    allocator.close();
    connection.close();
  }

  @Benchmark
  @Title("Fetch a million rows from DuckDB in process")
  public long fetchSagitta() throws SQLException {
    long sum = 0;
    try (ResultSet result = statement.executeQuery(QUERY);
        BatchStream batches = DuckDb.batches(result)) {
      for (RecordBatch batch : batches) {
        sum += consume(batch);
      }
    }
    return sum;
  }

  /** Keeps the whole result on the heap, as none of the others does. */
  @Benchmark
  public long fetchSagittaTable() throws SQLException {
    long sum = 0;
    try (ResultSet result = statement.executeQuery(QUERY)) {
      for (RecordBatch batch : DuckDb.read(result).batches()) {
        sum += consume(batch);
      }
    }
    return sum;
  }

  @Benchmark
  public long fetchArrowJava() throws SQLException, IOException {
    long sum = 0;
    try (ResultSet result = statement.executeQuery(QUERY);
        ArrowReader reader =
            (ArrowReader)
                result.unwrap(DuckDBResultSet.class).arrowExportStream(allocator, BATCH_ROWS)) {
      while (reader.loadNextBatch()) {
        sum += consume(reader.getVectorSchemaRoot());
      }
    }
    return sum;
  }

  @Benchmark
  public long fetchResultSet() throws SQLException {
    long sum = 0;
    try (ResultSet result = statement.executeQuery(QUERY)) {
      while (result.next()) {
        sum +=
            checksum(
                result.getLong(1),
                result.getInt(2),
                result.getDouble(3),
                result.getBoolean(4),
                result.getString(5),
                result.getObject(6, LocalDateTime.class));
      }
    }
    return sum;
  }

  @Benchmark
  @Title("Fetch one row from DuckDB")
  public long oneRowSagitta() throws SQLException {
    try (ResultSet result = oneRow.executeQuery()) {
      Row row = DuckDb.read(result).row(0);
      return row.getLong(0) + row.getString(1).length();
    }
  }

  @Benchmark
  public long oneRowResultSet() throws SQLException {
    try (ResultSet result = oneRow.executeQuery()) {
      result.next();
      return result.getLong(1) + result.getString(2).length();
    }
  }

  @Benchmark
  @Title("Register two rows with DuckDB")
  public long registerSagitta() throws SQLException {
    DuckDb.register(connection, "pair", PAIR);
    return PAIR.numRows();
  }

  /** The one statement that any way to make the table needs. */
  @Benchmark
  public long registerFloor() throws SQLException {
    statement.execute("CREATE OR REPLACE TEMP TABLE pair AS FROM (VALUES (1, 'a'), (2, 'b'))");
    return PAIR.numRows();
  }

  private static long consume(RecordBatch batch) {
    Batch id = batch.column(0);
    Batch quantity = batch.column(1);
    Batch price = batch.column(2);
    Batch paid = batch.column(3);
    Batch customer = batch.column(4);
    Batch placed = batch.column(5);
    long sum = 0;
    for (int i = 0; i < batch.numRows(); i++) {
      sum +=
          checksum(
              id.getLong(i),
              quantity.getInt(i, 0),
              price.getDouble(i),
              paid.getBoolean(i),
              customer.getString(i),
              (LocalDateTime) placed.get(i));
    }
    return sum;
  }

  private static long consume(VectorSchemaRoot batch) {
    BigIntVector id = (BigIntVector) batch.getVector(0);
    IntVector quantity = (IntVector) batch.getVector(1);
    Float8Vector price = (Float8Vector) batch.getVector(2);
    BitVector paid = (BitVector) batch.getVector(3);
    VarCharVector customer = (VarCharVector) batch.getVector(4);
    TimeStampMicroVector placed = (TimeStampMicroVector) batch.getVector(5);
    long sum = 0;
    for (int i = 0; i < batch.getRowCount(); i++) {
      sum +=
          checksum(
              id.get(i),
              quantity.isNull(i) ? 0 : quantity.get(i),
              price.get(i),
              paid.get(i) != 0,
              new String(customer.get(i), UTF_8),
              placed.getObject(i));
    }
    return sum;
  }

  private static long checksum(
      long id, int quantity, double price, boolean paid, String customer, LocalDateTime placed) {
    return id
        + quantity
        + (long) price
        + (paid ? 1 : 0)
        + customer.charAt(customer.length() - 1)
        + placed.hashCode();
  }
}
