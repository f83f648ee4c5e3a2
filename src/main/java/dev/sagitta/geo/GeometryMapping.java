package dev.sagitta.geo;

import dev.sagitta.batch.base.Cell;
import dev.sagitta.error.ConversionException;
import dev.sagitta.internal.append.ExtensionColumns;
import dev.sagitta.internal.geo.GeometryStorage;
import dev.sagitta.table.Extension;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import org.jspecify.annotations.Nullable;

/** Gives and takes {@link Geometry} values for a field of any GeoArrow type. */
final class GeometryMapping implements Extension.Mapping, Cell.Reader {
  private final DataType type;
  private final GeometryStorage storage;

  private GeometryMapping(DataType type, GeometryStorage storage) {
    this.type = type;
    this.storage = storage;
  }

  static Extension.@Nullable Mapping of(Field field) {
    GeometryStorage storage = GeometryStorage.of(field);
    return storage == null ? null : new GeometryMapping(field.type().decoded(), storage);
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
    return read(ExtensionColumns.cellOf(type, stored));
  }

  @Override
  public Object toStorage(Object value) {
    return value instanceof Geometry geometry ? storage.toStorage(geometry.shape) : value;
  }
}
