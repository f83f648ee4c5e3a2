package dev.sagitta.internal.compute;

import dev.sagitta.internal.array.Array;
import dev.sagitta.internal.array.CopyPlan;
import dev.sagitta.internal.array.Dictionary;
import dev.sagitta.internal.array.DictionaryArray;
import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.type.DictionaryType;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The least and the greatest value of an ordered dictionary column. A later dictionary may put a
 * new value anywhere in the order, so this notes which values occur, and ranks them when it is
 * asked.
 */
final class RankedExtremes {
  private final OrderedMerge merge;
  private final Set<Integer> occurring = new HashSet<>();

  /** An array of no rows, whose type and extension type the bounds get. */
  private final Array model;

  RankedExtremes(Array first) {
    merge = new OrderedMerge(((DictionaryArray) first.storage()).dictionaryValues());
    model = first.gather(new Array[] {first}, new CopyPlan());
  }

  void add(Array array) {
    DictionaryArray encoded = (DictionaryArray) array.storage();
    merge.add(encoded.dictionaryValues());
    for (int i = 0; i < encoded.length(); i++) {
      if (!encoded.isNull(i)) {
        occurring.add(merge.numberOf(encoded.key(i)));
      }
    }
  }

  /** Does what {@link Extremes#bounds} does. */
  List<Array> bounds() {
    List<Integer> order = merge.orderOrArrival();
    order.retainAll(occurring);
    if (order.isEmpty()) {
      return List.of();
    }
    int last = Math.min(order.size() - 1, 1);
    Dictionary both =
        merge.valuesOf(last == 0 ? order : List.of(order.get(0), order.get(order.size() - 1)));
    return List.of(row(0, both), row(last, both));
  }

  private Array row(int key, Dictionary dictionary) {
    DictionaryType type = (DictionaryType) model.type();
    ByteSink stored = new ByteSink(Long.BYTES);
    stored.putLong(key);
    Array keys =
        model.factory().create(type.indexType(), 1, 0, Bytes.EMPTY, new Bytes[] {stored.toBytes()});
    return model.withStorage(model.factory().createEncoded(type, keys, dictionary));
  }
}
