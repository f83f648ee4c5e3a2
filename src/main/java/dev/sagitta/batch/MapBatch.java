package dev.sagitta.batch;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.Batch;
import java.util.AbstractList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Maps: lists of structs of a key and a value. */
final class MapBatch extends ListBatch {
  private final BaseBatch keys;
  private final BaseBatch values;

  MapBatch(Node node, Bytes offsets, BaseBatch entries) {
    super(node, offsets, entries);
    BaseBatch[] pair = entries.childBatches();
    this.keys = pair[0];
    this.values = pair[1];
  }

  @Override
  BaseBatch create(Node node, Bytes offsets, BaseBatch entries) {
    return new MapBatch(node, offsets, entries);
  }

  @Override
  Object value(int index) {
    return new MapValue(entries(index));
  }

  @Override
  Object convert(int index, Class<?> type) {
    if (type == Batch.class) {
      return super.convert(index, type);
    }
    return type == List.class ? entries(index) : value(index);
  }

  private List<Map.Entry<@Nullable Object, @Nullable Object>> entries(int index) {
    int start = start(index);
    int size = end(index, start) - start;
    return new AbstractList<>() {
      @Override
      public Map.Entry<@Nullable Object, @Nullable Object> get(int entry) {
        int at = start + Objects.checkIndex(entry, size);
        return new MapValue.Pair(keys.get(at), values.get(at));
      }

      @Override
      public int size() {
        return size;
      }
    };
  }

  @Override
  void checkItems(Spans covered, boolean strict) {
    items.check(covered, strict);
    items.requireNoNulls(covered, "a map's entries cannot be");
    keys.requireNoNulls(covered, "a map's keys cannot be");
  }
}
