package dev.sagitta.internal.append.input;

import dev.sagitta.error.UnsupportedFeatureException;
import org.jspecify.annotations.Nullable;

/**
 * Guards access to {@link RecordClass}, which some runtimes cannot load, such as older versions of
 * Android. Nothing loads that class until a record is met.
 */
public final class Reflection {
  private Reflection() {}

  /** Returns the components of a record class, or throws if reflection cannot reach them. */
  public static RecordClass recordClass(Class<?> type) {
    try {
      return RecordClass.of(type);
    } catch (LinkageError e) {
      throw unsupportedRuntime(type, e);
    }
  }

  /** Returns the error for a problem with reflection, which tells how to do without it. */
  public static UnsupportedFeatureException unavailable(String problem, @Nullable Throwable cause) {
    return new UnsupportedFeatureException(
        problem
            + "; without reflection, build with tableBuilder().column(name, objects, getter) and"
            + " read with tableToObjects(table, row -> ...)",
        cause);
  }

  /** Returns the error for a runtime that lacks the classes or methods to reflect on records. */
  public static UnsupportedFeatureException unsupportedRuntime(Class<?> type, LinkageError cause) {
    return unavailable("this runtime cannot list the components of " + type.getName(), cause);
  }
}
