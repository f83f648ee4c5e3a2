package dev.sagitta.table.internal.extension;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.error.ConversionException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.value.Values;
import dev.sagitta.table.Extension;
import java.util.Arrays;

/**
 * DuckDB's {@code BIT}. The first byte is the number of padding bits. The padding bits follow, all
 * set to 1, and then the bits of the value, most significant first.
 */
final class BitStringMapping implements Extension.Mapping {
  @Override
  public Object fromStorage(Object stored) {
    byte[] bytes = (byte[]) stored;
    if (bytes.length < 2 || bytes[0] < 0 || bytes[0] >= Byte.SIZE) {
      throw new MalformedDataException(
          "expected a bit string of a padding count below 8 and at least one more byte, found "
              + Values.text(Arrays.copyOf(bytes, Math.min(bytes.length, 2))));
    }
    long first = (long) Byte.SIZE + bytes[0];
    byte[] digits = Heap.bytes((long) Byte.SIZE * bytes.length - first);
    for (int i = 0; i < digits.length; i++) {
      long bit = first + i;
      digits[i] = (byte) ('0' + ((bytes[(int) (bit >>> 3)] >> (int) (~bit & 7)) & 1));
    }
    return new String(digits, UTF_8);
  }

  @Override
  public Object toStorage(Object value) {
    if (!(value instanceof CharSequence digits)) {
      return value;
    }
    if (digits.length() == 0) {
      throw new ConversionException("a bit string cannot be empty");
    }
    int padding = -digits.length() & 7;
    byte[] bytes = new byte[1 + Bitmap.byteCount(digits.length())];
    bytes[0] = (byte) padding;
    for (int i = -padding; i < digits.length(); i++) {
      char digit = i < 0 ? '1' : digits.charAt(i);
      if (digit != '0' && digit != '1') {
        throw new ConversionException("expected a bit string of 0 and 1, found '" + digit + "'");
      }
      int at = 1 + ((i + padding) >>> 3);
      bytes[at] = (byte) ((bytes[at] << 1) | (digit - '0'));
    }
    return bytes;
  }
}
