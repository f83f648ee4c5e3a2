package dev.sagitta.batch;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ConversionException;
import dev.sagitta.internal.array.CopyPlan;
import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Extension;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** An extension type: the Java values that a mapping makes of another batch's stored values. */
final class ExtensionBatch extends IndirectBatch {
  private final BaseBatch storage;
  private final Extension.Mapping mapping;

  private ExtensionBatch(BaseBatch storage, Extension.Mapping mapping) {
    super(storage.node);
    this.storage = storage;
    this.mapping = mapping;
  }

  static BaseBatch of(BaseBatch storage, Extension.Mapping mapping) {
    return new ExtensionBatch(storage, mapping);
  }

  /** Returns the same extension over other stored values. */
  BaseBatch over(BaseBatch other) {
    return of(other, mapping);
  }

  @Override
  public BaseBatch storage() {
    return storage;
  }

  @Override
  BaseBatch holder(int index) {
    return storage;
  }

  @Override
  int position(int index) {
    return index;
  }

  @Override
  boolean holdsNulls() {
    return storage.mayHaveNulls();
  }

  @Override
  public int nullCount() {
    return storage.nullCount();
  }

  @Override
  protected int nextNull(int from, int to) {
    return storage.nextNull(from, to);
  }

  @Override
  Object value(int index) {
    Object stored = storage.value(index);
    try {
      return mapping.fromStorage(stored);
    } catch (ArrowException e) {
      throw e.location() == null ? node.located(e, index) : e;
    } catch (RuntimeException e) {
      throw node.located(
          new ConversionException(
              "the extension's mapping refused the stored value: " + e + "; storage() gives it", e),
          index);
    }
  }

  /** Gives the Java value where it has the form that is asked for, and otherwise the stored one. */
  @Override
  Object convert(int index, Class<?> type) {
    if (type == byte[].class || type == ByteBuffer.class) {
      return storage.convert(index, type);
    }
    Object value = value(index);
    if (type.isInstance(value)) {
      return value;
    }
    boolean numeric = value instanceof Number && Number.class.isAssignableFrom(type);
    return numeric ? convertNumber(index, type) : storage.convert(index, type);
  }

  /** Returns the Java value of a row, or null. */
  private @Nullable Object mapped(int index) {
    return isNull(index) ? null : value(index);
  }

  @Override
  public @Nullable String getString(int index) {
    return mapped(index) instanceof String string ? string : super.getString(index);
  }

  @Override
  public boolean getBoolean(int index) {
    return mapped(index) instanceof Boolean bool ? bool : super.getBoolean(index);
  }

  @Override
  public long getLong(int index) {
    return mapped(index) instanceof Number number
        ? Numbers.exactLong(number, this, index)
        : super.getLong(index);
  }

  @Override
  public float getFloat(int index) {
    return mapped(index) instanceof Number number
        ? Numbers.exactFloat(number, this, index)
        : super.getFloat(index);
  }

  @Override
  public double getDouble(int index) {
    return mapped(index) instanceof Number number ? number.doubleValue() : super.getDouble(index);
  }

  @Override
  public int getTypeId(int index) {
    return storage.getTypeId(index);
  }

  @Override
  public Batch indices() {
    return storage.indices();
  }

  @Override
  public Batch dictionary() {
    return over((BaseBatch) storage.dictionary());
  }

  @Override
  BaseBatch slice(Node part, int from, int to) {
    return over(storage.slice(from, to));
  }

  @Override
  BaseBatch gather(Node result, BaseBatch[] sources, CopyPlan ranges) {
    return over(storage.gather(result, sources, ranges));
  }

  @Override
  BaseBatch trim() {
    return storage.trim();
  }

  @Override
  Bytes[] dataBuffers() {
    return storage.dataBuffers();
  }

  @Override
  BaseBatch[] childBatches() {
    return storage.childBatches();
  }

  @Override
  void fingerprintValue(int index, ByteSink out) {
    storage.fingerprintValue(index, out);
  }

  @Override
  void checkRows(Spans rows, boolean strict) {
    storage.checkRows(rows, strict);
  }
}
