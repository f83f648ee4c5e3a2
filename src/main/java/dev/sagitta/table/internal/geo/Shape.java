package dev.sagitta.table.internal.geo;

import dev.sagitta.error.LimitExceededException;
import dev.sagitta.internal.memory.Heap;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An immutable geometry. A point, a line string or a box has coordinates. Any other type has parts,
 * which all have its dimensions.
 */
public final class Shape {
  // The types have their codes in WKB, which GeoArrow's unions use too. Neither has one for a box.
  public static final int POINT = 1;
  public static final int LINE_STRING = 2;
  public static final int POLYGON = 3;
  public static final int MULTI_POINT = 4;
  public static final int MULTI_LINE_STRING = 5;
  public static final int MULTI_POLYGON = 6;
  public static final int COLLECTION = 7;
  public static final int BOX = 8;

  /** Stands for any type where one is expected. */
  public static final int ANY = 0;

  // The dimensions beyond X and Y are a set of these bits.
  public static final int Z = 1;
  public static final int M = 2;

  /** How deeply geometries may nest. Everything that walks through one is recursive. */
  static final int MAX_DEPTH = 64;

  private static final List<String> NAMES =
      List.of(
          "Geometry",
          "Point",
          "LineString",
          "Polygon",
          "MultiPoint",
          "MultiLineString",
          "MultiPolygon",
          "GeometryCollection",
          "Box");
  private static final List<String> SUFFIXES = List.of("", " Z", " M", " ZM");
  private static final double[] NO_COORDINATES = {};
  private static final Shape[] NO_PARTS = {};

  public final int type;
  public final int dimensions;

  /** The id of a reference system that extended WKB or WKT gave, or else 0. */
  public final int srid;

  /** The ordinates of each position in turn. A box has its least and its greatest corner. */
  public final double[] coordinates;

  public final Shape[] parts;
  private final int depth;

  private Shape(int type, int dimensions, int srid, double[] coordinates, Shape[] parts) {
    this.type = type;
    this.dimensions = dimensions;
    this.srid = srid;
    this.coordinates = coordinates;
    this.parts = parts;
    int deepest = 0;
    for (Shape part : parts) {
      deepest = Math.max(deepest, part.depth);
    }
    this.depth = checkDepth(deepest + 1);
  }

  /** Returns a point, line string or box that owns these coordinates. A point of NaNs is empty. */
  public static Shape of(int type, int dimensions, double[] coordinates) {
    boolean isEmptyPoint = type == POINT;
    for (int i = 0; isEmptyPoint && i < coordinates.length; i++) {
      isEmptyPoint = Double.isNaN(coordinates[i]);
    }
    return new Shape(type, dimensions, 0, isEmptyPoint ? NO_COORDINATES : coordinates, NO_PARTS);
  }

  /** Returns a geometry with no position, of any type but a box. */
  public static Shape empty(int type, int dimensions) {
    return new Shape(type, dimensions, 0, NO_COORDINATES, NO_PARTS);
  }

  /**
   * Returns a geometry of parts, with these dimensions and any others that a part has. A part that
   * lacks one gets NaN there, as JTS and GEOS have it.
   */
  public static Shape of(int type, int dimensions, List<Shape> parts) {
    int all = dimensions;
    for (Shape part : parts) {
      all |= part.dimensions;
    }
    return new Shape(type, all, 0, NO_COORDINATES, widened(parts.toArray(NO_PARTS), all));
  }

  private static Shape[] widened(Shape[] parts, int dimensions) {
    Shape[] wide = new Shape[parts.length];
    for (int i = 0; i < wide.length; i++) {
      wide[i] = parts[i].widened(dimensions);
    }
    return wide;
  }

  private Shape widened(int wanted) {
    if (wanted == dimensions) {
      return this;
    }
    int stride = stride(wanted);
    double[] wide = newCoordinates(ownPoints(), wanted);
    for (int point = 0; point < ownPoints(); point++) {
      int at = point * stride;
      System.arraycopy(coordinates, point * stride(dimensions), wide, at, 2);
      wide[at + 2] = (wanted & Z) != 0 ? z(point) : m(point);
      wide[at + stride - 1] = (wanted & M) != 0 ? m(point) : z(point);
    }
    return new Shape(type, wanted, srid, wide, widened(parts, wanted));
  }

  /** Returns this geometry with another SRID. Those of its parts are always 0. */
  public Shape withSrid(int id) {
    return id == srid ? this : new Shape(type, dimensions, id, coordinates, parts);
  }

