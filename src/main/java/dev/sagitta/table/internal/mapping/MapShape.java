package dev.sagitta.table.internal.mapping;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ConversionException;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.SequenceBatch;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Schema;
import dev.sagitta.type.internal.Fields;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Maps, as Arrow's maps or, by their keys, as the members of structs. */
public final class MapShape extends Shape {
  public final Shape key;
  public final Shape value;

  private final Supplier<Map<@Nullable Object, @Nullable Object>> newMap;

  /** Takes the shapes of the keys and the values, and what makes an empty map. */
  public MapShape(
      Shape key, Shape value, Supplier<Map<@Nullable Object, @Nullable Object>> newMap) {
    this.key = key;
    this.value = value;
    this.newMap = newMap;
  }

  /** Tells whether this is like {@code Map<String, Object>}, whose values may be a struct's. */
  public boolean mayBeStruct() {
    return takesTextKeys()
        && value.resolved() instanceof PlainShape plain
        && plain.javaClass == Object.class;
  }

  private boolean takesTextKeys() {
    Shape keys = key.resolved() instanceof FieldShape field ? field.values : key;
    return keys.resolved() instanceof PlainShape plain
        && plain.javaClass.isAssignableFrom(String.class);
  }

  @Override
  Object open(Mapped map) {
    if (key.resolved() instanceof PlainShape && value.resolved() instanceof PlainShape) {
      return map.value;
    }
    Map<?, ?> given = (Map<?, ?>) map.value;
    Map<@Nullable Object, @Nullable Object> wrapped = new LinkedHashMap<>();
    for (Map.Entry<?, ?> entry : given.entrySet()) {
      wrapped.put(key.wrap(entry.getKey()), value.wrap(entry.getValue()));
    }
    return wrapped;
  }

  @Override
  public ValueReader newReader(String path) {
    return new Reader(path);
  }

  private final class Reader extends NestedReader {
    private @Nullable ValueReader keys;
    private @Nullable ValueReader values;

    Reader(String path) {
      super(path, null);
    }

    @Override
    Object readStored(BaseBatch stored, int row) {
      if (keys == null || values == null) {
        keys = key.newReader(Fields.childPath(path, "key"));
        values = value.newReader(Fields.childPath(path, "value"));
      }
      if (stored.kind() == DataType.Kind.MAP) {
        return readEntries((SequenceBatch) stored, row, keys, values);
      } else if (stored.kind() != DataType.Kind.STRUCT || !takesTextKeys()) {
        throw mismatch("a map", stored);
      }
      Map<@Nullable Object, @Nullable Object> map = newMap.get();
      List<String> names = new Schema(stored.type().children()).uniqueNames();
      for (int i = 0; i < names.size(); i++) {
        values.bind(stored.childBatches()[i]);
        map.put(names.get(i), values.read(row));
      }
      return map;
    }

    private Object readEntries(SequenceBatch maps, int row, ValueReader keys, ValueReader values) {
      keys.bind(maps.items.childBatches()[0]);
      values.bind(maps.items.childBatches()[1]);
      Map<@Nullable Object, @Nullable Object> map = newMap.get();
      int start = maps.start(row);
      int size = maps.end(row, start) - start;
      for (int i = 0; i < size; i++) {
        try {
          map.put(keys.read(start + i), values.read(start + i));
        } catch (ConversionException e) {
          throw Faults.atItem(e, path, path, i);
        } catch (ClassCastException notComparable) {
          throw located(Faults.thrownBy("sorting the keys", notComparable));
        }
      }
      if (map.size() < size) {
        throw inexact("Map", requireNonNull(maps.get(row, List.class)));
      }
      return map;
    }
  }
}
