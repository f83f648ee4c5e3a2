package dev.sagitta.geo;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.geo.internal.GeoJson;
import dev.sagitta.geo.internal.WkbWriter;
import dev.sagitta.geo.internal.WktReader;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.text.TextBuffer;
import dev.sagitta.table.internal.geo.Extent;
import dev.sagitta.table.internal.geo.Shape;
import dev.sagitta.table.internal.geo.WkbReader;
import dev.sagitta.table.internal.geo.WktWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A point, line string, polygon, collection or box. Immutable, and independent of the table that it
 * was read from. It converts between forms and does no geometry: for areas, intersections and
 * checks of validity, hand {@link #toWkb()} to a library such as JTS.
 */
@SuppressWarnings("EnumOrdinal") // Both enums are declared in the order of their codes in Shape.
public final class Geometry {
  /** The kinds of geometry. */
  public enum Kind {
    /** One position, or none. */
    POINT,
    /** Positions that are joined in order. */
    LINE_STRING,
    /** Rings, each a line string: the outer one, and then the holes. */
    POLYGON,
    /** Points. */
    MULTI_POINT,
    /** Line strings. */
    MULTI_LINE_STRING,
    /** Polygons. */
    MULTI_POLYGON,
    /** Geometries of any kind but boxes. */
    GEOMETRY_COLLECTION,
    /**
     * Two positions: the least corner and the greatest. Its WKB, WKT and GeoJSON are those of its
     * rectangle in X and Y. If the first X is the greater, it crosses the antimeridian and is two
     * rectangles.
     */
    BOX
  }

  /** The ordinates that each position has, in their order. */
  public enum Dimensions {
    /** X and Y. */
    XY,
    /** X, Y and a height. */
    XYZ,
    /** X, Y and a measure. */
    XYM,
    /** X, Y, a height and a measure. */
    XYZM;

    /** Returns the number of ordinates: 2, 3 or 4. */
    public int count() {
      return Shape.stride(ordinal());
    }
  }

  private static final Kind[] KINDS = Kind.values();
  private static final Dimensions[] DIMENSIONS = Dimensions.values();

  final Shape shape;

  Geometry(Shape shape) {
    this.shape = shape;
  }

  /** Returns a point. For longitude and latitude, X is the longitude. */
  public static Geometry point(double x, double y) {
    return of(Kind.POINT, Dimensions.XY, x, y);
  }

  /**
   * Returns a point, line string or box with a copy of these coordinates, position after position.
   * With none, it returns an empty geometry of any kind but a box.
   *
   * @throws IllegalArgumentException if the kind does not have so many coordinates
   */
  public static Geometry of(Kind kind, Dimensions dimensions, double... coordinates) {
    int points = coordinates.length / dimensions.count();
    boolean fits =
        switch (kind) {
          case POINT -> points <= 1;
          case LINE_STRING -> true;
          case BOX -> points == 2;
          default -> points == 0;
        };
    if (!fits || coordinates.length % dimensions.count() != 0) {
      throw new IllegalArgumentException(
          "a "
              + kind
              + " in "
              + dimensions
              + " cannot be made of "
              + coordinates.length
              + " coordinates");
    }
    int type = typeOf(kind);
    return new Geometry(
        Shape.hasCoordinates(type)
            ? Shape.of(type, dimensions.ordinal(), coordinates.clone())
            : Shape.empty(type, dimensions.ordinal()));
  }

  /**
   * Returns a polygon of rings, or a multi-geometry or collection of members. It has every
   * dimension that a part has, and a part that lacks one gets NaN there.
   *
   * @throws IllegalArgumentException if the kind cannot have one of these parts, or their SRIDs
   *     differ
   * @throws LimitExceededException if geometries would nest more than 64 deep
   */
  public static Geometry of(Kind kind, List<Geometry> parts) {
    int type = typeOf(kind);
    if (Shape.hasCoordinates(type)) {
      throw new IllegalArgumentException("a " + kind + " is made of coordinates, not of parts");
    }
    List<Shape> shapes = new ArrayList<>();
    int srid = 0;
    for (Geometry part : parts) {
      if (part.kind() == Kind.BOX
          || (type != Shape.COLLECTION && part.shape.type != Shape.partType(type))) {
        throw new IllegalArgumentException(
            "a " + kind + " cannot have a " + part.kind() + " as a part");
      }
      if (srid != 0 && part.srid() != 0 && part.srid() != srid) {
        throw new IllegalArgumentException(
            "the parts have the SRIDs " + srid + " and " + part.srid());
      }
      srid = srid == 0 ? part.srid() : srid;
      shapes.add(part.shape.withSrid(0));
    }
    return new Geometry(Shape.of(type, 0, shapes).withSrid(srid));
  }

  private static int typeOf(Kind kind) {
    return Shape.POINT + kind.ordinal();
  }

  /**
   * Reads well-known binary, ISO or extended, in either byte order.
   *
   * @throws ArrowException if the bytes are malformed, are of a curve or surface, or nest more than
   *     64 deep
   */
  public static Geometry fromWkb(byte[] wkb) {
    try {
      return new Geometry(WkbReader.read(Bytes.of(wkb)));
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted("the geometry", e);
    }
  }

  /**
   * Reads well-known text, ISO or extended.
   *
   * @throws ArrowException if the text is malformed, is of a curve or surface, or nests more than
   *     64 deep
   */
  public static Geometry fromWkt(String wkt) {
    try {
      return new Geometry(WktReader.read(wkt));
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted("the geometry", e);
    }
  }

  /** Returns the kind. */
  public Kind kind() {
    return KINDS[shape.type - Shape.POINT];
  }

  /** Returns the ordinates that each position has, in this geometry and in all its parts. */
  public Dimensions dimensions() {
    return DIMENSIONS[shape.dimensions];
  }

  /**
   * Returns the id of the reference system that extended WKB or WKT gave, or else 0. A column's
   * system is {@link Geometries#crs}.
   */
  public int srid() {
    return shape.srid;
  }

  /** Tells whether there is no position, or for a box, whether its range is empty. */
  public boolean isEmpty() {
    return shape.standard().numPoints() == 0;
  }

  /**
   * Returns a polygon's rings, or the members of a multi-geometry or collection. Other kinds have
   * none.
   */
  public List<Geometry> parts() {
    List<Geometry> parts = new ArrayList<>();
    for (Shape part : shape.parts()) {
      parts.add(new Geometry(part.withSrid(shape.srid)));
    }
    return Collections.unmodifiableList(parts);
  }

  /**
   * Returns a copy of the coordinates, with {@link Dimensions#count} numbers for each position. For
   * a geometry of parts, they are those of all parts in order.
   */
  public double[] coordinates() {
    return shape.allCoordinates();
  }

  /**
   * Returns a point's X.
   *
   * @throws IllegalStateException unless this is a point that is not empty
   */
  public double x() {
    return position().x(0);
  }

  /**
   * Returns a point's Y.
   *
   * @throws IllegalStateException unless this is a point that is not empty
   */
  public double y() {
    return position().y(0);
  }

  private Shape position() {
    if (shape.type != Shape.POINT || isEmpty()) {
      throw new IllegalStateException(
          "expected a point, found "
              + (isEmpty() ? "an empty " : "a ")
              + kind()
              + "; coordinates() gives all positions");
    }
    return shape;
  }

  /**
   * Returns the bounds of the positions. Those of a box that crosses the antimeridian span all of
   * X.
   */
  public Bounds bounds() {
    Extent extent = new Extent();
    extent.add(shape);
    return Bounds.of(extent);
  }

  /** Returns well-known binary in ISO's form, little-endian, which has no SRID. */
  public byte[] toWkb() {
    return WkbWriter.write(shape);
  }

  /**
   * Returns well-known text in ISO's form, such as {@code POINT Z (1 2.5 3)}, which has no SRID.
   */
  public String toWkt() {
    return TextBuffer.render(out -> WktWriter.write(out, shape));
  }

  /**
   * Returns a geometry object of GeoJSON. As RFC 7946 demands, outer rings run counterclockwise and
   * holes clockwise. M is left out, and so is an empty part of a polygon or multi-geometry.
   *
   * @throws ConversionException if an X or a Y is not finite, or a Z is infinite
   */
  public String toGeoJson() {
    return TextBuffer.render(out -> GeoJson.write(out, shape));
  }

  /**
   * Tells whether another geometry has the same kind, dimensions, SRID and coordinates, part by
   * part.
   */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Geometry that && shape.equals(that.shape);
  }

  @Override
  public int hashCode() {
    return shape.hashCode();
  }

  /** Returns {@link #toWkt()}. */
  @Override
  public String toString() {
    return toWkt();
  }
}
