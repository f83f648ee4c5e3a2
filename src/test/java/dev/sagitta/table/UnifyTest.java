package dev.sagitta.table;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.unifySchemas;
import static dev.sagitta.testing.Cells.values;
import static dev.sagitta.type.TimeUnit.MICROSECOND;
import static dev.sagitta.type.TimeUnit.MILLISECOND;
import static dev.sagitta.type.TimeUnit.NANOSECOND;
import static dev.sagitta.type.TimeUnit.SECOND;
import static dev.sagitta.type.Types.bool;
import static dev.sagitta.type.Types.date32;
import static dev.sagitta.type.Types.date64;
import static dev.sagitta.type.Types.decimal;
import static dev.sagitta.type.Types.decimal256;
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
import static dev.sagitta.type.Types.largeBinary;
import static dev.sagitta.type.Types.largeList;
import static dev.sagitta.type.Types.largeUtf8;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.map;
import static dev.sagitta.type.Types.nullType;
import static dev.sagitta.type.Types.runEndEncoded;
import static dev.sagitta.type.Types.schema;
import static dev.sagitta.type.Types.struct;
import static dev.sagitta.type.Types.time;
import static dev.sagitta.type.Types.timestamp;
import static dev.sagitta.type.Types.uint32;
import static dev.sagitta.type.Types.uint64;
import static dev.sagitta.type.Types.uint8;
import static dev.sagitta.type.Types.utf8;
import static dev.sagitta.type.Types.utf8View;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.sagitta.error.SchemaException;
import dev.sagitta.testing.RandomData;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class UnifyTest {
  static Stream<Arguments> unlikeTypes() {
    return Stream.of(
        arguments(int8(), int32(), int32()),
        arguments(uint32(), int8(), int64()),
        arguments(uint64(), int64(), decimal(20, 0)),
        arguments(int64(), decimal(10, 2), decimal(21, 2)),
        arguments(decimal(38, 0), decimal(38, 10), decimal256(48, 10)),
        arguments(int16(), float16(), float32()),
        arguments(float32(), float64(), float64()),
        arguments(nullType(), dictionary(utf8()), dictionary(utf8())),
        arguments(list(nullType()), largeList(utf8()), largeList(utf8())),
        arguments(fixedSizeList(float32(), 2), fixedSizeList(float32(), 3), list(float32())),
        arguments(utf8View(), utf8(), utf8()),
        arguments(fixedSizeBinary(4), largeBinary(), largeBinary()),
        arguments(dictionary(utf8(), int8()), utf8(), utf8()),
        arguments(
            dictionary(utf8(), int8()),
            dictionary(largeUtf8(), uint8()),
            dictionary(largeUtf8(), int16())),
        arguments(runEndEncoded(int8(), int16()), runEndEncoded(int16()), runEndEncoded(int16())),
        arguments(date32(), date64(), date64()),
        arguments(time(SECOND), time(NANOSECOND), time(NANOSECOND)),
        arguments(duration(MICROSECOND), duration(MILLISECOND), duration(MICROSECOND)),
        arguments(map(utf8(), int8()), map(utf8View(), int64()), map(utf8(), int64())));
  }

  @ParameterizedTest
  @MethodSource("unlikeTypes")
  void theCommonTypeHoldsEveryValueOfBoth(DataType a, DataType b, DataType common) {
    Table first = new RandomData(1).nextSample(schema(field("x", a))).table();
    Table second = new RandomData(2).nextSample(schema(field("x", b))).table();

    Table joined = Table.concatUnified(List.of(first, second));

    assertThat(joined.schema()).isEqualTo(schema(field("x", common)));
    assertThat(unifySchemas(List.of(second.schema(), first.schema()))).isEqualTo(joined.schema());
    assertThat(joined.head(first.numRows()).cast(first.schema())).isEqualTo(first);
    assertThat(joined.tail(second.numRows()).cast(second.schema())).isEqualTo(second);
  }

  @Property(tries = 300, seed = "24")
  void shardsInAnyLayoutsJoinWithTheirValues(@ForAll long seed) {
    Patchwork data = Patchwork.of(seed);
    Random random = data.random();
    Schema schema = data.table().schema();
    int middle = data.size() / 2;
    Table first = data.table().head(middle).cast(CastLayoutsTest.relaid(schema, random));
    Table second =
        data.table().slice(middle, data.size()).cast(CastLayoutsTest.relaid(schema, random));

    assertThat(RandomData.plain(Table.concatUnified(List.of(first, second))))
        .isEqualTo(data.columns());
  }

  @Test
  void columnsAreMatchedByNameAndTheFirstShardGivesTheSpelling() {
    Field id = field("id", int16()).withNullable(false).withMetadata(Metadata.of("unit", "first"));
    Table first =
        tableBuilder()
            .column(id, List.of(1))
            .column("at", List.of(1), timestamp(SECOND, "UTC"))
            .column("tags", List.of(List.of("a")), list(field("element", utf8())))
            .column(field("old", bool()).withNullable(false), List.of(true))
            .build();
    Table second =
        tableBuilder()
            .column("new", List.of(Map.of("n", 1)))
            .column("tags", List.of(List.of("b")))
            .column("at", List.of(1), timestamp(MILLISECOND, "+00:00"))
            .column(
                id.withType(int64()).withMetadata(Metadata.of("unit", "second").plus("k", "v")),
                List.of(2))
            .build();

    Table joined = Table.concatUnified(List.of(first, second));

    assertThat(joined.schema().fields())
        .containsExactly(
            id.withType(int64()).withMetadata(Metadata.of("unit", "first").plus("k", "v")),
            field("at", timestamp(MILLISECOND, "UTC")),
            field("tags", list(field("element", utf8()))),
            field("old", bool()),
            field("new", struct(field("n", int32()))));
    assertThat(joined.column("at"))
        .containsExactly(Instant.ofEpochSecond(1), Instant.ofEpochMilli(1));
    assertThat(joined.column("old")).containsExactly(true, null);
    assertThat(joined.column("new").child("n")).containsExactly(null, 1);
  }

  static Stream<Arguments> conflicts() {
    return Stream.of(
        arguments(int32(), utf8()),
        arguments(bool(), int8()),
        arguments(decimal256(76, 0), decimal(9, 2)),
        arguments(timestamp(SECOND), timestamp(SECOND, "UTC")),
        arguments(timestamp(SECOND, "Europe/Oslo"), timestamp(SECOND, "UTC")));
  }

  @ParameterizedTest
  @MethodSource("conflicts")
  void aConflictNamesTheColumnAndBothTypes(DataType a, DataType b) {
    List<Schema> schemas = List.of(schema(field("x", list(a))), schema(field("x", list(b))));

    assertThatThrownBy(() -> unifySchemas(schemas))
        .isInstanceOf(SchemaException.class)
        .hasMessage("column \"x.item\": no type holds the values of both " + a + " and " + b);
  }

  @Test
  void anExtensionTypeJoinsOnlyItselfAndNulls() {
    Table ids = tableBuilder().column("x", List.of(new UUID(1, 2))).build();
    Table nulls = tableBuilder().column("x", values((Object) null)).build();

    assertThat(Table.concatUnified(List.of(nulls, ids)).column(0))
        .containsExactly(null, new UUID(1, 2));
    assertThatThrownBy(
            () -> Table.concatUnified(List.of(ids, Table.of(List.of(ids.column(0).storage())))))
        .hasMessageContaining("both arrow.uuid<fixed_size_binary[16]> and fixed_size_binary[16]");
  }

  @Test
  void aValueThatTheCommonTypeLacksIsAnErrorAtItsRow() {
    Table floats = tableBuilder().column("x", List.of(0.5)).build();
    Table longs = tableBuilder().column("x", List.of(1L, Long.MAX_VALUE)).build();

    assertThat(Table.concatUnified(List.of(floats, longs.head(1))).column(0))
        .containsExactly(0.5, 1.0);
    assertThatThrownBy(() -> Table.concatUnified(List.of(floats, longs)))
        .hasMessageStartingWith(
            "column \"x\", row 2: cannot cast 9223372036854775807 from int64 to float64");
  }

  @Test
  void rowsWithoutColumnsBecomeNulls() {
    Table numbers = tableBuilder().column("x", List.of(1)).build();

    assertThat(Table.concatUnified(List.of(numbers.drop("x"), numbers)).column(0))
        .containsExactly(null, 1);
  }
}
