package dev.sagitta.geo.internal;

import dev.sagitta.build.internal.append.UnionChoice;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ConversionException;
import dev.sagitta.table.internal.geo.NativeLayout;
import dev.sagitta.table.internal.geo.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Turns geometries into the values that a builder of one of GeoArrow's native layouts takes. */
final class NativeWriter {
  private NativeWriter() {}

  /**
   * Returns a geometry as nested lists. The layout of a multi-geometry also takes one of its parts.
   */
  static Object toStorage(NativeLayout layout, Shape shape) {
    int type = layout.type;
    int dimensions = layout.dimensions;
    if (type == Shape.ANY) {
      return toAlternative(layout.children, shape.standard());
    }
    boolean isMulti = type >= Shape.MULTI_POINT && type <= Shape.MULTI_POLYGON;
    if (isMulti && shape.type == layout.children[0].type) {
      return toStorage(
          layout,
          Shape.of(type, shape.dimensions, shape.numPoints() == 0 ? List.of() : List.of(shape)));
    } else if (shape.type != type || shape.dimensions != dimensions) {
      throw refusal(Shape.name(type, dimensions), shape);
    } else if (type == Shape.POINT || type == Shape.BOX) {
      return floats(shape, 0, Math.max(shape.coordinates.length, Shape.stride(dimensions)));
    }
    List<Object> items = new ArrayList<>();
    int stride = Shape.stride(dimensions);
    for (int at = 0; at < shape.coordinates.length; at += stride) {
      items.add(floats(shape, at, stride));
    }
    for (Shape part : shape.parts) {
      items.add(toStorage(layout.children[0], part));
    }
    return items;
  }

  /**
   * Returns ordinates in a form that both a struct and a fixed-size list take. An empty point is
   * NaNs.
   */
  private static Object[] floats(Shape shape, int from, int count) {
    Object[] floats = new Object[count];
    for (int i = 0; i < count; i++) {
      floats[i] = shape.coordinates.length == 0 ? Double.NaN : shape.coordinates[from + i];
    }
    return floats;
  }

  private static Object toAlternative(NativeLayout[] children, Shape shape) {
    StringJoiner names = new StringJoiner(", ", "one of [", "]");
    for (int i = 0; i < children.length; i++) {
      if (children[i].type == shape.type && children[i].dimensions == shape.dimensions) {
        return new UnionChoice(i, toStorage(children[i], shape));
      }
    }
    for (NativeLayout child : children) {
      names.add(Shape.name(child.type, child.dimensions));
    }
    throw refusal(names.toString(), shape);
  }

  private static ArrowException refusal(String expected, Shape shape) {
    return new ConversionException(
        "expected "
            + expected
            + ", found "
            + Shape.name(shape.type, shape.dimensions)
            + "; a WKB column holds every geometry");
  }
}
