package dev.sagitta.build.internal.infer;

import static java.util.Objects.requireNonNull;

import dev.sagitta.build.internal.input.ExactNumbers;
import dev.sagitta.type.DataType;
import dev.sagitta.type.IntType;
import dev.sagitta.type.Types;
import java.math.BigDecimal;
import java.math.BigInteger;

/** The range and the digits of the numbers in one field, and the types that hold them. */
final class ObservedNumbers {
  static final int MAX_DIGITS = 76;

  private static final int DECIMAL128_DIGITS = 38;
  private static final int MAX_SCALE = 1000;
  private static final int LONG_DIGITS = 19;

  private int integerBits;

  /**
   * The bitwise OR of all integers, each inverted if negative. Its highest bit gives their width.
   */
  private long magnitudes;

  private long integerDigits = Integer.MIN_VALUE;
  private int scale = -MAX_SCALE;

  /** Notes that the field has values of a class whose type is this one. */
  void observeType(IntType type) {
    integerBits = Math.max(integerBits, type.bitWidth() * (type.signed() ? 1 : 2));
  }

  /** Returns the signed width that holds every class of integer so far, or 0 if there was none. */
  int integerBits() {
    return integerBits;
  }

  /** Tells whether one decimal type can hold all numbers so far. */
  boolean fitOneDecimal() {
    return digits(scale) <= MAX_DIGITS && scale <= MAX_SCALE;
  }

  void observe(Number number) {
    if (number instanceof BigDecimal || number instanceof BigInteger) {
      BigDecimal decimal = requireNonNull(ExactNumbers.asDecimal(number));
      integerDigits = Math.max(integerDigits, ExactNumbers.integerDigits(decimal));
      scale = Math.max(scale, decimal.scale());
    } else {
      magnitudes |= number.longValue() ^ (number.longValue() >> 63);
    }
  }

  /** Returns the precision that the numbers need at a scale. */
  private long digits(int atScale) {
    return integerBits > 0
        ? Math.max(integerDigits, LONG_DIGITS) + Math.max(atScale, 0)
        : integerDigits + atScale;
  }

  DataType narrowestInteger() {
    int bits = Byte.SIZE;
    while (bits < Long.SIZE && magnitudes >> (bits - 1) != 0) {
      bits *= 2;
    }
    return new IntType(bits, true);
  }

  /**
   * Returns a decimal type with the least precision if compact, and otherwise with 38 or 76 digits.
   */
  DataType decimal(boolean compact) {
    // Few readers know negative scales, so one is used only where nothing else would do.
    int chosen = scale < 0 && digits(0) <= MAX_DIGITS ? 0 : scale;
    long needed = Math.max(digits(chosen), Math.min(Math.max(chosen, 1), MAX_DIGITS));
    int standard = needed <= DECIMAL128_DIGITS ? DECIMAL128_DIGITS : MAX_DIGITS;
    return Types.decimal(compact ? (int) needed : standard, chosen);
  }
}
