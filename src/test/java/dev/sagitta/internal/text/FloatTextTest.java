package dev.sagitta.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FloatTextTest {
  private final TextBuffer out = TextBuffer.truncatingAt(100);
  private final Random random = new Random(6);

  private String text(double value, boolean single) throws IOException {
    FloatText.write(out, value, single);
    return out.take();
  }

  private static boolean readsBack(String text, double value, boolean single) {
    return (single ? Float.parseFloat(text) : Double.parseDouble(text)) == value;
  }

  /** Rounds the exact value to ever more digits, until they read back. */
  private static BigDecimal shortest(double value, boolean single) {
    for (int digits = 1; ; digits++) {
      BigDecimal rounded =
          new BigDecimal(value).round(new MathContext(digits, RoundingMode.HALF_EVEN));
      if (readsBack(rounded.toString(), value, single)) {
        return rounded;
      }
    }
  }

  private void assertShortest(double value, boolean single) throws IOException {
    String text = text(value, single);
    assertThat(text).matches("-?\\d+\\.\\d+");
    assertThat(new BigDecimal(text)).isEqualByComparingTo(shortest(value, single));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void ordinaryValuesHaveTheFewestAndNearestDigits(boolean single) throws IOException {
    for (int exponent = -9; exponent < (single ? 23 : 52); exponent++) {
      double power = Math.scalb(1.0, exponent);
      assertShortest(power, single);
      assertShortest(single ? Math.nextDown((float) power) : Math.nextDown(power), single);
      for (int i = 0; i < 150; i++) {
        double value = power * (1 + 0.99 * random.nextDouble());
        double price = Math.ceil(value * 100) / 100;
        assertShortest(single ? (float) -value : -value, single);
        assertShortest(single ? (float) price : price, single);
      }
    }
    assertShortest(single ? 0.001f : 0.001, single);
    assertShortest(single ? Math.nextUp(0.001f) : Math.nextUp(0.001), single);
  }

  @Test
  void everyValueReadsBack() throws IOException {
    for (int i = 0; i < 50_000; i++) {
      double wide = Double.longBitsToDouble(random.nextLong());
      float narrow = Float.intBitsToFloat(random.nextInt());
      if (Double.isFinite(wide) && Float.isFinite(narrow)) {
        assertThat(Double.parseDouble(text(wide, false))).isEqualTo(wide);
        assertThat(Float.parseFloat(text(narrow, true))).isEqualTo(narrow);
      }
    }
  }
}
