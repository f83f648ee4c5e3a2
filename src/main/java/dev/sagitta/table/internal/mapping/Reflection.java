package dev.sagitta.table.internal.mapping;

import dev.sagitta.error.UnsupportedFeatureException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Guards access to {@link RecordClass}, which some runtimes cannot load, such as older versions of
 * Android. Nothing loads that class until a record is met.
 */
public final class Reflection {
  /** Ends the message of an error about an object whose members cannot be listed. */
  private static final String ROUTES_FOR_ANY_CLASS =
      "; for a data class or any other class, declare a Mapper, or build with"
          + " tableBuilder().column(name, objects, getter) and read with"
          + " tableToObjects(table, row -> ...)";

  private Reflection() {}

  /**
   * Returns the end of the message that refuses a value. For an object of the program's own it
   * names the calls that take any class, and for an array or one of the platform's classes it is
   * empty.
   */
  public static String adviceFor(Object value) {
    Class<?> type = value.getClass();
    return isOfPlatform(type) ? "" : ROUTES_FOR_ANY_CLASS;
  }

  static boolean isOfPlatform(Class<?> type) {
    return type.isArray() || type.isPrimitive() || type.getName().startsWith("java.");
  }

  /** D8 puts a class of its own in the place of Record, for Android and in the jar for Java 8. */
  private static boolean hasRecords() {
    return Record.class.getName().equals("java.lang.Record");
  }

  /** Returns the components of a record class, or throws if reflection cannot reach them. */
  public static Properties componentsOf(Class<?> type) {
    if (!hasRecords()) {
      throw unsupportedRuntime(type, null);
    }
    try {
      return RecordClass.of(type);
    } catch (LinkageError e) {
      throw unsupportedRuntime(type, e);
    }
  }

  /** Returns a record of a class, or throws what its constructor throws. */
  public static Object newRecord(Class<?> type, @Nullable Object[] components)
      throws ReflectiveOperationException {
    return RecordClass.constructorOf(type).newInstance(components);
  }

  /** Returns the direct subclasses of a sealed class, and none for any other. */
  static List<Class<?>> permittedBy(Class<?> type) {
    try {
      return hasRecords() && !isOfPlatform(type) ? RecordClass.permittedBy(type) : List.of();
    } catch (LinkageError noSealedClasses) {
      return List.of();
    }
  }

  /** Tells whether a class is one of those that a sealed class permits. */
  public static boolean isPermitted(Class<?> type) {
    List<Class<?>> parents = new ArrayList<>(Arrays.asList(type.getInterfaces()));
    parents.add(type.getSuperclass());
    for (Class<?> parent : parents) {
      if (!permittedBy(parent).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** Returns the error for a problem with reflection, which tells how to do without it. */
  static UnsupportedFeatureException unavailable(String problem, @Nullable Throwable cause) {
    return new UnsupportedFeatureException(problem + ROUTES_FOR_ANY_CLASS, cause);
  }

  /** Returns the error for a runtime that lacks the classes or methods to reflect on records. */
  private static UnsupportedFeatureException unsupportedRuntime(
      Class<?> type, @Nullable LinkageError cause) {
    return unavailable(
        "this runtime cannot list the components of "
            + type.getName()
            + ", because record mapping works neither on Android nor in the jar for Java 8",
        cause);
  }
}
