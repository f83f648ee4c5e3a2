package dev.sagitta.internal.cast.scalar;

/** Says why one value has no form in another type. It never leaves this package. */
final class Unfit extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Takes a reason that can follow "cannot cast 300 from int32 to int8: ". */
  Unfit(String reason) {
    super(reason, null, false, false);
  }

  static Unfit outOfRange() {
    return new Unfit("it is out of range");
  }

  static Unfit inexact() {
    return new Unfit("it would have to be rounded; a cast with a RoundingMode does that");
  }
}
