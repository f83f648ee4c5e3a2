package dev.sagitta.fuzz;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.testing.Cells.values;
import static dev.sagitta.type.TimeUnit.NANOSECOND;
import static dev.sagitta.type.Types.binary;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.struct;
import static dev.sagitta.type.Types.timestamp;

import dev.sagitta.build.Tensors;
import dev.sagitta.geo.Geometries;
import dev.sagitta.geo.Geometry;
import dev.sagitta.geo.GeometryEncoding;
import dev.sagitta.table.Row;
import dev.sagitta.table.Table;
import dev.sagitta.table.Tensor;
import dev.sagitta.testing.TestData;
import dev.sagitta.testing.Wire;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Metadata;
import dev.sagitta.variant.Variants;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/** Small valid inputs for the targets of geometry, variants, their columns and Feather V1. */
final class ValueSeeds {
  private static final List<Geometry> GEOMETRIES =
      Stream.of(
              "POINT M (1 2.5 3)",
              "MULTIPOLYGON (((0 0, 0 1, 1e-9 0, 0 0)), EMPTY)",
              "GEOMETRYCOLLECTION Z (MULTIPOINT Z ((1 2 3)), LINESTRING Z (1 2 3, 4 5 6))")
          .map(Geometry::fromWkt)
          .toList();

  private static final String GEO =
      """
      {"primary_column":"g","columns":{"g":{"encoding":"WKB","crs":{"type":"GeographicCRS"}}}}""";

  private static final List<Object> VARIANTS =
      List.of(
          Map.of("a", List.of(1L, Map.of("b", "text")), "c", new BigDecimal("1e20")),
          List.of(
              LocalDate.EPOCH,
              LocalTime.NOON,
              Instant.EPOCH,
              new UUID(1, 2),
              new byte[2],
              1.5f,
              true));

  private ValueSeeds() {}

  static List<byte[]> geometry() {
    List<byte[]> seeds = new ArrayList<>(List.of(Wire.text(GEO), Wire.text("GEOGCRS[\"WGS 84\"]")));
    for (Geometry geometry : GEOMETRIES) {
      seeds.add(geometry.toWkb());
      seeds.add(Wire.text("SRID=1;" + geometry));
    }
    return seeds;
  }

  static List<byte[]> variants() {
    List<byte[]> seeds = new ArrayList<>();
    for (Row row : Variants.build("v", VARIANTS).storage().toList(Row.class)) {
      seeds.add(
          Wire.concat(Wire.numbers(1, row.getBytes(0).length), row.getBytes(0), row.getBytes(1)));
    }
    return seeds;
  }

  static List<byte[]> columns() {
    DataType elements =
        list(struct(field("value", binary()), field("typed_value", timestamp(NANOSECOND))));
    DataType fields = struct(field("a", struct(field("typed_value", elements))));
    DataType shredded =
        struct(
            field("metadata", dictionary(binary())),
            field("value", binary()),
            field("typed_value", fields));
    Object row =
        values(
            new byte[] {1, 1, 0, 1, 'b'},
            new byte[] {2, 1, 0, 0, 1, 4},
            List.of(List.of(List.of(values(null, 1), values(new byte[] {0}, null)))));
    return Stream.of(
            Geometries.build("g", GEOMETRIES.subList(0, 2), GeometryEncoding.INTERLEAVED),
            Geometries.build("g", GEOMETRIES.subList(2, 3), GeometryEncoding.SEPARATED),
            Geometries.build(
                "g",
                List.of(Geometry.of(Geometry.Kind.BOX, Geometry.Dimensions.XY, 1, 2, 3, 4)),
                GeometryEncoding.SEPARATED),
            Geometries.build("g", GEOMETRIES.subList(0, 1), GeometryEncoding.WKB).storage(),
            columnFromValues(List.of(row), shredded),
            Tensors.build(
                "t",
                int8(),
                List.of(Tensor.of(List.of(1, 2), List.of(3, 4)).withPermutation(List.of(1, 0)))))
        .map(
            column ->
                tableToIPC(
                    Table.of(List.of(column))
                        .withMetadata(
                            column.type().equals(binary())
                                ? Metadata.of("geo", GEO)
                                : Metadata.empty())))
        .toList();
  }

  /** Returns a file without the magic at its ends, which the target adds. */
  static List<byte[]> feather() throws IOException {
    byte[] file = Files.readAllBytes(TestData.DIRECTORY.resolve("pyarrow-v1.feather"));
    return List.of(Arrays.copyOfRange(file, 4, file.length - 4));
  }
}
