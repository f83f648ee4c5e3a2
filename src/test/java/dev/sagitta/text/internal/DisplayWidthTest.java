package dev.sagitta.text.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DisplayWidthTest {
  @ParameterizedTest
  @CsvSource({
    "abc, 3",
    "naïve, 5",
    "e\u0301, 1",
    "列名, 4",
    "ｱｲ, 2",
    "ＡＢ, 4",
    "한글, 4",
    "\u1112\u1161\u11AB, 2",
    "𠀀, 2",
    "עברית, 5",
    "a\u200Bb, 2",
    "🦆, 2",
    "⌚, 2",
    "❤, 1",
    "❤\uFE0F, 2",
    "👍🏽, 2",
    "👩\u200D👩\u200D👧, 2",
    "🏃\u200D♀\uFE0F, 2",
    "🇳🇴, 2",
    "🫶🏽, 2",
    "a\u1AC1, 1"
  })
  void widthIsWhatATerminalGives(String text, int width) {
    assertThat(DisplayWidth.of(text)).isEqualTo(width);
  }

  @ParameterizedTest
  @CsvSource({
    "abc, 3, abc",
    "abcd, 3, ab…",
    "ab, 1, …",
    "日本語, 4, 日…",
    "🦆🦆🦆, 5, 🦆🦆…",
    "e\u0301e\u0301e\u0301, 2, e\u0301…"
  })
  void aCutNeverSplitsACharacter(String text, int width, String expected) {
    assertThat(DisplayWidth.cut(text, width)).isEqualTo(expected);
  }
}
