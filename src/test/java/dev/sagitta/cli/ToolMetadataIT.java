package dev.sagitta.cli;

import static dev.sagitta.Arrow.columnFromArray;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.cli.Run.piping;
import static dev.sagitta.cli.Run.sagitta;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import dev.sagitta.type.Metadata;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What pandas, GeoPandas, Polars and Hugging Face read from the metadata stays true. */
class ToolMetadataIT {
  private static Path shard(String name) {
    return Examples.awkward("edits/" + name);
  }

  /** Joins two shards, of which the second comes through a pipe. */
  private static Run concat(String name, String extension, String options) throws Exception {
    return Run.shell(
        "cat %s | sagitta concat %s - --output - %s"
            .formatted(shard(name + "-b" + extension), shard(name + "-a" + extension), options));
  }

  private static String metadata(Run run, String key) {
    return tableFromIPC(run.ok().bytes()).schema().metadata().get(key).replace(" ", "");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "--unify"})
  void shardsWhoseMeaningsConflictAreRefused(String options) throws Exception {
    assertThat(concat("geo-crs", ".arrow", options).failure(1))
        .contains("standard input", "32632")
        .doesNotContain("--unify");
    assertThat(concat("class-label", ".arrows", options).failure(1))
        .contains("ClassLabel")
        .doesNotContain("--unify");
  }

  @Test
  void aConflictAfterAnInputWithoutMetadataIsRefusedToo() throws Exception {
    Table first = tableFromIPC(shard("class-label-a.arrows")).withMetadata(Metadata.empty());

    assertThat(
            piping(
                    tableToIPC(first),
                    "concat",
                    "-",
                    shard("class-label-a.arrows"),
                    shard("class-label-b.arrows"),
                    "--output=-")
                .failure(1))
        .contains("ClassLabel");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "--unify", "--batch-rows 3 --plain-layouts", "--unify --columns geometry"})
  void boundsAndKindsHoldForAllShards(String options) throws Exception {
    assertThat(metadata(concat("geo-bbox", ".arrow", options), "geo"))
        .containsPattern("\"bbox\":\\[1(\\.0)?,1(\\.0)?,60(\\.0)?,60(\\.0)?]")
        .contains("\"Point\"", "\"LineString\"");
  }

  @Test
  void aUnifiedColumnLosesItsOldDtype() throws Exception {
    Run run = concat("pandas-unify", ".arrow", "--unify");

    assertThat(tableFromIPC(run.ok().bytes()).column("x").toList(Long.class))
        .containsExactly(1L, null, 1000L);
    assertThat(metadata(run, "pandas")).doesNotContainIgnoringCase("int8");
    assertThat(concat("unify-types", ".arrow", "--unify --format csv").ok().out())
        .endsWith("1.5\r\n2.25\r\n");
  }

  @Test
  void anEnumGetsTheMembersOfAllShards() throws Exception {
    Table joined = tableFromIPC(concat("polars-enum", ".arrow", "--unify").ok().bytes());

    assertThat(joined.column("e").toList(String.class)).containsExactly("lo", "hi", "top", "hi");
    assertThat(joined.schema().field("e").metadata().get("_PL_ENUM_VALUES2"))
        .isEqualTo("2;lo2;hi3;top");
  }

  @Test
  void anIndexInTheMetadataFollowsItsRows() throws Exception {
    Path years = shard("pandas-range-index.arrow");
    String stored = tableFromIPC(years).schema().metadata().get("pandas");

    assertThat(sagitta("schema", years).ok().out()).contains(stored);
    assertThat(metadata(sagitta("convert", years, "-", "--batch-rows", 1), "pandas"))
        .isEqualTo(stored.replace(" ", ""));
    assertThat(metadata(sagitta("concat", years, "--output", "-"), "pandas"))
        .isEqualTo(stored.replace(" ", ""));
    assertThat(metadata(sagitta("convert", years, "-", "--offset", 1, "--limit", 1), "pandas"))
        .contains("\"start\":2021,\"stop\":2022");
    assertThat(metadata(sagitta("concat", years, years, "--output", "-"), "pandas"))
        .doesNotContain("2020");
  }

  @Test
  void aColumnThatIsLeftOutLeavesTheMetadata() throws Exception {
    Table places = tableFromIPC(shard("geo-bbox-a.arrow"));
    Column ids = columnFromArray(new int[(int) places.numRows()]);
    byte[] input = tableToIPC(places.withColumn("id", ids));
    assertThat(tableFromIPC(input).schema().metadata().get("geo")).isNotNull();

    for (String command :
        List.of("convert - -", "concat - --output -", "concat - --output - --unify")) {
      Run run = piping(input, (Object[]) (command + " --columns id").split(" "));
      assertThat(tableFromIPC(run.ok().bytes()).schema().metadata().get("geo")).isNull();
    }
  }

  @Test
  void tailHasOneHeaderThoughItsCutChangesTheMetadata() throws Exception {
    byte[] stream = tableToIPC(tableFromIPC(shard("pandas-range-index.arrow")).rechunk(2));

    assertThat(piping(stream, "tail", "-n2", "--format=csv", "-").ok().out().lines())
        .containsExactly("v", "10", "20");
    assertThat(piping(stream, "tail", "-n2", "-").ok().out()).hasLineCount(3 + 2);
  }

  @Test
  void aCompressedFileHasItsIndexCutToo() throws Exception {
    Run run =
        Run.shell(
            "gzip < "
                + shard("pandas-range-index.arrow")
                + " | sagitta convert - - --offset 1 --limit 1");

    assertThat(metadata(run, "pandas")).contains("\"start\":2021,\"stop\":2022");
  }

  @Test
  void statsShowPeriodsAsCatDoes() throws Exception {
    Path periods = shard("pandas-period.arrow");
    String first =
        sagitta("head", "-n1", "--format=csv", "--columns=p", periods)
            .ok()
            .out()
            .lines()
            .toList()
            .get(1);

    assertThat(first).matches("\\d{4}-\\d\\d");
    assertThat(sagitta("stats", periods).ok().out()).contains(first);
  }
}
