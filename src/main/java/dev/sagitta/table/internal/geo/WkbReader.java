package dev.sagitta.table.internal.geo;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.internal.memory.Bytes;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads well-known binary in either byte order: ISO's form, and the extended one of PostGIS. The
 * bytes are untrusted, so each count is checked against the bytes that are left before it is used.
 */
public final class WkbReader {
  /** ISO adds this to a type's code for Z, twice this for M, and three times this for both. */
  public static final int ISO_DIMENSION_STEP = 1000;

  private static final int HEADER_BYTES = 1 + Integer.BYTES;

  private static final int EXTENDED_Z = 0x8000_0000;
  private static final int EXTENDED_M = 0x4000_0000;
  private static final int EXTENDED_SRID = 0x2000_0000;

  /** The codes after those of the seven simple types, up to this, are of curves and surfaces. */
  private static final int LAST_CURVED_TYPE = 17;

  private final Bytes wkb;
  private int at;

  // These four are set by the header of each geometry, nested ones included.
  private boolean isBigEndian;
  private int type;
  private int dimensions;
  private int srid;

  private WkbReader(Bytes wkb) {
    this.wkb = wkb;
  }

  /** Returns the geometry that is all of these bytes. */
  public static Shape read(Bytes wkb) {
    WkbReader reader = new WkbReader(wkb);
    Shape shape = reader.geometry(Shape.ANY, 1);
    reader.requireEnd();
    return shape;
  }

  /** Adds the positions of what {@link #read} would return to an extent, without making it. */
  public static void scan(Bytes wkb, Extent extent) {
    WkbReader reader = new WkbReader(wkb);
    reader.scanGeometry(Shape.ANY, 1, extent);
    reader.requireEnd();
  }

  private Shape geometry(int expected, int depth) {
    header(expected, depth);
    int ownType = type;
    int ownDimensions = dimensions;
    int ownSrid = srid;
    if (Shape.hasCoordinates(ownType)) {
      return positions(ownType, ownType == Shape.POINT ? 1 : nextInt()).withSrid(ownSrid);
    }
    List<Shape> parts = new ArrayList<>();
    for (int left = partCount(depth); left > 0; left--) {
      parts.add(
          ownType == Shape.POLYGON
              ? positions(Shape.LINE_STRING, nextInt())
              : geometry(Shape.partType(ownType), depth + 1).withSrid(0));
    }
    return Shape.of(ownType, ownDimensions, parts).withSrid(ownSrid);
  }

  private Shape positions(int ofType, int count) {
    int start = passPositions(count);
    double[] coordinates = Shape.newCoordinates(count, dimensions);
    for (int i = 0; i < coordinates.length; i++) {
      coordinates[i] = doubleAt(start + i * Double.BYTES);
    }
    return Shape.of(ofType, dimensions, coordinates);
  }

  private void scanGeometry(int expected, int depth, Extent extent) {
    header(expected, depth);
    int ownType = type;
    if (Shape.hasCoordinates(ownType)) {
      scanPositions(ownType == Shape.POINT ? 1 : nextInt(), extent);
      return;
    }
    for (int left = partCount(depth); left > 0; left--) {
      if (ownType == Shape.POLYGON) {
        scanPositions(nextInt(), extent);
      } else {
        scanGeometry(Shape.partType(ownType), depth + 1, extent);
      }
    }
  }

  private void scanPositions(int count, Extent extent) {
    int start = passPositions(count);
    int end = at;
    int step = Shape.stride(dimensions) * Double.BYTES;
    for (int position = start; position < end; position += step) {
      extent.addXy(doubleAt(position), doubleAt(position + Double.BYTES));
    }
    for (int position = start; dimensions != 0 && position < end; position += step) {
      if ((dimensions & Shape.Z) != 0) {
        extent.addZ(doubleAt(position + 2 * Double.BYTES));
      }
      if ((dimensions & Shape.M) != 0) {
        extent.addM(doubleAt(position + step - Double.BYTES));
      }
    }
  }

  private void header(int expected, int depth) {
    Shape.checkDepth(depth);
    require(HEADER_BYTES, "a geometry's header");
    byte order = wkb.byteWithin(at++);
    if (order != 0 && order != 1) {
      throw malformed("expected a byte order of 0 or 1, found " + (order & 0xFF), at - 1);
    }
    isBigEndian = order == 0;
    int word = nextInt();
    int code = word & ~(EXTENDED_Z | EXTENDED_M | EXTENDED_SRID);
    type = code % ISO_DIMENSION_STEP;
    dimensions =
        code / ISO_DIMENSION_STEP
            | ((word & EXTENDED_Z) == 0 ? 0 : Shape.Z)
            | ((word & EXTENDED_M) == 0 ? 0 : Shape.M);
    if (type < Shape.POINT
        || type > Shape.COLLECTION
        || dimensions > (Shape.Z | Shape.M)
        || (expected != Shape.ANY && type != expected)) {
      throw wrongType(expected, code);
    }
    srid = (word & EXTENDED_SRID) == 0 ? 0 : nextInt();
  }

  private ArrowException wrongType(int expected, int code) {
    if (type > Shape.COLLECTION && type <= LAST_CURVED_TYPE && dimensions <= (Shape.Z | Shape.M)) {
      return new UnsupportedFeatureException(
          "WKB type "
              + code
              + " is a curve or a surface; only points, line strings, polygons and their collections are supported");
    }
    return malformed(
        "expected a " + Shape.name(expected, 0) + ", found the type " + code, at - Integer.BYTES);
  }

  /**
   * Reads the number of rings or parts. Each takes four bytes or more, and lies one level deeper.
   */
  private int partCount(int depth) {
    int count = nextInt();
    require(Integer.toUnsignedLong(count) * Integer.BYTES, "parts");
    Shape.checkDepth(count == 0 ? depth : depth + 1);
    return count;
  }

  /** Moves past some positions, and returns where they start. */
  private int passPositions(int count) {
    long size = Integer.toUnsignedLong(count) * Shape.stride(dimensions) * Double.BYTES;
    require(size, "coordinates");
    at += (int) size;
    return at - (int) size;
  }

  private int nextInt() {
    require(Integer.BYTES, "a number");
    int value = wkb.intWithin(at);
    at += Integer.BYTES;
    return isBigEndian ? Integer.reverseBytes(value) : value;
  }

  private double doubleAt(int position) {
    long bits = wkb.longWithin(position);
    return Double.longBitsToDouble(isBigEndian ? Long.reverseBytes(bits) : bits);
  }

  private void require(long bytes, String what) {
    if (bytes > wkb.length() - at) {
      throw truncated(bytes, what);
    }
  }

  private ArrowException truncated(long bytes, String what) {
    return malformed(
        "expected " + bytes + " bytes or more for " + what + ", found " + (wkb.length() - at), at);
  }

  private void requireEnd() {
    if (at < wkb.length()) {
      throw malformed("expected the end, found " + (wkb.length() - at) + " more bytes", at);
    }
  }

  private static ArrowException malformed(String problem, int position) {
    return new MalformedDataException("malformed WKB at byte " + position + ": " + problem);
  }
}
