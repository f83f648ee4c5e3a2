package dev.sagitta.table.internal.metadata;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.derive;
import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.Arrow.unifySchemas;
import static dev.sagitta.table.Aggregate.count;
import static dev.sagitta.type.TimeUnit.MICROSECOND;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.float64;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.largeBinary;
import static dev.sagitta.type.Types.largeUtf8;
import static dev.sagitta.type.Types.struct;
import static dev.sagitta.type.Types.timestamp;
import static dev.sagitta.type.Types.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import dev.sagitta.type.StructType;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Edits files that other tools wrote. The interop module has those tools read such edits back. */
class EditedMetadataTest {
  private static final String ENUM = "_PL_ENUM_VALUES2";

  private static Table read(String name) throws IOException {
    return tableFromIPC(Path.of("src/test/resources/cases/edits", name));
  }

  private static JsonNode json(Table table, String key, String pointer) throws IOException {
    return new ObjectMapper().readTree(table.schema().metadata().get(key)).at(pointer);
  }

  private static List<String> dtypes(Table table) throws IOException {
    return json(table, "pandas", "/columns").findValuesAsText("numpy_type");
  }

  private static String range(Table table) throws IOException {
    JsonNode range = json(table, "pandas", "/index_columns/0");
    return range.isMissingNode() ? "none" : range.get("start") + ".." + range.get("stop");
  }

  /** Casts to a schema that repeats all metadata, as one made by changing the table's does. */
  private static Table cast(Table table, String name, DataType type) {
    List<Field> fields = new ArrayList<>(table.schema().fields());
    fields.replaceAll(field -> field.name().equals(name) ? field.withType(type) : field);
    return table.cast(new Schema(fields, table.schema().metadata()));
  }

  private static Table replaced(Table table, String key, String old, String replacement) {
    Metadata metadata = table.schema().metadata();
    String value = metadata.get(key);
    assertThat(value).contains(old);
    return table.withMetadata(metadata.without(key).plus(key, value.replace(old, replacement)));
  }

  @Test
  void aCastChangesTheDtypeOfItsColumnAlone() throws IOException {
    Table table = read("pandas-cast.arrow");

    assertThat(dtypes(cast(table, "n", utf8()))).containsExactly("object", "str", "datetime64[us]");
    assertThat(dtypes(cast(table, "n", int32()))).startsWith("Int32", "str");
    assertThat(dtypes(cast(table, "s", int64()))).startsWith("Int64", "int64");
    assertThat(dtypes(table.withPlainLayouts())).isEqualTo(dtypes(table));
    assertThat(
            cast(table, "t", timestamp(MICROSECOND, "Asia/Tokyo"))
                .schema()
                .metadata()
                .get("pandas"))
        .doesNotContain("Oslo");
  }

  @Test
  void aDtypeFollowsItsValuesAndNotItsName() throws IOException {
    Table table = read("pandas-cast.arrow").select("n", "s");
    Table swapped = table.select(List.of("n", "s"), List.of("s", "n"));

    assertThat(json(swapped, "pandas", "/columns/0").toString())
        .contains("\"field_name\":\"s\"", "Int64");
    assertThat(dtypes(derive(table, "n", row -> "x"))).containsExactly("str");
    assertThat(dtypes(table.withColumn("copy", table.column("n"))))
        .containsExactly("Int64", "Int64", "str");
  }

  @Test
  void labelsBecomeTextOnceOneIsNoNumber() throws IOException {
    Table table = read("pandas-labels.arrow");
    String type = "/column_indexes/0/pandas_type";

    assertThat(json(table.rename("0", "7"), "pandas", type).asText()).isEqualTo("int64");
    assertThat(json(table.rename("0", "id"), "pandas", type).asText()).isEqualTo("unicode");
    assertThat(json(derive(table, "07", row -> 1), "pandas", type).asText()).isEqualTo("unicode");
  }

  @Test
  void aRangeIndexIsKeptOnlyWhereItStaysTrue() throws IOException {
    Table table = read("pandas-range-index.arrow");

    assertThat(range(table.tail(2))).isEqualTo("2021..2023");
    assertThat(range(table.batches().get(0).slice(1, 2).toTable())).isEqualTo("2021..2022");
    assertThat(range(table.head(1).concat(table.tail(2)))).isEqualTo("2020..2023");
    assertThat(range(table.tail(2).concat(table.head(1)))).isEqualTo("none");
    assertThat(range(table.sort("v"))).isEqualTo("none");
    assertThat(range(table.take(0, 0, 1))).isEqualTo("none");
    assertThat(range(table.filter(row -> row.getLong(0) > 10))).isEqualTo("none");
    assertThat(range(table.sample(2, 1).concat(table.head(1)))).isEqualTo("none");
    assertThat(range(table.sort("v").batches().get(0).toTable())).isEqualTo("none");
  }

