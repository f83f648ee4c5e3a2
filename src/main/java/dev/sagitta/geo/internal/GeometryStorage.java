package dev.sagitta.geo.internal;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.text.TextBuffer;
import dev.sagitta.table.internal.batch.BaseBatch;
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

  private final boolean isText;
  private final @Nullable NativeLayout layout;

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
  static String extensionName(int type) {
    return "geoarrow." + Shape.name(type, 0).toLowerCase(Locale.ROOT);
  }

  /** Tells whether a union says which type a value has, so that its stored value alone does not. */
  public boolean hasUnion() {
    return layout != null && (layout.type == Shape.ANY || layout.type == Shape.COLLECTION);
  }

  /** Returns what GeoParquet calls this encoding, or throws if it has none like it. */
  String geoParquetEncoding(Field field) {
    if (isText || hasUnion() || (layout != null && layout.type == Shape.BOX)) {
      throw new SchemaException(
              "the geo metadata cannot describe "
                  + field.extensionName()
                  + "; convert the column to WKB")
          .at(ErrorPlace.ofColumn(field.name()));
    }
    return layout == null ? "WKB" : Shape.name(layout.type, 0).toLowerCase(Locale.ROOT);
  }

  /** Returns the geometry in a cell. */
  public Shape read(Cell cell) {
    try {
      if (layout != null) {
        return layout.read(cell, new PartBudget(cell.batch));
      }
      return isText
          ? WktReader.read((String) cell.batch.value(cell.index))
          : WkbReader.read(cell.bytes());
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted("the geometry", e);
    }
  }

  /** Returns what a builder of the storage type takes for a geometry. */
  public Object toStorage(Shape shape) {
    if (layout != null) {
      return layout.toStorage(shape);
    }
    return isText ? TextBuffer.render(out -> WktWriter.write(out, shape)) : WkbWriter.write(shape);
  }

  /** Adds the geometries of a batch to an extent. */
  public void addTo(Extent extent, BaseBatch batch) {
    BaseBatch stored = batch.storage();
    for (int row = 0; row < stored.length(); row += stored.equalRowsFrom(row)) {
      try {
        Cell cell = Cell.of(stored, row);
        if (cell != null && layout == null && !isText) {
          WkbReader.scan(cell.bytes(), extent);
        } else if (cell != null) {
          extent.add(read(cell));
        }
      } catch (ArrowException e) {
        throw Cell.located(e, stored, row);
      }
    }
  }
}
