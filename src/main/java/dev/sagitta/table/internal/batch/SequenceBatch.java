package dev.sagitta.table.internal.batch;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ConversionException;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.Batch;

/** Values that are each a range of one child array: every list layout, and maps. */
public abstract class SequenceBatch extends BaseBatch {
  public final BaseBatch items;

  SequenceBatch(FieldNode node, BaseBatch items) {
    super(node);
    this.items = items;
  }

  /** Returns the position in the child of the first item of a non-null row. */
  public abstract int start(int index);

  /** Returns the position after the last item of a non-null row, given its {@link #start}. */
  public abstract int end(int index, int start);

  @Override
  public Object value(int index) {
    int start = start(index);
    return new ListValue(items, start, end(index, start) - start);
  }

  @Override
  public Object convert(int index, Class<?> type) {
    if (!type.isArray() && type != Batch.class) {
      return super.convert(index, type);
    }
    int start = start(index);
    BaseBatch list = items.slice(start, end(index, start));
    try {
      return toArray(list, type);
    } catch (ConversionException e) {
      throw unconvertible(
          index, "an item cannot go into " + type.getSimpleName() + ": " + e.problem());
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted("an array of " + list.length() + " values", e);
    }
  }

  private static Object toArray(BaseBatch list, Class<?> type) {
    if (type == float[].class) {
      return list.toFloatArray();
    } else if (type == double[].class) {
      return list.toDoubleArray();
    } else if (type == int[].class) {
      return list.toIntArray();
    } else if (type == long[].class) {
      return list.toLongArray();
    } else if (type == boolean[].class) {
      return list.toBooleanArray();
    } else if (type == String[].class) {
      return list.toStringArray();
    } else if (type == short[].class) {
      short[] shorts = new short[Heap.arrayLength(list.length(), Short.BYTES)];
      for (int i = 0; i < shorts.length; i++) {
        shorts[i] = requireNonNull(list.get(i, short.class));
      }
      return shorts;
    } else if (type == byte[].class) {
      byte[] bytes = Heap.bytes(list.length());
      for (int i = 0; i < bytes.length; i++) {
        bytes[i] = requireNonNull(list.get(i, byte.class));
      }
      return bytes;
    }
    return type == Object[].class ? list.toList(Object.class).toArray() : list;
  }

  @Override
  public final BaseBatch[] childBatches() {
    return new BaseBatch[] {items};
  }

  /**
   * Returns the positions of the items of these rows, leaving out null rows. This assumes that each
   * row ends where the next starts, so the view layouts override it.
   */
  RowSet itemsOf(RowSet rows) {
    RowSet valid = rows.where(validity);
    RowSet covered = new RowSet();
    for (int range = 0; range < valid.size(); range++) {
      covered.add(start(valid.start(range)), start(valid.end(range)));
    }
    return covered;
  }
}
