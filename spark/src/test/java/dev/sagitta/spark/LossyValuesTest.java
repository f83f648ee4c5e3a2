package dev.sagitta.spark;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.type.TimeUnit.NANOSECOND;
import static dev.sagitta.type.TimeUnit.SECOND;
import static dev.sagitta.type.Types.decimal128;
import static dev.sagitta.type.Types.decimal256;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.duration;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.interval;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.struct;
import static dev.sagitta.type.Types.time;
import static dev.sagitta.type.Types.timestamp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.sagitta.build.Buffers;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.Interval;
import dev.sagitta.type.IntervalUnit;
import dev.sagitta.type.Types;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** No value changes on its way into Spark unless an option allows it. */
class LossyValuesTest extends SparkCase {
  private static final DataType NANOS = timestamp(NANOSECOND);
  private static final String FORTY_DIGITS = "1234567890".repeat(4);

  private String file(DataType type, Object value) {
    return write("shard.arrow", tableBuilder().column("x", List.of(value), type).build())
        .toString();
  }

  private String file(Field field, Batch... batches) {
    return write("shard.arrow", Table.of(List.of(Column.of(field, List.of(batches))))).toString();
  }

  private static Batch batch(DataType type, Object... values) {
    return columnFromValues(List.of(values), type).batches().get(0);
  }

  @Test
  void aDatesTimeOfDayIsNotDroppedSilently() {
    Field field = new Field("x", Types.date64());
    Batch millis = batch(Types.int64(), 86_400_001L);
    String path = file(field, Buffers.wrap(field, 1, 0, millis.buffers(), List.of(), List.of()));

    assertFailure(() -> lines(reader().load(path))).contains("column \"x\"", "truncateNanos");
    assertThat(lines(reader().option("truncateNanos", true).load(path)))
        .containsExactly("1970-01-02");
  }

  static Stream<Arguments> nanoseconds() {
    return Stream.of(
        arguments(NANOS, -1L, "x", "1969-12-31 23:59:59.999999"),
        arguments(duration(NANOSECOND), 1999L, "x", "INTERVAL '0 00:00:00.000001' DAY TO SECOND"),
        arguments(
            interval(IntervalUnit.MONTH_DAY_NANO),
            new Interval(1, 0, 1999),
            "x",
            "1 months 0.000001 seconds"),
        arguments(dictionary(NANOS), 1999L, "x", "1970-01-01 00:00:00.000001"),
        arguments(
            list(struct(field("at", NANOS))),
            List.of(Map.of("at", 1L)),
            "x.item.at",
            "[{1970-01-01 00:00:00}]"));
  }

  @ParameterizedTest
  @MethodSource("nanoseconds")
  void nanosecondsAreDroppedOnlyOnRequest(DataType type, Object value, String path, String text) {
    String file = file(type, value);

    assertFailure(() -> lines(reader().load(file)))
        .contains("shard.arrow: column \"" + path + "\"", "set the option truncateNanos to true");
    assertThat(lines(reader().option("truncateNanos", true).load(file))).containsExactly(text);
  }

  @Test
  void aDecimalBeyond38DigitsIsReadAsTextOrDoubleOnRequest() {
    String file = file(decimal256(40, 0), new BigDecimal(FORTY_DIGITS));

    assertFailure(() -> lines(reader().load(file)))
        .contains("shard.arrow: column \"x\"", FORTY_DIGITS, "set the option decimalsAs");
    assertThat(lines(reader().option("decimalsAs", "string").load(file)))
        .containsExactly(FORTY_DIGITS);
    assertThat(reader().option("decimalsAs", "DOUBLE").load(file).first().getDouble(0))
        .isEqualTo(Double.parseDouble(FORTY_DIGITS));
  }

  @Test
  void aDecimalKeepsItsPlacesOrIsRefused() {
    String file = file(decimal256(76, 38), new BigDecimal("1e-19"));

    assertFailure(() -> lines(reader().load(file)))
        .contains("it would have to be rounded; set the option decimalsAs");
    assertThat(reader().schema("x decimal(38, 19)").load(file).first().getDecimal(0))
        .isEqualByComparingTo("1e-19");
  }

  @Test
  void aDecimalBeyondItsOwnPrecisionDoesNotBecomeNull() {
    Field narrow = field("x", decimal128(3, 0));
    List<ByteBuffer> buffers = batch(decimal128(4, 0), 999, -1000).buffers();
    String file = file(narrow, Buffers.wrap(narrow, 2, 0, buffers, List.of(), List.of()));

    assertFailure(() -> lines(reader().load(file))).contains("-1000", "set the option decimalsAs");
    assertThat(lines(reader().schema("x decimal(4, 0)").load(file)))
        .containsExactly("999", "-1000");
  }

