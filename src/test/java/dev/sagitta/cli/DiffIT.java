package dev.sagitta.cli;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.cli.Run.sagitta;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.int32;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.compress.Compression;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.Table;
import dev.sagitta.type.Metadata;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiffIT {
  @TempDir Path directory;

  private Run diff(byte[] a, byte[] b, Object... options) throws Exception {
    List<Object> words =
        new ArrayList<>(List.of("diff", Files.write(directory.resolve("a"), a), "-"));
    words.addAll(List.of(options));
    return Run.piping(b, words.toArray());
  }

  private static List<String> differences(Run run) {
    assertThat(run.err()).isEmpty();
    assertThat(run.exitCode()).isOne();
    return run.out().lines().toList();
  }

  @Test
  void theSameRowsAreEqualHoweverTheyAreStored() throws Exception {
    Table cities = Examples.cities();
    byte[] file =
        tableToIPC(cities.rechunk(7), WriteOptions.file().withCompression(Compression.ZSTD));

    assertThat(diff(file, Examples.streams(cities.head(11), cities.tail(14))).ok().out()).isEmpty();
  }

  @Test
  void schemasDifferFirstAndValuesAreStillCompared() throws Exception {
    Table a =
        tableBuilder()
            .column(field("id", int32()).withNullable(false), List.of(1, 2, 3))
            .column("city", Arrays.asList("Oslo", "Lima", null))
            .column("old", List.of(true, true, true))
            .build()
            .withMetadata(Metadata.of("v", "1"));
    Table b =
        tableBuilder()
            .column("city", List.of("Oslo", "Lima ", "Rome", "Bern"))
            .column("id", List.of(1L, 2L, 4L, 5L))
            .build();

    assertThat(differences(diff(tableToIPC(a), tableToIPC(b))))
        .containsExactly(
            "column \"id\": int32 in A, int64 in B",
            "column \"id\": not nullable in A, nullable in B",
            "column \"old\": bool in A, missing in B",
            "the order of the columns: [id, city, old] in A, [city, id] in B",
            "the metadata \"v\" of the schema: \"1\" in A, missing in B",
            "row 1, column \"city\": \"Lima\" in A, \"Lima \" in B",
            "row 2, column \"id\": 3 in A, 4 in B",
            "row 2, column \"city\": null in A, \"Rome\" in B",
            "rows: 3 in A, 4 in B");
  }

  @Test
  void onlyTheFirstDifferencesAreShown() throws Exception {
    byte[] zeros = tableToIPC(tableBuilder().column("n", new int[100]).build());
    byte[] counting =
        tableToIPC(tableBuilder().column("n", IntStream.range(0, 100).toArray()).build());

    assertThat(differences(diff(zeros, counting, "-n", 1, "--offset", 50)))
        .containsExactly(
            "row 50, column \"n\": 0 in A, 50 in B", "... and more; -n sets how many are shown");
    assertThat(differences(diff(zeros, counting, "-n", 0))).isEmpty();
  }

  @Test
  void aLaterStreamIsComparedToo() throws Exception {
    Table prices = Examples.prices();

    assertThat(
            differences(
                diff(
                    Examples.streams(prices, prices),
                    Examples.streams(prices, prices.drop("note")))))
        .containsExactly("from row 2, column \"note\": utf8 in A, missing in B");
  }

  @Test
  void troubleHasTheExitCode2() throws Exception {
    byte[] good = tableToIPC(Examples.cities());

    assertThat(diff(good, Arrays.copyOf(good, good.length - 30)).failure(2))
        .contains("standard input", "truncated");
    assertThat(diff(Arrays.copyOf(good, good.length - 30), good).failure(2))
        .contains(directory.resolve("a") + ": ");
    assertThat(sagitta("diff", directory.resolve("a"), directory.resolve("none")).failure(2))
        .contains("no such file");
  }
}
