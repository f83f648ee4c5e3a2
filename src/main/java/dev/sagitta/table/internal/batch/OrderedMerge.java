package dev.sagitta.table.internal.batch;

import dev.sagitta.error.ConversionException;
import dev.sagitta.internal.memory.Heap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Merges ordered dictionaries so that each keeps its order: [low, high] and [low, mid, high] become
 * [low, mid, high]. Values that no dictionary orders against each other stay in the order in which
 * they first came, as far as the others allow.
 *
 * <p>Each distinct value has an id, which never changes. Its rank, which is its place in the merged
 * order, is only known once all dictionaries have been added.
 */
public final class OrderedMerge {
  private final DistinctValues values;

  /** The distinct values by id. The ids have gaps where the first dictionary repeats a value. */
  private final Map<Integer, Value> byId = new HashMap<>();

  // The dictionary that was added last, and its state, which is kept in case the next one extends
  // it.
  private Dictionary latest;
  private final KeyMap idsOfLatest = new KeyMap();
  private final Set<Value> inLatest = new HashSet<>();
  private @Nullable Value lastOfLatest;

  /** Starts with one dictionary. */
  public OrderedMerge(Dictionary first) {
    values = new DistinctValues(first);
    latest = first.emptied();
    add(first);
  }

  /** Starts with one or more dictionaries. */
  public static OrderedMerge of(List<Dictionary> dictionaries) {
    OrderedMerge merge = new OrderedMerge(dictionaries.get(0));
    for (Dictionary dictionary : dictionaries) {
      merge.add(dictionary);
    }
    return merge;
  }

  /** Adds the next dictionary. If it extends the one before, only its new values cost any time. */
  public void add(Dictionary dictionary) {
    if (latest.startsWith(dictionary)) {
      return;
    } else if (!dictionary.startsWith(latest)) {
      idsOfLatest.clear();
      inLatest.clear();
      lastOfLatest = null;
    }
    latest = dictionary;
    try {
      for (int key = idsOfLatest.length(); key < dictionary.length(); key = idsOfLatest.length()) {
        int id = Heap.arrayLength(values.keyOf(dictionary, key), 0);
        idsOfLatest.append(dictionary.equalRowsFrom(key), id);
        recordNext(byId.computeIfAbsent(id, Value::new));
      }
      values.commit();
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted("the order of " + dictionary.length() + " dictionary values", e);
    }
  }

  /**
   * Records that a value comes next in the latest dictionary. If that dictionary repeats a value,
   * only its first position counts.
   */
  private void recordNext(Value value) {
    if (inLatest.add(value)) {
      if (lastOfLatest != null) {
        lastOfLatest.addSuccessor(value);
      }
      lastOfLatest = value;
    }
  }

  /** Returns the id of the value that has this key in the dictionary that was added last. */
  public int idOf(int key) {
    return idsOfLatest.get(key);
  }

  /** Returns the values with these ids, in this order, as a dictionary. */
  public Dictionary valuesOf(List<Integer> ids) {
    CopyPlan plan = new CopyPlan();
    for (int id : ids) {
      plan.add(0, id, 1);
    }
    BaseBatch all = values.dictionary().values();
    return Dictionary.of(all.gather(new BaseBatch[] {all}, plan));
  }

  /**
   * Returns the merged dictionary.
   *
   * @throws ConversionException if the dictionaries contradict each other
   */
  public Dictionary dictionary() {
    List<Integer> order = order();
    if (order == null) {
      throw new ConversionException(
          "the ordered dictionaries of these batches put their values in contradictory orders, so no single dictionary can keep them; give all batches one dictionary");
    }
    return valuesOf(order);
  }

  /** Tells whether one order agrees with the order of every dictionary. */
  public boolean isConsistent() {
    return order() != null;
  }

  /**
   * Returns the ids in merged order. If the dictionaries contradict each other, it returns them in
   * the order in which the values were first seen.
   */
  public List<Integer> mergedOrFirstSeenOrder() {
    List<Integer> order = order();
    if (order == null) {
      order = new ArrayList<>(byId.keySet());
      Collections.sort(order);
    }
    return order;
  }

  /** Sorts the values topologically and returns their ids, or null if they form a cycle. */
  private @Nullable List<Integer> order() {
    for (Value value : byId.values()) {
      value.unplacedPredecessors = value.predecessors;
    }
    PriorityQueue<Value> ready = new PriorityQueue<>(Comparator.comparingInt(value -> value.id));
    for (Value value : byId.values()) {
      if (value.predecessors == 0) {
        ready.add(value);
      }
    }
    List<Integer> order = new ArrayList<>();
    for (Value value = ready.poll(); value != null; value = ready.poll()) {
      order.add(value.id);
      for (Value successor : value.successors) {
        if (--successor.unplacedPredecessors == 0) {
          ready.add(successor);
        }
      }
    }
    return order.size() == byId.size() ? order : null;
  }

  /** A distinct value, and those that come right after it in some dictionary. */
  private static final class Value {
    final int id;
    Set<Value> successors = Set.of();
    int predecessors;
    int unplacedPredecessors;

    Value(int id) {
      this.id = id;
    }

    void addSuccessor(Value next) {
      if (successors.contains(next)) {
        return;
      }
      next.predecessors++;
      // Nearly every value has a single successor, for which a hash set would be too large.
      if (successors.isEmpty()) {
        successors = Set.of(next);
      } else {
        successors = successors.size() == 1 ? new HashSet<>(successors) : successors;
        successors.add(next);
      }
    }
  }
}
