package dev.sagitta.geo.internal;

import dev.sagitta.error.ConversionException;
import dev.sagitta.internal.text.TextBuffer;
import dev.sagitta.table.internal.geo.Shape;
import dev.sagitta.table.internal.geo.WktWriter;
import java.io.IOException;

/** Writes the geometry objects of RFC 7946. */
public final class GeoJson {
  private GeoJson() {}

  /**
   * Writes a geometry. The format has no M, and no form for an empty part of a polygon or of a
   * multi-geometry, so those are left out. Rings are turned as it demands: the outer one
   * counterclockwise, and holes clockwise.
   *
   * @throws ConversionException if an X or a Y is not finite, or a Z is infinite
   */
  public static void write(TextBuffer out, Shape given) throws IOException {
    Shape shape = given.standard();
    out.ascii("{\"type\":\"" + Shape.name(shape.type, 0));
    if (shape.type == Shape.COLLECTION) {
      out.ascii("\",\"geometries\":[");
      for (int i = 0; i < shape.parts.length; i++) {
        out.ascii(i == 0 ? "" : ",");
        write(out, shape.parts[i]);
      }
      out.put(']');
    } else {
      out.ascii("\",\"coordinates\":");
      coordinates(out, shape, false);
    }
    out.put('}');
  }

  private static void coordinates(TextBuffer out, Shape shape, boolean backwards)
      throws IOException {
    int points = shape.ownPoints();
    if (shape.type == Shape.POINT && points == 1) {
      position(out, shape, 0);
      return;
    }
    out.put('[');
    for (int i = 0; i < points; i++) {
      out.ascii(i == 0 ? "" : ",");
      position(out, shape, backwards ? points - 1 - i : i);
    }
    int written = 0;
    for (Shape part : shape.parts) {
      if (part.numPoints() > 0) {
        boolean isFirst = written++ == 0;
        out.ascii(isFirst ? "" : ",");
        coordinates(
            out, part, shape.type == Shape.POLYGON && (isFirst ? turn(part) < 0 : turn(part) > 0));
      }
    }
    out.put(']');
  }

  /** Returns twice the area of a ring, which is negative if the ring runs clockwise. */
  private static double turn(Shape ring) {
    // Measuring from the first position keeps a small ring far from the origin precise.
    double sum = 0;
    for (int i = 2; i < ring.ownPoints(); i++) {
      sum +=
          (ring.x(i - 1) - ring.x(0)) * (ring.y(i) - ring.y(0))
              - (ring.x(i) - ring.x(0)) * (ring.y(i - 1) - ring.y(0));
    }
    return sum;
  }

  private static void position(TextBuffer out, Shape shape, int point) throws IOException {
    ordinate(out, '[', shape.x(point));
    ordinate(out, ',', shape.y(point));
    if (!Double.isNaN(shape.z(point))) {
      ordinate(out, ',', shape.z(point));
    }
    out.put(']');
  }

  private static void ordinate(TextBuffer out, char before, double value) throws IOException {
    if (!Double.isFinite(value)) {
      throw new ConversionException("GeoJSON cannot hold the coordinate " + value);
    }
    out.put(before);
    WktWriter.number(out, value);
  }
}
