package dev.sagitta.table.internal.mapping;

import dev.sagitta.table.Batch;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.type.Interval;
import org.jspecify.annotations.Nullable;

/** Reads single values for {@code get}, also as the classes that only a shape can make. */
public final class Cells {
  private Cells() {}

  /** Does what {@link Batch#get(int, Class)} does, and also gives enums and records. */
  public static <T> @Nullable T get(Batch batch, int row, Class<T> type) {
    if (!Enum.class.isAssignableFrom(type)
        && (!Record.class.isAssignableFrom(type) || type == Interval.class)) {
      return batch.get(row, type);
    }
    BaseBatch source = BaseBatch.of(batch);
    String column = source.place().column();
    ValueReader reader = ShapeFinder.DEFAULT.of(type).newReader(column == null ? "" : column);
    reader.bind(source);
    return type.cast(reader.read(row));
  }
}
