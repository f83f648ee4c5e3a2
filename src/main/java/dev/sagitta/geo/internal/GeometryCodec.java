package dev.sagitta.geo.internal;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ConversionException;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.text.TextBuffer;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Cell;
import dev.sagitta.table.internal.geo.Extent;
import dev.sagitta.table.internal.geo.GeometryStorage;
import dev.sagitta.table.internal.geo.Shape;
import dev.sagitta.table.internal.geo.WkbReader;
import dev.sagitta.table.internal.geo.WktWriter;

/** Decodes and encodes geometries in any storage. */
public final class GeometryCodec {
  private GeometryCodec() {}

  /** Returns the geometry in a cell. */
  public static Shape read(GeometryStorage storage, Cell cell) {
    try {
      return storage.isText
          ? WktReader.read((String) cell.batch.value(cell.index))
          : storage.read(cell);
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted("the geometry", e);
    }
  }

  /** Returns what a builder of the storage type takes for a geometry. */
  public static Object toStorage(GeometryStorage storage, Shape shape) {
    if (shape.type == Shape.BOX && shape.dimensions != 0 && !storage.isBox()) {
      throw new ConversionException(
          "only a column of boxes can hold a "
              + Shape.name(shape.type, shape.dimensions)
              + "; any other would keep just its rectangle in X and Y");
    } else if (storage.layout != null) {
      return NativeWriter.toStorage(storage.layout, shape);
    }
    return storage.isText
        ? TextBuffer.render(out -> WktWriter.write(out, shape))
        : WkbWriter.write(shape);
  }

  /** Adds the geometries of a batch to an extent. */
  public static void addTo(Extent extent, GeometryStorage storage, BaseBatch batch) {
    BaseBatch stored = batch.storage();
    for (int row = 0; row < stored.length(); row += stored.equalRowsFrom(row)) {
      try {
        Cell cell = Cell.of(stored, row);
        if (cell != null && storage.layout == null && !storage.isText) {
          WkbReader.scan(cell.bytes(), extent);
        } else if (cell != null) {
          extent.add(read(storage, cell));
        }
      } catch (ArrowException e) {
        throw Cell.located(e, stored, row);
      }
    }
  }
}
