package dev.sagitta.internal.compute;

import dev.sagitta.internal.array.Array;
import dev.sagitta.internal.array.CopyPlan;
import dev.sagitta.internal.array.Dictionary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * A dictionary that can be searched by value, and that grows by the values which it lacked. New
 * values wait in their own dictionaries until {@link #commit} copies them all at once.
 */
final class DistinctValues {
  private final Map<StoredValue, Integer> keys = new HashMap<>();
  private Dictionary dictionary;
  private int indexed;

  private final Map<StoredValue, Integer> pendingKeys = new HashMap<>();
  private final IdentityHashMap<Array, Integer> sourceNumbers = new IdentityHashMap<>();
  private final List<Array> sources = new ArrayList<>();
  private final CopyPlan pending = new CopyPlan();

  /** Starts from a dictionary, whose keys stay as they are. */
  DistinctValues(Dictionary first) {
    dictionary = first;
  }

  /** Returns the values that have been committed. */
  Dictionary dictionary() {
    return dictionary;
  }

  /** Goes on from a dictionary that was made by appending to this one. Nothing may be pending. */
  void extendTo(Dictionary longer) {
    dictionary = longer;
  }

  /** Returns the first key here of a value of another dictionary. A new value gets the next key. */
  long keyOf(Dictionary source, int sourceKey) {
    for (; indexed < dictionary.length(); indexed += dictionary.equalRowsFrom(indexed)) {
      Dictionary.Chunk own = dictionary.chunkOf(indexed);
      keys.putIfAbsent(StoredValue.of(own.values, indexed - own.start), indexed);
    }
    Dictionary.Chunk chunk = source.chunkOf(sourceKey);
    StoredValue value = StoredValue.of(chunk.values, sourceKey - chunk.start);
    Integer known = keys.get(value);
    if (known != null) {
      return known;
    }
    int next = pending.rows();
    Integer waiting = pendingKeys.putIfAbsent(value, next);
    if (waiting == null) {
      pending.add(numberOf(chunk.values), sourceKey - chunk.start, 1);
    }
    return (long) dictionary.length() + (waiting == null ? next : waiting);
  }

  private int numberOf(Array source) {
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
      dictionary = dictionary.plus(sources.get(0).gather(sources.toArray(new Array[0]), pending));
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
