package dev.sagitta.table.internal.mapping;

import dev.sagitta.error.ConversionException;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.SequenceBatch;
import dev.sagitta.type.DataType;
import dev.sagitta.type.internal.Fields;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Collections and arrays of objects, as lists. */
public final class ListShape extends Shape {
  public final Shape item;

  /** Makes a value of the items that were read, in a list that it may keep. */
  private final Function<List<@Nullable Object>, ?> collector;

  /** Takes the items' shape, and what makes a collection or an array of them. */
  public ListShape(Shape item, Function<List<@Nullable Object>, ?> collector) {
    this.item = item;
    this.collector = collector;
  }

  /** Returns the items of a collection, or of an array of objects or characters. */
  public static @Nullable Object[] itemsOf(Object value) {
    if (value instanceof Collection<?> collection) {
      return collection.toArray();
    } else if (value instanceof Object[] array) {
      return array;
    }
    List<@Nullable Object> items = new ArrayList<>();
    if (value instanceof char[] characters) {
      for (char character : characters) {
        items.add(character);
      }
    } else {
      ((Iterable<?>) value).forEach(items::add);
    }
    return items.toArray();
  }

  @Override
  Object open(Mapped value) {
    @Nullable Object[] items = itemsOf(value.value);
    @Nullable Object[] wrapped = new Object[items.length];
    for (int i = 0; i < wrapped.length; i++) {
      wrapped[i] = item.wrap(items[i]);
    }
    return wrapped;
  }

  @Override
  public ValueReader newReader(String path) {
    return new Reader(path);
  }

  private final class Reader extends NestedReader {
    private @Nullable ValueReader items;

    Reader(String path) {
      super(path, null);
    }

    @Override
    Object readStored(BaseBatch stored, int row) {
      if (!(stored instanceof SequenceBatch lists) || stored.kind() == DataType.Kind.MAP) {
        throw mismatch("a list", stored);
      }
      ValueReader reader = items == null ? item.newReader(Fields.childPath(path, "item")) : items;
      items = reader;
      reader.bind(lists.items);
      int start = lists.start(row);
      int size = Heap.arrayLength(lists.end(row, start) - start, Integer.BYTES);
      List<@Nullable Object> read = new ArrayList<>(size);
      try {
        for (int i = 0; i < size; i++) {
          read.add(reader.read(start + i));
        }
      } catch (ConversionException e) {
        throw Faults.atItem(e, path, reader.path, read.size());
      }
      return collect(read);
    }

    private Object collect(List<@Nullable Object> read) {
      Object value;
      try {
        value = collector.apply(read);
      } catch (RuntimeException e) {
        throw located(Faults.thrownBy("collecting the items", e));
      }
      if (value instanceof Collection<?> kept && kept.size() < read.size()) {
        throw inexact("Set", read);
      }
      return value;
    }
  }
}