  @Test
  void unifyingKeepsADtypeNullable() throws IOException {
    Table joined =
        Table.concatUnified(List.of(read("pandas-unify-a.arrow"), read("pandas-unify-b.arrow")));

    assertThat(dtypes(joined)).containsExactly("Int64");
  }

  @Test
  void classLabelsFollowTheirValues() throws IOException {
    Table table = read("nested-labels.arrows");
    Table edited = table.rename("y", "z").flatten("s").unroll("l");

    for (String column : List.of("z", "s.a", "l")) {
      assertThat(json(edited, "huggingface", "/info/features/" + column + "/names")).hasSize(2);
    }
    assertThat(json(edited, "huggingface", "/info/features/y").isMissingNode()).isTrue();
    assertThat(json(cast(table, "y", utf8()), "huggingface", "/info/features/y/dtype").asText())
        .isEqualTo("string");
    assertThat(
            json(table.groupBy("y").aggregate(count()), "huggingface", "/info/features").toString())
        .isEqualTo("{\"y\":{\"names\":[\"neg\",\"pos\"],\"_type\":\"ClassLabel\"}}");
  }

  @Test
  void anyChangeEndsAFingerprint() throws IOException {
    Table table =
        replaced(
            read("class-label-a.arrows"),
            "huggingface",
            "{\"info",
            "{\"fingerprint\":\"f\",\"info");

    for (Table edited : List.of(table.head(1), table.rename("y", "z"), table.concat(table))) {
      assertThat(edited.schema().metadata().get("huggingface"))
          .contains("neg")
          .doesNotContain("fingerprint");
    }
  }

  @Test
  void shardsOfDifferentMeaningsAreRefused() throws IOException {
    Table labels = read("class-label-a.arrows");
    Table nested = read("nested-labels.arrows").select("l");
    Table degrees = read("geo-crs-a.arrow");
    Table kilos = read("r-frame.arrow");
    List<List<Table>> pairs =
        List.of(
            List.of(labels, read("class-label-b.arrows")),
            List.of(nested, replaced(nested, "huggingface", "neg", "bad")),
            List.of(degrees, read("geo-crs-b.arrow")),
            List.of(
                degrees,
                replaced(degrees, "geo", "\"encoding\"", "\"edges\":\"spherical\",\"encoding\"")),
            List.of(kilos, replaced(kilos, "r", "\nkg\n", "\nlb\n")));

    for (List<Table> pair : pairs) {
      Schema other = pair.get(1).schema();
      assertThatThrownBy(() -> Table.concatAll(pair)).isInstanceOf(SchemaException.class);
      assertThatThrownBy(() -> Table.concatUnified(pair)).isInstanceOf(SchemaException.class);
      assertThatThrownBy(() -> unifySchemas(List.of(other, pair.get(0).schema())))
          .isInstanceOf(SchemaException.class);
      assertThatThrownBy(() -> pair.get(0).cast(other)).isInstanceOf(SchemaException.class);
    }
    assertThatThrownBy(() -> degrees.withMetadata(Metadata.empty()).concat(degrees))
        .hasMessage(
            "column \"geometry\": expected the same coordinate system in the geo metadata of all"
                + " rows, found none and \"EPSG:4326\" (WKB, planar)");
  }

  @Test
  void aShardThatLacksAColumnDoesNotConflict() throws IOException {
    Table other = tableBuilder().column("x", new int[] {1}).build();
    Table joined =
        Table.concatUnified(List.of(other, read("class-label-a.arrows"), read("geo-bbox-a.arrow")));

    assertThat(json(joined, "huggingface", "/info/features/y/names")).hasSize(2);
    assertThat(json(joined, "geo", "/columns/geometry/bbox")).hasToString("[1.0,1.0,3.0,3.0]");
  }

  @Test
  void boundsAndKindsAreThoseOfTheRows() throws IOException {
    Table joined = read("geo-bbox-a.arrow").concat(read("geo-bbox-b.arrow"));
    String column = "/columns/geometry";

    assertThat(json(joined, "geo", column + "/bbox")).hasToString("[1.0,1.0,60.0,60.0]");
    assertThat(json(joined, "geo", column + "/geometry_types"))
        .hasToString("[\"Point\",\"LineString\"]");
    assertThat(json(joined.take(2, 0, 1), "geo", "")).isEqualTo(json(joined, "geo", ""));
    assertThat(json(joined.head(1), "geo", column).has("bbox")).isFalse();
    assertThat(json(joined.head(1), "geo", column + "/geometry_types")).isEmpty();
    assertThat(json(joined.head(1), "geo", column + "/crs/id/code").asInt()).isEqualTo(4326);
  }

