package dev.sagitta.build;

import static dev.sagitta.Arrow.columnBuilder;
import static dev.sagitta.Arrow.recordBatchBuilder;
import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.type.TimeUnit.MILLISECOND;
import static dev.sagitta.type.TimeUnit.SECOND;
import static dev.sagitta.type.Types.date32;
import static dev.sagitta.type.Types.denseUnion;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.duration;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.fixedSizeBinary;
import static dev.sagitta.type.Types.fixedSizeList;
import static dev.sagitta.type.Types.float32;
import static dev.sagitta.type.Types.float64;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.map;
import static dev.sagitta.type.Types.schema;
import static dev.sagitta.type.Types.struct;
import static dev.sagitta.type.Types.time;
import static dev.sagitta.type.Types.timestamp;
import static dev.sagitta.type.Types.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.reflect.TypeToken;
import dev.sagitta.error.ConversionException;
import dev.sagitta.table.Row;
import dev.sagitta.table.Table;
import dev.sagitta.testing.RandomData;
import dev.sagitta.text.TextFormat;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Interval;
import dev.sagitta.type.Schema;
import dev.sagitta.variant.Variants;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Takes values from Jackson and Gson, and hands rows back to them. */
class JsonShapedValuesTest {
  private static final ObjectMapper JACKSON = new ObjectMapper();
  private static final Gson GSON = new GsonBuilder().serializeNulls().create();
  private static final BuildOptions JSON = BuildOptions.defaults().withJsonValues(true);
  private static final Schema EVENTS =
      schema(
          field("id", fixedSizeBinary(16)).withExtension("arrow.uuid", ""),
          field("at", timestamp(MILLISECOND, "UTC")),
          field(
              "visits",
              list(
                  struct(
                      field("day", dictionary(date32())),
                      field("time", time(SECOND)),
                      field("took", duration(SECOND))))),
          field("vector", fixedSizeList(float32(), 3)),
          field("counts", map(utf8(), int32())));
  private static final String TEXT =
      """
      [{"id":"f81d4fae-7dec-11d0-a765-00a0c91e6bf6","at":"2024-02-29T12:45:30.250Z",\
      "visits":[{"day":"2024-02-29","time":"08:30:00","took":"PT1H30M"},null],\
      "vector":[0.1,2.0,"NaN"],"counts":{"a":1,"b":null}}]""";

  private static Table events() throws IOException {
    List<Map<String, Object>> parsed = JACKSON.readValue(TEXT, new TypeReference<>() {});
    return recordBatchBuilder(EVENTS, JSON).appendRows(parsed).build();
  }

  @Test
  void buildersTakeWhatTheParsersGive() throws IOException {
    List<Map<String, Object>> fromGson =
        GSON.fromJson(TEXT, new TypeToken<List<Map<String, Object>>>() {}.getType());
    Row row = events().row(0);

    assertThat(row.get("id")).isEqualTo(UUID.fromString("f81d4fae-7dec-11d0-a765-00a0c91e6bf6"));
    assertThat(row.get("at")).isEqualTo(Instant.parse("2024-02-29T12:45:30.250Z"));
    assertThat(row.get("vector", float[].class)).containsExactly(0.1f, 2f, Float.NaN);
    assertThat(recordBatchBuilder(EVENTS, JSON).appendRows(fromGson).build()).isEqualTo(events());
    assertThatThrownBy(() -> recordBatchBuilder(EVENTS).appendRows(fromGson))
        .isInstanceOf(ConversionException.class);
  }

  @Test
  void whatWouldLoseSomethingIsStillRefused() {
    assertThatThrownBy(() -> columnBuilder(field("d", date32()), JSON).append("yesterday"))
        .hasMessage(
            "column \"d\", row 0: expected date32, found \"yesterday\" (String), which is not an ISO date such as 2024-02-29");
    assertThatThrownBy(() -> columnBuilder(field("d", date32()), JSON).append("2024-02-29T10:00"))
        .isInstanceOf(ConversionException.class);
    assertThatThrownBy(() -> columnBuilder(field("t", time(SECOND)), JSON).append("10:00:00.5"))
        .hasMessageContaining("exactly");
    assertThatThrownBy(() -> columnBuilder(field("f", float32()), JSON).append(1e39))
        .isInstanceOf(ConversionException.class);
  }

