package dev.sagitta.internal.compute;

import dev.sagitta.error.ConversionException;
import dev.sagitta.internal.array.Array;
import dev.sagitta.internal.array.CopyPlan;
import dev.sagitta.internal.array.Dictionary;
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
 * <p>Each distinct value has a number, which never changes. Its rank, which is its place in the
 * merged order, is only known once all dictionaries have been added.
 */
public final class OrderedMerge {
  private final DistinctValues values;

  /** The numbers of the values. They have gaps where the first dictionary repeats a value. */
  private final Map<Integer, Value> byNumber = new HashMap<>();

  // What is known of the latest dictionary, which the next one may extend.
  private Dictionary latest;
  private final KeyMap numbersOfLatest = new KeyMap();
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
      numbersOfLatest.clear();
      inLatest.clear();
      lastOfLatest = null;
    }
    latest = dictionary;
    try {
      for (int key = numbersOfLatest.length();
          key < dictionary.length();
          key = numbersOfLatest.length()) {
        int number = Heap.arrayLength(values.keyOf(dictionary, key), 0);
        numbersOfLatest.append(dictionary.equalRowsFrom(key), number);
        follow(byNumber.computeIfAbsent(number, Value::new));
      }
      values.commit();
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted("the order of " + dictionary.length() + " dictionary values", e);
    }
  }

  /** Notes that a value comes next in the latest dictionary. A repeat of it there plays no part. */
  private void follow(Value value) {
    if (inLatest.add(value)) {
      if (lastOfLatest != null) {
        lastOfLatest.addSuccessor(value);
      }
      lastOfLatest = value;
    }
  }

  /** Returns the number of the value that has this key in the dictionary that was added last. */
  int numberOf(int key) {
    return numbersOfLatest.get(key);
  }

  /** Returns the values with these numbers, in this order, as a dictionary. */
  Dictionary valuesOf(List<Integer> numbers) {
    CopyPlan plan = new CopyPlan();
    for (int number : numbers) {
      plan.add(0, number, 1);
    }
    Array all = values.dictionary().values();
    return Dictionary.of(all.gather(new Array[] {all}, plan));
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

  /** Tells whether there is an order that keeps those of all the dictionaries. */
  public boolean isConsistent() {
    return order() != null;
  }

  /** Returns the numbers in merged order, or if there is none, in the order in which they came. */
  List<Integer> orderOrArrival() {
    List<Integer> order = order();
    if (order == null) {
      order = new ArrayList<>(byNumber.keySet());
      Collections.sort(order);
    }
    return order;
  }

  /** Sorts the values topologically and returns their numbers, or null if they form a cycle. */
  private @Nullable List<Integer> order() {
    for (Value value : byNumber.values()) {
      value.unplacedPredecessors = value.predecessors;
    }
    PriorityQueue<Value> ready =
        new PriorityQueue<>(Comparator.comparingInt(value -> value.number));
    for (Value value : byNumber.values()) {
      if (value.predecessors == 0) {
        ready.add(value);
      }
    }
    List<Integer> order = new ArrayList<>();
    for (Value value = ready.poll(); value != null; value = ready.poll()) {
      order.add(value.number);
      for (Value successor : value.successors) {
        if (--successor.unplacedPredecessors == 0) {
          ready.add(successor);
        }
      }
    }
    return order.size() == byNumber.size() ? order : null;
  }

  /** A distinct value, and those that come right after it in some dictionary. */
  private static final class Value {
    final int number;
    Set<Value> successors = Set.of();
    int predecessors;
    int unplacedPredecessors;

    Value(int number) {
      this.number = number;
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
