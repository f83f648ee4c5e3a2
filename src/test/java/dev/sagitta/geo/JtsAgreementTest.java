package dev.sagitta.geo;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.locationtech.jts.io.ByteOrderValues.BIG_ENDIAN;
import static org.locationtech.jts.io.ByteOrderValues.LITTLE_ENDIAN;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import dev.sagitta.table.Validation;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.io.Ordinate;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKBWriter;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.io.WKTWriter;

class JtsAgreementTest {
  /** Returns extended WKB, as JTS writes it. */
  private static byte[] wkb(
      org.locationtech.jts.geom.Geometry jts, Geometry.Dimensions dimensions, long seed) {
    WKBWriter writer =
        new WKBWriter(
            dimensions.count(), seed % 2 == 0 ? BIG_ENDIAN : LITTLE_ENDIAN, jts.getSRID() != 0);
    writer.setOutputOrdinates(ordinates(dimensions));
    return writer.write(jts);
  }

  private static EnumSet<Ordinate> ordinates(Geometry.Dimensions dimensions) {
    EnumSet<Ordinate> ordinates = EnumSet.noneOf(Ordinate.class);
    dimensions
        .name()
        .chars()
        .forEach(axis -> ordinates.add(Ordinate.valueOf(Character.toString(axis))));
    return ordinates;
  }

  private static double[] coordinates(
      org.locationtech.jts.geom.Geometry jts, Geometry.Dimensions dimensions) {
    return Stream.of(jts.getCoordinates())
        .flatMapToDouble(
            c ->
                switch (dimensions) {
                  case XY -> DoubleStream.of(c.x, c.y);
                  case XYZ -> DoubleStream.of(c.x, c.y, c.getZ());
                  case XYM -> DoubleStream.of(c.x, c.y, c.getM());
                  case XYZM -> DoubleStream.of(c.x, c.y, c.getZ(), c.getM());
                })
        .toArray();
  }

  private static void assertSame(
      Geometry ours, org.locationtech.jts.geom.Geometry jts, Geometry.Dimensions dimensions) {
    assertThat(ours.kind().name().replace("_", "")).isEqualToIgnoringCase(jts.getGeometryType());
    assertThat(ours.isEmpty()).isEqualTo(jts.isEmpty());
    assertThat(ours.coordinates()).as("%s", ours).containsExactly(coordinates(jts, dimensions));
    if (jts instanceof GeometryCollection) {
      assertThat(ours.parts()).hasSize(jts.getNumGeometries());
      for (int i = 0; i < jts.getNumGeometries(); i++) {
        assertSame(ours.parts().get(i), jts.getGeometryN(i), dimensions);
      }
    }
  }

  @Property(tries = 1000, seed = "1")
  void wkbMeansTheSameBothWays(@ForAll long seed) throws ParseException {
    RandomGeometries random = new RandomGeometries(seed);
    org.locationtech.jts.geom.Geometry jts = random.any(3);
    jts.setSRID(seed % 3 == 0 ? 4326 : 0);

    Geometry ours = Geometry.fromWkb(wkb(jts, random.dimensions, seed));

    assertSame(ours, jts, random.dimensions);
    assertThat(ours.srid()).isEqualTo(jts.getSRID());
    org.locationtech.jts.geom.Geometry back = new WKBReader().read(ours.toWkb());
    assertThat(back.equalsExact(jts)).isTrue();
    assertSame(ours, back, random.dimensions);
  }

