package dev.sagitta.ipc;

import static dev.sagitta.Arrow.tableFromIPC;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.sagitta.table.Column;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.testing.Cells;
import dev.sagitta.type.Schema;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;

/**
 * What a corpus file holds.
 *
 * @param schema its fields and metadata; only the names are independent of Sagitta for JSON Lines
 * @param batchLengths the rows of each record batch
 * @param columns each column's {@link Cells}, with a {@link Counted} for a temporal value
 */
record Truth(Schema schema, List<Integer> batchLengths, List<List<Object>> columns) {
  static final ObjectMapper JSON = new ObjectMapper();

  /** A date, time, timestamp or duration, with the count that is stored for it. */
  record Counted(Object value, long count) {}

  /** Reads the truth beside a file. Where there is none, the first reading stands in for it. */
  static Truth of(Path file) throws IOException {
    if (Files.exists(beside(file, ".json.gz"))) {
      return IntegrationJson.truth(integrationJson(file));
    }
    Table table = tableFromIPC(file);
    List<JsonNode> lines = jsonLines(file);
    return new Truth(
        table.schema(),
        batchLengths(table),
        lines == null ? snapshot(table) : JsonValues.columns(table.schema(), lines));
  }

  /** Returns a reference file's JSON, corrected where the file's own bytes say otherwise. */
  static JsonNode integrationJson(Path file) throws IOException {
    String text = new String(content(beside(file, ".json.gz")), UTF_8);
    JsonNode json =
        JSON.readTree(
            file.endsWith("generated_map_non_canonical.stream") ? text.replace("some_", "") : text);
    if (file.getFileName().toString().startsWith("generated_extension.")) {
      for (JsonNode field : json.at("/schema/fields")) {
        ArrayNode nameThenParameters = (ArrayNode) field.get("metadata");
        nameThenParameters.add(nameThenParameters.remove(0));
      }
    }
    return json;
  }

  /** Returns the rows of the JSON Lines beside a file, or null if there are none. */
  static List<JsonNode> jsonLines(Path file) throws IOException {
    for (Path path : List.of(beside(file, ".jsonl"), beside(file, ".jsonl.gz"))) {
      if (Files.exists(path)) {
        return JSON.readerFor(JsonNode.class).<JsonNode>readValues(content(path)).readAll();
      }
    }
    return null;
  }

  static Path beside(Path file, String suffix) {
    return file.resolveSibling(file.getFileName().toString().replaceFirst("\\.\\w+$", suffix));
  }

  static byte[] content(Path path) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      return (path.toString().endsWith(".gz") ? new GZIPInputStream(in) : in).readAllBytes();
    }
  }

  static List<Integer> batchLengths(Table table) {
    return table.batches().stream().map(RecordBatch::numRows).toList();
  }

  private static List<List<Object>> snapshot(Table table) {
    List<List<Object>> columns = Cells.of(table);
    for (int i = 0; i < columns.size(); i++) {
      Column column = table.column(i);
      List<Object> cells = columns.get(i);
      for (int row = 0;
          JsonValues.isCounted(column.type().decoded()) && row < cells.size();
          row++) {
        if (cells.get(row) != null) {
          cells.set(row, new Counted(cells.get(row), column.getLong(row)));
        }
      }
    }
    return columns;
  }

  static List<Object> withoutCounts(List<Object> cells) {
    return cells.stream()
        .map(cell -> cell instanceof Counted counted ? counted.value() : cell)
        .toList();
  }

  int rows() {
    return batchLengths.stream().mapToInt(length -> length).sum();
  }

  /** Checks a table's schema, batch lengths and values. */
  void assertHeldBy(Table table, Object how) {
    // A stream with dictionary fields is never written without a batch.
    boolean mayGainBatch = batchLengths.isEmpty() && schema.toString().contains("dictionary<");
    assertThat(batchLengths(table))
        .as("%s", how)
        .isIn(batchLengths, mayGainBatch ? List.of(0) : batchLengths);
    assertRows(0, rows(), table, how);
  }

  /** Checks that a table is the rows from {@code from} up to {@code to}. */
  void assertRows(int from, int to, Table table, Object how) {
    assertThat(table.schema()).as("%s", how).isEqualTo(schema);
    assertThat(table.numRows()).as("%s", how).isEqualTo(to - from);
    for (int i = 0; i < columns.size(); i++) {
      assertSame(
          withoutCounts(columns.get(i).subList(from, to)),
          Cells.of(table.column(i)),
          how + ", " + schema.field(i));
    }
  }

  /** Compares two columns, and reports only the first row in which they differ. */
  static void assertSame(List<?> expected, List<?> found, String what) {
    int row = Arrays.mismatch(expected.toArray(), found.toArray());
    if (row >= 0) {
      assertThat(found.size()).as(what).isEqualTo(expected.size());
      assertThat((Object) found.get(row)).as("%s, row %d", what, row).isEqualTo(expected.get(row));
    }
  }
}
