package dev.sagitta.table.internal.extension;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.type.Types.binary;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.fixedSizeBinary;
import static dev.sagitta.type.Types.fixedSizeList;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.runEndEncoded;
import static dev.sagitta.type.Types.struct;
import static dev.sagitta.type.Types.uint8;
import static dev.sagitta.type.Types.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.sagitta.error.ConversionException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.Layout;
import dev.sagitta.type.ListType;
import dev.sagitta.type.RunEndType;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class CanonicalExtensionsTest {
  private static final DataType SIXTEEN = fixedSizeBinary(16);
  private static final UUID ID = new UUID(1, 2);
  private static final List<Integer> SIX = List.of(1, 2, 3, 4, 5, 6);
  private static final List<Object> RAGGED = List.of(SIX, List.of(2, 3));

  /** A field, the field that is written in its place, and a value. */
  static Stream<Arguments> fieldsWithAnotherForm() {
    Field runsOfIds =
        field("x", new RunEndType(field("run_ends", int32()), uuid(SIXTEEN).withName("values")));
    return Stream.of(
        arguments(uuid(dictionary(SIXTEEN)), uuid(SIXTEEN), ID),
        arguments(uuid(runEndEncoded(SIXTEEN, int32())), runsOfIds, ID),
        arguments(uuid(runEndEncoded(dictionary(SIXTEEN), int32())), runsOfIds, ID),
        arguments(
            uuid(dictionary(runEndEncoded(SIXTEEN, int32()))),
            field("x", dictionary(runsOfIds.type())),
            ID),
        arguments(
            extension("arrow.json", dictionary(utf8()), "{}"),
            extension("arrow.json", utf8(), "{}"),
            "[1]"),
        arguments(
            extension("arrow.bool8", int8(), "{}"), extension("arrow.bool8", int8(), ""), true),
        arguments(
            field("x", dictionary(new ListType(uuid(dictionary(SIXTEEN)), Layout.PLAIN))),
            field("x", dictionary(new ListType(uuid(SIXTEEN), Layout.PLAIN))),
            List.of(ID)),
        arguments(
            tensor("{\"shape\":[2,3],\"dim_names\":[\"\\\"\",\"b\"],\"permutation\":null}"),
            tensor("{\"shape\":[2,3],\"dim_names\":[\"\\\"\",\"b\"]}"),
            SIX),
        arguments(ragged(""), ragged("{}"), RAGGED),
        arguments(
            ragged("{\"uniform_shape\":[2,null],\"dim_names\":null}"),
            ragged("{\"uniform_shape\":[2,null]}"),
            RAGGED));
  }

  @ParameterizedTest
  @MethodSource("fieldsWithAnotherForm")
  void isWrittenInAFormThatTheSpecificationAllows(Field given, Field written, Object value) {
    Column built = columnFromValues(Arrays.asList(value, null, value), given);

    for (WriteOptions options : List.of(WriteOptions.stream(), WriteOptions.file())) {
      Column read = rewritten(built, options);
      assertThat(read.field()).isEqualTo(written);
      assertThat(read.toList(Object.class)).hasToString(built.toList(Object.class).toString());
      assertThat(rewritten(built.slice(0, 0), options).field()).isEqualTo(written);
    }
  }

  static Stream<Arguments> fieldsWithNoForm() {
    Field hugeInt = extension("duckdb.hugeint", SIXTEEN, "");
    return Stream.of(
        arguments(uuid(utf8()), "text"),
        arguments(uuid(runEndEncoded(utf8())), "text"),
        arguments(uuid(new RunEndType(field("ends", int32()), hugeInt)), BigInteger.TEN),
        arguments(extension("arrow.bool8", uint8(), ""), (short) 1),
        arguments(extension("arrow.json", binary(), ""), new byte[1]),
        arguments(
            extension("arrow.opaque", SIXTEEN, "{\"type_name\":7,\"vendor_name\":\"DuckDB\"}"),
            new byte[16]),
        arguments(extension("arrow.opaque", SIXTEEN, "{\"type_name\":\"hugeint\""), new byte[16]),
        arguments(extension("arrow.timestamp_with_offset", int64(), ""), 7L),
        arguments(extension("arrow.parquet.variant", int64(), ""), 7L),
        arguments(extension("arrow.variable_shape_tensor", list(int32()), ""), SIX),
        arguments(ragged("[]"), RAGGED),
        arguments(ragged("{\"permutation\":[1,1]}"), RAGGED),
        arguments(ragged("{\"uniform_shape\":[2]}"), RAGGED),
        arguments(tensor(""), SIX),
        arguments(tensor("{\"shape\":[2,2]}"), SIX),
        arguments(tensor("{\"shape\":[-2,-3]}"), SIX),
        arguments(tensor("{\"shape\":[2,3.0]}"), SIX),
        arguments(tensor("{\"shape\":[2,1431655767,1431655767]}"), SIX),
        arguments(tensor("{\"shape\":[2,3],\"dim_names\":[\"y\"]}"), SIX),
        arguments(tensor("{\"shape\":[2,3],\"permutation\":[1,1]}"), SIX));
  }

  @ParameterizedTest
  @MethodSource("fieldsWithNoForm")
  void cannotBeBuiltAtAnyDepth(Field field, Object stored) {
    assertThatThrownBy(() -> columnFromValues(List.of(stored), field))
        .isInstanceOf(SchemaException.class)
        .hasMessageContainingAll("column \"x\"", field.extensionName() + " needs");
    assertThatThrownBy(() -> columnFromValues(List.of(), field("outer", dictionary(struct(field)))))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("column \"outer.x\"");
  }

  @ParameterizedTest
  @MethodSource("fieldsWithNoForm")
  void givesItsStorageValuesAndIsWrittenAsItsStorage(Field field, Object stored) {
    Column storage = columnFromValues(List.of(stored), field.withoutExtension());
    assertThat(Extensions.bind(field, List.of())).isNull();

    Column read = rewritten(Column.of(field, storage.batches()), WriteOptions.file());
    assertThat(read.get(0)).isEqualTo(storage.get(0));
    assertThat(read.field().metadata().entries())
        .containsExactly(
            Map.entry("sagitta:invalid_extension:name", field.extensionName()),
            Map.entry("sagitta:invalid_extension:metadata", field.extensionMetadata()));
  }

  @Test
  void anOrderedDictionaryIsNotDecoded() {
    Column ranked = columnFromValues(List.of(ID), uuid(new DictionaryType(SIXTEEN, int32(), true)));

    assertThatThrownBy(() -> rewritten(ranked, WriteOptions.stream()))
        .isInstanceOf(ConversionException.class)
        .hasMessageContainingAll("\"x\"", "arrow.uuid", "order");
  }

  private static Column rewritten(Column column, WriteOptions options) {
    return tableFromIPC(tableToIPC(Table.of(List.of(column)), options)).column(0);
  }

  private static Field extension(String name, DataType storage, String parameters) {
    return field("x", storage).withExtension(name, parameters);
  }

  private static Field uuid(DataType storage) {
    return extension("arrow.uuid", storage, "");
  }

  private static Field tensor(String parameters) {
    return extension("arrow.fixed_shape_tensor", fixedSizeList(int32(), 6), parameters);
  }

  private static Field ragged(String parameters) {
    DataType storage =
        struct(field("data", list(int32())), field("shape", fixedSizeList(int32(), 2)));
    return extension("arrow.variable_shape_tensor", storage, parameters);
  }
}
