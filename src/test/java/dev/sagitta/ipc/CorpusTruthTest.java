package dev.sagitta.ipc;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.table.Table;
import dev.sagitta.testing.Cells;
import dev.sagitta.testing.Corpus;
import dev.sagitta.testing.Inputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every corpus file gives exactly its truth, however it is read, and again after a rewrite. */
@Corpus.Required
@Tag("large")
class CorpusTruthTest {
  private static final int SMALL_ROWS = 300;

  /** Longer than a bitmap's byte, and no multiple of it. */
  private static final int SLICE_ROWS = 11;

  @ParameterizedTest
  @MethodSource("dev.sagitta.testing.Corpus#valid")
  void givesItsTruth(Path file) throws IOException {
    Truth truth = Truth.of(file);
    byte[] bytes = Files.readAllBytes(file);
    Table table = tableFromIPC(bytes);

    truth.assertHeldBy(table, "array");
    throughEachAccessPath(truth, table, 0, truth.rows());
    byte[] rewritten = tableToIPC(table);
    truth.assertHeldBy(tableFromIPC(rewritten), "rewritten");

    // A large table that is written as the proven bytes holds the truth, and that is quick to see.
    BiConsumer<Table, Object> check =
        (other, how) -> {
          other.validate();
          assertThat(other.footerMetadata()).isEqualTo(table.footerMetadata());
          if (truth.rows() <= SMALL_ROWS) {
            truth.assertHeldBy(other, how);
          } else {
            assertThat(Arrays.mismatch(tableToIPC(other), rewritten)).as("%s", how).isEqualTo(-1);
          }
        };
    for (Inputs input : Inputs.values()) {
      check.accept(input.read(bytes, ReadOptions.defaults()), input);
    }
    afterEachRewrite(table, check);
    // A reference file has the batches of the stream beside it.
    if (truth.rows() <= SMALL_ROWS && !file.toString().endsWith(".arrow_file")) {
      throughEachAccessPath(
          truth, Inputs.DIRECT_BUFFER.read(bytes, ReadOptions.defaults()), 0, truth.rows());
      inSlicesAtEveryOffset(truth, table);
    }
  }

  private static void throughEachAccessPath(Truth truth, Table table, int from, int to) {
    for (int i = 0; i < truth.columns().size(); i++) {
      new AccessPaths(table, i, truth.columns().get(i).subList(from, to)).check();
    }
  }

  private static void afterEachRewrite(Table table, BiConsumer<Table, Object> check) {
    for (WriteOptions options : WritingRules.allOptions()) {
      byte[] bytes = tableToIPC(table, options);
      WritingRules.check(bytes);
      check.accept(tableFromIPC(bytes), WritingRules.describe(options));
    }
  }

  private static void inSlicesAtEveryOffset(Truth truth, Table table) {
    for (int from = 0; from <= truth.rows(); from++) {
      int to = Math.min(from + SLICE_ROWS, truth.rows());
      Table slice = table.slice(from, to);
      slice.validate();
      truth.assertRows(from, to, slice, "slice from " + from);
      Table again =
          tableFromIPC(
              tableToIPC(slice, from % 2 == 0 ? WriteOptions.stream() : WriteOptions.file()));
      again.validate();
      truth.assertRows(from, to, again, "rewritten slice from " + from);
      if (from == 3) {
        throughEachAccessPath(truth, slice, from, to);
      }
    }
  }

  @Test
  void schemasHaveTheSizesThatTheManifestLists() throws IOException {
    List<String> lines = Files.readAllLines(Corpus.path("producers/MANIFEST.tsv"));
    List<Path> valid = Corpus.valid();
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split("\t");
      Path file = Corpus.path("producers/" + cells[0]).normalize();
      if (valid.contains(file)) {
        try (BatchReader reader = BatchReader.open(file)) {
          List<Table> tables = reader.readTables();
          assertThat(joined(tables, Table::numRows)).as(cells[0]).isEqualTo(cells[3]);
          assertThat(joined(tables, Table::numCols)).as(cells[0]).isEqualTo(cells[4]);
        }
      }
    }
  }

  private static String joined(List<Table> tables, Function<Table, Object> size) {
    return tables.stream().map(size).map(String::valueOf).collect(Collectors.joining("+"));
  }

  @ParameterizedTest
  @MethodSource("dev.sagitta.testing.Corpus#ofSeveralSchemas")
  void streamsOfSeveralSchemasGiveATableEach(Path file) throws IOException {
    Inputs.assertRefused(Files.readAllBytes(file), SchemaException.class, "readTables()");
    List<JsonNode> lines = Truth.jsonLines(file);
    try (BatchReader reader = BatchReader.open(file)) {
      for (Table table : reader.readTables()) {
        List<JsonNode> own = lines.subList(0, (int) table.numRows());
        assertThat(Cells.of(table)).isEqualTo(JsonValues.columns(table.schema(), own));
        own.clear();
      }
    }
    assertThat(lines).isEmpty();
  }

  @Test
  void featherOfArrow017HoldsItsFiveNumbers() {
    assertThat(Inputs.cells(Corpus.bytes("arrow-testing/0.17.0-feather/lz4.feather")))
        .containsExactly(List.of(0L, 1L, 2L, 3L, 4L));
  }

  @ParameterizedTest
  @MethodSource("dev.sagitta.testing.Corpus#invalid")
  void aProducersBugIsAnErrorThatNamesTheColumn(Path file) throws IOException {
    String fault =
        file.toString().contains("duckdb")
            ? "was never sent"
            : "expected 1 child field for a list, found 0";
    Inputs.assertRefused(
        Files.readAllBytes(file), MalformedDataException.class, "column \"", fault);
  }
}
