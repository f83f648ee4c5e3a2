package dev.sagitta.cli;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.cli.Run.sagitta;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.map;
import static dev.sagitta.type.Types.schema;
import static dev.sagitta.type.Types.utf8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.table.Table;
import dev.sagitta.text.TextFormat;
import dev.sagitta.type.Field;
import dev.sagitta.type.Metadata;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests {@code tail}, JSON for programs, and the hints that errors carry. */
class InspectIT {
  @TempDir Path directory;

  @Test
  void tailPrintsTheLastRowsOfAFileOrAPipe() throws Exception {
    Table cities = Examples.cities();
    String last = TextFormat.csv().format(cities.tail(7));

    assertThat(sagitta("tail", "-n7", "--format=csv", Examples.file(directory, cities)).ok().out())
        .isEqualTo(last);
    assertThat(Run.piping(tableToIPC(cities), "tail", "-n7", "--format=csv", "-").ok().out())
        .isEqualTo(last);
    assertThat(Run.piping(tableToIPC(cities.head(0)), "tail", "--format=csv", "-").ok().out())
        .isEqualTo("id,city\r\n");
  }

  @Test
  void tailCountsRowsAcrossUnlikeStreams() throws Exception {
    byte[] streams = Examples.streams(Examples.cities(), Examples.prices());

    assertThat(Run.piping(streams, "tail", "-n3", "--format=jsonl", "-").ok().out().lines())
        .containsExactly(
            "{\"id\":24,\"city\":null}",
            "{\"price\":1.5,\"note\":\"=1+2\"}",
            "{\"price\":-2.0,\"note\":\"\"}");
  }

  @Test
  void aSchemaIsOneLineOfJson() throws Exception {
    Field tags =
        field("t\"ags", list(utf8())).withNullable(false).withMetadata(Metadata.of("k", "v\n"));
    Table table = Table.of(schema(tags).withMetadata(Metadata.of("origin", "test")), List.of());

    assertThat(sagitta("schema", "--format", "json", Examples.file(directory, table)).ok().out())
        .isEqualTo(
            """
            {"fields":[{"name":"t\\"ags","type":"list<utf8>","nullable":false,"metadata":{"k":"v\\n"},\
            "children":[{"name":"item","type":"utf8","nullable":true,"metadata":{},"children":[]}]}],\
            "metadata":{"origin":"test"}}
            """);
  }

  @Test
  void mapsAreObjectsOnRequest() throws Exception {
    Path file =
        Examples.file(
            directory,
            tableBuilder().column("m", List.of(Map.of("a", 1)), map(utf8(), int32())).build());

    assertThat(sagitta("cat", "--format=jsonl", "--maps-as-objects", file).ok().out())
        .isEqualTo("{\"m\":{\"a\":1}}\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"id,city\n1,Oslo\n", "[{\"id\": 1}]\n", "PAR1\u0015\u0004\u0015\u0000"})
  void otherFormatsPointToARecipeThatExists(String content) throws Exception {
    Path file = Files.writeString(directory.resolve("in"), content);

    assertThat(sagitta("head", file).failure(1))
        .contains("DuckDB recipe \"From CSV, JSON or Parquet\" in docs/duckdb.md");
    assertThat(Files.readString(Path.of("docs/duckdb.md"))).contains("# From CSV, JSON or Parquet");
  }

  @Test
  void aNameThatTheLocaleCannotEncodeGetsAHint() throws Exception {
    Run run = Run.shell("LC_ALL=C sagitta head \"$(printf 'troms\\303\\270.arrow')\"");

    assertThat(run.failure(2)).contains("LC_ALL=C.UTF-8");
  }
}
