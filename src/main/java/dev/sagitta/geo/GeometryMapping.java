package dev.sagitta.geo;

import dev.sagitta.build.internal.append.ExtensionColumns;
import dev.sagitta.error.ConversionException;
import dev.sagitta.geo.internal.GeometryCodec;
import dev.sagitta.table.Extension;
import dev.sagitta.table.internal.batch.Cell;
import dev.sagitta.table.internal.geo.Crs;
import dev.sagitta.table.internal.geo.GeometryStorage;
import dev.sagitta.type.Field;
import org.jspecify.annotations.Nullable;

/** Gives and takes {@link Geometry} values for a field of any GeoArrow type. */
final class GeometryMapping implements Extension.Mapping, Cell.Reader {
  private final Field field;
  private final GeometryStorage storage;
  private final boolean hasCrs;

  /** The SRID of the field's CRS, or 0 if that is not known. */
  private final int srid;

  private GeometryMapping(Field field, GeometryStorage storage) {
    this.field = field;
    String crs = Crs.of(field);
    this.hasCrs = crs != null;
    this.srid = crs == null ? 0 : Crs.srid(crs);
    this.storage = storage;
  }

  static Extension.@Nullable Mapping of(Field field) {
    GeometryStorage storage = GeometryStorage.of(field);
    return storage == null ? null : new GeometryMapping(field, storage);
  }

  @Override
  public Object read(Cell cell) {
    return new Geometry(GeometryCodec.read(storage, cell));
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
    } else if (geometry.srid() != 0 && srid != 0 && geometry.srid() != srid) {
      throw new ConversionException(
          "expected the SRID " + srid + " of the field's CRS, found " + geometry.srid());
    }
    return GeometryCodec.toStorage(storage, geometry.shape);
  }
}
