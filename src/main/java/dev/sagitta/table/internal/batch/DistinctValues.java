package dev.sagitta.table.internal.batch;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * A dictionary that can be searched by value, and that grows by each value that it does not have
 * yet. New values are only noted as pending, until {@link #commit} copies them all at once.
 */
final class DistinctValues {
  private final Map<StoredValue, Integer> keys = new HashMap<>();
  private Dictionary dictionary;
  private int indexedLength;

  private final Map<StoredValue, Integer> pendingKeys = new HashMap<>();
  private final IdentityHashMap<BaseBatch, Integer> sourceNumbers = new IdentityHashMap<>();
  private final List<BaseBatch> sources = new ArrayList<>();
  private final CopyPlan pending = new CopyPlan();

  /** Starts from a dictionary, whose keys stay as they are. */
  DistinctValues(Dictionary first) {
    dictionary = first;
  }

  /** Returns the values that have been committed. */
  Dictionary dictionary() {
    return dictionary;
  }

  /** Replaces the dictionary with one that was made by appending to it. Nothing may be pending. */
  void extendTo(Dictionary longer) {
    dictionary = longer;
  }

  /**
   * Returns the first key in this dictionary of the value that has {@code sourceKey} in another. A
   * new value becomes pending and gets the next free key.
   */
  long keyOf(Dictionary source, int sourceKey) {
    for (;
        indexedLength < dictionary.length();
        indexedLength += dictionary.equalRowsFrom(indexedLength)) {
      Dictionary.Chunk own = dictionary.chunkOf(indexedLength);
      keys.putIfAbsent(StoredValue.of(own.values, indexedLength - own.start), indexedLength);
    }
    Dictionary.Chunk chunk = source.chunkOf(sourceKey);
    StoredValue value = StoredValue.of(chunk.values, sourceKey - chunk.start);
    Integer known = keys.get(value);
    if (known != null) {
      return known;
    }
    int next = pending.rows();
    Integer pendingKey = pendingKeys.putIfAbsent(value, next);
    if (pendingKey == null) {
      pending.add(sourceNumberOf(chunk.values), sourceKey - chunk.start, 1);
    }
    return (long) dictionary.length() + (pendingKey == null ? next : pendingKey);
  }

  private int sourceNumberOf(BaseBatch source) {
    Integer known = sourceNumbers.putIfAbsent(source, sources.size());
    if (known != null) {
      return known;
    }
    sources.add(source);
    return sources.size() - 1;
  }

  /** Appends the pending values to the dictionary. */
  void commit() {
    if (!sources.isEmpty()) {
      dictionary =
          dictionary.plus(sources.get(0).gather(sources.toArray(new BaseBatch[0]), pending));
      discardPending();
    }
  }

  /** Forgets the values that were new since the last commit. */
  void discardPending() {
    pendingKeys.clear();
    sourceNumbers.clear();
    sources.clear();
    pending.clear();
  }
}
