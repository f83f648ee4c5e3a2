package dev.sagitta.text;

import static dev.sagitta.type.TimeUnit.MICROSECOND;
import static dev.sagitta.type.TimeUnit.MILLISECOND;
import static dev.sagitta.type.TimeUnit.NANOSECOND;
import static dev.sagitta.type.TimeUnit.SECOND;
import static dev.sagitta.type.Types.binary;
import static dev.sagitta.type.Types.date32;
import static dev.sagitta.type.Types.date64;
import static dev.sagitta.type.Types.decimal64;
import static dev.sagitta.type.Types.duration;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.float32;
import static dev.sagitta.type.Types.float64;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.interval;
import static dev.sagitta.type.Types.map;
import static dev.sagitta.type.Types.struct;
import static dev.sagitta.type.Types.time;
import static dev.sagitta.type.Types.timestamp;
import static dev.sagitta.type.Types.uint64;
import static dev.sagitta.type.Types.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.ConversionException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Extension;
import dev.sagitta.table.Table;
import dev.sagitta.table.Tensor;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Interval;
import dev.sagitta.type.IntervalUnit;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.TimeUnit;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The documented form of each kind of value, in JSON, in CSV and in a table. */
class ValuesTest {
  private static final long MAX = Long.MAX_VALUE;

  private static List<String> json(Table table) {
    return TextFormat.jsonLines()
        .format(table)
        .lines()
        .map(line -> line.substring("{\"v\":".length(), line.length() - 1))
        .toList();
  }

  private static List<String> csv(Table table) {
    return TextFormat.csv().format(table).lines().skip(1).toList();
  }

  private static List<String> shown(Table table) {
    return TextFormat.table()
        .withWidth(0)
        .withCellWidth(200)
        .format(table)
        .lines()
        .skip(3)
        .map(String::strip)
        .toList();
  }

  private static Table counts(DataType type, long... counts) {
    return Samples.of(Samples.counts(type, counts));
  }

  private static Table mapped(Extension.Mapping mapping) {
    return Samples.of(Batches.mapped(Samples.counts(int64(), 7), mapping));
  }

  @Test
  void integersAreExact() {
    assertThat(json(counts(int64(), Long.MIN_VALUE, -MAX, -1, 0, 9, 10, MAX)))
        .containsExactly(
            "-9223372036854775808",
            "-9223372036854775807",
            "-1",
            "0",
            "9",
            "10",
            "9223372036854775807");
    assertThat(json(counts(uint64(), -1))).containsExactly("18446744073709551615");
  }

  @Test
  void decimalsKeepTheirScaleAndHaveNoExponent() {
    assertThat(json(counts(decimal64(18, 10), 1, -1250)))
        .containsExactly("0.0000000001", "-0.0000001250");
    assertThat(json(counts(decimal64(18, -2), 12))).containsExactly("1200");
  }

  @Test
  void floatsThatJsonLacksAreStrings() {
    Table table = Samples.of(float64(), Double.NaN, 1 / 0.0, -1 / 0.0, -0.0, 12345678.9, 1e300);
    assertThat(json(table))
        .containsExactly(
            "\"NaN\"", "\"Infinity\"", "\"-Infinity\"", "-0.0", "12345678.9", "1.0E300");
    assertThat(csv(table))
        .containsExactly("NaN", "Infinity", "-Infinity", "-0.0", "12345678.9", "1.0E300");
    assertThat(csv(Samples.of(float32(), 0.1f))).containsExactly("0.1");
  }

  @Test
  void binaryIsHexadecimal() {
    Table table = Samples.of(binary(), new byte[] {0, -1, 26}, new byte[0], null);
    assertThat(json(table)).containsExactly("\"00ff1a\"", "\"\"", "null");
    assertThat(csv(table)).containsExactly("00ff1a", "\"\"", "\"\"");
    assertThat(shown(table)).containsExactly("0x00ff1a", "0x", "null");
  }