  /** Returns how many ordinates a position has. */
  public static int stride(int dimensions) {
    return 2 + Integer.bitCount(dimensions);
  }

  /** Tells whether a type has coordinates of its own, and so no parts. */
  public static boolean hasCoordinates(int type) {
    return type == POINT || type == LINE_STRING || type == BOX;
  }

  /** Returns the type of the parts of another type. A polygon's rings are line strings. */
  public static int partType(int type) {
    return type == COLLECTION ? ANY : type == POLYGON ? LINE_STRING : type - MULTI_POINT + POINT;
  }

  /** Returns a type's name as GeoJSON and GeoArrow spell it, such as {@code MultiPoint Z}. */
  public static String name(int type, int dimensions) {
    return NAMES.get(type) + SUFFIXES.get(dimensions);
  }

  static double[] newCoordinates(long points, int dimensions) {
    return new double[Heap.arrayLength(points * stride(dimensions), Double.BYTES)];
  }

  /** Returns a depth of nesting, or throws if it is over the limit. */
  public static int checkDepth(int depth) {
    if (depth > MAX_DEPTH) {
      throw new LimitExceededException(
          "geometries are nested deeper than the limit of " + MAX_DEPTH);
    }
    return depth;
  }

  /** Returns the parts as a list that must not be changed. */
  public List<Shape> parts() {
    return Arrays.asList(parts);
  }

  /** Returns the number of positions in this geometry and all its parts. */
  public long numPoints() {
    long count = ownPoints();
    for (Shape part : parts) {
      count += part.numPoints();
    }
    return count;
  }

  /** Returns the number of positions, without those of the parts. */
  public int ownPoints() {
    return coordinates.length / stride(dimensions);
  }

  /** Returns a copy of the coordinates of this geometry and all its parts. */
  public double[] allCoordinates() {
    double[] all = newCoordinates(numPoints(), dimensions);
    copyCoordinates(all, 0);
    return all;
  }

  private int copyCoordinates(double[] target, int from) {
    System.arraycopy(coordinates, 0, target, from, coordinates.length);
    int end = from + coordinates.length;
    for (Shape part : parts) {
      end = part.copyCoordinates(target, end);
    }
    return end;
  }

  /** Returns the X of one of this geometry's own positions. */
  public double x(int point) {
    return ordinate(point, 0);
  }

  /** Returns the Y of one of this geometry's own positions. */
  public double y(int point) {
    return ordinate(point, 1);
  }

  /** Returns the Z of one of this geometry's own positions, or NaN if it has none. */
  public double z(int point) {
    return ordinate(point, (dimensions & Z) == 0 ? -1 : 2);
  }

  /** Returns the M of one of this geometry's own positions, or NaN if it has none. */
  public double m(int point) {
    return ordinate(point, (dimensions & M) == 0 ? -1 : stride(dimensions) - 1);
  }

  private double ordinate(int point, int axis) {
    Objects.checkIndex(point, ownPoints());
    return axis < 0 ? Double.NaN : coordinates[point * stride(dimensions) + axis];
  }

  /**
   * Returns this geometry as a type that WKB, WKT and GeoJSON have. That makes a box its rectangle
   * in X and Y, or two rectangles if it crosses the antimeridian.
   */
  public Shape standard() {
    if (type != BOX) {
      return this;
    } else if (!(y(0) <= y(1)) || !(x(0) < Double.POSITIVE_INFINITY) || Double.isNaN(x(1))) {
      return empty(POLYGON, 0);
    }
    return x(0) <= x(1)
        ? rectangle(x(0), x(1))
        : of(
            MULTI_POLYGON,
            0,
            List.of(rectangle(x(0), Extent.ANTIMERIDIAN), rectangle(-Extent.ANTIMERIDIAN, x(1))));
  }

  private Shape rectangle(double west, double east) {
    double[] ring = {west, y(0), east, y(0), east, y(1), west, y(1), west, y(0)};
    return of(POLYGON, 0, List.of(of(LINE_STRING, 0, ring)));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Shape that
        && type == that.type
        && dimensions == that.dimensions
        && srid == that.srid
        && Arrays.equals(coordinates, that.coordinates)
        && Arrays.equals(parts, that.parts);
  }

  @Override
  public int hashCode() {
    return 31 * (31 * type + Arrays.hashCode(coordinates)) + Arrays.hashCode(parts);
  }
}