  @Test
  void aUnionKeepsTextAndDoublesWhereItCan() {
    DataType union =
        denseUnion(
            field("d", date32()), field("f", float32()), field("s", utf8()), field("w", float64()));

    assertThat(columnBuilder(field("u", union), JSON).append("2024-02-29").append(0.1).build())
        .containsExactly("2024-02-29", 0.1);
  }

  @Test
  void plainMapsAreWrittenByBothLibrariesAsByJsonOutput() throws IOException {
    Table events = events();

    assertThat(JACKSON.writeValueAsString(events.toPlainMaps())).isEqualTo(TEXT);
    assertThat(GSON.toJson(List.of(events.row(0).toPlainMap()))).isEqualTo(TEXT);
    assertThat(TextFormat.json().withMapsAsObjects(true).format(events).replace("\n", ""))
        .isEqualTo(TEXT);
    assertThat(TextFormat.json().format(events))
        .contains("\"counts\":[{\"key\":\"a\",\"value\":1}");
  }

  @Property(tries = 200, seed = "32")
  void bothLibrariesWriteAnyTable(@ForAll long seed) throws IOException {
    RandomData data = new RandomData(seed);
    Table table = data.nextSample(data.nextSchema()).table();
    List<Map<String, Object>> rows;
    try {
      rows = table.toPlainMaps();
    } catch (ConversionException e) {
      assertThat(e).hasMessageContaining("twice");
      return;
    }

    assertThat(JACKSON.readTree(JACKSON.writeValueAsString(rows))).hasSize((int) table.numRows());
    assertThat(JACKSON.readTree(GSON.toJson(rows))).hasSize((int) table.numRows());
  }

  @Test
  void aMapThatJsonCannotHaveAsAnObjectStaysAListOfEntries() {
    Table table =
        tableBuilder()
            .column("byNumber", List.of(Map.of(1, "a")))
            .column(
                "repeats",
                List.of(List.of(Map.entry("k", 1), Map.entry("k", 2))),
                map(utf8(), int32()))
            .build();

    assertThat(table.select(0).toPlainMaps())
        .containsExactly(Map.of("byNumber", List.of(Map.of("key", 1, "value", "a"))));
    assertThat(TextFormat.jsonLines().withMapsAsObjects(true).format(table))
        .isEqualTo("{\"byNumber\":[{\"key\":1,\"value\":\"a\"}],\"repeats\":{\"k\":1,\"k\":2}}\n");
    assertThatThrownBy(table::toPlainMaps)
        .hasMessageStartingWith("column \"repeats\", row 0: the map has the key \"k\" twice");
  }

  private static Table rebuilt(Table table) {
    return recordBatchBuilder(table.schema(), JSON).appendRows(table.toPlainMaps()).build();
  }

  @Test
  void plainMapsBuildTheSameTableAgain() throws IOException {
    Table table =
        tableBuilder()
            .column(
                "interval",
                List.of(new Interval(-14, 2, -500_000_000), new Interval(0, 0, Long.MIN_VALUE)))
            .column(
                "zoned",
                List.of(OffsetTime.parse("10:00+02:00"), LocalTime.MAX.atOffset(ZoneOffset.UTC)))
            .column("variant", Variants.build("", List.of(Map.of("a", List.of(1, "b")), "text")))
            .column(
                field("tensor", fixedSizeList(int32(), 2))
                    .withExtension("arrow.fixed_shape_tensor", "{\"shape\":[1,2]}"),
                new int[][] {{1, 2}, {3, 4}})
            .build();

    assertThat(rebuilt(table)).isEqualTo(table);
    for (String file :
        List.of(
            "json-values.arrow", "pandas-period.arrow", "geo-bbox-a.arrow", "geo-crs-a.arrow")) {
      Table read = tableFromIPC(Path.of("src/test/resources/cases/edits", file));
      assertThat(rebuilt(read)).isEqualTo(read);
    }
  }

  @Property(tries = 300, seed = "33")
  void plainMapsOfAnyTypeAreTakenBack(@ForAll long seed) {
    RandomData data = new RandomData(seed);
    Table table = data.nextSample(data.nextSchema()).table();
    List<Map<String, Object>> rows;
    try {
      rows = table.toPlainMaps();
    } catch (ConversionException e) {
      assertThat(e).hasMessageContaining("twice");
      return;
    }
    // A plain value does not say which alternative of a union it was.
    if (!table.schema().toString().contains("union")) {
      assertThat(recordBatchBuilder(table.schema(), JSON).appendRows(rows).build())
          .isEqualTo(table);
    }
  }
}