  @Test
  void datesAndTimesAreIso8601() {
    assertThat(csv(counts(date32(), 0, -719_529, 2_932_897)))
        .containsExactly("1970-01-01", "-0001-12-31", "+10000-01-01");
    assertThat(csv(counts(date64(), -86_400_000))).containsExactly("1969-12-31");
    assertThat(
            shown(
                counts(
                    time(NANOSECOND),
                    0,
                    1_000_000,
                    1_000,
                    86_399_999_999_999L,
                    86_400_000_000_000L)))
        .containsExactly(
            "00:00:00", "00:00:00.001", "00:00:00.000001", "23:59:59.999999999", "24:00:00");
    assertThat(json(counts(timestamp(MILLISECOND), -1)))
        .containsExactly("\"1969-12-31T23:59:59.999\"");
    assertThat(json(counts(duration(MILLISECOND), -90_500))).containsExactly("\"PT-1M-30.5S\"");
    assertThat(
            csv(
                Samples.of(
                    interval(IntervalUnit.MONTH_DAY_NANO), new Interval(14, 3, 1_500_000_000))))
        .containsExactly("P14M3DT1.5S");
  }

  @Test
  void timestampsAreInTheColumnsZoneOrElseInUtc() {
    assertThat(csv(counts(timestamp(SECOND, "Europe/Paris"), 1_711_846_799, 1_711_846_800)))
        .containsExactly("2024-03-31T01:59:59+01:00", "2024-03-31T03:00:00+02:00");
    assertThat(csv(counts(timestamp(SECOND, "-03:30"), 0)))
        .containsExactly("1969-12-31T20:30:00-03:30");
    assertThat(csv(counts(timestamp(SECOND, "Mars/Olympus"), 0)))
        .containsExactly("1970-01-01T00:00:00Z");
  }

  @Test
  void theStorageMaximumIsInfinity() {
    assertThat(csv(counts(date32(), Integer.MAX_VALUE, -Integer.MAX_VALUE)))
        .containsExactly("infinity", "-infinity");
    for (TimeUnit unit : TimeUnit.values()) {
      assertThat(json(counts(timestamp(unit, "UTC"), MAX, -MAX)))
          .containsExactly("\"infinity\"", "\"-infinity\"");
    }
    assertThat(csv(counts(timestamp(MICROSECOND), MAX - 1)))
        .containsExactly("+294247-01-10T04:00:54.775806");
  }

  @Test
  void inAFrameOfPandasItIsTheLastNanosecond() {
    Metadata pandas = Metadata.of("pandas", "{}");
    Table table = counts(timestamp(NANOSECOND), MAX, -MAX).withMetadata(pandas);

    assertThat(csv(table))
        .containsExactly("2262-04-11T23:47:16.854775807", "1677-09-21T00:12:43.145224193");
    assertThat(table.row(0).toPlainMap()).containsEntry("v", "2262-04-11T23:47:16.854775807");
    assertThat(csv(counts(timestamp(SECOND), MAX).withMetadata(pandas)))
        .containsExactly("infinity");
  }