  @Test
  void aGeometryColumnIsDescribedForAsLongAsItIsOne() throws IOException {
    Table table = read("geo-bbox-a.arrow");
    Table renamed = cast(table.rename("geometry", "g"), "g", largeBinary());

    assertThat(json(renamed, "geo", "/primary_column").asText()).isEqualTo("g");
    assertThat(json(renamed, "geo", "/columns/g"))
        .isEqualTo(json(table, "geo", "/columns/geometry"));
    assertThat(table.drop("geometry").schema().metadata().get("geo")).isNull();
    assertThat(
            table.withColumn("geometry", table.column(0).storage()).schema().metadata().get("geo"))
        .isNull();
  }

  private static Map<String, RValue> rColumns(Table table) {
    return RSerialization.parse(table.schema().metadata().get("r"))
        .root
        .members()
        .get("columns")
        .members();
  }

  @ParameterizedTest
  @ValueSource(strings = {"r-frame.arrow", "r-compressed.arrow"})
  void rAttributesOfColumnsStayAndThoseOfRowsGo(String file) throws IOException {
    Table table = read(file);
    Map<String, RValue> before = rColumns(table);
    Table sorted = table.sort("v").rename("é", "ø").flatten("s");

    assertThat(rColumns(table.rename("l", "m")).get("m")).isEqualTo(before.get("l"));
    assertThat(rColumns(sorted).get("v")).isEqualTo(before.get("v"));
    assertThat(rColumns(sorted).get("ø")).isEqualTo(before.get("é"));
    assertThat(sorted.schema().metadata().get("r"))
        .contains("\ninner\n", "\nkept\n")
        .doesNotContain("\nu1\n", "\nsorted\n");
    assertThat(table.concat(table).schema().metadata().get("r")).doesNotContain("\nu1\n");
    assertThat(read("r-attributes.arrow").sort("v").schema().metadata().get("r"))
        .doesNotContain("kg");
  }

  @Test
  void rValuesAreWrittenAsRWritesThem() throws IOException {
    String text = read("r-frame.arrow").schema().metadata().get("r");
    RSerialization parsed = RSerialization.parse(text);

    assertThat(parsed.header + RSerialization.format(parsed.root)).isEqualTo(text);
  }

  @Test
  void enumsJoinIfOneHasTheMembersOfTheOtherInOrder() throws IOException {
    Table few = read("polars-enum-a.arrow");
    Table more = read("polars-enum-b.arrow");
    Table reversed = Table.of(List.of(few.column(0).withMetadata(Metadata.of(ENUM, "2;hi2;lo"))));
    Table open = tableBuilder().column("e", List.of("new"), dictionary(utf8())).build();

    assertThat(Table.concatUnified(List.of(few, more)).schema()).isEqualTo(more.schema());
    assertThat(Table.concatUnified(List.of(few, open)).schema().field(0).metadata().get(ENUM))
        .isNull();
    assertThat(few.column(0).cast(utf8()).field().metadata().get(ENUM)).isNull();
    assertThat(few.withPlainLayouts().schema().field(0).metadata().get(ENUM)).isEqualTo("2;lo2;hi");
    assertThatThrownBy(() -> Table.concatUnified(List.of(few, reversed)))
        .isInstanceOf(SchemaException.class);
    assertThatThrownBy(() -> more.cast(few.schema())).isInstanceOf(SchemaException.class);
    assertThatThrownBy(() -> columnFromValues(List.of("top"), few.schema().field(0)))
        .hasMessageContaining("not a member");
  }

