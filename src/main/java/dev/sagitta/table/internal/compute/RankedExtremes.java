package dev.sagitta.table.internal.compute;

import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.table.internal.batch.CopyPlan;
import dev.sagitta.table.internal.batch.Dictionary;
import dev.sagitta.table.internal.batch.DictionaryBatch;
import dev.sagitta.table.internal.batch.OrderedMerge;
import dev.sagitta.type.DictionaryType;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The least and the greatest value of an ordered dictionary column. A later dictionary may put a
 * new value anywhere in the order, so this only records which values occur, and ranks them in
 * {@link #bounds}.
 */
final class RankedExtremes {
  private final OrderedMerge merge;
  private final BitSet usedIds = new BitSet();

  /** An empty array that supplies the type and the extension type of the results. */
  private final BaseBatch template;

  RankedExtremes(BaseBatch first) {
    merge = new OrderedMerge(((DictionaryBatch) first.storage()).dictionaryValues());
    template = first.gather(new BaseBatch[] {first}, new CopyPlan());
  }

  void add(BaseBatch array) {
    DictionaryBatch encoded = (DictionaryBatch) array.storage();
    merge.add(encoded.dictionaryValues());
    for (int i = 0; i < encoded.length(); i++) {
      if (!encoded.isNull(i)) {
        usedIds.set(merge.idOf(encoded.key(i)));
      }
    }
  }

  /**
   * Returns the least and the greatest value as arrays of one row each, or none if all were null.
   */
  List<BaseBatch> bounds() {
    int[] used = Arrays.stream(merge.mergedOrder()).filter(usedIds::get).toArray();
    if (used.length == 0) {
      return List.of();
    }
    int last = Math.min(used.length - 1, 1);
    Dictionary both = merge.valuesOf(last == 0 ? used : new int[] {used[0], used[used.length - 1]});
    return List.of(singleRowArray(0, both), singleRowArray(last, both));
  }

  private BaseBatch singleRowArray(int key, Dictionary dictionary) {
    DictionaryType type = (DictionaryType) template.type();
    ByteSink stored = new ByteSink(Long.BYTES);
    stored.putLong(key);
    BaseBatch keys =
        Batches.of(type.indexType(), 1, 0, Bytes.EMPTY, new Bytes[] {stored.toBytes()});
    return template.withStorage(Batches.dictionary(type, keys, dictionary));
  }
}