  @Test
  void aCountThatIsNoTimeIsWrittenAsTheCount() {
    assertThat(json(counts(time(SECOND), -1, 86_401))).containsExactly("-1", "86401");
    assertThat(json(counts(timestamp(SECOND), MAX - 1, Long.MIN_VALUE)))
        .containsExactly("9223372036854775806", "-9223372036854775808");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Pacific/Auckland", "America/Adak", "+18:00", "-18:00"})
  void noCountNearTheEdgeOfJavaTimeStopsAPrintout(String zone) {
    long[] seconds =
        LongStream.rangeClosed(-800, 800)
            .flatMap(
                days ->
                    LongStream.of(Instant.MAX.getEpochSecond(), Instant.MIN.getEpochSecond())
                        .map(edge -> edge + days * 86_400))
            .toArray();
    assertThat(csv(counts(timestamp(SECOND, zone), seconds)))
        .hasSize(seconds.length)
        .anyMatch(text -> text.contains("T"));
  }

  @Test
  void nestedValuesFollowTheSameRules() {
    Table times = Samples.of(Samples.listOf(Samples.counts(time(SECOND), 86_400, -5)));
    assertThat(json(times)).containsExactly("[\"24:00:00\",-5]");
    assertThat(csv(times)).containsExactly("\"[\"\"24:00:00\"\",-5]\"");
    assertThat(shown(times)).containsExactly("[24:00:00, -5]");
    assertThat(
            shown(Samples.of(Samples.listOf(Samples.counts(timestamp(SECOND, "+01:00"), 0, -MAX)))))
        .containsExactly("[1970-01-01T01:00:00+01:00, -infinity]");
  }

  @Test
  void mapsAreListsOfEntriesThatKeepRepeatedKeys() {
    Table table = Samples.of(map(int32(), utf8()), List.of(Map.entry(1, "a"), Map.entry(1, "b")));
    assertThat(json(table))
        .containsExactly("[{\"key\":1,\"value\":\"a\"},{\"key\":1,\"value\":\"b\"}]");
    assertThat(shown(table)).containsExactly("{1: \"a\", 1: \"b\"}");
  }

  @Test
  void repeatedNamesGetASuffixInJsonAlone() {
    Batch one = Samples.counts(int32(), 1);
    Batch struct =
        Batches.of(
            struct(field("a", int32()), field("a", int32())),
            1,
            0,
            Bytes.EMPTY,
            new Bytes[0],
            one,
            one);
    Table table = Samples.of(struct).select(0, 0);
    assertThat(TextFormat.jsonLines().format(table))
        .isEqualTo("{\"v\":{\"a\":1,\"a_1\":1},\"v_1\":{\"a\":1,\"a_1\":1}}\n");
    assertThat(TextFormat.csv().format(table)).startsWith("v,v\r\n");
    assertThat(shown(table.select(0))).containsExactly("{a: 1, a: 1}");
  }

  @Test
  void extensionsAreWrittenAsTheirJavaValues() {
    assertThat(json(mapped(stored -> new UUID(0, 1))))
        .containsExactly("\"00000000-0000-0000-0000-000000000001\"");
    assertThat(json(mapped(stored -> true))).containsExactly("true");
    assertThat(csv(mapped(stored -> BigInteger.ONE.shiftLeft(100).negate())))
        .containsExactly("-1267650600228229401496703205376");
    assertThat(json(mapped(stored -> OffsetTime.of(LocalTime.MAX, ZoneOffset.ofHours(-2)))))
        .containsExactly("\"24:00:00-02:00\"");
    assertThat(json(mapped(stored -> OffsetDateTime.parse("2024-01-02T03:04+05:30"))))
        .containsExactly("\"2024-01-02T03:04:00+05:30\"");
  }

  @Test
  void aTensorIsItsShapeAndFlatValues() {
    Batch flat = Samples.listOf(Samples.counts(int32(), 7, 8));
    Table table =
        Samples.of(Batches.mapped(flat, stored -> Tensor.of(List.of(2, 1), (List<?>) stored)));
    assertThat(json(table)).containsExactly("{\"shape\":[2,1],\"values\":[7,8]}");
    assertThat(csv(table)).containsExactly("\"{\"\"shape\"\":[2,1],\"\"values\"\":[7,8]}\"");
    assertThat(shown(table)).containsExactly("{shape: [2, 1], values: [7, 8]}");
  }

  @Test
  void aUsersOwnValueIsTextLikeAnyOther() {
    Table table = mapped(stored -> new StringBuilder("=\u001b").append(stored));
    assertThat(json(table)).containsExactly("\"=\\u001b7\"");
    assertThat(csv(table)).containsExactly("\"'=\u001b7\"");
    assertThat(shown(table)).containsExactly("=\\u001b7");
  }

  @Test
  void aValueThatItsExtensionRefusesIsShownAsStoredButNotExported() {
    Table table =
        mapped(
            stored -> {
              throw new ConversionException("no such value");
            });
    assertThat(shown(table)).containsExactly("7");
    for (TextFormat format : List.of(TextFormat.csv(), TextFormat.json(), TextFormat.markdown())) {
      assertThatThrownBy(() -> format.format(table))
          .isInstanceOf(ConversionException.class)
          .hasMessageContainingAll("row 0", "no such value");
    }
  }

  @Test
  void bytesThatAreNotUtf8AreShownButNotExported() {
    Table table = Samples.text((byte) 'a', (byte) 0xC2, (byte) 0x1B, (byte) 0xE2);
    assertThat(shown(table)).containsExactly("a\uFFFD\\u001b\uFFFD");
    for (TextFormat format : List.of(TextFormat.csv(), TextFormat.json(), TextFormat.markdown())) {
      assertThatThrownBy(() -> format.format(table))
          .isInstanceOf(MalformedDataException.class)
          .hasMessageContaining("row 0 is not valid UTF-8");
    }
  }
}
