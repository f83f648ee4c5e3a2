package dev.sagitta.geo;

import dev.sagitta.build.internal.append.ExtensionColumns;
import dev.sagitta.error.ConversionException;
import dev.sagitta.geo.internal.Crs;
import dev.sagitta.geo.internal.GeometryStorage;
import dev.sagitta.table.Extension;
import dev.sagitta.table.internal.batch.Cell;
import dev.sagitta.type.Field;
import org.jspecify.annotations.Nullable;

/** Gives and takes {@link Geometry} values for a field of any GeoArrow type. */
final class GeometryMapping implements Extension.Mapping, Cell.Reader {
  private final Field field;
  private final GeometryStorage storage;
  private final boolean hasCrs;

  private GeometryMapping(Field field, GeometryStorage storage) {
    this.field = field;
    this.hasCrs = Crs.of(field) != null;
    this.storage = storage;
  }

  static Extension.@Nullable Mapping of(Field field) {
    GeometryStorage storage = GeometryStorage.of(field);
    return storage == null ? null : new GeometryMapping(field, storage);
  }

  @Override
  public Object read(Cell cell) {
    return new Geometry(storage.read(cell));
  }

  @Override
  public Object fromStorage(Object stored) {
    if (storage.hasUnion()) {
      throw new ConversionException(
          "a union's stored value does not say which kind of geometry it is; use Geometries.decode");
    }
    return read(ExtensionColumns.cellOf(field.type().decoded(), stored));
  }

  @Override
  public Object toStorage(Object value) {
    if (!(value instanceof Geometry geometry)) {
      return value;
    } else if (geometry.srid() != 0 && !hasCrs) {
      throw new ConversionException(
          "the SRID "
              + geometry.srid()
              + " would be lost, because the field has no CRS; give it one");
    }
    return storage.toStorage(geometry.shape);
  }
}
