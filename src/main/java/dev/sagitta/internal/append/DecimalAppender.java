package dev.sagitta.internal.append;

import dev.sagitta.internal.append.input.BuildErrors;
import dev.sagitta.internal.append.input.ExactNumbers;
import dev.sagitta.type.DecimalType;
import dev.sagitta.type.Field;
import java.math.BigDecimal;
import java.math.BigInteger;

/** Appends decimals of any width, from any number that fits the precision and scale. */
final class DecimalAppender extends FixedWidthAppender {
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
}
