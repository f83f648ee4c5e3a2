package dev.sagitta.table.internal.mapping;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ConversionException;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.IndirectBatch;
import org.jspecify.annotations.Nullable;

/** Reads nested values where they are stored, beneath any dictionary, runs or extension type. */
abstract class NestedReader extends ValueReader {
  /** The class of the values if it is known, which an extension type may give by itself. */
  private final @Nullable Class<?> javaClass;

  NestedReader(String path, @Nullable Class<?> javaClass) {
    super(path);
    this.javaClass = javaClass;
  }

  /** Reads a row that is not null. */
  abstract @Nullable Object readStored(BaseBatch stored, int row);

  /** Tells whether {@link #readStored} takes a batch whose rows refer to those of another. */
  boolean readsAsItIs(BaseBatch indirect) {
    return false;
  }

  @Override
  public final @Nullable Object read(int row) {
    if (batch.isNull(row)) {
      return null;
    }
    BaseBatch source = batch;
    int position = row;
    while (source instanceof IndirectBatch indirect) {
      Object given = javaClass == null ? null : fromExtension(source, position, javaClass);
      if (given != null) {
        return given;
      } else if (readsAsItIs(source)) {
        break;
      }
      source = indirect.holder(position);
      position = indirect.position(position);
    }
    return readStored(source, position);
  }

  final ArrowException mismatch(String expected, BaseBatch found) {
    return located(new ConversionException("expected " + expected + ", found " + found.type()));
  }
}
