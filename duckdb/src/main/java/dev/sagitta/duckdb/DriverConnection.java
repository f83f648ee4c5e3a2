package dev.sagitta.duckdb;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.cdata.internal.CStruct;
import dev.sagitta.cdata.internal.StructKind;
import dev.sagitta.cdata.internal.ffi.NativeAccess;
import dev.sagitta.error.UnsupportedFeatureException;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Statement;
import java.sql.Wrapper;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/**
 * One connection of duckdb_jdbc, reached through its private API. All use of that API is here.
 *
 * <p>The driver's public Arrow methods insist on arrow-java's classes, but the native methods
 * behind them deal in bare addresses of an {@code ArrowArrayStream}.
 */
final class DriverConnection {
  private static final String PACKAGE = "org.duckdb.";
  private static final String EXPORT = "duckdb_jdbc_arrow_stream";

  private final Connection connection;
  private final Lock lock;

  /** Work that needs the connection to itself. */
  @FunctionalInterface
  interface Work<T> {
    T run() throws SQLException;
  }

  private DriverConnection(Connection connection) throws SQLException {
    this.connection = connection;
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
    return new DriverConnection(field(unwrap(result, ResultSet.class), "conn", Connection.class));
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
      Method export = nativeMethod(EXPORT);
      // Since version 2.0 the method also takes the connection.
      Object address =
          export.getParameterCount() == 2
              ? call(export, resultRef, batchRows)
              : call(export, resultRef, connectionRef(), batchRows);
      if (!(address instanceof Long pointer)) {
        throw unknownVersion(new ClassCastException(export.toString()));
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
    call(
        nativeMethod("duckdb_jdbc_arrow_register"),
        connectionRef(),
        stream.address(),
        name.getBytes(UTF_8));
  }

  /** Tells whether this is version 1.4 or 1.5. */
  boolean isBeforeVersion2() throws SQLException {
    return nativeMethod(EXPORT).getParameterCount() == 2;
  }

  /**
   * Returns a version such as {@code v1.5.4}. It asks on a second connection, because a query on
   * this one would end a streaming result.
   */
  String version() throws SQLException {
    try (Connection second =
        (Connection) connection.getClass().getMethod("duplicate").invoke(connection)) {
      return second.getMetaData().getDatabaseProductVersion();
    } catch (InvocationTargetException e) {
      throw failure(e);
    } catch (ReflectiveOperationException e) {
      throw unknownVersion(e);
    }
  }

  /** Cancels the query that the connection is running. Some thread must hold the lock meanwhile. */
  void cancel() throws SQLException {
    call(nativeMethod("duckdb_jdbc_interrupt"), connectionRef());
  }

  private ByteBuffer connectionRef() throws SQLException {
    return field(connection, "connRef", ByteBuffer.class);
  }

  private Method nativeMethod(String name) throws SQLException {
    try {
      ClassLoader loader = connection.getClass().getClassLoader();
      for (Method method :
          Class.forName(PACKAGE + "DuckDBNative", false, loader).getDeclaredMethods()) {
        if (method.getName().equals(name)) {
          method.setAccessible(true);
          return method;
        }
      }
      throw new NoSuchMethodException(name);
    } catch (ReflectiveOperationException | InaccessibleObjectException e) {
      throw unknownVersion(e);
    }
  }

  private static @Nullable Object call(Method method, Object... arguments) throws SQLException {
    try {
      return method.invoke(null, arguments);
    } catch (InvocationTargetException e) {
      throw failure(e);
    } catch (IllegalAccessException | IllegalArgumentException e) {
      throw unknownVersion(e);
    }
  }

  private static SQLException failure(InvocationTargetException e) {
    return e.getCause() instanceof SQLException failure ? failure : new SQLException(e.getCause());
  }

  private static <T> T field(Object owner, String name, Class<T> type) throws SQLException {
    try {
      Field field = owner.getClass().getDeclaredField(name);
      field.setAccessible(true);
      return type.cast(field.get(owner));
    } catch (ReflectiveOperationException | InaccessibleObjectException | ClassCastException e) {
      throw unknownVersion(e);
    }
  }

  static SQLException unknownVersion(Exception cause) {
    return new SQLFeatureNotSupportedException(
        "this version of duckdb_jdbc is not one that sagitta-duckdb knows (1.4, 1.5 and 2.0): "
            + cause,
        cause);
  }
}
