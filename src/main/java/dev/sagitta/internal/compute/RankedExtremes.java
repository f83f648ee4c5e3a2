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
 * new value anywhere in the order, so this only records which values occur, and ranks them in
 * {@link #bounds}.
 */
final class RankedExtremes {
  private final OrderedMerge merge;
  private final Set<Integer> usedIds = new HashSet<>();

  /** An empty array that supplies the type and the extension type of the results. */
  private final Array template;

  RankedExtremes(Array first) {
    merge = new OrderedMerge(((DictionaryArray) first.storage()).dictionaryValues());
    template = first.gather(new Array[] {first}, new CopyPlan());
  }

  void add(Array array) {
    DictionaryArray encoded = (DictionaryArray) array.storage();
    merge.add(encoded.dictionaryValues());
    for (int i = 0; i < encoded.length(); i++) {
      if (!encoded.isNull(i)) {
        usedIds.add(merge.idOf(encoded.key(i)));
      }
    }
  }

  /**
   * Returns the least and the greatest value as arrays of one row each, or none if all were null.
   */
  List<Array> bounds() {
    List<Integer> order = merge.mergedOrFirstSeenOrder();
    order.retainAll(usedIds);
    if (order.isEmpty()) {
      return List.of();
    }
    int last = Math.min(order.size() - 1, 1);
    Dictionary both =
        merge.valuesOf(last == 0 ? order : List.of(order.get(0), order.get(order.size() - 1)));
    return List.of(singleRowArray(0, both), singleRowArray(last, both));
  }

  private Array singleRowArray(int key, Dictionary dictionary) {
    DictionaryType type = (DictionaryType) template.type();
    ByteSink stored = new ByteSink(Long.BYTES);
    stored.putLong(key);
    Array keys =
        template
            .factory()
            .create(type.indexType(), 1, 0, Bytes.EMPTY, new Bytes[] {stored.toBytes()});
    return template.withStorage(template.factory().createEncoded(type, keys, dictionary));
  }
}
