package dev.sagitta.spark.internal.io;

/** Throws a checked exception through Spark's interfaces, which as Scala code declare none. */
public final class Undeclared {
  private Undeclared() {}

  /** Always throws. The result only lets a caller write {@code throw}, so that javac knows too. */
  @SuppressWarnings("unchecked")
  public static <E extends Throwable> RuntimeException raise(Throwable error) throws E {
    throw (E) error;
  }
}
