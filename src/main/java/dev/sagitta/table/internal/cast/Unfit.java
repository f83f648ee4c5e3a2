package dev.sagitta.table.internal.cast;

/** Says why one value has no form in another type. It never leaves this package. */
final class Unfit extends RuntimeException {
  private static final long serialVersionUID = 1L;

  final boolean needsRounding;

  /** Creates the error from a reason that can follow "cannot cast 300 from int32 to int8: ". */
  Unfit(String reason) {
    this(reason, false);
  }

  private Unfit(String reason, boolean needsRounding) {
    super(reason, null, false, false);
    this.needsRounding = needsRounding;
  }

  static Unfit outOfRange() {
    return new Unfit("it is out of range");
  }

  static Unfit inexact() {
    return new Unfit("it would have to be rounded", true);
  }
}
