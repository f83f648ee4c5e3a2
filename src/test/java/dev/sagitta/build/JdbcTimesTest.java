package dev.sagitta.build;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.type.TimeUnit.MICROSECOND;
import static dev.sagitta.type.TimeUnit.MILLISECOND;
import static dev.sagitta.type.TimeUnit.SECOND;
import static dev.sagitta.type.Types.date32;
import static dev.sagitta.type.Types.time;
import static dev.sagitta.type.Types.timestamp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.ConversionException;
import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.TimeZone;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JdbcTimesTest {
  private final TimeZone original = TimeZone.getDefault();

  @AfterEach
  void restoreZone() {
    TimeZone.setDefault(original);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Europe/Oslo", "America/St_Johns", "Pacific/Kiritimati"})
  void jdbcValuesGoInByTheirWallClockInAnyZone(String zone) {
    TimeZone.setDefault(TimeZone.getTimeZone(zone));
    for (String text :
        List.of(
            "2024-07-01T00:30:00.123456", "1890-01-01T23:59:59.999999", "1500-06-15T12:00:00")) {
      LocalDateTime local = LocalDateTime.parse(text);
      Timestamp timestamp = Timestamp.valueOf(local);

      assertThat(columnFromValues(List.of(Date.valueOf(local.toLocalDate())), date32()))
          .containsExactly(local.toLocalDate());
      assertThat(columnFromValues(List.of(timestamp), timestamp(MICROSECOND)))
          .containsExactly(local);
      assertThat(columnFromValues(List.of(timestamp), timestamp(MICROSECOND, "UTC")))
          .containsExactly(timestamp.toInstant());
    }
  }

  @Test
  void aTimeKeepsItsMilliseconds() {
    Time time = new Time(Time.valueOf("08:30:15").getTime() + 250);

    assertThat(columnFromValues(List.of(time), time(MILLISECOND)))
        .containsExactly(LocalTime.parse("08:30:15.250"));
    assertThatThrownBy(() -> columnFromValues(List.of(time), time(SECOND)))
        .isInstanceOf(ConversionException.class);
  }

  @Test
  void aDateIsNoPointInTime() {
    List<Date> dates = List.of(Date.valueOf("2024-02-29"));

    assertThatThrownBy(() -> columnFromValues(dates, timestamp(SECOND, "UTC")))
        .hasMessageContaining("JDBC date or time");
    assertThatThrownBy(() -> columnFromValues(dates)).hasMessageContaining("JDBC date or time");
  }
}
