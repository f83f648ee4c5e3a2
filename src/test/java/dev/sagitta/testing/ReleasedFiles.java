package dev.sagitta.testing;

import static dev.sagitta.Arrow.recordBatchBuilder;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.type.Types.date32;
import static dev.sagitta.type.Types.decimal;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.schema;
import static dev.sagitta.type.Types.utf8;

import dev.sagitta.archive.BundleWriter;
import dev.sagitta.build.RecordBatchBuilder;
import dev.sagitta.compress.Compression;
import dev.sagitta.geo.Geometries;
import dev.sagitta.geo.Geometry;
import dev.sagitta.geo.GeometryEncoding;
import dev.sagitta.ipc.BatchWriter;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.Column;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.type.Schema;
import dev.sagitta.variant.Variants;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Writes the files of one release into {@code testdata/released/}, whose README has the command.
 * The values must never change, because the files of earlier releases are compared with them.
 */
public final class ReleasedFiles {
  private static final int ROWS = 120;
  private static final int BATCH_ROWS = 40;

  /** Each batch meets two cities for the first time, so the dictionary grows twice. */
  private static final List<String> CITIES =
      List.of("Oslo", "Lima", "Tromsø", "Nairobi", "東京", "Auckland");

  private ReleasedFiles() {}

  /** Returns the values of each column, which owe nothing to the library. */
  public static List<List<Object>> values() {
    return List.of(
        column(row -> (1L << 40) + row),
        column(row -> LocalDate.of(1969, 12, 1).plusDays(row)),
        column(row -> CITIES.get(row / 20)),
        column(row -> row % 7 == 3 ? null : "order number " + row),
        column(row -> BigDecimal.valueOf(25 * row - 1000, 2)),
        column(row -> row % 5 == 4 ? null : List.of(1, 2, 3).subList(0, row % 4)));
  }

  private static List<Object> column(IntFunction<Object> value) {
    return IntStream.range(0, ROWS).mapToObj(value).toList();
  }

  /** Builds the batches with one builder, whose dictionary grows from each to the next. */
  private static Table table() {
    Schema schema =
        schema(
            field("id", int64()),
            field("day", date32()),
            field("city", dictionary(utf8())),
            field("note", utf8()),
            field("price", decimal(7, 2)),
            field("sizes", list(int32())));
    RecordBatchBuilder builder = recordBatchBuilder(schema);
    List<List<Object>> columns = values();
    List<RecordBatch> batches = new ArrayList<>();
    for (int row = 0; row < ROWS; row++) {
      for (List<Object> column : columns) {
        builder.append(column.get(row));
      }
      if (builder.endRow().numRows() == BATCH_ROWS) {
        batches.add(builder.flush());
      }
    }
    return Table.of(schema, batches);
  }

  private static Table places() {
    List<Geometry> stops = List.of(Geometry.point(10.75, 59.5), Geometry.point(-77, -12));
    Column wkb = Geometries.build("wkb", stops, GeometryEncoding.WKB);
    return Table.of(
        List.of(
            Geometries.withCrs(wkb, "OGC:CRS84"),
            Geometries.build("separated", stops, GeometryEncoding.SEPARATED),
            Variants.build("facts", List.of(Map.of("lines", List.of(1, 2)), "closed"))));
  }

  /** Takes the folder to write to. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createDirectory(Path.of(arguments[0]));
    Table table = table();
    WriteOptions stream = WriteOptions.stream();
    WriteOptions file = WriteOptions.file();

    tableToIPC(table, folder.resolve("plain.arrows"), stream);
    tableToIPC(table, folder.resolve("plain.arrow"), file);
    tableToIPC(table, folder.resolve("lz4.arrows"), stream.withCompression(Compression.LZ4_FRAME));
    tableToIPC(table, folder.resolve("zstd.arrow"), file.withCompression(Compression.ZSTD));
    tableToIPC(places(), folder.resolve("places.arrow"), file);
    writeWithDeltas(
        table, folder.resolve("deltas.arrows"), stream.withCompression(Compression.ZSTD));
    writeWithDeltas(
        table, folder.resolve("deltas.arrow"), file.withCompression(Compression.LZ4_FRAME));
    try (BundleWriter bundle = BundleWriter.open(folder.resolve("bundle.zip"))) {
      bundle.write("orders/deflated.arrows", table, stream);
      bundle.store("stored.arrow", table, file.withCompression(Compression.ZSTD));
      bundle.finish();
    }
  }

  private static void writeWithDeltas(Table table, Path path, WriteOptions options)
      throws IOException {
    try (BatchWriter writer =
        BatchWriter.open(path, table.schema(), options.withDictionaryDeltas(true))) {
      for (RecordBatch batch : table.batches()) {
        writer.write(batch);
      }
      writer.finish();
    }
  }
}
