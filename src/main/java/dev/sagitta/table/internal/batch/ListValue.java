package dev.sagitta.table.internal.batch;

import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.value.Values;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** One list: an unmodifiable view of a range of the child array. */
public class ListValue extends AbstractList<@Nullable Object> implements RandomAccess {
  private final BaseBatch items;
  private final int start;
  private final int size;

  ListValue(BaseBatch items, int start, int size) {
    this.items = items;
    this.start = start;
    this.size = size;
  }

  @Override
  public final @Nullable Object get(int index) {
    return item(start + Objects.checkIndex(index, size));
  }

  /** Returns the value at a position in the child array. */
  @Nullable Object item(int position) {
    return items.get(position);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public @Nullable Object[] toArray() {
    requireBounded(); // Builders take a list apart this way, level by level.
    try {
      @Nullable Object[] array = new Object[Heap.arrayLength(size, Integer.BYTES)];
      for (int i = 0; i < size; i++) {
        array[i] = get(i);
      }
      return array;
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted("a list of " + size + " values", e);
    }
  }

  @Override
  public <T extends @Nullable Object> T[] toArray(T[] target) {
    return Arrays.asList(toArray()).toArray(target);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof List<?> that) || that.size() != size) {
      return false;
    }
    requireBounded();
    int index = 0;
    for (Object theirs : that) {
      if (!Values.equal(get(index++), theirs)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int hashCode() {
    requireBounded();
    int hash = 1;
    for (int i = 0; i < size; i++) {
      hash = 31 * hash + Values.hash(get(i));
    }
    return hash;
  }

  @Override
  public String toString() {
    return Values.listText(this);
  }

  /** Throws if going through all parts of the items would take too long. */
  final void requireBounded() {
    Expansion.requireBounded(items, start, start + size);
  }
}
