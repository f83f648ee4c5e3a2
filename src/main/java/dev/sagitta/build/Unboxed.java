package dev.sagitta.build;

/** A reusable holder that carries a primitive number along the path of any other value. */
final class Unboxed {
  boolean floating;
  long integer;
  double real;

  /** Whether the number came in 32 bits, which decides its child in a union. */
  private boolean narrow;

  Unboxed set(int value) {
    set((long) value).narrow = true;
    return this;
  }

  Unboxed set(long value) {
    floating = false;
    narrow = false;
    integer = value;
    return this;
  }

  Unboxed set(float value) {
    set((double) value).narrow = true;
    return this;
  }

  Unboxed set(double value) {
    floating = true;
    narrow = false;
    real = value;
    return this;
  }

  Object box() {
    if (floating) {
      return narrow ? (Object) (float) real : (Object) real;
    }
    return narrow ? (Object) (int) integer : (Object) integer;
  }
}
