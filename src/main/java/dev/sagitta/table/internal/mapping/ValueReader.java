package dev.sagitta.table.internal.mapping;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.internal.value.Numbers;
import dev.sagitta.internal.value.Values;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.NullBatches;
import dev.sagitta.type.Types;
import org.jspecify.annotations.Nullable;

/** Reads the values of one shape from one batch at a time. An instance is for one thread. */
public abstract class ValueReader {
  /** What a member reads if it has no column. */
  static final BaseBatch ABSENT = NullBatches.of(Types.nullType(), Integer.MAX_VALUE);

  final String path;
  BaseBatch batch = ABSENT;

  ValueReader(String path) {
    this.path = path;
  }

  /** Points this reader at a batch. */
  public void bind(BaseBatch source) {
    batch = source;
  }

  /** Throws if a batch lacks a field that every row would need, even if it has no rows. */
  public void check(BaseBatch source) {}

  /** Tells whether there is a column for this reader. */
  public final boolean hasColumn() {
    return batch != ABSENT;
  }

  /** Returns the value of a row. */
  public abstract @Nullable Object read(int row);

  /** Returns the value of a row, for a shape of {@code int} or {@code Integer}. */
  public int readInt(int row) {
    return (Integer) readPrimitive(row, int.class);
  }

  /** Returns the value of a row, for a shape of {@code long} or {@code Long}. */
  public long readLong(int row) {
    return (Long) readPrimitive(row, long.class);
  }

  /** Returns the value of a row, for a shape of {@code double} or {@code Double}. */
  public double readDouble(int row) {
    return (Double) readPrimitive(row, double.class);
  }

  /** Returns the value of a row, for a shape of {@code boolean} or {@code Boolean}. */
  public boolean readBoolean(int row) {
    return (Boolean) readPrimitive(row, boolean.class);
  }

  private Object readPrimitive(int row, Class<?> primitive) {
    Object value = read(row);
    if (value == null) {
      throw nullFor(primitive);
    }
    return value;
  }

  final ArrowException nullFor(Class<?> primitive) {
    String boxed = Numbers.boxed(primitive).getSimpleName();
    return located(
            new ConversionException("the value is null, which " + primitive + " cannot hold"))
        .advise("declare it as " + boxed + " or as Optional<" + boxed + ">");
  }

  /** Returns the value of a class that an extension type gives for a row, or else null. */
  final @Nullable Object fromExtension(BaseBatch source, int row, Class<?> javaClass) {
    try {
      Object value = source.storage() == source ? null : source.get(row);
      return javaClass.isInstance(value) ? value : null;
    } catch (ConversionException e) {
      throw located(e);
    }
  }

  final ArrowException inexact(String target, Object value) {
    return located(
        new ConversionException(
            "expected a value that fits " + target + ", found " + Values.text(value)));
  }

  /** Makes an error name this column, and drops its row, which counts in an inner batch. */
  final ArrowException located(ArrowException error) {
    return error.at(path.isEmpty() ? ErrorPlace.unknown() : ErrorPlace.ofColumn(path));
  }
}