  @Test
  void anUnknownExtensionGoesWithItsStorage() throws IOException {
    Table table = read("extension-cast.arrow");
    DataType floats = struct(field("left", float64()), field("right", float64()));
    Field large = field("x", largeUtf8()).withExtension("my.text", "");
    Table text = tableBuilder().column(large, List.of("a")).build();

    assertThat(table.column(0).cast(floats).field().extensionName()).isNull();
    assertThat(cast(table, "x", floats).schema().field(0).metadata().isEmpty()).isTrue();
    assertThat(dtypes(cast(table, "x", floats))).containsExactly("object");
    assertThat(table.withPlainLayouts()).isEqualTo(table);
    assertThat(text.withPlainLayouts().schema().field(0)).isEqualTo(field("x", utf8()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pandas-range-index.arrow",
        "geo-bbox-a.arrow",
        "nested-labels.arrows",
        "r-frame.arrow"
      })
  void anEditThatChangesNothingKeepsTheBytes(String file) throws IOException {
    Table table = read(file);
    String first = table.schema().field(0).name();
    List<Table> same =
        List.of(
            table.select(table.schema().names()),
            table.rename(first, first),
            table.withColumn(first, table.column(0)),
            table.cast(new Schema(table.schema().fields())),
            table.head(10),
            table.filter(row -> true),
            table.sample(10, 1),
            table.distinct(),
            table.rechunk(1),
            table.concat(),
            table.concat(table.head(0)),
            Table.concatUnified(List.of(table)));

    assertThat(same).extracting(Table::schema).containsOnly(table.schema());
  }

  private static final List<UnaryOperator<Table>> EDITS =
      List.of(
          table -> table.tail(1),
          table -> table.take(1, 0),
          table -> table.rename(table.schema().field(0).name(), "other"),
          table -> derive(table, table.schema().field(0).name(), row -> 1),
          table -> table.concat(table));

  @Test
  void whatCannotBeReadIsRemovedUnlessItIsNoToolsAtAll() throws IOException {
    Table table = read("pandas-labels.arrow");
    Map<String, String> unreadable =
        Map.of(
            "pandas", "{\"columns\": " + "[".repeat(100_000),
            "geo", "{\"columns\": {}, \"x\": [" + "0,".repeat(Unreadable.MAX_PARTS) + "0]}",
            "huggingface", "{\"info\": ",
            "r", "A\n2\n0\n0\n" + "19\n2000000000\n".repeat(100_000));
    Metadata own = Metadata.of("geo", "Europe").plus("r", "0.95");

    assertThat(table.withMetadata(Metadata.of(unreadable)).tail(1).schema().metadata().isEmpty())
        .isTrue();
    for (UnaryOperator<Table> edit : EDITS) {
      assertThat(edit.apply(table.withMetadata(own)).schema().metadata()).isEqualTo(own);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"pandas-cast.arrow", "geo-bbox-a.arrow", "nested-labels.arrows", "r-frame.arrow"})
  void damagedMetadataNeverStopsAnEdit(String file) throws IOException {
    Table table = read(file);
    Random random = new Random(file.hashCode());
    List<String> pieces =
        List.of("null", "[]", "{}", "\"x\"", "0", "-1", "254", "511", "19", "9223372036854775807");
    for (int i = 0; i < 300; i++) {
      Map<String, String> entries = table.schema().metadata().toMap();
      entries.replaceAll(
          (key, value) -> {
            String[] tokens = value.split("(?<=: |\n)|(?=[,}\n])");
            tokens[random.nextInt(tokens.length)] = pieces.get(random.nextInt(pieces.size()));
            return String.join("", tokens);
          });
      Table damaged = table.withMetadata(Metadata.of(entries).plus("mine", "kept"));
      for (UnaryOperator<Table> edit : EDITS) {
        assertThat(edit.apply(damaged).schema().metadata().get("mine")).isEqualTo("kept");
      }
    }
  }

  @Test
  void trimmingLeavesNoMemberOfAnEnumBehind() throws IOException {
    Table top = read("polars-enum-b.arrow").head(1);
    Field nested = new Field("s", new StructType(top.schema().fields()));
    Batch struct =
        Batches.of(nested.type(), 1, 0, Bytes.EMPTY, new Bytes[0], top.column(0).batches().get(0));
    Table both = top.withColumn("s", Column.of(nested, List.of(struct)));

    assertThat(new String(tableToIPC(both), StandardCharsets.ISO_8859_1)).contains("2;hi");
    Table trimmed = both.withTrimmedDictionaries();
    assertThat(new String(tableToIPC(trimmed), StandardCharsets.ISO_8859_1)).doesNotContain("hi");
    assertThat(trimmed.toPlainMaps()).isEqualTo(both.toPlainMaps());
  }

  @Test
  void sortedBatchesAreNotWrittenUnderTheirOldIndex() throws IOException {
    Table years = read("pandas-range-index.arrow");
    Table mislabelled = Table.of(years.schema(), years.sort("v").batches());
    assertThatThrownBy(() -> tableToIPC(mislabelled)).isInstanceOf(SchemaException.class);
  }
}
