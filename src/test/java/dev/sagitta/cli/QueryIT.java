package dev.sagitta.cli;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.cli.Run.piping;
import static dev.sagitta.cli.Run.sagitta;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonParser;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.SortKey;
import dev.sagitta.table.Table;
import dev.sagitta.testing.MockServer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Counting, filtering and sorting, and commands on several inputs. */
class QueryIT {
  @TempDir Path folder;
  private Path cities;

  @BeforeEach
  void writeCities() throws Exception {
    cities =
        Files.write(
            folder.resolve("cities.arrow"), tableToIPC(Examples.cities(), WriteOptions.file()));
  }

  private static String ids(Run run) {
    return run.ok().out().lines().skip(1).collect(Collectors.joining(" "));
  }

  @Test
  void rowsAreFilteredThenSortedThenCut() throws Exception {
    assertThat(sagitta("count", cities).ok().out()).isEqualTo("25\n");
    assertThat(sagitta("count", cities, "--where", "city = 'Oslo'", "--where", "id > 3").ok().out())
        .isEqualTo("8\n");
    assertThat(
            ids(
                sagitta(
                    "head",
                    "-3",
                    cities,
                    "--format=csv",
                    "--columns=id",
                    "--where",
                    "city is not null",
                    "--sort",
                    "city,id:desc",
                    "--offset=1")))
        .isEqualTo("20 18 16");
    assertThat(
            ids(
                sagitta(
                    "tail",
                    "-2",
                    cities,
                    "--format=csv",
                    "--columns=id",
                    "--sort",
                    "-id",
                    "--where",
                    "city is null")))
        .isEqualTo("9 4");
    assertThat(sagitta("validate", cities, "--where", "id < 12").ok().out())
        .startsWith("valid: 12 rows");
    assertThat(sagitta("count", cities, "--where", "cty = 'Oslo'").failure(2))
        .contains("at character 1", "did you mean \"city\"");
  }

  @Test
  void pipedInputNeedsNoDashAndAnyCommandOfRowsWritesAFile() throws Exception {
    Path sorted = folder.resolve("sorted.arrows");
    piping(Files.readAllBytes(cities), "convert", "-o", sorted, "--sort", "id desc").ok();
    assertThat(tableFromIPC(sorted)).isEqualTo(Examples.cities().sort(SortKey.descending("id")));
    sagitta("diff", cities, sorted, "--sort", "id").ok();
    sagitta("head", "-1", sorted, "-o", folder.resolve("one.csv")).ok();
    assertThat(Files.readAllLines(folder.resolve("one.csv"))).containsExactly("id,city", "24,");
    assertThat(Run.shell("sagitta head </dev/null").failure(2)).contains("head expects FILE");
  }

  @Test
  void aBatchThatPassesWholeSendsNoValueOfAnother() throws Exception {
    Table names =
        tableBuilder()
            .column("name", List.of("wanted", "private"), dictionary(utf8()))
            .build()
            .rechunk(1);
    assertThat(
            piping(tableToIPC(names), "concat", "-o", "-", "--where", "name = 'wanted'").ok().out())
        .contains("wanted")
        .doesNotContain("private");
  }

  @Test
  void aFilterAndTheHeadOfASortHoldFewRows() throws Exception {
    Path large = folder.resolve("large.arrows");
    tableToIPC(
        tableBuilder()
            .column("n", LongStream.range(0, 8_000_000).toArray())
            .build()
            .rechunk(50_000),
        large,
        WriteOptions.stream());
    assertThat(
            ids(
                sagitta(
                    "head",
                    "-2",
                    large,
                    "--format=csv",
                    "--sort=n:desc",
                    "--where",
                    "n != 7999998")))
        .isEqualTo("7999999 7999997");
    assertThat(ids(sagitta("tail", "-1", large, "--format=csv", "--sort=n:desc"))).isEqualTo("0");
  }

  @Test
  void aDirectoryIsCountedAsOneAndCheckedFileByFile() throws Exception {
    Files.copy(cities, folder.resolve("more.arrow"));
    assertThat(sagitta("count", folder, cities, "--limit=30").ok().out().lines())
        .containsExactly("30 " + folder, "25 " + cities, "55 total");
    assertThat(sagitta("schema", folder).ok().out())
        .startsWith("==> " + cities + " <==\nid")
        .contains("more.arrow <==");
    assertThat(
            sagitta("stats", folder, "--format=json", "--columns=id", "--where", "id > 22")
                .ok()
                .out())
        .isEqualTo(
            "{\"file\":\""
                + folder
                + "\",\"rows\":4,\"columns\":[{\"name\":\"id\",\"count\":4,\"nulls\":0,\"min\":23,\"max\":24,\"sum\":94,\"mean\":23.5}]}\n");
    assertThat(sagitta("info", folder, "--format=json").ok().out().lines())
        .map(line -> JsonParser.parseString(line).getAsJsonObject().get("rows").getAsInt())
        .containsExactly(25, 25);

    Path bad =
        Files.write(folder.resolve("bad.arrow"), Arrays.copyOf(Files.readAllBytes(cities), 100));
    Run checked = sagitta("validate", folder);
    assertThat(checked.failure(1)).startsWith("sagitta: " + bad + ": the file is truncated");
    assertThat(checked.out()).startsWith(cities + ": valid: 25 rows").hasLineCount(2);
    assertThat(sagitta("count", folder).failure(1)).contains(bad.toString());
    assertThatThrownBy(() -> tableFromIPC(bad))
        .hasMessageStartingWith("file \"" + bad + "\": the file is truncated");
    assertThatThrownBy(() -> tableFromIPC(folder)).hasMessage(folder + ": is a directory");
  }

  @Test
  void everyCommandTakesAnAddress() throws Exception {
    for (boolean hasRanges : new boolean[] {true, false}) {
      try (MockServer server =
          new MockServer(
              tableToIPC(
                  tableBuilder()
                      .column("n", IntStream.range(0, 20_000).toArray())
                      .build()
                      .rechunk(3000),
                  WriteOptions.file()))) {
        server.hasRanges = hasRanges;
        String address = server.address("/data?signature=hunter2").toString();
        assertThat(
                ids(
                    sagitta(
                        "tail", "-2", address, "--format=csv", "--header", "X-Key: open sesame")))
            .isEqualTo("19998 19999");
        assertThat(server.requests)
            .allMatch(request -> "open sesame".equals(request.header("X-Key")));
        assertThat(sagitta("info", address, "--format=json").ok().out())
            .contains("\"size\":" + server.content.length)
            .doesNotContain("hunter2");
        assertThat(
                tableFromIPC(sagitta("concat", address, address, "--unify", "-o", "-").ok().bytes())
                    .numRows())
            .isEqualTo(40_000);
        server.faults.add(exchange -> MockServer.answer(exchange, 403, "denied"));
        assertThat(sagitta("count", address).failure(1))
            .isEqualTo("sagitta: " + server.address("/data") + ": HTTP status 403: denied\n");
      }
    }
  }
}
