package dev.sagitta.survey;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.type.Types.utf8;

import dev.sagitta.archive.BundleReader;
import dev.sagitta.compress.Compression;
import dev.sagitta.geo.Geometries;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.Aggregate;
import dev.sagitta.table.Column;
import dev.sagitta.table.SortKey;
import dev.sagitta.table.Table;
import dev.sagitta.table.Validation;
import dev.sagitta.text.TextFormat;
import dev.sagitta.variant.Variants;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Reads, rewrites, compresses, prints, shapes and rebuilds one file. */
final class FileSteps {
  /** ART only interprets, so the steps that work value by value take no more rows than this. */
  private static final int MAX_ROWS = 200;

  /** The default limits follow the heap, and an error that named one would differ with it. */
  private static final ReadOptions SMALL =
      ReadOptions.defaults()
          .withMaxDecompressedBytes(1 << 25)
          .withMaxMetadataBytes(1 << 20)
          .withMaxFields(10_000);

  private FileSteps() {}

  static void run(Transcript transcript, File file) throws IOException {
    if (file.getName().endsWith(".zip")) {
      readBundle(transcript, file);
      return;
    }
    Table table = read(transcript, file);
    if (table == null) {
      return;
    }
    rewrite(transcript, table);
    Table some = table.sample(MAX_ROWS, 7);
    print(transcript, some);
    shape(transcript, some);
    for (int i = 0; i < some.numCols(); i++) {
      workOnColumn(transcript.about("column " + i), some.column(i));
    }
  }

  private static void readBundle(Transcript transcript, File file) throws IOException {
    try (BundleReader bundle = BundleReader.open(file)) {
      while (bundle.next()) {
        transcript.note(bundle.name(), bundle::readTable);
      }
    }
  }

  private static Table read(Transcript transcript, File file) throws IOException {
    byte[] bytes = Files.readAllBytes(file.toPath());
    ByteBuffer direct = ByteBuffer.allocateDirect(1 + bytes.length);
    direct.put((byte) 0).put(bytes).position(1);
    transcript.note("from an array", () -> tableFromIPC(bytes));
    transcript.note("from an unaligned direct buffer", () -> tableFromIPC(direct));
    transcript.note("cut short", () -> tableFromIPC(Arrays.copyOf(bytes, bytes.length / 2)));
    transcript.note(
        "damaged",
        () -> TextFormat.jsonLines().format(tableFromIPC(damaged(bytes), SMALL).head(20)));
    try (InputStream in = new FileInputStream(file)) {
      transcript.note("from a stream", () -> tableFromIPC(in));
    }
    return transcript.note(
        "mapped", () -> tableFromIPC(file, ReadOptions.defaults().withMapAbove(0)));
  }

  private static byte[] damaged(byte[] bytes) {
    byte[] copy = bytes.clone();
    Random random = new Random(bytes.length);
    for (int i = 0; i < 3 && copy.length > 0; i++) {
      copy[random.nextInt(copy.length)] = (byte) random.nextInt();
    }
    return copy;
  }

  private static void rewrite(Transcript transcript, Table table) {
    transcript.note("schema", () -> table.schema() + " " + table.schema().metadata());
    transcript.note(
        "strict validation",
        () -> {
          table.validate(Validation.STRICT);
          return "passed";
        });
    for (Compression codec : Compression.values()) {
      WriteOptions options = WriteOptions.file().withCompression(codec);
      byte[] written = transcript.note("written with " + codec, () -> tableToIPC(table, options));
      if (written != null) {
        transcript.note("read back from " + codec, () -> tableFromIPC(written));
      }
    }
  }

  private static void print(Transcript transcript, Table table) {
    transcript.note("aligned", () -> TextFormat.table().format(table));
    transcript.note("Markdown", () -> TextFormat.markdown().format(table));
    transcript.note("CSV", () -> TextFormat.csv().format(table));
    transcript.note("JSON", () -> TextFormat.json().format(table));
    transcript.note("GeoJSON", () -> TextFormat.geoJson().format(table));
    transcript.note("plain maps", table::toPlainMaps);
    transcript.note("first row", () -> table.numRows() == 0 ? "" : table.row(0).toString());
  }

  private static void shape(Transcript transcript, Table table) {
    transcript.note("filtered", () -> table.filter(row -> row.size() > 0 && !row.isNull(0)));
    transcript.note("doubled and rechunked", () -> table.concat(table).rechunk(150));
    transcript.note("plain layouts", table::withPlainLayouts);
    if (table.numCols() > 0) {
      String first = table.column(0).name();
      transcript.note("distinct", table::distinct);
      transcript.note("sorted", () -> table.sort(SortKey.descending(first)));
      transcript.note(
          "grouped", () -> table.groupBy(first).aggregate(Aggregate.count().withName("#")));
    }
  }

  private static void workOnColumn(Transcript transcript, Column column) {
    List<Object> values = transcript.note("values", () -> valuesOf(column));
    if (values != null) {
      transcript.note("rebuilt", () -> columnFromValues(values, column.field()));
      transcript.note("rebuilt with an inferred type", () -> columnFromValues(values));
    }
    transcript.note("statistics", () -> column.statistics().toString());
    transcript.note("as text", () -> column.cast(utf8()));
    transcript.note("through text", () -> column.cast(utf8()).cast(column.type()));
    if (String.valueOf(column.field().extensionName()).startsWith("geoarrow.")) {
      transcript.note("geometries", () -> valuesOf(Geometries.decode(column)));
      transcript.note("bounds", () -> Geometries.bounds(column).toString());
      transcript.note("longitude and latitude", () -> Geometries.isLongitudeLatitude(column));
    } else if (column.type().toString().contains("metadata: binary")) {
      transcript.note("variants", () -> valuesOf(Variants.decode(column)));
    }
  }

  private static List<Object> valuesOf(Column column) {
    List<Object> values = new ArrayList<>();
    column.forEach(values::add);
    return values;
  }
}
