package dev.sagitta.testing;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.type.Types.binary;
import static dev.sagitta.type.Types.binaryView;
import static dev.sagitta.type.Types.bool;
import static dev.sagitta.type.Types.date32;
import static dev.sagitta.type.Types.date64;
import static dev.sagitta.type.Types.decimal;
import static dev.sagitta.type.Types.decimal128;
import static dev.sagitta.type.Types.decimal256;
import static dev.sagitta.type.Types.decimal32;
import static dev.sagitta.type.Types.decimal64;
import static dev.sagitta.type.Types.denseUnion;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.duration;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.fixedSizeBinary;
import static dev.sagitta.type.Types.fixedSizeList;
import static dev.sagitta.type.Types.float16;
import static dev.sagitta.type.Types.float32;
import static dev.sagitta.type.Types.float64;
import static dev.sagitta.type.Types.int16;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.interval;
import static dev.sagitta.type.Types.largeBinary;
import static dev.sagitta.type.Types.largeList;
import static dev.sagitta.type.Types.largeListView;
import static dev.sagitta.type.Types.largeUtf8;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.listView;
import static dev.sagitta.type.Types.map;
import static dev.sagitta.type.Types.nullType;
import static dev.sagitta.type.Types.runEndEncoded;
import static dev.sagitta.type.Types.sparseUnion;
import static dev.sagitta.type.Types.struct;
import static dev.sagitta.type.Types.time;
import static dev.sagitta.type.Types.timestamp;
import static dev.sagitta.type.Types.uint16;
import static dev.sagitta.type.Types.uint32;
import static dev.sagitta.type.Types.uint64;
import static dev.sagitta.type.Types.uint8;
import static dev.sagitta.type.Types.utf8;
import static dev.sagitta.type.Types.utf8View;

import dev.sagitta.compress.Compression;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.Interval;
import dev.sagitta.type.IntervalUnit;
import dev.sagitta.type.TimeUnit;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Makes the files in {@code testdata/}. Its README has the command. */
public final class TestData {
  public static final Path DIRECTORY = Path.of("testdata");

  private static final List<String> AIRPORTS = List.of("OSL", "LIM", "NBO", "SIN", "YVR", "AKL");
  private static final List<String> TAGS = List.of("night", "cargo", "wifi");

  private TestData() {}

  /** A file's name, with what it holds and how that is written. */
  public record Sample(String name, Table table, WriteOptions options) {
    public Path path() {
      return DIRECTORY.resolve(name);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  public static List<Sample> samples() {
    return List.of(
        new Sample("flights.arrow", flights(), WriteOptions.file()),
        new Sample(
            "flights-lz4.arrow",
            flights(),
            WriteOptions.file().withCompression(Compression.LZ4_FRAME)),
        new Sample(
            "flights-zstd.arrows",
            flights().rechunk(40),
            WriteOptions.stream().withCompression(Compression.ZSTD)),
        new Sample("all-types.arrows", allTypes(), WriteOptions.stream()));
  }

  public static void main(String[] arguments) throws IOException {
    for (Sample sample : samples()) {
      tableToIPC(sample.table(), sample.path(), sample.options());
    }
  }

  /** Returns 100 made-up flights. */
  public static Table flights() {
    Random random = new Random(2026);
    return tableBuilder()
        .column("id", LongStream.rangeClosed(1, 100).toArray())
        .column("date", hundred(i -> LocalDate.of(2026, 3, 1).plusDays(i / 4)))
        .column("origin", hundred(i -> AIRPORTS.get(i % 6)), dictionary(utf8()))
        .column("destination", hundred(i -> AIRPORTS.get((i + 1 + random.nextInt(5)) % 6)))
        .column("delay", hundred(i -> i % 9 == 2 ? null : random.nextInt(90) - 20))
        .column("distance", hundred(i -> 2000 + random.nextInt(7000)))
        .column(
            "fare",
            hundred(i -> BigDecimal.valueOf(19_900 + random.nextInt(80_000), 2)),
            decimal(7, 2))
        .column(
            "tags",
            hundred(i -> TAGS.subList(i % 3, Math.min(3, i % 3 + random.nextInt(3)))),
            list(utf8()))
        .build();
  }

  private static List<?> hundred(IntFunction<?> value) {
    return IntStream.range(0, 100).mapToObj(value).toList();
  }

  /** Returns a column of each type and layout, each with a value, a null and another value. */
  public static Table allTypes() {
    List<Column> columns = new ArrayList<>();
    add(columns, null, null, nullType());
    add(columns, true, false, bool());
    add(columns, 1, 127, int8(), int16(), int32(), int64(), uint8(), uint16(), uint32(), uint64());
    add(columns, 1.5, -0.25, float16(), float32(), float64());
    add(
        columns,
        new BigDecimal("12.50"),
        new BigDecimal("-0.01"),
        decimal32(9, 2),
        decimal64(18, 2),
        decimal128(38, 2),
        decimal256(76, 2));
    add(columns, LocalDate.of(2026, 3, 1), LocalDate.of(1969, 12, 31), date32(), date64());
    add(
        columns,
        LocalTime.NOON,
        LocalTime.of(23, 59, 59),
        time(TimeUnit.SECOND),
        time(TimeUnit.NANOSECOND));
    add(
        columns,
        LocalDateTime.of(2026, 3, 1, 12, 0),
        LocalDateTime.of(1900, 1, 1, 0, 0),
        timestamp(TimeUnit.MICROSECOND));
    add(
        columns,
        Instant.EPOCH,
        Instant.ofEpochMilli(-1),
        timestamp(TimeUnit.MILLISECOND, "Europe/Oslo"));
    add(columns, Duration.ofHours(2), Duration.ofMillis(-1), duration(TimeUnit.MILLISECOND));
    add(columns, new Interval(14, 0, 0), new Interval(-1, 0, 0), interval(IntervalUnit.YEAR_MONTH));
    add(
        columns,
        new Interval(0, 3, 1_000_000),
        new Interval(0, -1, 0),
        interval(IntervalUnit.DAY_TIME),
        interval(IntervalUnit.MONTH_DAY_NANO));
    add(
        columns,
        new byte[] {0, -1},
        new byte[] {1, 2},
        binary(),
        largeBinary(),
        binaryView(),
        fixedSizeBinary(2));
    add(
        columns,
        "pïl",
        "a value longer than twelve bytes",
        utf8(),
        largeUtf8(),
        utf8View(),
        dictionary(utf8(), int8()),
        runEndEncoded(utf8()));
    add(
        columns,
        List.of(1, 2),
        Arrays.asList(null, 3),
        list(int32()),
        largeList(int32()),
        listView(int32()),
        largeListView(int32()),
        fixedSizeList(int32(), 2));
    add(
        columns,
        Map.of("a", 1),
        Map.of("b", 2),
        struct(field("a", int32()), field("b", int32())),
        map(utf8(), int32()));
    Field[] alternatives = {field("number", int32()), field("text", utf8())};
    add(columns, 7, "seven", sparseUnion(alternatives), denseUnion(alternatives));
    add(columns, List.of("x", "y"), List.of("y"), dictionary(list(dictionary(utf8()))));
    columns.add(
        columnFromValues(Arrays.asList(new UUID(1, 2), null, new UUID(-1, -1))).withName("uuid"));
    return Table.of(columns);
  }

  private static void add(List<Column> columns, Object first, Object last, DataType... types) {
    for (DataType type : types) {
      columns.add(
          columnFromValues(Arrays.asList(first, null, last), type).withName(type.toString()));
    }
  }
}
