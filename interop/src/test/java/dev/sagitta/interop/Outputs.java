package dev.sagitta.interop;

import static dev.sagitta.Arrow.tableToIPC;

import dev.sagitta.compress.Compression;
import dev.sagitta.ipc.BatchWriter;
import dev.sagitta.ipc.Format;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.LongFunction;

/** Writes each of the {@link SampleTables} in every way, in both formats and with each codec. */
final class Outputs {
  private static final long SEED = 2026;

  /**
   * One thing to read.
   *
   * @param name the layout, the way of writing, the format and the codec, with slashes between them
   * @param values the {@link ValueText} of the table that was written
   */
  record Output(String name, Path path, String values) {}

  private interface Writing {
    void write(Table table, Path path, WriteOptions options) throws IOException;
  }

  private final Path directory;
  private final List<Output> outputs = new ArrayList<>();

  private Outputs(Path directory) {
    this.directory = directory;
  }

  static List<Output> writeAll(Path directory) throws IOException {
    Outputs all = new Outputs(directory);
    for (Map.Entry<String, LongFunction<Table>> layout : SampleTables.all().entrySet()) {
      all.addLayout(layout.getKey(), layout.getValue());
    }
    return all.outputs;
  }

  private void addLayout(String layout, LongFunction<Table> tables) throws IOException {
    Table table = tables.apply(SEED);
    Table unrelated = table.concat(tables.apply(SEED + 1));
    add(layout + "/whole", table, Outputs::atOnce);
    add(layout + "/sliced", table.slice(4, 41), Outputs::atOnce);
    add(
        layout + "/taken",
        unrelated.take(new Random(SEED).ints(25, 0, 2 * SampleTables.ROWS).toArray()),
        Outputs::atOnce);
    add(layout + "/empty", Table.of(table.schema(), List.of()), Outputs::atOnce);
    add(layout + "/batchwise", afterAnEmptyBatch(unrelated), Outputs::toPath);
    if (layout.startsWith("dictionary")) {
      add(layout + "/joined", unrelated, Outputs::atOnce);
      add(layout + "/piped", table, Outputs::toPipe);
      add(
          layout + "/deltas",
          table,
          (same, path, options) -> toPipe(same, path, options.withDictionaryDeltas(true)));
    }
  }

  private static Table afterAnEmptyBatch(Table table) {
    List<RecordBatch> batches = new ArrayList<>(table.batches());
    batches.add(0, batches.get(0).slice(0, 0));
    return Table.of(table.schema(), batches);
  }

  private void add(String prefix, Table table, Writing writing) throws IOException {
    String values = ValueText.of(table);
    for (WriteOptions options : List.of(WriteOptions.stream(), WriteOptions.file())) {
      for (Compression codec : Compression.values()) {
        String name = (prefix + "/" + options.format() + "/" + codec).toLowerCase(Locale.ROOT);
        Path path =
            directory.resolve(
                name.replace('/', '.') + (options.format() == Format.FILE ? ".arrow" : ".arrows"));
        writing.write(table, path, options.withCompression(codec));
        outputs.add(new Output(name, path, values));
      }
    }
  }

  private static void atOnce(Table table, Path path, WriteOptions options) throws IOException {
    Files.write(path, tableToIPC(table, options));
  }

  private static void toPath(Table table, Path path, WriteOptions options) throws IOException {
    try (BatchWriter writer = BatchWriter.open(path, table.schema(), options)) {
      writer.write(table);
      writer.finish();
    }
  }

  private static void toPipe(Table table, Path path, WriteOptions options) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (BatchWriter writer = BatchWriter.open(out, table.schema(), options)) {
      writer.write(table);
      writer.finish();
    }
    Files.write(path, out.toByteArray());
  }
}
