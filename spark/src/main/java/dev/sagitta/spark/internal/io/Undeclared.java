package dev.sagitta.spark.internal.io;

/** Throws a checked exception through Spark's interfaces, which as Scala code declare none. */
public final class Undeclared {
  private Undeclared() {}

  /**
   * Always throws. The return type lets a caller write {@code throw raise(e)}, which shows the
   * compiler that the code ends there.
   */
  @SuppressWarnings("unchecked")
  public static <E extends Throwable> RuntimeException raise(Throwable error) throws E {
    throw (E) error;
  }
}
