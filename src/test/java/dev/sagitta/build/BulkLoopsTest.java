package dev.sagitta.build;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.type.TimeUnit.MICROSECOND;
import static dev.sagitta.type.TimeUnit.NANOSECOND;
import static dev.sagitta.type.TimeUnit.SECOND;
import static dev.sagitta.type.Types.decimal128;
import static dev.sagitta.type.Types.decimal256;
import static dev.sagitta.type.Types.decimal64;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.timestamp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.sagitta.error.ConversionException;
import dev.sagitta.type.DataType;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The fast loops for decimals and timestamps, at the edges of what they take. */
class BulkLoopsTest {
  static Stream<Arguments> kept() {
    String longDigits = "-0.01 null 0.00 9999999999999999.99 -9999999999999999.99";
    return Stream.of(
        arguments(decimal64(18, 2), decimals(longDigits)),
        arguments(decimal128(38, 2), decimals(longDigits + " -99999999999999999.99 1.00")),
        arguments(decimal256(76, 2), decimals(longDigits)),
        arguments(
            timestamp(NANOSECOND),
            times(
                "1679-01-01T00:00 null 1969-12-31T23:59:59.999999999 2262-04-11T00:00 2261-12-31T23:59")),
        arguments(
            timestamp(SECOND), times("2020-02-29T01:02:03 -0001-01-01T00:00 1900-03-01T00:00")));
  }

  @ParameterizedTest
  @MethodSource("kept")
  void valuesComeBackEqual(DataType type, List<Object> values) {
    assertThat(columnFromValues(values, type).toList(Object.class)).isEqualTo(values);
  }

  static Stream<Arguments> refused() {
    return Stream.of(
        arguments(decimal128(3, 2), decimals("9.99 10.00"), 1),
        arguments(decimal128(3, 2), decimals("9.99 0.001"), 1),
        arguments(timestamp(MICROSECOND), times("2020-01-01T00:00 2020-01-01T00:00:00.0000001"), 1),
        arguments(timestamp(NANOSECOND), times("2020-01-01T00:00 2262-12-31T00:00"), 1),
        arguments(timestamp(MICROSECOND, "UTC"), times("2020-01-01T00:00"), 0),
        arguments(int64(), times("2020-01-01T00:00"), 0));
  }

  @ParameterizedTest
  @MethodSource("refused")
  void aValueThatDoesNotFitIsRefusedAtItsRow(DataType type, List<Object> values, int row) {
    assertThatThrownBy(() -> columnFromValues(values, type))
        .isInstanceOf(ConversionException.class)
        .hasMessageContaining("row " + row);
  }

  private static List<Object> decimals(String words) {
    return parse(words, BigDecimal::new);
  }

  private static List<Object> times(String words) {
    return parse(words, LocalDateTime::parse);
  }

  private static List<Object> parse(String words, Function<String, Object> parser) {
    List<Object> values = new ArrayList<>();
    for (String word : words.split(" ")) {
      values.add(word.equals("null") ? null : parser.apply(word));
    }
    return values;
  }
}
