package dev.sagitta.build.internal.append;

/** A reusable box for a primitive number, so that appending one as an object allocates nothing. */
public final class NumberHolder {
  boolean isFloatingPoint;
  long longValue;
  double doubleValue;

  /** Whether the number came in 32 bits, which decides its child in a union. */
  private boolean is32Bit;

  /** Holds an {@code int}, and returns this holder. */
  public NumberHolder set(int value) {
    set((long) value).is32Bit = true;
    return this;
  }

  /** Holds a {@code long}, and returns this holder. */
  public NumberHolder set(long value) {
    isFloatingPoint = false;
    is32Bit = false;
    longValue = value;
    return this;
  }

  /** Holds a {@code float}, and returns this holder. */
  public NumberHolder set(float value) {
    set((double) value).is32Bit = true;
    return this;
  }

  /** Holds a {@code double}, and returns this holder. */
  public NumberHolder set(double value) {
    isFloatingPoint = true;
    is32Bit = false;
    doubleValue = value;
    return this;
  }

  /** Returns the number in the wrapper class of the type that it was given as. */
  Object box() {
    if (isFloatingPoint) {
      return is32Bit ? (Object) (float) doubleValue : (Object) doubleValue;
    }
    return is32Bit ? (Object) (int) longValue : (Object) longValue;
  }
}
