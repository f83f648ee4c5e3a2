package dev.sagitta.build;

/** A reusable holder that carries a primitive number along the path of any other value. */
final class Unboxed {
  boolean floating;
  long integer;
  double real;

  Unboxed set(long value) {
    floating = false;
    integer = value;
    return this;
  }

  Unboxed set(double value) {
    floating = true;
    real = value;
    return this;
  }

  Object box() {
    return floating ? (Object) real : (Object) integer;
  }
}
