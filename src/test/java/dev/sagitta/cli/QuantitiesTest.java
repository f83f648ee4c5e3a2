package dev.sagitta.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuantitiesTest {
  @ParameterizedTest
  @CsvSource({
    "1023, 1023 B",
    "1024, 1.0 KiB",
    "1048473, 1023.9 KiB",
    "1048575, 1.0 MiB",
    "9223372036854775807, 8.0 EiB"
  })
  void aSizeIsRoundedBeforeItsUnitIsChosen(long bytes, String words) {
    assertThat(Quantities.bytes(bytes)).isEqualTo(words);
  }
}
