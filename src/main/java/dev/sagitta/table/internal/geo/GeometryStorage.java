package dev.sagitta.table.internal.geo;

import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.internal.batch.Cell;
import dev.sagitta.type.BinaryType;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.Utf8Type;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How one field stores geometries: as WKB, as WKT, or in one of GeoArrow's native layouts. */
public final class GeometryStorage {
  /** The extension name of WKB. */
  public static final String WKB = "geoarrow.wkb";

  /** The extension name of WKT. */
  public static final String WKT = "geoarrow.wkt";

  /** What GDAL calls WKB unless it is asked for GeoArrow. */
  private static final String GDAL_WKB = "ogc.wkb";

  public final boolean isText;

  /** Null for WKB and WKT. */
  public final @Nullable NativeLayout layout;

  private GeometryStorage(boolean isText, @Nullable NativeLayout layout) {
    this.isText = isText;
    this.layout = layout;
  }

  /** Returns null unless a field has a geometry extension type, and storage that fits it. */
  public static @Nullable GeometryStorage of(Field field) {
    String name = field.extensionName();
    DataType type = field.type().decoded();
    if (WKB.equals(name) || GDAL_WKB.equals(name)) {
      return type instanceof BinaryType ? new GeometryStorage(false, null) : null;
    } else if (WKT.equals(name)) {
      return type instanceof Utf8Type ? new GeometryStorage(true, null) : null;
    }
    for (int shapeType = Shape.ANY; shapeType <= Shape.BOX; shapeType++) {
      if (extensionName(shapeType).equals(name)) {
        NativeLayout layout = NativeLayout.of(shapeType, type);
        return layout == null ? null : new GeometryStorage(false, layout);
      }
    }
    return null;
  }

  /** Returns the extension name of the native layout of a type of {@link Shape}. */
  public static String extensionName(int type) {
    return "geoarrow." + Shape.name(type, 0).toLowerCase(Locale.ROOT);
  }

  /** Tells whether a union says which type a value has, so that its stored value alone does not. */
  public boolean hasUnion() {
    return layout != null && (layout.type == Shape.ANY || layout.type == Shape.COLLECTION);
  }

  /** Tells whether the values are boxes. */
  public boolean isBox() {
    return layout != null && layout.type == Shape.BOX;
  }

  /** Tells whether the values are boxes with a range of Z or M, which no other encoding holds. */
  public boolean isBoxBeyondXy() {
    return layout != null && isBox() && layout.dimensions != 0;
  }

  /** Returns the geometry in a cell, which must not be stored as WKT. */
  public Shape read(Cell cell) {
    try {
      return layout == null
          ? WkbReader.read(cell.bytes())
          : layout.read(cell, new PartBudget(cell.batch));
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted("the geometry", e);
    }
  }
}
