package dev.sagitta.build.internal.input;

import dev.sagitta.error.UnsupportedFeatureException;
import org.jspecify.annotations.Nullable;

/**
 * Guards access to {@link RecordClass}, which some runtimes cannot load, such as older versions of
 * Android. Nothing loads that class until a record is met.
 */
public final class Reflection {
  /** Ends the message of an error about an object whose members cannot be listed. */
  private static final String ROUTES_FOR_ANY_CLASS =
      "; for a data class, a bean or any other class, build with"
          + " tableBuilder().column(name, objects, getter) or from a Map for each object, and read"
          + " with tableToObjects(table, row -> ...)";

  private Reflection() {}

  /**
   * Returns the end of the message that refuses a value. For an object of the program's own it
   * names the calls that take any class, and for an array or one of the platform's classes it is
   * empty.
   */
  public static String adviceFor(Object value) {
    Class<?> type = value.getClass();
    return type.isArray() || type.getName().startsWith("java.") ? "" : ROUTES_FOR_ANY_CLASS;
  }

  /** Returns the components of a record class, or throws if reflection cannot reach them. */
  public static RecordClass recordClass(Class<?> type) {
    // D8 puts a class of its own in the place of Record, for Android and in the jar for Java 8.
    if (!Record.class.getName().equals("java.lang.Record")) {
      throw unsupportedRuntime(type, null);
    }
    try {
      return RecordClass.of(type);
    } catch (LinkageError e) {
      throw unsupportedRuntime(type, e);
    }
  }

  /** Returns the error for a problem with reflection, which tells how to do without it. */
  public static UnsupportedFeatureException unavailable(String problem, @Nullable Throwable cause) {
    return new UnsupportedFeatureException(problem + ROUTES_FOR_ANY_CLASS, cause);
  }

  /** Returns the error for a runtime that lacks the classes or methods to reflect on records. */
  public static UnsupportedFeatureException unsupportedRuntime(
      Class<?> type, @Nullable LinkageError cause) {
    return unavailable(
        "this runtime cannot list the components of "
            + type.getName()
            + ", because record mapping works neither on Android nor in the jar for Java 8",
        cause);
  }
}
