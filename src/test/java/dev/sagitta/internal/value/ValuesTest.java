package dev.sagitta.internal.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ValuesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "PT0S",
        "PT1H0.5S",
        "PT-0.000000001S",
        "PT-59.5S",
        "PT-1M",
        "PT-1M-0.5S",
        "PT-1H-0.5S",
        "PT-59M-59.5S",
        "PT-2562047788015215H-30M-7.5S",
        "PT-2562047788015215H-30M-8S"
      })
  void aDurationHasItsSignOnEachPart(String text) {
    assertThat(Values.text(Duration.parse(text))).isEqualTo(text);
  }

  @Test
  void theItemsOfAListAreWrittenAsTheyAreAlone() {
    assertThat(Values.listText(Arrays.asList(2e23, 0.1f, new byte[] {1, -1}, null)))
        .isEqualTo("[2.0E23, 0.1, 0x01ff, null]");
  }
}
