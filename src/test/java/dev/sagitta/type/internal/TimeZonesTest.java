package dev.sagitta.type.internal;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.timestamp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.Table;
import dev.sagitta.table.Validation;
import dev.sagitta.type.Field;
import dev.sagitta.type.TimeUnit;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeZonesTest {
  private static Table nestedIn(String zone) {
    Field field = field("at", dictionary(list(timestamp(TimeUnit.SECOND, zone))));
    return Table.of(List.of(columnFromValues(List.of(List.of(Instant.EPOCH)), field)));
  }

  @ParameterizedTest
  @CsvSource({
    "Z, UTC",
    "UT, UTC",
    "GMT+05:00, +05:00",
    "UTC+5, +05:00",
    "UT-0330, -03:30",
    "GMT+5:30, +05:30",
    "+5, +05:00",
    "+05, +05:00",
    "+0530, +05:30",
    "-053000, -05:30",
    "+05:30:00, +05:30",
    "+05:30:15, UTC",
    "PST, America/Los_Angeles",
    "SystemV/EST5, -05:00",
    "SystemV/EST5EDT, UTC"
  })
  void javasSpellingIsWrittenAsTheFormatWants(String given, String written) {
    Table read = tableFromIPC(tableToIPC(nestedIn(given)));

    assertThat(read).isEqualTo(nestedIn(written));
    read.validate(Validation.STRICT);
    assertThatThrownBy(() -> nestedIn(given).validate(Validation.STRICT))
        .hasMessageContainingAll('"' + given + '"', '"' + written + '"');
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTC",
        "GMT",
        "GMT+0",
        "GMT0",
        "EST",
        "CET",
        "ROC",
        "Etc/GMT+5",
        "Europe/Oslo",
        "+00:00",
        "-23:59"
      })
  void theFormatsOwnSpellingsStay(String zone) {
    assertThat(TimeZones.spelled(zone)).isEqualTo(zone);
    assertThat(TimeZones.fault(zone)).isNull();
  }

  @Test
  void threeNamesAreFixedOffsetsOnEveryJdk() {
    assertThat(Stream.of("EST", "MST", "HST", "PST").map(zone -> TimeZones.named(zone).getId()))
        .containsExactly("-05:00", "-07:00", "-10:00", "America/Los_Angeles");
  }

  @Test
  void everyZoneThatJavaKnowsHasASpelling() {
    Set<String> zones = new HashSet<>(ZoneId.getAvailableZoneIds());
    zones.addAll(ZoneId.SHORT_IDS.keySet());

    assertThat(zones).map(TimeZones::spelled).map(TimeZones::fault).containsOnlyNulls();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Mars/Olympus",
        "utc",
        "+",
        "GMT+",
        "+24:00",
        "+05:60",
        "+05:",
        "+05:3",
        "+005:00",
        "+05:3000",
        "+1234567",
        "+0x:00",
        "05:00"
      })
  void strictValidationReportsAnyOtherZone(String zone) {
    Table table = nestedIn(zone);
    Table noBatches = Table.of(table.schema(), List.of());
    ReadOptions strict = ReadOptions.defaults().withValidation(Validation.STRICT);

    table.validate();
    assertThat(tableFromIPC(tableToIPC(table))).isEqualTo(table);
    for (Runnable check :
        List.<Runnable>of(
            () -> table.batches().get(0).validate(Validation.STRICT),
            () -> noBatches.validate(Validation.STRICT),
            () -> tableFromIPC(tableToIPC(noBatches, WriteOptions.file()), strict))) {
      assertThatThrownBy(check::run)
          .isInstanceOf(MalformedDataException.class)
          .hasMessageContainingAll("column \"at", '"' + zone + '"');
    }
  }
}
