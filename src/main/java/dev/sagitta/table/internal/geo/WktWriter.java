package dev.sagitta.table.internal.geo;

import dev.sagitta.internal.text.FloatText;
import dev.sagitta.internal.text.TextBuffer;
import java.io.IOException;
import java.util.Locale;

/** Writes well-known text in ISO's form, with numbers that read back as the same doubles. */
public final class WktWriter {
  /** Whole numbers below this are written with neither a point nor an exponent. */
  private static final double LARGEST_PLAIN_INTEGER = 1e15;

  private WktWriter() {}

  /** Writes a geometry with any SRID before it, as PostGIS does: {@code SRID=4326;POINT (1 2)}. */
  public static void writeExtended(TextBuffer out, Shape shape) throws IOException {
    out.ascii(shape.srid == 0 ? "" : "SRID=" + shape.srid + ";");
    write(out, shape);
  }

  /** Writes a geometry without its SRID. It stops once the buffer is full. */
  public static void write(TextBuffer out, Shape given) throws IOException {
    Shape shape = given.standard();
    out.ascii(Shape.name(shape.type, shape.dimensions).toUpperCase(Locale.ROOT));
    out.put(' ');
    body(out, shape);
  }

  private static void body(TextBuffer out, Shape shape) throws IOException {
    if (shape.coordinates.length == 0 && shape.parts.length == 0) {
      out.ascii("EMPTY");
      return;
    }
    out.put('(');
    int stride = Shape.stride(shape.dimensions);
    for (int i = 0; i < shape.coordinates.length && !out.isFull(); i++) {
      out.ascii(i == 0 ? "" : i % stride == 0 ? ", " : " ");
      number(out, shape.coordinates[i]);
    }
    for (int i = 0; i < shape.parts.length && !out.isFull(); i++) {
      out.ascii(i == 0 ? "" : ", ");
      if (shape.type == Shape.COLLECTION) {
        write(out, shape.parts[i]);
      } else {
        body(out, shape.parts[i]);
      }
    }
    out.put(')');
  }

  /** Writes an ordinate. A finite one is a number of JSON too. */
  public static void number(TextBuffer out, double value) throws IOException {
    if (!Double.isFinite(value)) {
      out.ascii(Double.isNaN(value) ? "NaN" : value > 0 ? "Inf" : "-Inf");
    } else if (value == Math.rint(value) && Math.abs(value) < LARGEST_PLAIN_INTEGER) {
      out.ascii(Math.copySign(1, value) < 0 ? "-" : "");
      out.integer((long) Math.abs(value));
    } else {
      FloatText.write(out, value, false);
    }
  }
}
