package dev.sagitta.ipc;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.SchemaException;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.testing.Numbered;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Reading in part and writing by batch leave no metadata that would mislead another tool. */
class ToolMetadataTest {
  private static final String PANDAS =
      """
      {"index_columns": [{"kind": "range", "name": "year", "start": 2020, "stop": 2024, "step": 1}],
       "columns": [
        {"name": "a", "field_name": "a", "pandas_type": "int64", "numpy_type": "int64", "metadata": null},
        {"name": "b", "field_name": "b", "pandas_type": "int64", "numpy_type": "Int64", "metadata": null}]}
      """;

  private static final Table YEARS = years();

  private static Table years() {
    RecordBatch rows = Numbered.plain(0, 4, "a", "b");
    Schema schema = rows.schema().withMetadata(Metadata.of("pandas", PANDAS));
    return RecordBatch.of(schema, 4, List.of(rows.column(0), rows.column(1))).toTable().rechunk(2);
  }

  private static String pandas(Schema schema) {
    return schema.metadata().get("pandas").replaceAll("\\s", "");
  }

  @Test
  void aRangeOfRowsKeepsItsLabels() throws IOException {
    ReadOptions options = ReadOptions.defaults().withRowOffset(1).withRowLimit(2);
    BatchFile file = BatchFile.open(tableToIPC(YEARS, WriteOptions.file()), options);

    for (Table read : List.of(tableFromIPC(tableToIPC(YEARS), options), file.readBatches(0, 2))) {
      assertThat(pandas(read.schema())).contains("\"start\":2021,\"stop\":2023");
      assertThat(read.batches()).hasSize(2).map(RecordBatch::schema).containsOnly(read.schema());
    }
    // Neither counts its rows from the file's first.
    assertThat(pandas(file.readBatches(1, 2).schema())).doesNotContain("2021");
    assertThat(pandas(file.batch(0).schema())).doesNotContain("2021");
  }

  @Test
  void columnsThatAreLeftOutAreNotDescribed() {
    Table read = tableFromIPC(tableToIPC(YEARS), ReadOptions.defaults().withColumns("b"));

    assertThat(read.schema()).isEqualTo(YEARS.select("b").schema());
    assertThat(pandas(read.schema())).contains("Int64");
  }

  @Test
  void streamsInAWantedSchemaAreJoinedWhateverTheirMetadata() {
    byte[] both =
        Readers.concat(tableToIPC(YEARS), tableToIPC(Numbered.plain(4, 2, "a", "b").toTable()));
    Table read = tableFromIPC(both, ReadOptions.defaults().withSchema(YEARS.schema()));

    assertThat(Numbered.ids(read.batches())).isEqualTo(Numbered.range(0, 6));
    assertThat(pandas(read.schema())).doesNotContain("\"stop\":2024");
  }

  @Test
  void writersRefuseABatchThatMakesTheirSchemaFalse() throws IOException {
    RecordBatch reordered = YEARS.take(3, 2, 1, 0).batches().get(0);
    MessageEncoder encoder = new MessageEncoder(YEARS.schema());
    assertThatThrownBy(() -> encoder.encode(reordered)).isInstanceOf(SchemaException.class);

    BatchWriter writer =
        BatchWriter.open(OutputStream.nullOutputStream(), YEARS.schema(), WriteOptions.stream());
    assertThatThrownBy(() -> writer.write(reordered)).isInstanceOf(SchemaException.class);

    MessageEncoder inOrder = new MessageEncoder(YEARS.schema());
    assertThat(YEARS.batches()).flatMap(inOrder::encode).hasSize(2);
  }
}
