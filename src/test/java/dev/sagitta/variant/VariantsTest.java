package dev.sagitta.variant;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.testing.Cells.values;
import static dev.sagitta.type.TimeUnit.MICROSECOND;
import static dev.sagitta.type.Types.binary;
import static dev.sagitta.type.Types.binaryView;
import static dev.sagitta.type.Types.decimal32;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.fixedSizeBinary;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.listView;
import static dev.sagitta.type.Types.map;
import static dev.sagitta.type.Types.nullType;
import static dev.sagitta.type.Types.runEndEncoded;
import static dev.sagitta.type.Types.struct;
import static dev.sagitta.type.Types.time;
import static dev.sagitta.type.Types.uint16;
import static dev.sagitta.type.Types.uint32;
import static dev.sagitta.type.Types.uint64;
import static dev.sagitta.type.Types.uint8;
import static dev.sagitta.type.Types.utf8;
import static dev.sagitta.type.Types.utf8View;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.build.BuildOptions;
import dev.sagitta.build.ColumnBuilder;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.table.Column;
import dev.sagitta.table.Row;
import dev.sagitta.table.Table;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class VariantsTest {
  private static final byte[] NO_NAMES = {1, 0, 0};
  private static final byte[] TRUE = {4};

  private static DataType slot(DataType typed) {
    return struct(field("value", binary()), field("typed_value", typed));
  }

  private static Column shredded(DataType typed, byte[] metadata, byte[] value, Object typedValue) {
    DataType type =
        struct(
            field("typed_value", typed),
            field("value", binaryView()),
            field("metadata", dictionary(binary(), int8())));
    return columnFromValues(List.of(values(typedValue, value, metadata)), type).withName("v");
  }

  private static Object first(Column column) {
    return Variants.decode(column).get(0, Variant.class).toJava();
  }

  @Test
  void getGivesTheStructUnlessVariantsAreAskedFor() {
    BuildOptions building = BuildOptions.defaults().withExtension(Variants.extension());
    Column nested =
        new ColumnBuilder(field("all", list(Variants.field("item"))), building)
            .append(List.of(Variant.of(1)))
            .append(null)
            .append(null)
            .build();
    byte[] bytes =
        tableToIPC(
            Table.of(
                List.of(
                    Variants.build("v", values(Map.of("metadata", "x"), null, Variant.of(null))),
                    nested)));

    Table plain = tableFromIPC(bytes);
    Table asked = tableFromIPC(bytes, ReadOptions.defaults().withExtension(Variants.extension()));

    assertThat(plain.schema().field("v")).isEqualTo(Variants.field("v"));
    assertThat(plain.row(0).get("v")).isInstanceOf(Row.class);
    assertThat(asked.column("v"))
        .containsExactly(Variant.of(Map.of("metadata", "x")), null, Variant.of(null));
    assertThat(asked.row(0).get("all")).isEqualTo(List.of(Variant.of(1)));
    assertThat(Variants.extension().bind(Variants.field("v")).fromStorage(plain.row(0).get("v")))
        .isEqualTo(asked.row(0).get("v"));
  }

  @Test
  void aRefusedValueNamesItsRow() {
    assertThatThrownBy(() -> Variants.build("v", List.of(1, Duration.ZERO)))
        .isInstanceOf(ConversionException.class)
        .hasMessageContainingAll("column \"v\", row 1", "Duration");
  }

  @Test
  void shreddedPrimitivesFollowArrowsTableOfTypes() {
    assertThat(first(shredded(uint8(), NO_NAMES, null, 255))).isEqualTo((short) 255);
    assertThat(first(shredded(uint16(), NO_NAMES, null, 65535))).isEqualTo(65535);
    assertThat(first(shredded(uint32(), NO_NAMES, null, 1))).isEqualTo(1L);
    assertThat(first(shredded(decimal32(3, 1), NO_NAMES, null, new BigDecimal("1.5"))))
        .isEqualTo(new BigDecimal("1.5"));
    assertThat(first(shredded(runEndEncoded(utf8View()), NO_NAMES, null, "a"))).isEqualTo("a");
    assertThat(
            first(
                shredded(
                    fixedSizeBinary(16),
                    NO_NAMES,
                    null,
                    HexFormat.of().parseHex("00".repeat(15) + "07"))))
        .isEqualTo(new UUID(0, 7));
    assertThat(first(shredded(nullType(), NO_NAMES, TRUE, null))).isEqualTo(true);
  }

  @Test
  void aMissingValueIsNullExceptAsAField() {
    assertThat(first(shredded(int8(), NO_NAMES, null, null))).isNull();
    assertThat(
            first(
                shredded(
                    listView(slot(int8())),
                    NO_NAMES,
                    null,
                    List.of(values(null, null), values(TRUE, null)))))
        .isEqualTo(values(null, true));
    assertThat(
            first(
                shredded(
                    struct(field("a", slot(int8()))), NO_NAMES, null, List.of(values(null, null)))))
        .isEqualTo(Map.of());
  }

  @Test
  void contradictionsAreMalformed() {
    byte[] objectOfA = {2, 1, 0, 0, 1, 4};
    Column twice =
        shredded(
            struct(field("a", slot(int8()))),
            new byte[] {1, 1, 0, 1, 'a'},
            objectOfA,
            List.of(values(null, 1)));

    assertThatThrownBy(() -> first(twice))
        .isInstanceOf(MalformedDataException.class)
        .hasMessageContainingAll("column \"v\"", "also in value");
    assertThatThrownBy(() -> first(shredded(int8(), null, TRUE, null)))
        .isInstanceOf(MalformedDataException.class)
        .hasMessageContaining("metadata");
  }

  @Test
  void otherShapesAreRefused() {
    assertThat(
            List.of(
                columnFromValues(List.of(1)),
                columnFromValues(List.of(), slot(int8())),
                shredded(uint64(), NO_NAMES, null, null),
                shredded(fixedSizeBinary(4), NO_NAMES, null, null),
                shredded(list(int8()), NO_NAMES, null, null),
                shredded(map(utf8(), int8()), NO_NAMES, null, null)))
        .allSatisfy(
            column ->
                assertThatThrownBy(() -> Variants.decode(column))
                    .isInstanceOf(SchemaException.class)
                    .hasMessageContaining(column.type().toString()));
  }

  @Test
  void aShreddedFieldTakesNoVariant() {
    Field field = Variants.decode(shredded(int8(), NO_NAMES, null, 1)).field();
    ColumnBuilder builder =
        new ColumnBuilder(field, BuildOptions.defaults().withExtension(Variants.extension()));

    assertThatThrownBy(() -> builder.append(Variant.of(1)))
        .isInstanceOf(ConversionException.class)
        .hasMessageContaining("Variants.field");
  }

  @Test
  void buildingFromAColumnOfVariantsUnshredsIt() {
    Column endOfDay = shredded(time(MICROSECOND), NO_NAMES, null, 86_400_000_000L);

    assertThat(Variants.build("v", endOfDay).get(0)).hasToString("\"24:00:00\"");
  }
}
