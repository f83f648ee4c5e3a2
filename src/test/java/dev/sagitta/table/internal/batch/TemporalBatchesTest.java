package dev.sagitta.table.internal.batch;

import static dev.sagitta.table.internal.batch.Raw.stored;
import static dev.sagitta.type.TimeUnit.MICROSECOND;
import static dev.sagitta.type.TimeUnit.MILLISECOND;
import static dev.sagitta.type.TimeUnit.NANOSECOND;
import static dev.sagitta.type.TimeUnit.SECOND;
import static dev.sagitta.type.Types.date32;
import static dev.sagitta.type.Types.date64;
import static dev.sagitta.type.Types.duration;
import static dev.sagitta.type.Types.interval;
import static dev.sagitta.type.Types.time;
import static dev.sagitta.type.Types.timestamp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.ConversionException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.Batch;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Interval;
import dev.sagitta.type.IntervalUnit;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class TemporalBatchesTest {
  static Stream<Arguments> values() {
    return Stream.of(
        Arguments.of(date32(), -1, LocalDate.of(1969, 12, 31)),
        Arguments.of(date64(), -1, LocalDate.of(1969, 12, 31)),
        Arguments.of(time(SECOND), 3661, LocalTime.of(1, 1, 1)),
        Arguments.of(time(NANOSECOND), 1, LocalTime.ofNanoOfDay(1)),
        Arguments.of(time(MICROSECOND), 86_400_000_000L, LocalTime.MAX),
        Arguments.of(timestamp(MILLISECOND), -1, LocalDateTime.parse("1969-12-31T23:59:59.999")),
        Arguments.of(
            timestamp(NANOSECOND, "UTC"),
            Long.MIN_VALUE,
            Instant.parse("1677-09-21T00:12:43.145224192Z")),
        Arguments.of(timestamp(SECOND), Long.MAX_VALUE, LocalDateTime.MAX),
        Arguments.of(timestamp(SECOND, "UTC"), -Long.MAX_VALUE, Instant.MIN),
        Arguments.of(duration(MICROSECOND), -1, Duration.ofNanos(-1000)),
        Arguments.of(duration(SECOND), Long.MIN_VALUE, Duration.ofSeconds(Long.MIN_VALUE)));
  }

  @ParameterizedTest
  @MethodSource("values")
  void givesTheJavaTimeValueAndTheStoredCount(DataType type, long count, Object expected) {
    Batch batch = stored(type, count);

    assertThat(batch.get(0)).isEqualTo(expected);
    assertThat(batch.getLong(0)).isEqualTo(count);
    assertThat(batch.toLongArray()).containsExactly(count);
  }

  @Test
  void aZonedTimestampIsShownInItsZoneOnRequest() {
    assertThat(stored(timestamp(SECOND, "Europe/Paris"), 0).get(0, ZonedDateTime.class))
        .hasToString("1970-01-01T01:00+01:00[Europe/Paris]");
    assertThat(stored(timestamp(SECOND, "-05:30"), 0).get(0, OffsetDateTime.class))
        .hasToString("1969-12-31T18:30-05:30");
  }

  @Test
  void whatJavaTimeCannotHoldIsAClearError() {
    assertThatThrownBy(() -> stored(timestamp(SECOND), 1L << 60).get(0))
        .isInstanceOf(ConversionException.class)
        .hasMessageContaining("getLong gives the stored count");
    assertThatThrownBy(() -> stored(time(SECOND), 86_401).get(0))
        .hasMessageContaining("86401 is not a time of day");
    assertThatThrownBy(
            () -> stored(timestamp(SECOND, "Mars/Olympus"), 0).get(0, ZonedDateTime.class))
        .hasMessageContaining("no time zone \"Mars/Olympus\"");
    assertThatThrownBy(() -> stored(timestamp(SECOND), 0).get(0, Instant.class))
        .hasMessageContaining("cannot be read as Instant");
  }

  @Test
  void allThreeIntervalUnitsGiveAnInterval() {
    List<Bytes> data = List.of(Raw.numbers(4, 14, -3, 5, 0));

    assertThat(Raw.batch(interval(IntervalUnit.YEAR_MONTH), "1", data).get(0))
        .isEqualTo(new Interval(14, 0, 0));
    assertThat(Raw.batch(interval(IntervalUnit.DAY_TIME), "1", data).get(0))
        .isEqualTo(new Interval(0, 14, -3_000_000));
    assertThat(Raw.batch(interval(IntervalUnit.MONTH_DAY_NANO), "1", data).get(0))
        .isEqualTo(new Interval(14, -3, 5));
  }

  @Test
  void anIntervalWithNoMonthsIsADurationOnRequest() {
    List<Bytes> data = List.of(Raw.numbers(4, 0, -3, 5, 0, 1, 0, 0, 0));
    Batch intervals = Raw.batch(interval(IntervalUnit.MONTH_DAY_NANO), "11", data);

    assertThat(intervals.get(0, Duration.class)).isEqualTo(Duration.ofHours(-72).plusNanos(5));
    assertThatThrownBy(() -> intervals.get(1, Duration.class))
        .hasMessageContaining("P1M does not fit Duration");
  }
}