  @Property(tries = 1000, seed = "2")
  void wktMeansTheSameBothWays(@ForAll long seed) throws ParseException {
    RandomGeometries random = new RandomGeometries(seed);
    org.locationtech.jts.geom.Geometry jts = random.any(3);
    Geometry ours = Geometry.fromWkb(wkb(jts, random.dimensions, seed));
    WKTWriter writer = new WKTWriter(4);
    writer.setOutputOrdinates(ordinates(random.dimensions));
    // JTS rounds as it writes, so its text is held against its own reading of it. That needs a
    // space which JTS leaves out before EMPTY.
    String theirs = seed % 2 == 0 ? writer.write(jts) : writer.writeFormatted(jts);

    assertSame(
        Geometry.fromWkt(theirs),
        new WKTReader().read(theirs.replace("EMPTY", " EMPTY")),
        random.dimensions);
    assertSame(ours, new WKTReader().read(ours.toWkt()), random.dimensions);
    assertThat(Geometry.fromWkt(ours.toWkt())).isEqualTo(ours);
  }

  @Property(tries = 300, seed = "3")
  void everyEncodingKeepsTheGeometriesAndTheirBounds(
      @ForAll long seed, @ForAll GeometryEncoding encoding) {
    RandomGeometries random = new RandomGeometries(seed);
    Envelope envelope = new Envelope();
    List<Geometry> geometries = new ArrayList<>();
    for (long i = Math.floorMod(seed, 5); i >= 0; i--) {
      org.locationtech.jts.geom.Geometry jts = random.any(1);
      Stream.of(jts.getCoordinates()).forEach(envelope::expandToInclude);
      geometries.add(Geometry.fromWkb(wkb(jts, random.dimensions, seed)));
    }
    geometries.add(1, null);

    Table written =
        tableFromIPC(tableToIPC(Table.of(List.of(Geometries.build("g", geometries, encoding)))));

    written.validate(Validation.STRICT);
    Column column = Geometries.primaryColumn(written);
    assertThat(column.toList(Geometry.class)).isEqualTo(geometries);
    assertThat(column.slice(1, column.length()).toList(Geometry.class))
        .isEqualTo(geometries.subList(1, geometries.size()));
    Bounds bounds = Geometries.bounds(column);
    assertThat(
            bounds.isEmpty()
                ? new Envelope()
                : new Envelope(bounds.minX(), bounds.maxX(), bounds.minY(), bounds.maxY()))
        .isEqualTo(envelope);
    assertThat(bounds)
        .isEqualTo(
            Geometry.of(
                    Geometry.Kind.GEOMETRY_COLLECTION,
                    geometries.stream().filter(Objects::nonNull).toList())
                .bounds());
  }

  @Property(tries = 500, seed = "4")
  void geoJsonHasEveryPositionAndFollowsTheRightHandRule(@ForAll long seed) {
    RandomGeometries random = new RandomGeometries(seed);
    org.locationtech.jts.geom.Geometry jts = random.any(0);

    JsonObject json =
        JsonParser.parseString(Geometry.fromWkb(wkb(jts, random.dimensions, seed)).toGeoJson())
            .getAsJsonObject();

    assertThat(json.get("type").getAsString()).isEqualTo(jts.getGeometryType());
    JsonArray coordinates = json.getAsJsonArray("coordinates");
    // A ring that is turned around still starts and ends at the same position.
    assertThat(positions(coordinates))
        .usingElementComparator((a, b) -> a.equals3D(b) ? 0 : 1)
        .containsExactlyInAnyOrder(jts.getCoordinates());
    for (int ring = 0;
        jts.getGeometryType().equals("Polygon") && ring < coordinates.size();
        ring++) {
      double clockwise =
          Area.ofRingSigned(
              positions(coordinates.get(ring).getAsJsonArray()).toArray(Coordinate[]::new));
      assertThat(clockwise > 0).isEqualTo(ring > 0);
    }
  }

  private static List<Coordinate> positions(JsonArray array) {
    if (!array.isEmpty() && array.get(0).isJsonPrimitive()) {
      return List.of(
          new Coordinate(
              array.get(0).getAsDouble(),
              array.get(1).getAsDouble(),
              array.size() > 2 ? array.get(2).getAsDouble() : Double.NaN));
    }
    return array.asList().stream()
        .flatMap(item -> positions(item.getAsJsonArray()).stream())
        .toList();
  }
}
