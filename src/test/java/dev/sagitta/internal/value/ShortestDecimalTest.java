package dev.sagitta.internal.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShortestDecimalTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "2.0E23",
        "1.0E23",
        "-0.002",
        "4.9E-324",
        "9.9E-324",
        "2.2250738585072014E-308",
        "1.7976931348623157E308",
        "9.99E-4",
        "0.001",
        "100.0",
        "9999999.0",
        "1.0E7",
        "0.0",
        "-0.0",
        "NaN",
        "-Infinity"
      })
  void aDoubleIsWrittenInJavasNotation(String text) {
    assertThat(ShortestDecimal.text(Double.parseDouble(text), false)).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource({
    "0.1, 0.1",
    "1e10, 1.0E10",
    "1.4e-45, 1.4E-45",
    "3.4028235e38, 3.4028235E38",
    "8388608, 8388608.0"
  })
  void aFloatHasNoMoreDigitsThanItNeeds(float value, String text) {
    assertThat(ShortestDecimal.text(value, true)).isEqualTo(text);
  }

  @Test
  void everyPowerOfTwoAndItsNeighboursGetTheShortestNearestDecimal() {
    for (double power = Double.MIN_VALUE * 2; Double.isFinite(power); power *= 2) {
      assertShortest(Math.nextDown(power), false);
      assertShortest(power, false);
      assertShortest(Math.nextUp(power), false);
    }
    for (float power = Float.MIN_VALUE * 2; Float.isFinite(power); power *= 2) {
      assertShortest(Math.nextDown(power), true);
      assertShortest(power, true);
      assertShortest(Math.nextUp(power), true);
    }
  }

  @Test
  void soDoRandomValuesAndShortDecimals() {
    Random random = new Random(8);
    for (int i = 0; i < 2_000; i++) {
      assertShortest(Math.scalb(1 + random.nextDouble(), random.nextInt(-1060, 1020)), false);
      assertShortest(Math.scalb(1 + random.nextFloat(), random.nextInt(-140, 126)), true);
      String decimal = random.nextInt(1, 1000) + "E" + random.nextInt(-30, 30);
      assertShortest(Double.parseDouble(decimal), false);
      assertShortest(Float.parseFloat(decimal), true);
    }
  }

  private static void assertShortest(double value, boolean single) {
    BigDecimal expected = byTrial(value, single).stripTrailingZeros();

    assertThat(ShortestDecimal.of(value, single)).isEqualTo(expected);
    assertThat(ShortestDecimal.of(-value, single)).isEqualTo(expected.negate());
  }

  /** Rounds the exact value to ever more digits, from two, until a result reads back. */
  private static BigDecimal byTrial(double value, boolean single) {
    BigDecimal exact = new BigDecimal(value);
    for (int digits = 2; ; digits++) {
      int precision = digits;
      Optional<BigDecimal> found =
          Stream.of(RoundingMode.HALF_EVEN, RoundingMode.DOWN, RoundingMode.UP)
              .map(rounding -> exact.round(new MathContext(precision, rounding)))
              .filter(rounded -> parse(rounded.toString(), single) == value)
              .findFirst();
      if (found.isPresent()) {
        return found.get();
      }
    }
  }

  private static double parse(String text, boolean single) {
    return single ? Float.parseFloat(text) : Double.parseDouble(text);
  }
}
