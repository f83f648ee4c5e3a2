package dev.sagitta.table.internal.batch;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.Batch;
import java.util.List;

/** Maps: lists of structs of a key and a value. */
final class MapBatch extends ListBatch {
  private final BaseBatch keys;
  private final BaseBatch values;

  MapBatch(FieldNode node, Bytes offsets, BaseBatch entries) {
    super(node, offsets, entries);
    BaseBatch[] pair = entries.childBatches();
    this.keys = pair[0];
    this.values = pair[1];
  }

  @Override
  BaseBatch create(FieldNode node, Bytes offsets, BaseBatch entries) {
    return new MapBatch(node, offsets, entries);
  }

  @Override
  public Object value(int index) {
    return new MapValue(entries(index), this, index);
  }

  @Override
  public Object convert(int index, Class<?> type) {
    if (type == Batch.class) {
      return super.convert(index, type);
    }
    return type == List.class ? entries(index) : value(index);
  }

  private ListValue entries(int index) {
    int start = start(index);
    return new ListValue(items, start, end(index, start) - start) {
      @Override
      Object item(int position) {
        return new MapValue.Pair(keys.get(position), values.get(position));
      }
    };
  }

  @Override
  void checkItems(RowSet covered, boolean strict) {
    items.check(covered, strict);
    items.requireNoNulls(covered, "a map's entries cannot be");
    keys.requireNoNulls(covered, "a map's keys cannot be");
  }
}
