package dev.sagitta.cli;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.cli.Run.sagitta;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.uint8;
import static dev.sagitta.type.Types.utf8;
import static dev.sagitta.type.Types.utf8View;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.ipc.BatchFile;
import dev.sagitta.table.Table;
import dev.sagitta.testing.Corpus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConcatIT {
  @TempDir Path directory;

  private Path write(String name, Table table) throws IOException {
    Files.createDirectories(directory.resolve(name).getParent());
    return Files.write(directory.resolve(name), tableToIPC(table));
  }

  private static Table ids(Object values) {
    return tableBuilder().column("id", values).build();
  }

  @Test
  void aFolderGivesItsShardsInTheOrderOfTheirNumbers() throws Exception {
    write("set/data-10.arrow", ids(new int[] {10}));
    write("set/data-2.arrow", ids(new int[] {2}));
    write("set/data-30", ids(new int[] {30}));
    write("set/cache-0123456789abcdef.arrow", ids(new int[] {-1}));
    write("set/_part.arrow", ids(new int[] {-1}));
    write("set/test/data-1.arrow", ids(new int[] {-1}));
    Files.writeString(directory.resolve("set/state.json"), "{\"split\": null}");
    Files.writeString(directory.resolve("set/_SUCCESS"), "");
    Path out = directory.resolve("all.arrow");

    Run run =
        sagitta(
            "concat",
            write("first.arrows", ids(new int[] {1})),
            directory.resolve("set"),
            "--output",
            out);

    assertThat(run.exitCode()).isZero();
    assertThat(run.err())
        .isEqualTo(
            "sagitta: left out _part.arrow, cache-0123456789abcdef.arrow, state.json, test/\n");
    assertThat(tableFromIPC(out)).isEqualTo(ids(new int[] {1, 2, 10, 30}));
  }

  @Test
  void unlikeInputsAreJoinedOnlyOnRequest() throws Exception {
    Path narrow = write("narrow.arrows", ids(new byte[] {1}));
    Path wide =
        write(
            "wide.arrows",
            tableBuilder().column("city", List.of("Oslo")).column("id", new long[] {300}).build());
    Path out = directory.resolve("all.csv");
    byte[] piped = Examples.streams(ids(new short[] {4}), ids(new int[] {5}));

    assertThat(sagitta("concat", narrow, wide, "--output", out).failure(1))
        .contains("wide.arrows: the schemas differ", "--unify");
    assertThat(out).doesNotExist();
    Run.piping(piped, "concat", narrow, wide, "-", "--output", out, "--unify").ok();
    assertThat(Files.readAllLines(out)).containsExactly("id,city", "1,", "300,Oslo", "4,", "5,");
    assertThat(
            sagitta(
                    "concat",
                    narrow,
                    wide,
                    "--unify",
                    "--columns=city",
                    "--output=-",
                    "--format=jsonl")
                .ok()
                .out())
        .isEqualTo("{\"city\":null}\n{\"city\":\"Oslo\"}\n");
  }

  @Test
  void aConflictOrADamagedShardIsNamedAndLeavesNoOutput() throws Exception {
    write("set/a.arrow", ids(new int[] {1}));
    Path out = directory.resolve("all.arrow");

    assertThat(
            sagitta(
                    "concat",
                    directory.resolve("set"),
                    write("b.arrow", ids(List.of("x"))),
                    "--unify",
                    "--output",
                    out)
                .failure(1))
        .contains("b.arrow: column \"id\": no type holds the values of both int32 and utf8");
    Files.writeString(directory.resolve("set/c.arrow"), "<html>Not found</html>");
    assertThat(sagitta("concat", directory.resolve("set"), "--output", out).failure(1))
        .contains("c.arrow: expected Arrow");
    assertThat(out).doesNotExist();
  }

  @Test
  void noInputIsOverwritten() throws Exception {
    Path shard = write("set/a.arrow", ids(new int[] {1}));
    Path link = Files.createSymbolicLink(directory.resolve("link.arrow"), shard);

    assertThat(sagitta("concat", directory.resolve("set"), "--output", link).failure(2))
        .contains("OUT is the input");
    assertThat(sagitta("concat", shard, link).failure(2)).contains("--output");
    assertThat(
            sagitta("concat", Files.createDirectory(directory.resolve("empty")), "--output", "-")
                .failure(1))
        .contains("has no Arrow file");
    assertThat(shard).hasBinaryContent(tableToIPC(ids(new int[] {1})));
  }

  @Test
  void shardsLargerThanTheHeapTogetherAreJoined() throws Exception {
    for (int shard = 0; shard < 40; shard++) {
      write("set/" + shard + ".arrows", ids(shard % 2 == 0 ? new int[1 << 18] : new long[1 << 18]));
    }
    Path out = directory.resolve("all.arrow");

    sagitta("concat", directory.resolve("set"), "--unify", "--output", out).ok();

    assertThat(Files.size(out)).isGreaterThan(80L << 20);
    try (BatchFile file = BatchFile.open(out)) {
      assertThat(file.numRows()).isEqualTo(40L << 18);
    }
  }

  @Test
  void narrowDictionariesGoIntoOneFileWithPlainLayouts() throws Exception {
    Path shards = Corpus.path("reports/int8-shards.arrows");
    Path out = directory.resolve("all.arrow");

    assertThat(sagitta("convert", shards, out).failure(1))
        .endsWith("--plain-layouts widens the indices\n");
    sagitta("convert", shards, out, "--plain-layouts").ok();

    assertThat(tableFromIPC(out).column("x").toList(String.class))
        .isEqualTo(IntStream.range(0, 200).mapToObj(i -> "v" + i).toList());
  }

  @Test
  void layoutsAndDictionariesChangeOnRequest() throws Exception {
    Table table =
        tableBuilder()
            .column("name", List.of("kept", "secret"), dictionary(utf8View(), uint8()))
            .build();
    Path in = write("in.arrows", table);
    Path out = directory.resolve("out.arrow");

    sagitta("convert", in, out, "--limit", 1, "--trim-dictionaries", "--plain-layouts").ok();

    assertThat(tableFromIPC(out))
        .isEqualTo(tableBuilder().column("name", List.of("kept"), dictionary(utf8())).build());
    assertThat(new String(Files.readAllBytes(out), US_ASCII)).doesNotContain("secret");
  }
}
