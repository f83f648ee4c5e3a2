package dev.sagitta.cli;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.utf8;

import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.type.Metadata;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Small inputs for the commands. */
final class Examples {
  private Examples() {}

  /** Returns 25 rows in batches of 10, with metadata in every place that can have some. */
  static Table cities() {
    List<String> names =
        IntStream.range(0, 25)
            .mapToObj(i -> i % 5 == 4 ? null : i % 2 == 0 ? "Oslo" : "東京")
            .toList();
    Table table =
        tableBuilder()
            .column(
                field("id", int32()).withNullable(false).withMetadata(Metadata.of("unit", "none")),
                IntStream.range(0, 25).toArray())
            .column("city", names, dictionary(utf8()))
            .build();
    List<RecordBatch> batches = new ArrayList<>();
    for (RecordBatch batch : table.rechunk(10).batches()) {
      batches.add(batch.withMetadata(Metadata.of("part", "p" + batches.size())));
    }
    return Table.of(table.schema().withMetadata(Metadata.of("origin", "test")), batches)
        .withFooterMetadata(Metadata.of("signed", "yes"));
  }

  static Table prices() {
    return tableBuilder()
        .column("price", new double[] {1.5, -2})
        .column("note", List.of("=1+2", ""))
        .build();
  }

  static byte[] streams(Table... tables) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (Table table : tables) {
      all.writeBytes(tableToIPC(table));
    }
    return all.toByteArray();
  }

  static Path file(Path directory, Table table) throws IOException {
    return Files.write(directory.resolve("in.arrow"), tableToIPC(table, WriteOptions.file()));
  }
}
