package dev.sagitta.duckdb;

import static dev.sagitta.duckdb.PrivateApi.field;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.cdata.internal.CStruct;
import dev.sagitta.cdata.internal.StructKind;
import dev.sagitta.cdata.internal.ffi.NativeAccess;
import dev.sagitta.error.UnsupportedFeatureException;
import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Statement;
import java.sql.Wrapper;
import java.util.concurrent.locks.Lock;

/**
 * One connection of duckdb_jdbc, reached through its private API.
 *
 * <p>The driver's public Arrow methods insist on arrow-java's classes, but the native methods
 * behind them deal in bare addresses of an {@code ArrowArrayStream}.
 */
final class DriverConnection {
  private static final String PACKAGE = "org.duckdb.";
  private static final String EXPORT = "duckdb_jdbc_arrow_stream";

  private final Connection connection;
  private final PrivateApi api;
  private final DriverVersion version;
  private final Lock lock;

  /** Work that needs the connection to itself. */
  @FunctionalInterface
  interface Work<T> {
    T run() throws SQLException;
  }

  private DriverConnection(Connection connection) throws SQLException {
    this.connection = connection;
    this.api = PrivateApi.of(connection);
    this.version = api.version(connection);
    this.lock = field(connection, "connRefLock", Lock.class);
    try {
      NativeAccess.get();
    } catch (UnsupportedFeatureException e) {
      throw new SQLFeatureNotSupportedException(e.getMessage(), e);
    }
  }

  /** Finds DuckDB's own connection, which a pool may have wrapped. */
  static DriverConnection of(Connection connection) throws SQLException {
    return new DriverConnection(unwrap(connection, Connection.class));
  }

  /** Finds the connection that a result belongs to. */
  static DriverConnection of(ResultSet result) throws SQLException {
    ResultSet own = unwrap(result, ResultSet.class);
    if (own.isClosed()) {
      throw new SQLException("the ResultSet is closed");
    }
    return new DriverConnection(own.getStatement().getConnection());
  }

  private static <T extends Wrapper> T unwrap(T wrapper, Class<T> type) throws SQLException {
    String name = PACKAGE + "DuckDB" + type.getSimpleName();
    if (wrapper.getClass().getName().equals(name)) {
      return wrapper;
    }
    String problem =
        "expected a "
            + type.getSimpleName()
            + " of duckdb_jdbc, found "
            + wrapper.getClass().getName();
    try {
      Class<?> own = Class.forName(name);
      if (wrapper.isWrapperFor(own)) {
        return type.cast(wrapper.unwrap(own));
      }
    } catch (ClassNotFoundException e) {
      throw new SQLFeatureNotSupportedException(problem, e);
    }
    throw new SQLFeatureNotSupportedException(problem);
  }

  void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  /**
   * Returns the lock that the driver holds around its native calls, and to close the connection.
   */
  Lock lock() {
    return lock;
  }

  /** Does work while no other thread can use or close the connection. */
  <T> T exclusively(Work<T> work) throws SQLException {
    lock.lock();
    try {
      if (connection.isClosed()) {
        throw new SQLException("the connection is closed");
      }
      return work.run();
    } finally {
      lock.unlock();
    }
  }

  /**
   * Takes the rows out of a result, as an {@code ArrowArrayStream}. The caller must hold the lock.
   */
  CStruct export(ResultSet wrapped, long batchRows) throws SQLException {
    ResultSet result = unwrap(wrapped, ResultSet.class);
    Lock resultLock = field(result, "resultRefLock", Lock.class);
    resultLock.lock();
    try {
      if (result.isClosed()) {
        throw new SQLException("the ResultSet is closed");
      }
      // The first next() makes the driver fetch a whole chunk of rows, which the stream would lack.
      if (field(result, "chunkIdx", Integer.class) != 0) {
        throw new SQLException("next() has been called on the ResultSet; it must be unread");
      }
      ByteBuffer resultRef = field(result, "resultRef", ByteBuffer.class);
      Object address =
          version.major() == 1
              ? api.call(EXPORT, resultRef, batchRows)
              : api.call(EXPORT, resultRef, connectionRef(), batchRows);
      if (!(address instanceof Long pointer)) {
        throw PrivateApi.unknownVersion(new ClassCastException(EXPORT));
      }
      return CStruct.at(StructKind.STREAM, pointer);
    } finally {
      resultLock.unlock();
    }
  }

  /**
   * Makes a temporary view of a stream, which can be scanned once. DuckDB keeps the stream's
   * address. The caller must hold the lock.
   */
  void createView(String name, CStruct stream) throws SQLException {
    api.call("duckdb_jdbc_arrow_register", connectionRef(), stream.address(), name.getBytes(UTF_8));
  }

  DriverVersion version() {
    return version;
  }

  /** Returns DuckDB's own connection, for what its public API can do. */
  Connection connection() {
    return connection;
  }

  /** Tells whether auto-commit is off and no statement has begun a transaction yet. */
  boolean isBetweenTransactions() throws SQLException {
    return !connection.getAutoCommit() && !field(connection, "transactionRunning", Boolean.class);
  }

  /** Cancels the query that the connection is running. Some thread must hold the lock meanwhile. */
  void cancel() throws SQLException {
    api.call("duckdb_jdbc_interrupt", connectionRef());
  }

  private ByteBuffer connectionRef() throws SQLException {
    return field(connection, "connRef", ByteBuffer.class);
  }
}
