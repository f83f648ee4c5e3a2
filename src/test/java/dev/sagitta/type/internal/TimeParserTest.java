package dev.sagitta.type.internal;

import static dev.sagitta.type.Types.duration;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.type.TimeUnit;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimeParserTest {
  @Test
  void halfASecondBeforeZeroIsNegative() {
    assertThat(parse("PT-0.5S")).isEqualTo(Duration.ofMillis(-500));
    assertThat(parse("-PT-1M-0.25S")).isEqualTo(Duration.ofMillis(60_250));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "P",
        "PT",
        "P1DT",
        "P1M",
        "PT1S1M",
        "PT.5S",
        "PT1.S",
        "PT1.5M",
        "PT0.1234567891S",
        "PT--1S",
        "PT1S ",
        "PT9223372036854775807.999999999S",
        "PT9223372036854775808S",
        "PT-9223372036854775808S",
        "PT-9223372036854775808.1S",
        "P106751991167301D"
      })
  void durationsAtTheEdgesAreReadAsTheJdkReadsThem(String text) {
    assertThat(parse(text)).isEqualTo(parseWithJdk(text));
  }

  @Test
  void soAreRandomOnes() {
    List<List<String>> choices =
        List.of(
            List.of("P", "p", "-P", "+P"),
            List.of("", "2D", "-30d", "D"),
            List.of("T", "t", "T", ""),
            List.of("", "25H", "-0H", "+1h"),
            List.of("", "61M", "-1M", "1"),
            List.of("", "0S", "-0.5S", "7,000000001s", "-59.25S", "+0.0S"));
    Random random = new Random(3);
    for (int i = 0; i < 5_000; i++) {
      StringBuilder text = new StringBuilder();
      choices.forEach(parts -> text.append(parts.get(random.nextInt(parts.size()))));

      // The JDK forgets to refuse a final "t" if it is in lower case.
      assertThat(parse(text.toString()))
          .as("%s", text)
          .isEqualTo(parseWithJdk(text.toString().replace('t', 'T')));
    }
  }

  private static Duration parse(String text) {
    TimeParser parser = new TimeParser(text);
    return parser.parse(duration(TimeUnit.SECOND))
        ? Duration.ofSeconds(parser.seconds, parser.nanos)
        : null;
  }

  private static Duration parseWithJdk(String text) {
    try {
      return Duration.parse(text);
    } catch (DateTimeParseException e) {
      return null;
    }
  }
}
