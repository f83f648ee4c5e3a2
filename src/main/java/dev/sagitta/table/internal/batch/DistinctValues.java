package dev.sagitta.table.internal.batch;

import dev.sagitta.error.LimitExceededException;

/**
 * A dictionary that can be searched by value, and that grows by each value that it does not have
 * yet. New values are only noted as pending, until {@link #commit} copies them all at once.
 */
final class DistinctValues {
  private static final Order.By EQUALITY = Order.By.STORED_BITS;

  private final ValueHash hashes = new ValueHash(EQUALITY);
  private Dictionary dictionary;

  /** The keys of the pending values, and of the first {@link #indexedLength} of the dictionary. */
  private HashSlots keys = new HashSlots();

  private int indexedLength;
  private StoredRows pending = new StoredRows();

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
  int keyOf(Dictionary source, int sourceKey) {
    for (;
        indexedLength < dictionary.length();
        indexedLength += dictionary.equalRowsFrom(indexedLength)) {
      Dictionary.Chunk own = dictionary.chunkOf(indexedLength);
      findOrEnter(own.values, indexedLength - own.start, indexedLength);
    }
    Dictionary.Chunk chunk = source.chunkOf(sourceKey);
    int next = dictionary.length() + pending.size();
    int key = findOrEnter(chunk.values, sourceKey - chunk.start, next);
    if (key == next) {
      if (next == Integer.MAX_VALUE) {
        throw new LimitExceededException("a dictionary cannot have more than " + next + " values");
      }
      pending.add(chunk.values, sourceKey - chunk.start);
    }
    return key;
  }

  private int findOrEnter(BaseBatch values, int row, int newKey) {
    int hash = hashes.of(values, row);
    int slot = keys.first(hash);
    for (; keys.id(slot) != HashSlots.FREE; slot = keys.next(slot, hash)) {
      if (isEqual(keys.id(slot), values, row)) {
        return keys.id(slot);
      }
    }
    keys.put(slot, hash, newKey);
    return newKey;
  }

  private boolean isEqual(int key, BaseBatch values, int row) {
    if (key >= dictionary.length()) {
      return pending.isEqual(key - dictionary.length(), values, row, EQUALITY);
    }
    Dictionary.Chunk own = dictionary.chunkOf(key);
    return Order.compare(own.values, key - own.start, values, row, EQUALITY) == 0;
  }

  /** Appends the pending values to the dictionary. */
  void commit() {
    if (pending.size() > 0) {
      dictionary = dictionary.plus(pending.copy());
      indexedLength = dictionary.length();
      pending = new StoredRows();
    }
  }

  /** Forgets the values that were new since the last commit. */
  void discardPending() {
    if (pending.size() > 0) {
      pending = new StoredRows();
      keys = new HashSlots();
      indexedLength = 0;
    }
  }
}
