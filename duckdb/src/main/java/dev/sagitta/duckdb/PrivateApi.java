package dev.sagitta.duckdb;

import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Reaches the private fields and native methods of one loaded copy of duckdb_jdbc. */
final class PrivateApi {
  private static final ClassValue<PrivateApi> OF_CONNECTION_CLASS =
      new ClassValue<>() {
        @Override
        protected PrivateApi computeValue(Class<?> connectionClass) {
          return new PrivateApi(connectionClass);
        }
      };

  private final Class<?> connectionClass;
  private final Map<String, Method> nativeMethods = new ConcurrentHashMap<>();
  private volatile @Nullable DriverVersion version;

  private PrivateApi(Class<?> connectionClass) {
    this.connectionClass = connectionClass;
  }

  /** Returns the API of the driver that made a connection, which no pool has wrapped. */
  static PrivateApi of(Connection connection) {
    return OF_CONNECTION_CLASS.get(connection.getClass());
  }

  /**
   * Returns the driver's version, or throws if it is not supported. The first call asks on a second
   * connection, because a query on the given one would end a streaming result.
   */
  DriverVersion version(Connection connection) throws SQLException {
    DriverVersion known = version;
    if (known == null) {
      try (Connection second =
          (Connection) connectionClass.getMethod("duplicate").invoke(connection)) {
        known = DriverVersion.parse(second.getMetaData().getDatabaseProductVersion());
      } catch (InvocationTargetException e) {
        throw failure(e);
      } catch (ReflectiveOperationException e) {
        throw unknownVersion(e);
      }
      version = known;
    }
    return known;
  }

  /** Calls a method of {@code DuckDBNative}. */
  @Nullable Object call(String name, Object... arguments) throws SQLException {
    try {
      return nativeMethod(name).invoke(null, arguments);
    } catch (InvocationTargetException e) {
      throw failure(e);
    } catch (ReflectiveOperationException
        | InaccessibleObjectException
        | IllegalArgumentException e) {
      throw unknownVersion(e);
    }
  }

  private Method nativeMethod(String name) throws ReflectiveOperationException {
    Method known = nativeMethods.get(name);
    if (known != null) {
      return known;
    }
    Class<?> natives =
        Class.forName("org.duckdb.DuckDBNative", false, connectionClass.getClassLoader());
    for (Method method : natives.getDeclaredMethods()) {
      if (method.getName().equals(name)) {
        method.setAccessible(true);
        nativeMethods.put(name, method);
        return method;
      }
    }
    throw new NoSuchMethodException(name);
  }

  private static SQLException failure(InvocationTargetException e) {
    return e.getCause() instanceof SQLException failure ? failure : new SQLException(e.getCause());
  }

  /** Returns the value of a private field. */
  static <T> T field(Object owner, String name, Class<T> type) throws SQLException {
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
        "this version of duckdb_jdbc is not one that sagitta-duckdb knows ("
            + DriverVersion.SUPPORTED
            + "): "
            + cause,
        cause);
  }
}
