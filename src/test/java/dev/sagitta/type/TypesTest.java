package dev.sagitta.type;

import static dev.sagitta.type.TimeUnit.MICROSECOND;
import static dev.sagitta.type.TimeUnit.MILLISECOND;
import static dev.sagitta.type.TimeUnit.NANOSECOND;
import static dev.sagitta.type.TimeUnit.SECOND;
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
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypesTest {
  /** Returns new instances of different types, each under its text. */
  private static Map<String, DataType> samples() {
    Field a = field("a", int8());
    return Map.ofEntries(
        entry("null", nullType()),
        entry("bool", bool()),
        entry("int8", int8()),
        entry("int16", int16()),
        entry("int32", int32()),
        entry("int64", int64()),
        entry("uint8", uint8()),
        entry("uint16", uint16()),
        entry("uint32", uint32()),
        entry("uint64", uint64()),
        entry("float16", float16()),
        entry("float32", float32()),
        entry("float64", float64()),
        entry("decimal32(9, 2)", decimal32(9, 2)),
        entry("decimal64(9, 2)", decimal64(9, 2)),
        entry("decimal128(9, -2)", decimal128(9, -2)),
        entry("decimal256(9, 2)", decimal256(9, 2)),
        entry("decimal128(38, 0)", decimal(38, 0)),
        entry("decimal256(39, 0)", decimal(39, 0)),
        entry("date32", date32()),
        entry("date64", date64()),
        entry("time32[ms]", time(MILLISECOND)),
        entry("time64[us]", time(MICROSECOND)),
        entry("timestamp[s]", timestamp(SECOND)),
        entry("timestamp[s, UTC]", timestamp(SECOND, "UTC")),
        entry("duration[ns]", duration(NANOSECOND)),
        entry("interval[day_time]", interval(IntervalUnit.DAY_TIME)),
        entry("binary", binary()),
        entry("large_binary", largeBinary()),
        entry("binary_view", binaryView()),
        entry("utf8", utf8()),
        entry("large_utf8", largeUtf8()),
        entry("utf8_view", utf8View()),
        entry("fixed_size_binary[3]", fixedSizeBinary(3)),
        entry("list<int8>", list(int8())),
        entry("list<int8 not null>", list(a.withNullable(false))),
        entry("large_list<int8>", largeList(int8())),
        entry("list_view<int8>", listView(int8())),
        entry("large_list_view<int8>", largeListView(int8())),
        entry("fixed_size_list<int8>[3]", fixedSizeList(int8(), 3)),
        entry("struct<>", struct()),
        entry("struct<a: int8, a: int8>", struct(a, a)),
        entry("map<utf8, int8>", map(utf8(), int8())),
        entry("map<utf8, int8, sorted>", new MapType(map(utf8(), int8()).entries(), true)),
        entry("sparse_union<a: int8 = 0, a: int8 = 1>", sparseUnion(a, a)),
        entry("dense_union<a: int8 = 0>", denseUnion(a)),
        entry("dense_union<a: int8 = 5>", new UnionType(List.of(a), List.of(5), true)),
        entry("run_end_encoded<utf8, int32>", runEndEncoded(utf8())),
        entry("run_end_encoded<utf8, int16>", runEndEncoded(utf8(), int16())),
        entry("dictionary<utf8, int32>", dictionary(utf8())),
        entry("dictionary<utf8, uint8>", dictionary(utf8(), uint8())),
        entry("dictionary<utf8, uint8, ordered>", new DictionaryType(utf8(), uint8(), true)));
  }

  @Test
  void everyKindOfListTakesAFieldForItsItems() {
    Field item = Types.field("element", Types.int8()).withNullable(false);

    assertThat(
            List.of(
                Types.largeList(item),
                Types.listView(item),
                Types.largeListView(item),
                Types.fixedSizeList(item, 2)))
        .containsExactly(
            new ListType(item, Layout.LARGE),
            new ListType(item, Layout.VIEW),
            new ListType(item, Layout.LARGE_VIEW),
            new FixedSizeListType(item, 2));
  }

  @Test
  void eachTypeHasItsText() {
    samples().forEach((text, type) -> assertThat(type).hasToString(text));
    assertThat(samples().values()).extracting(DataType::kind).contains(DataType.Kind.values());
  }

  @Test
  void aTypeEqualsItsTwinAndNoOther() {
    Map<String, DataType> twins = samples();
    samples()
        .forEach(
            (text, type) -> {
              assertThat(twins.values()).filteredOn(type::equals).containsExactly(twins.get(text));
              assertThat(type).hasSameHashCodeAs(twins.get(text));
            });
  }

  @Test
  void constructorsBringEquivalentTypesToOneForm() {
    assertThat(timestamp(SECOND, "")).isEqualTo(timestamp(SECOND));
    assertThat(map(utf8(), int8()).entries())
        .hasToString("entries: struct<key: utf8 not null, value: int8> not null");
    assertThat(runEndEncoded(utf8()).runEnds().nullable()).isFalse();
  }

  @Test
  void decodedLooksThroughEncodingsButNotIntoChildren() {
    assertThat(runEndEncoded(dictionary(utf8())).decoded()).isEqualTo(utf8());
    assertThat(dictionary(list(dictionary(utf8()))).decoded()).isEqualTo(list(dictionary(utf8())));
    assertThat(dictionary(list(utf8())).children()).isEmpty();
  }

  @Test
  void impossibleParametersAreRefused() {
    Field a = field("a", int8());
    List<ThrowingCallable> attempts =
        List.of(
            () -> new IntType(128, true),
            () -> new FloatType(8),
            () -> new DateType(16),
            () -> new DecimalType(1, 0, 16),
            () -> decimal32(10, 0),
            () -> decimal64(19, 0),
            () -> decimal(77, 0),
            () -> decimal(0, 0),
            () -> decimal(5, 1001),
            () -> fixedSizeBinary(-1),
            () -> fixedSizeList(int8(), -1),
            () -> new Utf8Type(Layout.LARGE_VIEW),
            () -> new BinaryType(Layout.LARGE_VIEW),
            () -> new MapType(field("entries", struct(a)), false),
            () -> new UnionType(List.of(a), List.of(128), true),
            () -> new UnionType(List.of(a), List.of(), true),
            () -> runEndEncoded(utf8(), int8()),
            () -> runEndEncoded(utf8(), uint32()),
            () -> dictionary(dictionary(utf8())),
            () -> field("\uD800", int8()),
            () -> timestamp(SECOND, "\uD800"));
    assertThat(attempts)
        .allSatisfy(
            attempt ->
                assertThatIllegalArgumentException()
                    .isThrownBy(attempt)
                    .withMessageMatching("expected .*, found .*"));
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0, 0, P0D",
    "14, 3, 1500000000, P14M3DT1.5S",
    "0, 0, -1, PT-0.000000001S",
    "-1, 2, 0, P-1M2D"
  })
  void anIntervalIsShownAsInIso8601(int months, int days, long nanos, String text) {
    assertThat(new Interval(months, days, nanos)).hasToString(text);
  }
}
