package dev.sagitta;

import static dev.sagitta.Arrow.tableFromIPC;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.archive.BundleReader;
import dev.sagitta.geo.Geometries;
import dev.sagitta.geo.Geometry;
import dev.sagitta.ipc.BatchReader;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.table.Validation;
import dev.sagitta.testing.Cells;
import dev.sagitta.testing.ReleasedFiles;
import dev.sagitta.variant.Variant;
import dev.sagitta.variant.Variants;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What a release wrote must always open, with the same types and values. */
class ReleasedFilesTest {
  private static final ReadOptions STRICT =
      ReadOptions.defaults().withValidation(Validation.STRICT);

  static List<Path> releases() throws IOException {
    try (Stream<Path> folders = Files.list(Path.of("testdata/released"))) {
      return folders.filter(Files::isDirectory).sorted().toList();
    }
  }

  static Stream<Path> files() throws IOException {
    List<String> names =
        List.of(
            "plain.arrows",
            "plain.arrow",
            "lz4.arrows",
            "zstd.arrow",
            "deltas.arrows",
            "deltas.arrow");
    return releases().stream().flatMap(release -> names.stream().map(release::resolve));
  }

  /** The first release had neither geometry nor variants. */
  static Stream<Path> places() throws IOException {
    return releases().stream()
        .filter(release -> !release.endsWith("0.1.0"))
        .map(release -> release.resolve("places.arrow"));
  }

  @ParameterizedTest
  @MethodSource("files")
  void opensWhole(Path file) throws IOException {
    assertHoldsTheOrders(tableFromIPC(file, STRICT));
    assertHoldsTheOrders(tableFromIPC(Files.readAllBytes(file), STRICT));
  }

  @ParameterizedTest
  @MethodSource("files")
  void opensBatchByBatch(Path file) throws IOException {
    List<RecordBatch> batches = new ArrayList<>();
    try (InputStream in = Files.newInputStream(file);
        BatchReader reader = BatchReader.open(in, STRICT)) {
      reader.forEach(batches::add);
    }

    assertHoldsTheOrders(Table.of(batches.get(0).schema(), batches));
  }

  @ParameterizedTest
  @MethodSource("releases")
  void theBundleOpens(Path release) throws IOException {
    List<String> names = new ArrayList<>();
    try (BundleReader bundle = BundleReader.open(release.resolve("bundle.zip"), STRICT)) {
      while (bundle.next()) {
        names.add(bundle.name());
        assertHoldsTheOrders(bundle.readTable());
      }
    }

    assertThat(names).containsExactly("orders/deflated.arrows", "stored.arrow");
  }

  @ParameterizedTest
  @MethodSource("places")
  void geometryAndVariantsOpen(Path file) throws IOException {
    Table places = tableFromIPC(file, STRICT);

    for (String name : List.of("wkb", "separated")) {
      assertThat(Geometries.decode(places.column(name)))
          .containsExactly(Geometry.point(10.75, 59.5), Geometry.point(-77, -12));
    }
    assertThat(Geometries.crs(places.column("wkb"))).isEqualTo("OGC:CRS84");
    assertThat(Variants.decode(places.column("facts")))
        .extracting(fact -> ((Variant) fact).toJson())
        .containsExactly("{\"lines\":[1,2]}", "\"closed\"");
  }

  private static void assertHoldsTheOrders(Table table) {
    assertThat(table.schema().names())
        .containsExactly("id", "day", "city", "note", "price", "sizes");
    assertThat(table.schema().fields())
        .extracting(field -> field.type().toString())
        .containsExactly(
            "int64",
            "date32",
            "dictionary<utf8, int32>",
            "utf8",
            "decimal128(7, 2)",
            "list<int32>");
    assertThat(table.batches()).extracting(RecordBatch::numRows).containsExactly(40, 40, 40);
    assertThat(Cells.of(table)).isEqualTo(ReleasedFiles.values());
  }
}
