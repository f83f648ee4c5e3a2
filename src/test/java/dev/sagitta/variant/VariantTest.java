package dev.sagitta.variant;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.testing.Cells.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.google.gson.Gson;
import com.google.gson.JsonParser;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.table.Column;
import dev.sagitta.table.Row;
import dev.sagitta.table.Table;
import dev.sagitta.variant.Variant.Kind;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class VariantTest {
  private static final String NAMES_A_B = "01 02 000102 6162";

  private record Item(String name, Optional<Integer> count, double[] sizes) {}

  private static Variant fromHex(String metadata, String value) {
    return Variant.fromBytes(
        HexFormat.of().parseHex(metadata.replace(" ", "")),
        HexFormat.of().parseHex(value.replace(" ", "")));
  }

  static Stream<Arguments> primitives() {
    return Stream.of(
        arguments(null, Kind.NULL, "null"),
        arguments(false, Kind.BOOLEAN, "false"),
        arguments((byte) -1, Kind.INT8, "-1"),
        arguments((short) -1, Kind.INT16, "-1"),
        arguments(-1, Kind.INT32, "-1"),
        arguments(Long.MIN_VALUE, Kind.INT64, "-9223372036854775808"),
        arguments(0.1f, Kind.FLOAT32, "0.1"),
        arguments(Double.NaN, Kind.FLOAT64, "\"NaN\""),
        arguments(new BigDecimal("-1.50"), Kind.DECIMAL, "-1.50"),
        arguments(new BigDecimal("-9999999999.5"), Kind.DECIMAL, "-9999999999.5"),
        arguments(new BigDecimal("-" + "9".repeat(38)), Kind.DECIMAL, "-" + "9".repeat(38)),
        arguments(new BigDecimal("1e-38"), Kind.DECIMAL, "0." + "0".repeat(37) + "1"),
        arguments(LocalDate.of(1969, 12, 31), Kind.DATE, "\"1969-12-31\""),
        arguments(LocalTime.NOON, Kind.TIME, "\"12:00:00\""),
        arguments(
            Instant.ofEpochSecond(-1, 1000), Kind.TIMESTAMP, "\"1969-12-31T23:59:59.000001Z\""),
        arguments(
            Instant.EPOCH.plusNanos(Long.MIN_VALUE),
            Kind.TIMESTAMP,
            "\"1677-09-21T00:12:43.145224192Z\""),
        arguments(
            LocalDateTime.parse("2020-01-02T03:04:05.000000006"),
            Kind.LOCAL_TIMESTAMP,
            "\"2020-01-02T03:04:05.000000006\""),
        arguments(new byte[] {-5, -1}, Kind.BINARY, "\"+/8=\""),
        arguments("\"é\\\n\0😀", Kind.STRING, "\"\\\"é\\\\\\n\\u0000😀\""),
        arguments("x".repeat(64), Kind.STRING, '"' + "x".repeat(64) + '"'),
        arguments(new UUID(1, 2), Kind.UUID, "\"00000000-0000-0001-0000-000000000002\""));
  }

  @ParameterizedTest
  @MethodSource("primitives")
  void aPrimitiveComesBackInItsClass(Object value, Kind kind, String json) {
    Variant variant = Variant.of(value);

    assertThat(variant.toJava()).isEqualTo(value);
    assertThat(variant.kind()).isEqualTo(kind);
    assertThat(variant.toJson()).isEqualTo(json);
    assertThat(Variant.of(values(value)))
        .isEqualTo(Variant.of(List.of(variant)))
        .hasSameHashCodeAs(Variant.of(List.of(variant)));
  }

  @Test
  void otherJavaValuesBecomeTheirNearestKind() {
    Row row = tableBuilder().column("a", new int[] {1}).build().row(0);
    List<Object> given =
        List.of(
            new Item("pen", Optional.empty(), new double[] {1.5}),
            row,
            Set.of(Kind.UUID),
            BigInteger.TEN,
            new BigDecimal("1e3"),
            OffsetDateTime.parse("2020-01-01T01:00+01:00"));

    assertThat(Variant.of(given))
        .hasToString(
            "[{\"count\":null,\"name\":\"pen\",\"sizes\":[1.5]},{\"a\":1},[\"UUID\"],10,1000,\"2020-01-01T00:00:00Z\"]");
  }

  @Test
  void whatAVariantWouldChangeIsRefused() {
    assertThat(
            List.of(
                new Object(),
                Duration.ZERO,
                "\uD800",
                Map.of(1, 2),
                Map.of("\uD800", 1),
                Map.of("a", 1, 'a', 2),
                BigInteger.TEN.pow(38),
                new BigDecimal("1e-39"),
                LocalTime.MAX,
                LocalDate.MAX,
                Instant.MAX,
                Instant.parse("2300-01-01T00:00:00.000000001Z")))
        .allSatisfy(
            value ->
                assertThatThrownBy(() -> Variant.of(value))
                    .isInstanceOf(ConversionException.class));
  }

  @Test
  void nestingIsLimited() {
    List<Object> cycle = new ArrayList<>();
    cycle.add(cycle);
    StringBuilder deep = new StringBuilder("00");
    for (int level = 0; level < 5000; level++) {
      int size = deep.length() / 2;
      deep.insert(0, "07010000%02x%02x".formatted(size & 0xFF, size >> 8));
    }

    assertThatThrownBy(() -> Variant.of(cycle)).isInstanceOf(LimitExceededException.class);
    assertThatThrownBy(fromHex("010000", deep.toString())::toJava)
        .isInstanceOf(LimitExceededException.class)
        .hasMessageContaining("128");
  }

  @Property(tries = 300, seed = "1")
  void nestedValuesOfAnySizeSurviveAColumn(@ForAll long seed) {
    Object value = randomValue(new Random(seed), 3);

    Table read =
        tableFromIPC(
            tableToIPC(Table.of(List.of(Variants.build("v", List.of(Variant.of(value)))))));

    Variant variant = Variants.decode(read.column(0)).get(0, Variant.class);
    assertThat(variant.toJava()).isEqualTo(value);
    assertThat(JsonParser.parseString(variant.toJson())).isEqualTo(new Gson().toJsonTree(value));
    if (value instanceof Map<?, ?> map) {
      map.forEach(
          (name, field) -> assertThat(variant.field((String) name).toJava()).isEqualTo(field));
    }
  }

  @Property(tries = 300, seed = "2")
  void parquetJavaReadsWhatIsBuilt(@ForAll long seed) {
    Object value =
        List.of(
            randomValue(new Random(seed), 3),
            BigDecimal.valueOf(seed, 3).pow((int) (seed & 1) + 1, MathContext.DECIMAL128),
            new UUID(seed, 1));

    Row stored = Variants.build("v", List.of(value)).storage().get(0, Row.class);

    assertThat(
            toJava(
                new org.apache.parquet.variant.Variant(
                    ByteBuffer.wrap(stored.getBytes("value")),
                    ByteBuffer.wrap(stored.getBytes("metadata")))))
        .isEqualTo(value);
  }

  private static Object toJava(org.apache.parquet.variant.Variant theirs) {
    return switch (theirs.getType()) {
      case OBJECT ->
          IntStream.range(0, theirs.numObjectElements())
              .mapToObj(theirs::getFieldAtIndex)
              .collect(Collectors.toMap(field -> field.key, field -> toJava(field.value)));
      case ARRAY ->
          IntStream.range(0, theirs.numArrayElements())
              .mapToObj(i -> toJava(theirs.getElementAtIndex(i)))
              .toList();
      case LONG -> theirs.getLong();
      case DOUBLE -> theirs.getDouble();
      case STRING -> theirs.getString();
      case UUID -> theirs.getUUID();
      default -> theirs.getDecimal();
    };
  }

  private static Object randomValue(Random random, int depth) {
    int size = depth == 3 && random.nextInt(4) == 0 ? 300 : random.nextInt(5);
    return switch (random.nextInt(depth == 0 ? 3 : 6)) {
      case 0 -> random.nextLong();
      case 1 -> random.nextDouble();
      case 2 -> "é".repeat(random.nextInt(random.nextInt(200) == 0 ? 40_000 : 50));
      case 3 -> Stream.generate(() -> randomValue(random, depth - 1)).limit(size).toList();
      default ->
          IntStream.range(0, size)
              .boxed()
              .collect(
                  Collectors.toMap(
                      i -> List.of("a", "\uFFFD", "😀").get(i % 3) + random.nextInt(999),
                      i -> randomValue(random, depth - 1),
                      (a, b) -> a));
    };
  }

  @Test
  void fieldsAreListedInTheOrderOfTheirUtf8() {
    Column column = Variants.build("v", List.of(Map.of("😀", true, "\uFFFD", false)));

    assertThat(column.child("metadata").getBytes(0))
        .asHexString()
        .isEqualTo("0102000307EFBFBDF09F9880");
    assertThat(column.child("value").getBytes(0)).asHexString().isEqualTo("020200010001020804");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      $.a[1].b       | 2
      a[0]           | null
      $['x.y']["*"]  | true
      .a[1]          | {"b":2}
      $.a[2]         |
      $.a.b          |
      $[0]           |
      $.missing.b[0] |
      """)
  void aPathLeadsToAValueOrToNothing(String path, String json) {
    Variant root = Variant.of(Map.of("a", values(null, Map.of("b", 2)), "x.y", Map.of("*", true)));

    assertThat(Objects.toString(root.at(path), null)).isEqualTo(json);
    assertThat(root.at("$")).isEqualTo(root);
    assertThat(root.fieldNames()).containsExactly("a", "x.y");
    assertThat(root.field("a").size()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"$.", "$..a", "$a", "$.a[", "$.a[-1]", "$.a[*]", "$.*", "$['a]", "[0]a"})
  void aMalformedPathIsRefusedWhateverTheValue(String path) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Variant.of(1).at(path))
        .withMessageContaining(path);
  }

  @Test
  void aPathDecodesNothingBesideIt() {
    Variant badTextInA = fromHex(NAMES_A_B, "02 02 0001 000204 05ff 0c07");
    Variant laterTypeInA = fromHex(NAMES_A_B, "02 02 0001 000204 fc00 0c07");

    assertThat(badTextInA.at("b").toJava()).isEqualTo((byte) 7);
    assertThat(laterTypeInA.at("b").toJava()).isEqualTo((byte) 7);
    assertThatThrownBy(badTextInA::toJson)
        .isInstanceOf(MalformedDataException.class)
        .hasMessageContaining("UTF-8");
    assertThatThrownBy(laterTypeInA::toJson)
        .isInstanceOf(UnsupportedFeatureException.class)
        .hasMessageContaining("type 63");
  }

  @Test
  void fieldsThatAreOutOfOrderAreStillFound() {
    Variant unsorted = fromHex(NAMES_A_B, "02 02 0100 010002 04 08");

    assertThat(unsorted.field("a").toJava()).isEqualTo(true);
    assertThat(unsorted).hasToString("{\"a\":true,\"b\":false}");
  }

  @ParameterizedTest
  @CsvSource({
    "'', expected 1 bytes",
    "18 01, expected 8 bytes",
    "40 ffffffff, expected 4294967295 bytes",
    "13 ffffffff, expected 4294967296 bytes",
    "03 02 000201 0404, expected 2 bytes",
    "02 01 02 0001 04, the id 2",
    "02 02 0000 000102 0404, twice",
    "02 02 0001 000001 04, overlap",
    "20 27 01000000, scale",
    "44 ffffffffffffffff, outside the day"
  })
  void malformedBytesAreRefused(String value, String problem) {
    assertThatThrownBy(() -> fromHex(NAMES_A_B, value).toJava())
        .isInstanceOf(MalformedDataException.class)
        .hasMessageContaining(problem);
    assertThatThrownBy(() -> Variant.of(fromHex(NAMES_A_B, value)))
        .isInstanceOf(MalformedDataException.class);
  }

  @Test
  void aLaterVersionIsUnsupported() {
    assertThatThrownBy(() -> fromHex("020000", "00"))
        .isInstanceOf(UnsupportedFeatureException.class)
        .hasMessageContaining("found 2");
  }

  @Test
  void aLongNameIsHeldOnceHoweverManyObjectsHaveIt() {
    List<?> objects =
        (List<?>) Variant.of(Collections.nCopies(2, Map.of("k".repeat(1000), 1))).toJava();

    List<Object> names =
        objects.stream().<Object>flatMap(object -> ((Map<?, ?>) object).keySet().stream()).toList();

    assertThat(names.get(0)).isSameAs(names.get(1));
  }
}
