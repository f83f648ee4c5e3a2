package dev.sagitta.build.internal.append;

import dev.sagitta.build.internal.input.BuildErrors;
import dev.sagitta.build.internal.input.ExactNumbers;
import dev.sagitta.internal.memory.LittleEndian;
import dev.sagitta.type.DecimalType;
import dev.sagitta.type.Field;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Appends decimals of any width, from any number that fits the precision and scale. */
final class DecimalAppender extends FixedWidthAppender {
  /** The most digits that always fit a {@code long}. */
  private static final int LONG_DIGITS = 18;

  DecimalAppender(Field field, String path, BuildContext context) {
    super(field, path, context);
  }

  @Override
  void store(Object value) {
    DecimalType target = (DecimalType) type;
    BigDecimal decimal = ExactNumbers.asDecimal(value);
    if (decimal == null) {
      throw refusal(value);
    } else if (ExactNumbers.integerDigits(decimal) > target.precision() - target.scale()) {
      throw refusal(value, BuildErrors.OUT_OF_RANGE);
    }
    BigInteger digits = ExactNumbers.unscaled(decimal, target.scale());
    if (digits == null) {
      throw refusal(value, BuildErrors.INEXACT);
    }
    int wordBytes = Math.min(width, Long.BYTES);
    reserveRows(1);
    for (int i = 0; i < width / wordBytes; i++) {
      values.setElement(
          length * (width / wordBytes) + i,
          wordBytes,
          digits.shiftRight(i * Long.SIZE).longValue());
    }
  }

  /** Takes the decimals that have the type's scale and fit a {@code long}, as most do. */
  @Override
  void appendObjects(@Nullable Object[] objects, int from, int to) {
    if (width < Long.BYTES) {
      return;
    }
    int scale = ((DecimalType) type).scale();
    int maxDigits = Math.min(((DecimalType) type).precision(), LONG_DIGITS);
    int end = from + rowsThatFit(to - from);
    byte[] target = reserveRows(end - from);
    for (int i = from; i < end; i++) {
      if (objects[i] instanceof BigDecimal decimal
          && decimal.scale() == scale
          && decimal.precision() <= maxDigits) {
        // Unlike unscaledValue(), this makes no BigInteger.
        long digits = decimal.scaleByPowerOfTen(scale).longValue();
        LittleEndian.putLong(target, length * width, digits);
        for (int at = Long.BYTES; at < width; at += Long.BYTES) {
          LittleEndian.putLong(target, length * width + at, digits >> (Long.SIZE - 1));
        }
      } else if (!markIfNull(objects[i], length)) {
        return;
      }
      length++;
    }
  }
}
