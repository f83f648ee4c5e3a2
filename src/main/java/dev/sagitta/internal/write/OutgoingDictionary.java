package dev.sagitta.internal.write;

import dev.sagitta.batch.Batches;
import dev.sagitta.error.ConversionException;
import dev.sagitta.internal.array.Dictionary;
import dev.sagitta.internal.array.DictionaryArray;
import dev.sagitta.internal.compute.DictionaryMerger;
import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.Batch;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.IntType;
import org.jspecify.annotations.Nullable;

/** One dictionary id of a schema that is being written: what readers have, and what they need. */
final class OutgoingDictionary {
  final long id;

  /** The field of the dictionary's values, with the ids of any dictionaries inside them. */
  final Field values;

  /** Whether its values contain a dictionary. Arrow C++ cannot read a delta of such values. */
  final boolean hasInnerDictionaries;

  /** The values that readers have, or null before the first dictionary batch. */
  @Nullable Dictionary sent;

  private @Nullable DictionaryMerger merger;
  private @Nullable Dictionary lastMergedInOrder;
  private boolean merged;

  /** How many values the dictionaries of the latest batch had, over all fields with this id. */
  private long latestBatchValueCount;

  OutgoingDictionary(long id, Field values, boolean hasInnerDictionaries) {
    this.hasInnerDictionaries = hasInnerDictionaries;
    this.id = id;
    this.values = values;
  }

  /** Returns the dictionary that every batch reindexed since the last replacement refers to. */
  Dictionary current() {
    if (merger == null) {
      merger = new DictionaryMerger(Dictionary.of(Batches.array(Batches.nulls(values.type(), 0))));
    }
    return merger.dictionary();
  }

  /**
   * Tells whether the batch's dictionary extends the current one, or the current one extends it.
   */
  boolean isRelatedTo(Batch batch) {
    Dictionary incoming = Batches.dictionaryOf(batch);
    return incoming.startsWith(current()) || current().startsWith(incoming);
  }

  /**
   * Returns the batch with indices into {@link #current()}, having first replaced or extended that
   * dictionary so that it holds the batch's values.
   */
  Batch reindex(Batch batch, boolean mayReplace) {
    Dictionary incoming = Batches.dictionaryOf(batch);
    if (merger == null || (mayReplace && (isMostlyStale() || !isRelatedTo(batch)))) {
      merger = new DictionaryMerger(incoming);
      merged = false;
    } else if (!isRelatedTo(batch)) {
      merged = true;
      if (((DictionaryType) batch.type()).ordered()) {
        mergeInOrder(merger, incoming);
      }
    }
    latestBatchValueCount = (mayReplace ? 0 : latestBatchValueCount) + incoming.length();
    return Batches.batch(merger.adopt(Batches.encoded(batch)));
  }

  /**
   * Tells whether merging has made the dictionary over twice as large as the latest batch needed.
   * It is then replaced, or fields that share an id by chance would pile up the values of a whole
   * stream.
   */
  private boolean isMostlyStale() {
    return merged && current().length() > 2 * latestBatchValueCount;
  }

  /** Merges all values of an ordered dictionary, and throws if that would change their ranks. */
  private void mergeInOrder(DictionaryMerger into, Dictionary ordered) {
    if (ordered == lastMergedInOrder) {
      return;
    }
    ByteSink everyIndex = new ByteSink(ordered.length());
    for (int i = 0; i < ordered.length(); i++) {
      everyIndex.putInt(i);
    }
    DictionaryType type = new DictionaryType(values.type(), new IntType(32, true), false);
    Bytes[] data = {everyIndex.toBytes()};
    Batch indices = Batches.of(type.indexType(), ordered.length(), 0, Bytes.EMPTY, data);
    DictionaryArray ranks = into.adopt(Batches.encoded(Batches.dictionary(type, indices, ordered)));
    for (int i = 1; i < ranks.length(); i++) {
      if (ranks.key(i) < ranks.key(i - 1)) {
        throw new ConversionException(
            "merging an ordered dictionary with the earlier ones would change its order at index "
                + i
                + "; give all batches one dictionary, or use the stream format, which can replace it");
      }
    }
    lastMergedInOrder = ordered;
  }
}
