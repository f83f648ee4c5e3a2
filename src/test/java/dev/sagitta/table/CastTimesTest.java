package dev.sagitta.table;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.type.TimeUnit.MICROSECOND;
import static dev.sagitta.type.TimeUnit.MILLISECOND;
import static dev.sagitta.type.TimeUnit.NANOSECOND;
import static dev.sagitta.type.TimeUnit.SECOND;
import static dev.sagitta.type.Types.date32;
import static dev.sagitta.type.Types.date64;
import static dev.sagitta.type.Types.duration;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.fixedSizeBinary;
import static dev.sagitta.type.Types.float64;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.interval;
import static dev.sagitta.type.Types.schema;
import static dev.sagitta.type.Types.time;
import static dev.sagitta.type.Types.timestamp;
import static dev.sagitta.type.Types.utf8;
import static java.math.RoundingMode.FLOOR;
import static java.math.RoundingMode.HALF_UP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.ConversionException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.testing.Cells;
import dev.sagitta.testing.RandomData;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Interval;
import dev.sagitta.type.IntervalUnit;
import dev.sagitta.type.TimeUnit;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CastTimesTest {
  private static final UUID ID = UUID.fromString("f81d4fae-7dec-11d0-a765-00a0c91e6bf6");

  private static Column column(DataType type, Object... values) {
    return columnFromValues(Arrays.asList(values), field("x", type));
  }

  @Test
  void aFinerUnitKeepsTheValueAndACoarserOneNeedsRounding() {
    Instant instant = Instant.parse("1969-12-31T23:59:59.999500Z");
    Column micros = column(timestamp(MICROSECOND, "UTC"), instant, null);

    assertThat(micros.cast(timestamp(NANOSECOND, "Europe/Oslo"))).containsExactly(instant, null);
    assertThatThrownBy(() -> micros.cast(timestamp(MILLISECOND, "UTC")))
        .hasMessageContaining("rounded");
    assertThat(micros.cast(timestamp(SECOND, "UTC"), FLOOR))
        .containsExactly(Instant.parse("1969-12-31T23:59:59Z"), null);
    assertThat(column(time(SECOND), LocalTime.NOON).cast(time(NANOSECOND)))
        .containsExactly(LocalTime.NOON);
    assertThat(column(duration(MILLISECOND), 1500).cast(duration(SECOND), HALF_UP))
        .containsExactly(Duration.ofSeconds(2));
    assertThatThrownBy(
            () ->
                column(timestamp(SECOND), LocalDateTime.of(2300, 1, 1, 0, 0))
                    .cast(timestamp(NANOSECOND)))
        .hasMessageEndingWith("out of range");
  }

  @Test
  void aDateIsMidnightOnTheWallClock() {
    LocalDate day = LocalDate.of(1969, 7, 20);
    Column dates = column(date32(), day, null);
    Column evening = column(timestamp(MILLISECOND), day.atTime(20, 17));

    assertThat(dates.cast(date64())).containsExactly(day, null);
    assertThat(dates.cast(timestamp(NANOSECOND))).containsExactly(day.atStartOfDay(), null);
    assertThat(dates.cast(timestamp(SECOND, "Asia/Tokyo")))
        .containsExactly(Instant.parse("1969-07-19T15:00:00Z"), null);
    assertThat(dates.cast(timestamp(SECOND, "Asia/Tokyo")).cast(date32())).isEqualTo(dates);
    for (DataType type : List.of(date32(), date64())) {
      assertThatThrownBy(() -> evening.cast(type)).hasMessageContaining("rounded");
      assertThat(evening.cast(type, FLOOR).getLong(0)).isEqualTo(column(type, day).getLong(0));
    }
  }

  @Test
  void aZoneIsNeverMadeUpOrDropped() {
    Column local = column(timestamp(SECOND), LocalDateTime.of(2024, 1, 1, 12, 0));

    assertThatThrownBy(() -> local.cast(timestamp(SECOND, "UTC")))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("only one of the two has a time zone");
    assertThat(local.cast(int64()).cast(timestamp(SECOND, "UTC")))
        .containsExactly(Instant.parse("2024-01-01T12:00:00Z"));
    assertThatThrownBy(() -> column(utf8(), "2024-01-01T12:00Z").cast(timestamp(SECOND)))
        .hasMessageContaining("with no offset");
    assertThatThrownBy(() -> column(utf8(), "2024-01-01T12:00").cast(timestamp(SECOND, "UTC")))
        .hasMessageContaining("with an offset");
  }

  @Test
  void infinityStaysInfinity() {
    Column ends = column(timestamp(MICROSECOND), Long.MAX_VALUE, -Long.MAX_VALUE);

    assertThat(ends.cast(timestamp(NANOSECOND)).cast(date32()).cast(utf8()))
        .containsExactly("infinity", "-infinity");
    assertThat(ends.cast(utf8()).cast(ends.type())).isEqualTo(ends);
  }

  @Test
  void integersAreStoredCountsThatMustBeValid() {
    assertThat(column(int64(), 1L).cast(date32())).containsExactly(LocalDate.of(1970, 1, 2));
    assertThatThrownBy(() -> column(int32(), -1).cast(time(SECOND)))
        .hasMessageEndingWith("out of range");
    assertThatThrownBy(() -> column(int64(), 1L).cast(date64())).hasMessageContaining("rounded");
    assertThatThrownBy(() -> column(float64(), 1.0).cast(date32()))
        .isInstanceOf(SchemaException.class)
        .hasMessage("column \"x\": cannot cast from float64 to date32");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2024-02-29T13:45:30.25+01:00|2024-02-29T12:45:30.250Z",
        "2024-02-29 13:45:30-0330|2024-02-29T17:15:30Z",
        "2024-02-29 13:45+01|2024-02-29T12:45:00Z",
        "2024-02-29T13:45+01:00[Europe/Oslo]|2024-02-29T12:45:00Z",
        "2024-02-29T24:00:00Z|2024-03-01T00:00:00Z",
        "-0044-03-15T00:00:00,5000000000Z|-0044-03-15T00:00:00.500Z"
      })
  void timestampsAreReadInTheFormsThatProducersWrite(String text, Instant expected) {
    assertThat(column(utf8(), text).cast(timestamp(MICROSECOND, "UTC"))).containsExactly(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "2023-02-29",
        "24-02-29",
        "2024-2-29",
        "2024-02-29T",
        "2024-02-29T25:00",
        "2024-02-29T12:00:60",
        "2024-02-29T12:00:00.",
        "29/02/2024",
        "2024-02-29x"
      })
  void otherTextIsRefused(String text) {
    assertThatThrownBy(() -> column(utf8(), text).cast(date32(), FLOOR))
        .isInstanceOf(ConversionException.class)
        .hasMessageEndingWith("it is not an ISO date such as 2024-02-29");
  }

  @Property(tries = 300, seed = "21")
  void everyTimeSurvivesBeingText(@ForAll long seed, @ForAll TimeUnit unit) {
    for (DataType type :
        List.of(
            date32(),
            date64(),
            time(unit),
            duration(unit),
            timestamp(unit),
            timestamp(unit, "Europe/Oslo"))) {
      Column times = columnFromValues(new RandomData(seed).nextValues(field("x", type), 20), type);

      assertThat(Cells.of(times.cast(utf8()).cast(type))).isEqualTo(Cells.of(times));
    }
  }

  @Test
  void intervalsWidenAndNarrowOnlyWhereNothingIsLost() {
    Column days = column(interval(IntervalUnit.DAY_TIME), new Interval(0, 2, 5_000_000), null);
    Column wide = days.cast(interval(IntervalUnit.MONTH_DAY_NANO));

    assertThat(wide).containsExactly(new Interval(0, 2, 5_000_000), null);
    assertThat(wide.cast(days.type())).isEqualTo(days);
    assertThatThrownBy(() -> wide.cast(interval(IntervalUnit.YEAR_MONTH)))
        .hasMessageContaining("months and days");
  }

  @Test
  void uuidsGoToAndFromText() {
    Table ids = tableBuilder().column("x", Arrays.asList(ID, null)).build();
    Table text = ids.cast(schema(field("x", utf8())));

    assertThat(text.schema().field(0)).isEqualTo(field("x", utf8()));
    assertThat(text.column(0)).containsExactly(ID.toString(), null);
    assertThat(text.cast(ids.schema()).column(0)).containsExactly(ID, null);
    assertThatThrownBy(() -> column(utf8(), "f81d4fae").cast(fixedSizeBinary(16)))
        .hasMessageContaining("not a UUID");
  }
}
