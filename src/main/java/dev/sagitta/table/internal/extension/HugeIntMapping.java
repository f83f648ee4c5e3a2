package dev.sagitta.table.internal.extension;

import dev.sagitta.error.ConversionException;
import dev.sagitta.table.Extension;
import java.math.BigInteger;

/** DuckDB's {@code HUGEINT} and {@code UHUGEINT}: 16 bytes, least significant first. */
final class HugeIntMapping implements Extension.Mapping {
  private static final int BYTES = 16;

  private final boolean signed;

  HugeIntMapping(boolean signed) {
    this.signed = signed;
  }

  @Override
  public Object fromStorage(Object stored) {
    byte[] bigEndian = new byte[BYTES];
    for (int i = 0; i < BYTES; i++) {
      bigEndian[i] = ((byte[]) stored)[BYTES - 1 - i];
    }
    return signed ? new BigInteger(bigEndian) : new BigInteger(1, bigEndian);
  }

  @Override
  public Object toStorage(Object value) {
    if (!(widenToBigInteger(value) instanceof BigInteger number)) {
      return value;
    }
    if (signed ? number.bitLength() > 127 : number.signum() < 0 || number.bitLength() > 128) {
      throw new ConversionException(
          "the value " + number + " does not fit " + (signed ? "hugeint" : "uhugeint"));
    }
    byte[] stored = new byte[BYTES];
    for (int i = 0; i < BYTES; i++) {
      stored[i] = number.shiftRight(Byte.SIZE * i).byteValue();
    }
    return stored;
  }

  /** Returns any of Java's integers as a {@code BigInteger}, and anything else as it is. */
  static Object widenToBigInteger(Object value) {
    return value instanceof Long
            || value instanceof Integer
            || value instanceof Short
            || value instanceof Byte
        ? BigInteger.valueOf(((Number) value).longValue())
        : value;
  }
}
