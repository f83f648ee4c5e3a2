package dev.sagitta.geo.internal;

import dev.sagitta.table.internal.geo.GeometryStorage;
import dev.sagitta.table.internal.geo.NativeLayout;
import dev.sagitta.table.internal.geo.Shape;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.FixedSizeListType;
import dev.sagitta.type.StructType;
import dev.sagitta.type.Types;
import dev.sagitta.type.UnionType;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/** Chooses the native layout that holds some geometries, with the names that GeoArrow suggests. */
public final class NativeFields {
  /** What the items of a list are called, by the type of geometry that the list is. */
  private static final List<String> ITEM_NAMES =
      List.of("", "", "vertices", "rings", "points", "linestrings", "polygons", "geometries");

  private static final List<String> AXES = List.of("xy", "xyz", "xym", "xyzm");

  private final boolean interleaved;

  /** The union type id of each type and dimensions that were seen, boxes as their polygons. */
  private final SortedSet<Integer> seen = new TreeSet<>();

  private final SortedSet<Integer> seenDimensions = new TreeSet<>();
  private boolean onlyBoxes = true;

  /**
   * Starts with no geometries. Positions will be fixed-size lists if interleaved, and else structs.
   */
  public NativeFields(boolean interleaved) {
    this.interleaved = interleaved;
  }

  /** Notes a geometry's type and dimensions, which the layout must then hold. */
  public void add(Shape shape) {
    Shape standard = shape.standard();
    seen.add(standard.type + standard.dimensions * NativeLayout.UNION_DIMENSION_STEP);
    onlyBoxes &= shape.type == Shape.BOX;
    seenDimensions.add(shape.dimensions);
  }

  /**
   * Returns a field like another, but of the one type that all geometries had, or else of a union
   * of their types.
   */
  public Field field(Field like, String parameters) {
    int type = Shape.ANY;
    DataType storage;
    if (onlyBoxes && seenDimensions.size() == 1) {
      type = Shape.BOX;
      storage = floats(seenDimensions.first(), "min", "max");
    } else if (seen.size() > 1 || (onlyBoxes && !seen.isEmpty())) {
      storage = union(new ArrayList<>(seen), true);
    } else {
      int id = seen.isEmpty() ? Shape.POINT : seen.first();
      type = id % NativeLayout.UNION_DIMENSION_STEP;
      storage = storage(type, id / NativeLayout.UNION_DIMENSION_STEP);
    }
    return like.withType(storage).withExtension(GeometryStorage.extensionName(type), parameters);
  }

  private DataType storage(int type, int dimensions) {
    if (type == Shape.POINT) {
      return interleaved
          ? new FixedSizeListType(
              required(AXES.get(dimensions), Types.float64()), Shape.stride(dimensions))
          : floats(dimensions, "");
    } else if (type != Shape.COLLECTION) {
      int itemType = type == Shape.LINE_STRING ? Shape.POINT : Shape.partType(type);
      return Types.list(required(ITEM_NAMES.get(type), storage(itemType, dimensions)));
    }
    List<Integer> ids = new ArrayList<>();
    for (int member = Shape.POINT; member < Shape.COLLECTION; member++) {
      ids.add(member + dimensions * NativeLayout.UNION_DIMENSION_STEP);
    }
    return Types.list(required(ITEM_NAMES.get(type), union(ids, false)));
  }

  /** Returns a union. It has no validity of its own, so its nulls lie in its alternatives. */
  private DataType union(List<Integer> ids, boolean nullable) {
    List<Field> alternatives = new ArrayList<>();
    for (int id : ids) {
      int type = id % NativeLayout.UNION_DIMENSION_STEP;
      int dimensions = id / NativeLayout.UNION_DIMENSION_STEP;
      alternatives.add(
          new Field(Shape.name(type, dimensions), storage(type, dimensions))
              .withNullable(nullable));
    }
    return new UnionType(alternatives, ids, true);
  }

  /** Returns a struct with a float for each axis, once for each suffix of their names. */
  private static DataType floats(int dimensions, String... suffixes) {
    List<Field> members = new ArrayList<>();
    for (String suffix : suffixes) {
      for (char axis : AXES.get(dimensions).toCharArray()) {
        members.add(required(axis + suffix, Types.float64()));
      }
    }
    return new StructType(members);
  }

  private static Field required(String name, DataType type) {
    return new Field(name, type).withNullable(false);
  }
}
