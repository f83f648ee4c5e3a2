package dev.sagitta.geo.internal;

import dev.sagitta.build.internal.append.UnionChoice;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.table.internal.batch.Cell;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.FixedSizeListType;
import dev.sagitta.type.FloatType;
import dev.sagitta.type.ListType;
import dev.sagitta.type.StructType;
import dev.sagitta.type.UnionType;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * One of GeoArrow's native layouts, or a level within one. A position is a struct or a fixed-size
 * list of floats, a geometry of parts is a list of them, and geometries of any type are a union.
 */
final class NativeLayout {
  /**
   * A union's type id is the code of the type, and this much more for each step from XY to XYZM.
   */
  static final int UNION_DIMENSION_STEP = 10;

  private static final NativeLayout[] NO_CHILDREN = {};

  /** The type of {@link Shape} that is stored, which is {@link Shape#ANY} for a union. */
  final int type;

  private final int dimensions;

  /** The layout of a list's items, or those of a union's alternatives. */
  private final NativeLayout[] children;

  private NativeLayout(int type, int dimensions, NativeLayout... children) {
    this.type = type;
    this.dimensions = dimensions;
    this.children = children;
  }

  /** Returns the layout of a type of geometry, or null if the storage does not fit it. */
  static @Nullable NativeLayout of(int type, DataType encoded) {
    DataType storage = encoded.decoded();
    if (type == Shape.ANY) {
      return storage instanceof UnionType union ? ofUnion(union) : null;
    } else if (type == Shape.POINT || type == Shape.BOX) {
      int dimensions = dimensionsOf(storage, type == Shape.BOX ? 2 : 1);
      return dimensions < 0 ? null : new NativeLayout(type, dimensions, NO_CHILDREN);
    } else if (!(storage instanceof ListType)) {
      return null;
    }
    NativeLayout item =
        of(
            type == Shape.LINE_STRING ? Shape.POINT : Shape.partType(type),
            storage.children().get(0).type());
    return item == null ? null : new NativeLayout(type, item.dimensions, item);
  }

  /** Returns a union's layout. Its dimensions are those that all alternatives have. */
  private static @Nullable NativeLayout ofUnion(UnionType union) {
    NativeLayout[] alternatives = new NativeLayout[union.fields().size()];
    int common = alternatives.length == 0 ? 0 : Shape.Z | Shape.M;
    for (int i = 0; i < alternatives.length; i++) {
      int type = union.typeIds().get(i) % UNION_DIMENSION_STEP;
      NativeLayout layout =
          type < Shape.POINT || type > Shape.COLLECTION
              ? null
              : of(type, union.fields().get(i).type());
      if (layout == null) {
        return null;
      }
      alternatives[i] = layout;
      common &= layout.dimensions;
    }
    return new NativeLayout(Shape.ANY, common, alternatives);
  }

  /**
   * Returns the dimensions of one position or of a box's two, or -1 if the storage is not floats.
   * Only three ordinates need their names, to tell M from Z.
   */
  private static int dimensionsOf(DataType storage, int positions) {
    List<Field> members = storage.children();
    boolean isInterleaved = storage instanceof FixedSizeListType && positions == 1;
    int count = isInterleaved ? ((FixedSizeListType) storage).size() : members.size();
    int stride = count / positions;
    boolean fits =
        (isInterleaved || storage instanceof StructType)
            && count % positions == 0
            && stride >= 2
            && stride <= 4
            && !members.get(0).name().startsWith("y");
    for (Field member : members) {
      fits &= member.type().decoded() instanceof FloatType;
    }
    if (!fits || stride != 3) {
      return !fits ? -1 : stride == 2 ? 0 : Shape.Z | Shape.M;
    }
    String name = members.get(isInterleaved ? 0 : 2).name();
    return name.equals("xym") || name.equals("m") || name.equals("mmin") ? Shape.M : Shape.Z;
  }

  Shape read(Cell cell, PartBudget budget) {
    if (type == Shape.ANY) {
      return children[cell.selectedChild()].read(cell.alternative(), budget);
    } else if (Shape.hasCoordinates(type)) {
      return Shape.of(type, dimensions, coordinates(cell, budget));
    }
    List<Shape> parts = new ArrayList<>();
    for (int i = 0, size = budget.spend(cell.size()); i < size; i++) {
      parts.add(children[0].read(present(cell.item(i)), budget));
    }
    return Shape.of(type, dimensions, parts);
  }

  private double[] coordinates(Cell cell, PartBudget budget) {
    int points = type == Shape.LINE_STRING ? budget.spend(cell.size()) : type == Shape.BOX ? 2 : 1;
    double[] coordinates = Shape.newCoordinates(points, dimensions);
    if (type != Shape.LINE_STRING) {
      copyFloats(cell, coordinates, 0, coordinates.length);
      return coordinates;
    }
    int stride = Shape.stride(dimensions);
    for (int i = 0; i < points; i++) {
      copyFloats(present(cell.item(i)), coordinates, i * stride, stride);
    }
    return coordinates;
  }

  private static void copyFloats(Cell position, double[] target, int at, int count) {
    boolean isSeparated = position.batch.kind() == DataType.Kind.STRUCT;
    for (int i = 0; i < count; i++) {
      Cell number = present(isSeparated ? position.member(i) : position.item(i));
      target[at + i] = number.batch.getDouble(number.index);
    }
  }

  private static Cell present(@Nullable Cell part) {
    if (part == null) {
      throw new MalformedDataException(
          "a part or a coordinate of a geometry is null, which GeoArrow allows only for the whole");
    }
    return part;
  }

  /**
   * Returns a geometry as nested lists. The layout of a multi-geometry also takes one of its parts.
   */
  Object toStorage(Shape shape) {
    if (type == Shape.ANY) {
      return toAlternative(shape.standard());
    }
    boolean isMulti = type >= Shape.MULTI_POINT && type <= Shape.MULTI_POLYGON;
    if (isMulti && shape.type == children[0].type) {
      return toStorage(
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
      items.add(children[0].toStorage(part));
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

  private Object toAlternative(Shape shape) {
    StringJoiner names = new StringJoiner(", ", "one of [", "]");
    for (int i = 0; i < children.length; i++) {
      if (children[i].type == shape.type && children[i].dimensions == shape.dimensions) {
        return new UnionChoice(i, children[i].toStorage(shape));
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
