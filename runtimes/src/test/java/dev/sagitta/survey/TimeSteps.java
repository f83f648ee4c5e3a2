package dev.sagitta.survey;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.unifySchemas;
import static dev.sagitta.type.TimeUnit.MILLISECOND;
import static dev.sagitta.type.TimeUnit.NANOSECOND;
import static dev.sagitta.type.TimeUnit.SECOND;
import static dev.sagitta.type.Types.date32;
import static dev.sagitta.type.Types.duration;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.interval;
import static dev.sagitta.type.Types.schema;
import static dev.sagitta.type.Types.time;
import static dev.sagitta.type.Types.timestamp;
import static dev.sagitta.type.Types.utf8;
import static java.util.Collections.singletonList;

import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import dev.sagitta.text.TextFormat;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Interval;
import dev.sagitta.type.IntervalUnit;
import dev.sagitta.type.Schema;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.List;

/** Durations, zones and the classes of {@code java.sql}. */
final class TimeSteps {
  private TimeSteps() {}

  static void run(Transcript transcript) {
    long[] nanos = {
      -1, -500_000_000, -59_500_000_000L, -60_500_000_000L, -3_599_500_000_000L, Long.MIN_VALUE
    };
    for (long count : nanos) {
      Transcript about = transcript.about(count + " ns");
      Duration duration = Duration.ofNanos(count);
      about.note("as a duration", () -> everyText(one(count, duration(NANOSECOND))));
      about.note("as an interval", () -> new Interval(1, 2, count).toString());
      about.note(
          "into an interval", () -> one(duration, interval(IntervalUnit.MONTH_DAY_NANO)).get(0));
      about.note("into seconds", () -> one(duration, duration(SECOND)));
    }
    for (String text :
        "PT-0.5S -PT0.5S -PT-0.5S PT-1M-0.25S P-1DT1H pt1,5s PT1.S PT P1DT PT\u0661S".split(" ")) {
      transcript.note("parsing " + text, () -> one(text, utf8()).cast(duration(NANOSECOND)).get(0));
    }
    for (String zone :
        "UTC utc EST MST HST EST5EDT GMT+0 +05:30 Asia/Kolkata America/New_York Nowhere"
            .split(" ")) {
      for (long seconds : new long[] {-2_500_000_000L, 1_711_846_800, 4_118_000_000L}) {
        Column column = one(seconds, timestamp(SECOND, zone));
        transcript.note(seconds + " s in " + zone, () -> everyText(column));
        transcript.note(seconds + " s zoned in " + zone, () -> column.get(0, ZonedDateTime.class));
      }
    }
    // In Sao Paulo the clocks skipped midnight on the first day, and went back to 23:00 before the
    // second.
    for (String day : new String[] {"2017-10-15", "2018-02-18"}) {
      Column date = one(day, utf8()).cast(date32());
      transcript.note(
          "the start of " + day, () -> date.cast(timestamp(SECOND, "America/Sao_Paulo")).get(0));
    }
    for (String pair :
        "UTC,Etc/UTC UTC,+00:00 Asia/Kolkata,Asia/Calcutta Europe/Oslo,Asia/Tokyo".split(" ")) {
      transcript.note("unifying " + pair, () -> unified(pair.split(",")));
    }
    buildFrom(transcript.about("java.sql.Date"), java.sql.Date.valueOf("2024-03-15"));
    buildFrom(transcript.about("java.sql.Time"), java.sql.Time.valueOf("00:30:00"));
    buildFrom(
        transcript.about("java.sql.Timestamp"),
        java.sql.Timestamp.valueOf("2024-03-15 00:30:00.123456789"));
    buildFrom(
        transcript.about("java.sql.Timestamp before 1970"),
        java.sql.Timestamp.valueOf("1969-03-15 00:30:00.000001"));
  }

  private static void buildFrom(Transcript transcript, Date value) {
    transcript.note("inferred", () -> columnFromValues(singletonList(value)).get(0));
    for (DataType type :
        Arrays.asList(
            date32(),
            time(SECOND),
            timestamp(NANOSECOND),
            timestamp(NANOSECOND, "UTC"),
            timestamp(MILLISECOND, "UTC"))) {
      transcript.note("into " + type, () -> one(value, type).get(0));
    }
  }

  private static Schema unified(String... zones) {
    List<Schema> schemas = new ArrayList<>();
    for (String zone : zones) {
      schemas.add(schema(field("at", timestamp(SECOND, zone))));
    }
    return unifySchemas(schemas);
  }

  private static Column one(Object value, DataType type) {
    return columnFromValues(singletonList(value), type);
  }

  private static List<Object> everyText(Column column) throws Exception {
    Table table = Table.of(singletonList(column));
    return Arrays.asList(
        TextFormat.jsonLines().format(table),
        table.toPlainMaps(),
        table.row(0).toString(),
        Transcript.attempt(() -> column.cast(utf8()).get(0)));
  }
}
