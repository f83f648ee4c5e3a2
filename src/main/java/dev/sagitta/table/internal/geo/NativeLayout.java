package dev.sagitta.table.internal.geo;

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
import org.jspecify.annotations.Nullable;

/**
 * One of GeoArrow's native layouts, or a level within one. A position is a struct or a fixed-size
 * list of floats, a geometry of parts is a list of them, and geometries of any type are a union.
 */
public final class NativeLayout {
  /**
   * A union's type id is the code of the type, and this much more for each step from XY to XYZM.
   */
  public static final int UNION_DIMENSION_STEP = 10;

  private static final NativeLayout[] NO_CHILDREN = {};

  /** The type of {@link Shape} that is stored, which is {@link Shape#ANY} for a union. */
  public final int type;

  public final int dimensions;

  /** The layout of a list's items, or those of a union's alternatives. */
  public final NativeLayout[] children;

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
}
