package dev.sagitta.geo.internal;

import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.table.internal.geo.Shape;
import dev.sagitta.table.internal.geo.WkbReader;

/** Writes well-known binary in ISO's form, little-endian, as GeoArrow asks of producers. */
public final class WkbWriter {
  private static final int LITTLE_ENDIAN = 1;

  private WkbWriter() {}

  /** Returns the bytes of a geometry, which leave out its SRID. */
  public static byte[] write(Shape shape) {
    ByteSink out = new ByteSink(64);
    geometry(out, shape.standard());
    return out.toBytes().toArray();
  }

  private static void geometry(ByteSink out, Shape shape) {
    out.putByte(LITTLE_ENDIAN);
    out.putInt(shape.type + shape.dimensions * WkbReader.ISO_DIMENSION_STEP);
    if (shape.type == Shape.POINT) {
      // WKB has no empty point, and everyone writes one as NaNs.
      for (int axis = 0; axis < Shape.stride(shape.dimensions); axis++) {
        out.putLong(
            Double.doubleToRawLongBits(
                shape.ownPoints() == 0 ? Double.NaN : shape.coordinates[axis]));
      }
    } else if (shape.type == Shape.LINE_STRING) {
      positions(out, shape);
    } else {
      out.putInt(shape.parts.length);
      for (Shape part : shape.parts) {
        if (shape.type == Shape.POLYGON) {
          positions(out, part);
        } else {
          geometry(out, part);
        }
      }
    }
  }

  private static void positions(ByteSink out, Shape line) {
    out.putInt(line.ownPoints());
    for (double ordinate : line.coordinates) {
      out.putLong(Double.doubleToRawLongBits(ordinate));
    }
  }
}
