package dev.sagitta.fuzz;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.fuzz.Exercise.attempt;
import static dev.sagitta.fuzz.Exercise.require;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.Strictness;
import dev.sagitta.geo.Bounds;
import dev.sagitta.geo.Geometries;
import dev.sagitta.geo.Geometry;
import dev.sagitta.geo.GeometryEncoding;
import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import dev.sagitta.type.Metadata;
import java.util.List;
import java.util.Objects;

/**
 * The Jazzer target for WKB, WKT and reference systems. Whatever is read must survive every form.
 */
public final class GeometryFuzzer {
  static final Gson STRICT_JSON = new GsonBuilder().setStrictness(Strictness.STRICT).create();

  private GeometryFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    Column column = columnFromValues(List.of(bytes));
    Geometry fromWkb = attempt(() -> Geometry.fromWkb(bytes));
    Bounds scanned = attempt(() -> Geometries.bounds(column));
    require(
        Objects.equals(scanned, fromWkb == null ? null : fromWkb.bounds()),
        "scanning differs from reading");
    survivesEveryForm(fromWkb);
    survivesEveryForm(attempt(() -> Geometry.fromWkt(text)));
    Geometries.isLongitudeLatitude(Geometries.withCrs(column, text));
    attempt(
        () ->
            Geometries.primaryColumn(
                Table.of(List.of(column.withName("g"))).withMetadata(Metadata.of("geo", text))));
  }

  static void survivesEveryForm(Geometry geometry) {
    if (geometry == null) {
      return;
    }
    Geometry plain = Geometry.fromWkb(geometry.toWkb());
    require(Geometry.fromWkt(geometry.toWkt()).equals(plain), "WKT and WKB differ");
    STRICT_JSON.fromJson(attempt(geometry::toGeoJson), JsonElement.class);
    Column separated =
        attempt(() -> Geometries.build("g", List.of(plain), GeometryEncoding.SEPARATED));
    require(
        separated == null || plain.equals(separated.get(0)), "a native layout changes a geometry");
  }
}
