package dev.sagitta.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import org.junit.jupiter.api.Test;

class ValueTextTest {
  @Test
  void aFloatHasItsFewestDigitsOnEveryJdk() {
    // JDK 17 prints 1.9999999999999998E23.
    assertThat(ValueText.of(2e23)).isEqualTo("2.0E23");
    assertThat(ValueText.of(0.1f)).isEqualTo("0.1");
  }

  @Test
  void bytesAreHexadecimalAndOtherValuesAsJavaPrintsThem() {
    assertThat(ValueText.of(new byte[] {1, -1})).isEqualTo("0x01ff");
    assertThat(ValueText.of(LocalDate.of(2021, 3, 28))).isEqualTo("2021-03-28");
    assertThat(ValueText.of(null)).isEqualTo("null");
  }
}
