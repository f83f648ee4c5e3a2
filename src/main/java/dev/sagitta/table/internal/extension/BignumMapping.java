package dev.sagitta.table.internal.extension;

import dev.sagitta.error.ConversionException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.table.Extension;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * DuckDB's {@code BIGNUM}: a three-byte header and then the magnitude, both big-endian. The header
 * holds the magnitude's size in bytes and has its top bit set. A negative number has every byte
 * inverted.
 */
final class BignumMapping implements Extension.Mapping {
  private static final int HEADER_BYTES = 3;
  private static final int POSITIVE_FLAG = 0x800000;

  @Override
  public Object fromStorage(Object stored) {
    byte[] bytes = ((byte[]) stored).clone();
    boolean negative = bytes.length > 0 && bytes[0] >= 0;
    if (negative) {
      invert(bytes);
    }
    int size = bytes.length - HEADER_BYTES;
    if (size < 1 || (ByteBuffer.wrap(bytes).getInt() >>> Byte.SIZE) - POSITIVE_FLAG != size) {
      throw new MalformedDataException(
          "expected a bignum whose header gives its size, found " + bytes.length + " other bytes");
    }
    return new BigInteger(negative ? -1 : 1, Arrays.copyOfRange(bytes, HEADER_BYTES, bytes.length));
  }

  @Override
  public Object toStorage(Object value) {
    if (!(HugeIntMapping.widenToBigInteger(value) instanceof BigInteger number)) {
      return value;
    }
    byte[] magnitude = number.abs().toByteArray();
    int signByte = magnitude.length > 1 && magnitude[0] == 0 ? 1 : 0;
    int size = magnitude.length - signByte;
    if (size >= POSITIVE_FLAG) {
      throw new ConversionException("a number of " + size + " bytes does not fit bignum");
    }
    byte[] bytes = new byte[HEADER_BYTES + size];
    ByteBuffer.wrap(bytes).putInt((POSITIVE_FLAG | size) << Byte.SIZE);
    System.arraycopy(magnitude, signByte, bytes, HEADER_BYTES, size);
    if (number.signum() < 0) {
      invert(bytes);
    }
    return bytes;
  }

  private static void invert(byte[] bytes) {
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) ~bytes[i];
    }
  }
}
