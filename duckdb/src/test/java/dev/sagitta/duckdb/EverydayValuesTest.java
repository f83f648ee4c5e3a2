package dev.sagitta.duckdb;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromRecords;
import static dev.sagitta.Arrow.tableToRecords;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.duration;
import static dev.sagitta.type.Types.list;
import static java.time.temporal.ChronoUnit.MICROS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.table.Table;
import dev.sagitta.type.Interval;
import dev.sagitta.type.TimeUnit;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.sql.SQLException;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The values of ordinary records go into DuckDB and come back. */
class EverydayValuesTest extends WithDatabase {
  private static final Instant NOW = Instant.parse("2026-03-04T05:06:07.123456789Z");

  record Job(UUID id, Instant started, Duration took) {}

  record Everything(
      List<Job> jobs,
      Map<UUID, Duration> times,
      Optional<UUID> parent,
      LocalDate day,
      LocalTime time,
      LocalDateTime local,
      Period period,
      BigDecimal price,
      DayOfWeek weekday) {}

  private Table through(Table table, RoundingMode rounding) throws SQLException {
    DuckDb.register(database.connection, "t", table, rounding);
    return database.read("FROM t");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRecordComesBackEqual(boolean lossless) throws SQLException {
    database.execute("SET arrow_lossless_conversion = " + lossless);
    Job job = new Job(UUID.randomUUID(), NOW.truncatedTo(MICROS), Duration.ofHours(-1000));
    Everything value =
        new Everything(
            Arrays.asList(job, null, new Job(null, null, null)),
            Map.of(new UUID(-1, 0), Duration.ofMillis(1500)),
            Optional.of(new UUID(1, -1)),
            LocalDate.of(2026, 3, 4),
            LocalTime.of(5, 6, 7, 123_456_000),
            LocalDateTime.of(2026, 3, 4, 5, 6, 7, 123_456_789),
            Period.of(1, 2, 3),
            new BigDecimal("19.99"),
            DayOfWeek.MONDAY);

    Table back =
        through(tableFromRecords(List.of(value), Everything.class), RoundingMode.UNNECESSARY);

    assertThat(tableToRecords(back, Everything.class)).containsExactly(value);
  }

  @Test
  void nanosecondsAreRefusedWithTheRemedyWhichWorks() throws SQLException {
    Job job = new Job(UUID.randomUUID(), NOW, Duration.ofNanos(1_234_567));
    Table table = tableFromRecords(List.of(job), Job.class);

    assertThatThrownBy(() -> DuckDb.register(database.connection, "t", table))
        .isInstanceOf(SQLException.class)
        .hasMessageContainingAll(Database.is("2.0") ? "\"took\"" : "\"started\"", "RoundingMode");
    assertThat(tableToRecords(through(table, RoundingMode.FLOOR), Job.class))
        .containsExactly(
            new Job(
                job.id(),
                Database.is("2.0") ? NOW : NOW.truncatedTo(MICROS),
                Duration.ofNanos(1_234_000)));
  }

  @ParameterizedTest
  @CsvSource({
    "FLOOR, 1000, -3000",
    "DOWN, 1000, -2000",
    "HALF_EVEN, 2000, -2000",
    "UP, 2000, -3000"
  })
  void eachModeRoundsItsOwnWayAtAnyDepth(RoundingMode mode, long positive, long negative)
      throws SQLException {
    List<Duration> spans = Arrays.asList(Duration.ofNanos(1500), null, Duration.ofNanos(-2500));
    Table table =
        tableBuilder()
            .column("nested", List.of(spans), list(dictionary(duration(TimeUnit.NANOSECOND))))
            .column("interval", List.of(new Interval(1, 2, -2500)))
            .build();

    Table back = through(table, mode);

    assertThat(back.row(0).get("nested"))
        .isEqualTo(Arrays.asList(new Interval(0, 0, positive), null, new Interval(0, 0, negative)));
    assertThat(back.row(0).get("interval")).isEqualTo(new Interval(1, 2, negative));
  }

  @Test
  void roundingPastTheGreatestCountIsRefused() {
    Table table = tableBuilder().column("d", List.of(Duration.ofNanos(Long.MAX_VALUE))).build();

    assertThatThrownBy(() -> through(table, RoundingMode.UP)).hasMessageContaining("overflows");
  }

  @Test
  void theNanosecondsOfATimeAreKeptOrRefused() throws SQLException {
    LocalTime time = LocalTime.of(5, 6, 7, 123_456_789);
    Table table = tableBuilder().column("t", List.of(time)).build();

    assertThat(through(table, RoundingMode.FLOOR).row(0).get(0))
        .isEqualTo(Database.is("1.4") ? time.truncatedTo(MICROS) : time);
    if (Database.is("1.4")) {
      assertThatThrownBy(() -> through(table, RoundingMode.UNNECESSARY))
          .hasMessageContaining("RoundingMode");
    }
  }

  @Test
  void aDurationThatOverflowsOnItsWayOutIsAnError() throws SQLException {
    Duration longest = Duration.ofDays(292 * 365);
    Table fits = tableBuilder().column("d", List.of(longest)).build();
    Table overflows = tableBuilder().column("d", List.of(List.of(longest.plusDays(365)))).build();

    assertThat(through(fits, RoundingMode.UNNECESSARY).row(0).get(0, Duration.class))
        .isEqualTo(longest);
    assertThatThrownBy(() -> through(overflows, RoundingMode.UNNECESSARY))
        .isInstanceOf(SQLException.class)
        .hasMessageContainingAll("column \"d\"", "292 years");
  }
}
