package dev.sagitta.build;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.recordBatchBuilder;
import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableFromRecords;
import static dev.sagitta.Arrow.tableFromRows;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.Arrow.tableToRecords;
import static dev.sagitta.type.TimeUnit.MICROSECOND;
import static dev.sagitta.type.Types.date32;
import static dev.sagitta.type.Types.date64;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.float64;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.largeListView;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.map;
import static dev.sagitta.type.Types.runEndEncoded;
import static dev.sagitta.type.Types.schema;
import static dev.sagitta.type.Types.struct;
import static dev.sagitta.type.Types.timestamp;
import static dev.sagitta.type.Types.uint8;
import static dev.sagitta.type.Types.utf8;
import static dev.sagitta.type.Types.utf8View;
import static java.util.Arrays.asList;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.ConversionException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.table.Table;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Interval;
import dev.sagitta.type.Schema;
import dev.sagitta.type.StructType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class RecordsTest {
  private record Airport(String code, double latitude) {}

  private record Flight(
      long id,
      LocalDate flightDate,
      Airport origin,
      List<Airport> stops,
      Map<String, Integer> seats,
      DayOfWeek day,
      Optional<Instant> landed) {}

  private static final Airport OSLO = new Airport("OSL", 60.2);
  private static final List<Flight> FLIGHTS =
      List.of(
          new Flight(
              1,
              LocalDate.EPOCH,
              OSLO,
              asList(OSLO, null),
              Map.of("first", 8),
              DayOfWeek.FRIDAY,
              Optional.of(Instant.EPOCH)),
          new Flight(2, null, null, null, null, null, Optional.empty()),
          new Flight(
              3,
              LocalDate.EPOCH,
              new Airport(null, 0),
              List.of(),
              Map.of("economy", 90),
              DayOfWeek.MONDAY,
              Optional.empty()));

  @Test
  void recordsSurviveWritingAndReading() {
    Table table =
        tableFromRecords(FLIGHTS, Flight.class, BuildOptions.defaults().withMaxBatchRows(2));
    assertThat(tableToRecords(tableFromIPC(tableToIPC(table)), Flight.class)).isEqualTo(FLIGHTS);
    assertThat(tableToRecords(table.slice(1, 3), Flight.class)).isEqualTo(FLIGHTS.subList(1, 3));
  }

  @Test
  void theSchemaComesFromTheClassWhateverTheData() {
    StructType airport = struct(field("code", utf8()), field("latitude", float64()));
    Schema expected =
        schema(
            field("id", int64()),
            field("flightDate", date32()),
            field("origin", airport),
            field("stops", list(airport)),
            field("seats", map(utf8(), int32())),
            field("day", dictionary(utf8())),
            field("landed", timestamp(MICROSECOND, "UTC")));
    assertThat(tableFromRecords(List.of(), Flight.class).schema()).isEqualTo(expected);
    assertThat(tableFromRecords(FLIGHTS, Flight.class).schema()).isEqualTo(expected);
  }

  @Test
  void everyKindOfComponentComesBack() {
    record Scalars(
        boolean z,
        byte b,
        short s,
        char c,
        int i,
        float f,
        Long boxed,
        BigDecimal decimal,
        BigInteger big,
        UUID id,
        OptionalInt some,
        OptionalLong none,
        OptionalDouble real) {}
    record Times(
        LocalTime time,
        LocalDateTime local,
        ZonedDateTime zoned,
        ZonedDateTime utc,
        OffsetDateTime offset,
        Duration duration,
        Period period,
        Interval interval,
        Date date) {}
    record Holders(
        byte[] bytes,
        float[] vector,
        char[] chars,
        Airport[] array,
        List<String>[] lists,
        Set<DayOfWeek> set,
        Map<Long, List<Airport>> map,
        List<? extends Optional<Short>> optionals,
        Map<String, Object> loose) {}
    record All(Scalars scalars, Times times, Holders holders) {}
    Instant now = Instant.parse("2024-03-31T01:30:00.123456789Z");
    @SuppressWarnings("unchecked")
    List<String>[] lists = (List<String>[]) new List<?>[] {List.of("a")};
    All all =
        new All(
            new Scalars(
                true,
                (byte) 1,
                (short) 2,
                'c',
                3,
                0.1f,
                null,
                new BigDecimal("1.25"),
                BigInteger.TEN.pow(50),
                new UUID(1, 2),
                OptionalInt.of(1),
                OptionalLong.empty(),
                OptionalDouble.of(2)),
            new Times(
                LocalTime.MAX,
                LocalDateTime.of(2020, 1, 2, 3, 4),
                now.atZone(ZoneId.of("Europe/Oslo")),
                now.atZone(ZoneOffset.UTC),
                now.atOffset(ZoneOffset.ofHours(-3)),
                Duration.ofNanos(5),
                Period.of(1, 2, 3),
                new Interval(1, 2, 3),
                new Date(5)),
            new Holders(
                new byte[] {1},
                new float[] {1, 2},
                new char[] {'a'},
                new Airport[] {OSLO},
                lists,
                Set.of(DayOfWeek.MONDAY),
                Map.of(1L, List.of(OSLO)),
                List.of(Optional.of((short) 1), Optional.empty()),
                Map.of("n", 1, "s", "x")));

    All read = tableToRecords(tableFromRecords(List.of(all), All.class), All.class).get(0);

    assertThat(read.scalars()).isEqualTo(all.scalars());
    assertThat(read.times()).isEqualTo(all.times());
    assertThat(read.holders()).usingRecursiveComparison().isEqualTo(all.holders());
  }

  private record Tree(int value, List<Tree> children) {}

  @Test
  void aRecursiveRecordGoesAsDeepAsItsValuesButNotInCircles() {
    List<Tree> trees = List.of(new Tree(1, List.of(new Tree(2, List.of(new Tree(3, List.of()))))));
    assertThat(tableToRecords(tableFromRecords(trees, Tree.class), Tree.class)).isEqualTo(trees);

    Tree circle = new Tree(1, new ArrayList<>());
    circle.children().add(circle);
    assertThatThrownBy(() -> tableFromRecords(List.of(circle), Tree.class))
        .hasMessageStartingWith("column \"children\", row 0: ")
        .hasMessageContaining("contains itself");
  }

  private record Dated(LocalDate flightDate) {}

  private static Table withColumns(String... names) {
    TableBuilder builder = tableBuilder();
    for (int i = 0; i < names.length; i++) {
      builder.column(names[i], new int[] {i}, date32());
    }
    return builder.build();
  }

  @Test
  void namesMatchAcrossStylesAndAnEqualOneWins() {
    Dated second = new Dated(LocalDate.ofEpochDay(1));
    assertThat(tableToRecords(withColumns("other", "flight_date"), Dated.class))
        .containsExactly(second);
    assertThat(tableToRecords(withColumns("FLIGHT_DATE", "flightDate"), Dated.class))
        .containsExactly(second);

    BuildOptions options = BuildOptions.defaults().withType("flight_date", date64());
    Table table = tableFromRecords(List.of(second), Dated.class, options);
    assertThat(table.schema()).isEqualTo(schema(field("flight_date", date64())));
    assertThat(table.column(0)).containsExactly(second.flightDate());
  }

  @Test
  void aMissingOrAmbiguousNameIsRefused() {
    record Twice(LocalDate flightDate, LocalDate flightdate) {}
    assertThatThrownBy(() -> tableToRecords(withColumns("date").slice(0, 0), Dated.class))
        .isInstanceOf(SchemaException.class)
        .hasMessage("expected one column for Dated.flightDate, found none among [date]");
    assertThatThrownBy(() -> tableToRecords(withColumns("flight_date", "FlightDate"), Dated.class))
        .hasMessageEndingWith("found the ambiguous [flight_date, FlightDate]");
    assertThatThrownBy(() -> tableToRecords(withColumns("flight_date"), Twice.class))
        .hasMessage("both Twice.flightDate and Twice.flightdate match the column \"flight_date\"");
    assertThatThrownBy(() -> recordBatchBuilder(schema(field("code", utf8()))).appendRow(OSLO))
        .hasMessageStartingWith("row 0: expected one column for Airport.latitude");
  }

  @Test
  void componentsAreReadThroughEncodingsAndConvertedExactly() {
    record Wide(long n, Airport airport, ArrayList<Double> list, char letter) {}
    DataType airport = struct(field("latitude", float64()), field("code", utf8View()));
    Table table =
        tableBuilder()
            .column("n", List.of(1), runEndEncoded(uint8()))
            .column("airport", List.of(OSLO), dictionary(airport))
            .column("list", List.of(List.of(2)), dictionary(largeListView(int8())))
            .column("letter", List.of("x"))
            .build();
    assertThat(tableToRecords(table, Wide.class))
        .containsExactly(new Wide(1, OSLO, new ArrayList<>(List.of(2.0)), 'x'));
  }

  private static void assertRefused(Class<?> type, List<?> values, String message) {
    Table table =
        tableBuilder(BuildOptions.defaults().withMaxBatchRows(1)).column("v", values).build();
    assertThatThrownBy(() -> tableToRecords(table, type))
        .isInstanceOf(ConversionException.class)
        .hasMessageStartingWith(message);
  }

  @Test
  void aValueThatDoesNotFitItsComponentIsRefused() {
    record Count(int v) {
      Count {
        Objects.checkIndex(v, 10);
      }
    }
    record Day(DayOfWeek v) {}
    record Unique(Set<Byte> v) {}
    record Pair(int a, int b) {}
    record Nested(Pair v) {}
    assertRefused(Count.class, asList(1, null), "column \"v\", row 1: the value is null");
    assertRefused(
        Count.class, List.of(1, 1L << 40), "column \"v\", row 1: the value 1099511627776");
    assertRefused(Count.class, List.of(1, 10), "row 1: the constructor of Count threw");
    assertRefused(Day.class, List.of("Caturday"), "column \"v\", row 0: expected one of [MONDAY, ");
    assertRefused(
        Unique.class,
        List.of(List.of(1, 1)),
        "column \"v\", row 0: expected a value that fits Set");
    assertRefused(Unique.class, List.of(List.of(300)), "column \"v.item\", row 0: the value 300");
    assertRefused(Nested.class, List.of(1), "column \"v\", row 0: expected a struct, found int32");
  }

  @Test
  void aClassThatIsNoRecordIsSentToTheFormWithoutReflection() {
    assertThatThrownBy(() -> tableFromRecords(List.of("a"), String.class))
        .isInstanceOf(UnsupportedFeatureException.class)
        .hasMessageContainingAll(
            "java.lang.String is neither a record nor a JavaBean", "column(name, objects, getter)");
  }

  record Box<X>(X one, List<X> many, X[] array) {}

  record Crate<Y>(Box<Y> box) {}

  record Label(long id) {}

  record Shipment(Crate<Label> labels, Box<Long> counts) {}

  @Test
  void typeVariablesAreReadAsTheirArguments() {
    Map<String, Integer> label = Map.of("id", 7);
    Table table =
        tableFromRows(
            List.of(
                Map.of(
                    "labels",
                        Map.of(
                            "box",
                            Map.of("one", label, "many", List.of(label), "array", List.of(label))),
                    "counts", Map.of("one", 1, "many", List.of(2), "array", List.of(3)))));

    Shipment shipment = tableToRecords(table, Shipment.class).get(0);

    Box<Label> labels = shipment.labels().box();
    assertThat(List.of(labels.one(), labels.many().get(0), labels.array()[0]))
        .containsOnly(new Label(7));
    Box<Long> counts = shipment.counts();
    assertThat(List.of(counts.one(), counts.many().get(0), counts.array()[0]))
        .containsExactly(1L, 2L, 3L);
  }

  @Test
  void aStructIsNoMapWithOtherKeysThanStrings() {
    record Counts(Map<Integer, Integer> counts) {}
    Table table = tableFromRows(List.of(Map.of("counts", Map.of("a", 1))));

    assertThatThrownBy(() -> tableToRecords(table, Counts.class))
        .isInstanceOf(ConversionException.class)
        .hasMessageContaining("column \"counts\", row 0");
  }

  record Tags<V>(Map<String, V> named, Map<Integer, Object> numbered, List<? extends V> all) {}

  record Tag(long id) {}

  record Tagging(Tags<Tag> tags) {}

  @Test
  void typeVariablesAndWildcardsKeepTheirClassesAndTheirMapsKeys() {
    List<Tagging> rows =
        List.of(
            new Tagging(new Tags<>(Map.of("a", new Tag(1)), Map.of(), List.of(new Tag(3)))),
            new Tagging(new Tags<>(Map.of("b", new Tag(2)), Map.of(), List.of())));

    assertThat(tableToRecords(tableFromRecords(rows, Tagging.class), Tagging.class))
        .isEqualTo(rows);
  }

  record Counts(Map<String, Integer>[] each) {}

  @Test
  @SuppressWarnings("unchecked")
  void mapsInAnArrayStayMaps() {
    Counts counts = new Counts(new Map[] {Map.of("a", 1), Map.of("b", 2)});

    assertThat(tableFromRecords(List.of(counts), Counts.class).row(0).get(0))
        .isEqualTo(List.of(counts.each()));
  }

  record Primitives(int small, long wide, float single, double real, boolean flag) {}

  @Test
  void readsPrimitivesAcrossBlocksAndBatches() {
    List<Primitives> records = new ArrayList<>();
    for (int i = 0; i < 3000; i++) {
      records.add(new Primitives(i, Long.MIN_VALUE + i % 5, i / 3f, -(i % 5 / 3.0), i % 3 == 0));
    }
    Table table = tableFromRecords(records, Primitives.class).rechunk(1100);
    assertThat(tableToRecords(table, Primitives.class)).isEqualTo(records);
    for (Long bad : Arrays.asList(null, 1L << 40)) {
      List<Long> small = new ArrayList<>(Collections.nCopies(3000, 1L));
      small.set(2190, bad);
      Table changed = table.withColumn("small", columnFromValues(small));
      assertThatThrownBy(() -> tableToRecords(changed, Primitives.class))
          .isInstanceOf(ConversionException.class)
          .hasMessageContainingAll("small", "row 2190");
    }
  }
}
