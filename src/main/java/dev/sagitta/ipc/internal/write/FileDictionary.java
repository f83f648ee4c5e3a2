package dev.sagitta.ipc.internal.write;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ConversionException;
import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.table.internal.batch.Dictionary;
import dev.sagitta.table.internal.batch.DictionaryBatch;
import dev.sagitta.table.internal.batch.DictionaryMerger;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.IntType;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * A dictionary of a file, which cannot be replaced. The values of all batches are merged into it.
 */
final class FileDictionary extends OutgoingDictionary {
  private DictionaryMerger merger;

  /** How many values of each lineage of ordered dictionaries are known to keep their order. */
  private final Map<Object, Integer> mergedInOrder = new WeakHashMap<>();

  FileDictionary(long id, Field values, boolean isInner, boolean isOuter) {
    super(id, values, isInner, isOuter);
    merger = new DictionaryMerger(empty());
  }

  @Override
  Dictionary needed() {
    return merger.dictionary();
  }

  @Override
  boolean sendsDelta() {
    return true;
  }

  @Override
  void reindex(DictionaryUse use) {
    if (use.isOrdered) {
      mergeInOrder(requireNonNull(use.common));
    }
    use.mergeInto(merger);
  }

  /** Takes back what was sent, so that the dictionary can be written anew. */
  void unsend() {
    sent = null;
    if (isInner) {
      // Only the outer dictionary's values refer to it, and those are written anew as well.
      merger = new DictionaryMerger(empty());
      mergedInOrder.clear();
    }
  }

  /** Merges all values of an ordered dictionary, and throws if that would change their ranks. */
  private void mergeInOrder(Dictionary ordered) {
    int merged = mergedInOrder.getOrDefault(ordered.lineage(), 0);
    if (ordered.startsWith(needed())
        || needed().startsWith(ordered)
        || merged >= ordered.length()) {
      return;
    }
    // Of a dictionary that has grown, only the new values and the one before them need checking.
    int from = Math.max(merged - 1, 0);
    ByteSink keys = new ByteSink(0);
    for (int key = from; key < ordered.length(); key++) {
      keys.putInt(key);
    }
    DictionaryType type = new DictionaryType(values.type(), new IntType(32, true), false);
    Bytes[] data = {keys.toBytes()};
    BaseBatch indices = Batches.of(type.indexType(), ordered.length() - from, 0, Bytes.EMPTY, data);
    DictionaryBatch ranks =
        merger.adopt(Batches.encoded(Batches.dictionary(type, indices, ordered)));
    for (int i = 1; i < ranks.length(); i++) {
      if (ranks.key(i) < ranks.key(i - 1)) {
        throw new ConversionException(
            "merging an ordered dictionary with the earlier ones would change its order at index "
                + (from + i)
                + "; give all batches one dictionary, or use the stream format, which can replace it");
      }
    }
    mergedInOrder.put(ordered.lineage(), ordered.length());
  }
}