  @Test
  void aValueBeyondSparksRangeCanBeReadAsText() {
    turnOnOptionalTypes();
    String longTime = file(duration(SECOND), 10_000_000_000_000L);
    assertFailure(() -> lines(reader().load(longTime))).contains("column \"x\"", "schema");
    assertThat(lines(reader().schema("x string").load(longTime)))
        .containsExactly("PT2777777777H46M40S");

    Field times = field("x", time(SECOND));
    String endOfDay =
        file(
            times,
            Buffers.wrap(times, 1, 0, batch(int32(), 86400).buffers(), List.of(), List.of()));
    assertFailure(() -> lines(reader().load(endOfDay))).contains("outside Spark's day");
    assertThat(lines(reader().schema("x string").load(endOfDay))).containsExactly("24:00:00");
  }

  @Test
  void ignoringCorruptFilesDoesNotHideASoundOne() {
    String file = file(NANOS, 1L);

    assertFailure(() -> lines(reader().option("ignoreCorruptFiles", true).load(file)))
        .contains("truncateNanos");
  }

  @Test
  void anIntervalOfWholeDaysOrYearsHidesNothing() {
    String hours = file(duration(SECOND), 36 * 3600);
    assertFailure(() -> lines(reader().schema("x interval day").load(hours)))
        .contains("INTERVAL DAY cannot hold PT36H");
    assertThat(lines(reader().schema("x interval hour").load(hours)))
        .containsExactly("INTERVAL '36' HOUR");

    String months = file(interval(IntervalUnit.YEAR_MONTH), new Interval(14, 0, 0));
    assertFailure(() -> lines(reader().schema("x interval year").load(months)))
        .contains("INTERVAL YEAR cannot hold");
  }

  @Test
  void aMemberThatTheSchemaLeavesOutCausesNoError() {
    String file = file(struct(field("n", int32()), field("at", NANOS)), Map.of("n", 7, "at", 1L));

    assertThat(lines(reader().schema("x struct<n: int>").load(file).select("x.n")))
        .containsExactly("7");
  }

  @Test
  void aValueThatANullHidesCausesNoError() {
    Field lists = field("x", list(NANOS));
    ByteBuffer secondIsValid = ByteBuffer.wrap(new byte[] {0b10});
    ByteBuffer offsets = batch(int32(), 0, 1, 2).buffers().get(1);
    Batch items = batch(NANOS, 1L, 1000L);
    String file =
        file(
            lists,
            Buffers.wrap(lists, 2, 1, List.of(secondIsValid, offsets), List.of(items), List.of()));

    assertThat(lines(reader().load(file))).containsExactly("null", "[1970-01-01 00:00:00.000001]");
  }

  @Test
  void aDictionaryValueCountsOnlyInTheBatchesThatUseIt() {
    Field encoded = field("x", dictionary(NANOS));
    Batch values = batch(NANOS, 1000L, 2000L, 1L);
    Batch[] batches = new Batch[3];
    for (int index = 0; index < batches.length; index++) {
      batches[index] = Buffers.wrapDictionary(encoded, batch(int32(), index), values, List.of());
    }
    String file = file(encoded, batches);

    assertThat(lines(reader().load(file).limit(2)))
        .containsExactly("1970-01-01 00:00:00.000001", "1970-01-01 00:00:00.000002");
    assertFailure(() -> lines(reader().load(file))).contains("truncateNanos");
  }

  @Test
  void aGeometryThatSparkRefusesCanBeReadAsBinary() {
    Field wkb = field("x", Types.binary()).withExtension("geoarrow.wkb", "{}");
    String file = file(wkb, batch(Types.binary(), (Object) new byte[] {1, 2, 3}));

    assertFailure(() -> reader().load(file).collectAsList()).contains("column \"x\"", "as BINARY");
    assertThat(reader().schema("x binary").load(file).first().<byte[]>getAs(0))
        .containsExactly(1, 2, 3);
  }

  @Test
  void aWrongOptionIsNamed() {
    String file = file(int32(), 1);

    assertFailure(() -> reader().option("decimalsAs", "float").load(file))
        .contains("the option decimalsAs must be one of decimal, double, string, but is \"float\"");
  }
}
