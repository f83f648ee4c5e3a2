package dev.sagitta.table.internal.batch;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ConversionException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.value.Numbers;
import dev.sagitta.table.Extension;
import dev.sagitta.type.internal.FieldPath;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A batch of an extension type. It wraps the storage batch, and converts each stored value to a
 * Java value through a mapping.
 */
public final class ExtensionBatch extends IndirectBatch {
  private final BaseBatch storage;
  private final Extension.Mapping mapping;

  private ExtensionBatch(BaseBatch storage, Extension.Mapping mapping) {
    super(storage.node);
    this.storage = storage;
    this.mapping = mapping;
  }

  /** Returns a batch that gives the values of {@code storage} through a mapping. */
  public static BaseBatch of(BaseBatch storage, Extension.Mapping mapping) {
    return new ExtensionBatch(storage, mapping);
  }

  @Override
  public BaseBatch withStorage(BaseBatch other) {
    return of(other, mapping);
  }

  @Override
  public BaseBatch withPath(FieldPath path) {
    return withStorage(storage.withPath(path));
  }

  @Override
  public BaseBatch storage() {
    return storage;
  }

  @Override
  public BaseBatch holder(int index) {
    return storage;
  }

  @Override
  public int position(int index) {
    return index;
  }

  @Override
  public boolean holdsNulls() {
    return storage.mayHaveNulls();
  }

  @Override
  public int nullCount() {
    return storage.nullCount();
  }

  @Override
  public int nextNull(int from, int to) {
    return storage.nextNull(from, to);
  }

  @Override
  public Object value(int index) {
    if (mapping instanceof Cell.Reader reader) {
      return readInPlace(reader, index);
    }
    Object stored = storage.value(index);
    try {
      return mapping.fromStorage(stored);
    } catch (ArrowException e) {
      throw Cell.located(e, this, index);
    } catch (RuntimeException e) {
      throw node.located(
          new ConversionException(
              "the extension's mapping refused the stored value: " + e + "; storage() gives it", e),
          index);
    }
  }

  private Object readInPlace(Cell.Reader reader, int index) {
    try {
      return reader.read(requireNonNull(Cell.of(storage, index)));
    } catch (ArrowException e) {
      throw Cell.located(e, this, index);
    } catch (OutOfMemoryError e) {
      throw node.located(Heap.exhausted("the value", e), index);
    }
  }

  /**
   * Returns the mapped value if it can be given as {@code type}, and otherwise converts the stored
   * value. A request for bytes always gets the stored value.
   */
  @Override
  public Object convert(int index, Class<?> type) {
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
    return mapped(index) instanceof Number number ? exactLong(index, number) : super.getLong(index);
  }

  @Override
  public float getFloat(int index) {
    return mapped(index) instanceof Number number
        ? exactFloat(index, number)
        : super.getFloat(index);
  }

  @Override
  public double getDouble(int index) {
    return mapped(index) instanceof Number number
        ? Numbers.nearestDouble(number)
        : super.getDouble(index);
  }

  @Override
  public int getTypeId(int index) {
    return storage.getTypeId(index);
  }

  @Override
  public BaseBatch indices() {
    return storage.indices();
  }

  @Override
  public BaseBatch dictionary() {
    return withStorage(storage.dictionary());
  }

  @Override
  public BaseBatch slice(FieldNode part, int from, int to) {
    return withStorage(storage.part(from, to));
  }

  @Override
  public BaseBatch gather(FieldNode result, BaseBatch[] sources, CopyPlan plan) {
    return withStorage(storage.gather(result, sources, plan));
  }

  @Override
  public BaseBatch trim() {
    return storage.trim();
  }

  @Override
  public Bytes[] dataBuffers() {
    return storage.dataBuffers();
  }

  @Override
  public BaseBatch[] childBatches() {
    return storage.childBatches();
  }

  @Override
  public void checkRows(RowSet rows, boolean strict) {
    storage.checkRows(rows, strict);
  }

  @Override
  public int sortWordCount(int index) {
    return Order.hasOwnOrder(this, index) ? 0 : storage.sortWordCount(index);
  }

  @Override
  public int equalRowsFrom(int index) {
    return storage.equalRowsFrom(index);
  }

  @Override
  boolean isBlank(RowSet rows) {
    return storage.isBlank(rows);
  }

  @Override
  void checkAllRows(boolean strict) {
    storage.checkAllRows(strict);
  }

  @Override
  public BaseBatch withSelection(boolean selection) {
    BaseBatch marked = storage.withSelection(selection);
    return marked == storage ? this : withStorage(marked);
  }

  @Override
  public boolean isSelection() {
    return storage.isSelection();
  }
}
