package dev.sagitta.geo;

import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateXYM;
import org.locationtech.jts.geom.CoordinateXYZM;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/** Makes random geometries with JTS, some of them empty or with empty parts. */
final class RandomGeometries {
  private final GeometryFactory factory = new GeometryFactory();
  private final Random random;
  final Geometry.Dimensions dimensions;

  RandomGeometries(long seed) {
    random = new Random(seed);
    dimensions = Geometry.Dimensions.values()[random.nextInt(4)];
  }

  /** Returns a geometry in which collections nest at most this deep. */
  org.locationtech.jts.geom.Geometry any(int depth) {
    return switch (random.nextInt(depth > 0 ? 7 : 6)) {
      case 0 -> point();
      case 1 -> line();
      case 2 -> polygon();
      case 3 -> factory.createMultiPoint(some(this::point).toArray(Point[]::new));
      case 4 -> factory.createMultiLineString(some(this::line).toArray(LineString[]::new));
      case 5 -> factory.createMultiPolygon(some(this::polygon).toArray(Polygon[]::new));
      default ->
          factory.createGeometryCollection(
              some(() -> any(depth - 1)).toArray(org.locationtech.jts.geom.Geometry[]::new));
    };
  }

  private <T> Stream<T> some(Supplier<T> part) {
    return Stream.generate(part).limit(random.nextInt(4));
  }

  private Point point() {
    return isEmpty() ? factory.createPoint() : factory.createPoint(position());
  }

  private LineString line() {
    return factory.createLineString(positions(isEmpty() ? 0 : 2 + random.nextInt(4)));
  }

  private Polygon polygon() {
    return isEmpty()
        ? factory.createPolygon()
        : factory.createPolygon(ring(), some(this::ring).toArray(LinearRing[]::new));
  }

  private LinearRing ring() {
    Coordinate[] ring = positions(4 + random.nextInt(3));
    ring[ring.length - 1] = ring[0];
    return factory.createLinearRing(ring);
  }

  private boolean isEmpty() {
    return random.nextInt(8) == 0;
  }

  private Coordinate[] positions(int count) {
    return Stream.generate(this::position).limit(count).toArray(Coordinate[]::new);
  }

  private Coordinate position() {
    return switch (dimensions) {
      case XY -> new Coordinate(number(), number());
      case XYZ -> new Coordinate(number(), number(), number());
      case XYM -> new CoordinateXYM(number(), number(), number());
      case XYZM -> new CoordinateXYZM(number(), number(), number(), number());
    };
  }

  private double number() {
    return switch (random.nextInt(4)) {
      case 0 -> random.nextInt(-180, 180);
      case 1 -> random.nextGaussian() * Math.pow(10, random.nextInt(-8, 20));
      default -> random.nextDouble(-90, 90);
    };
  }
}
