package dev.sagitta.table.internal.batch;

import dev.sagitta.error.ConversionException;
import dev.sagitta.internal.memory.Heap;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Merges ordered dictionaries so that each keeps its order: [low, high] and [low, mid, high] become
 * [low, mid, high]. Values that no dictionary orders against each other stay in the order in which
 * they first came, as far as the others allow.
 *
 * <p>Each distinct value has an id, which counts them as they first come. Its rank, which is its
 * place in the merged order, is only known once all dictionaries have been added.
 */
public final class OrderedMerge {
  private final DistinctValues values;

  /** How far each {@linkplain Dictionary#lineage lineage} of dictionaries has been added. */
  private final Map<Object, Progress> progress = new WeakHashMap<>();

  private Progress latest = new Progress();

  /**
   * The ids of neighbours in some dictionary: the first in the upper half, the next in the lower.
   */
  private long[] neighbours = new long[16];

  private int neighbourCount;

  /** Starts with one dictionary. */
  public OrderedMerge(Dictionary first) {
    values = new DistinctValues(first.emptied());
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

  /**
   * Adds the next dictionary. If it is an earlier one, or has grown from one, only its new values
   * cost time.
   */
  public void add(Dictionary dictionary) {
    Progress known = progress.get(dictionary.lineage());
    latest = known == null ? new Progress() : known;
    progress.put(dictionary.lineage(), latest);
    try {
      for (int key = latest.ids.length(); key < dictionary.length(); key = latest.ids.length()) {
        int id = values.keyOf(dictionary, key);
        latest.ids.append(dictionary.equalRowsFrom(key), id);
        // Of a value that a dictionary repeats, only the first place counts.
        if (latest.seeFirst(id)) {
          if (latest.lastId >= 0) {
            addNeighbours(latest.lastId, id);
          }
          latest.lastId = id;
        }
      }
      values.commit();
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted("the order of " + dictionary.length() + " dictionary values", e);
    }
  }

  private void addNeighbours(int first, int next) {
    if (neighbourCount == neighbours.length) {
      sortNeighbours();
      if (neighbourCount > neighbours.length / 2) {
        neighbours =
            Arrays.copyOf(neighbours, Heap.arrayLength(2L * neighbours.length, Long.BYTES));
      }
    }
    neighbours[neighbourCount++] = ((long) first << Integer.SIZE) | next;
  }

  /** Also drops the repeats, which dictionaries with the same values would pile up. */
  private void sortNeighbours() {
    Arrays.sort(neighbours, 0, neighbourCount);
    int distinct = 0;
    for (int i = 0; i < neighbourCount; i++) {
      if (distinct == 0 || neighbours[i] != neighbours[distinct - 1]) {
        neighbours[distinct++] = neighbours[i];
      }
    }
    neighbourCount = distinct;
  }

  /** Returns the id of the value that has this key in the dictionary that was added last. */
  public int idOf(int key) {
    return latest.ids.get(key);
  }

  /** Returns the values with these ids, in this order, as a dictionary. */
  public Dictionary valuesOf(int... ids) {
    CopyPlan plan = new CopyPlan();
    for (int id : ids) {
      plan.add(0, id, 1);
    }
    return Dictionary.of(Gather.rows(new BaseBatch[] {values.dictionary().values()}, plan));
  }

  /**
   * Returns the merged dictionary.
   *
   * @throws ConversionException if the dictionaries contradict each other
   */
  public Dictionary dictionary() {
    return valuesOf(mergedOrder());
  }

  /** Tells whether one order agrees with the order of every dictionary. */
  public boolean isConsistent() {
    return order() != null;
  }

  /**
   * Returns the ids in merged order.
   *
   * @throws ConversionException if the dictionaries contradict each other
   */
  public int[] mergedOrder() {
    int[] order = order();
    if (order == null) {
      throw new ConversionException(
              "the ordered dictionaries of these batches put their values in contradictory orders, so no single dictionary can keep them")
          .advise("give all batches one dictionary");
    }
    return order;
  }

  /** Sorts the values topologically and returns their ids, or null if they form a cycle. */
  private int @Nullable [] order() {
    sortNeighbours();
    int[] unplacedBefore = new int[values.dictionary().length()];
    for (int i = 0; i < neighbourCount; i++) {
      unplacedBefore[(int) neighbours[i]]++;
    }
    PriorityQueue<Integer> ready = new PriorityQueue<>();
    for (int id = 0; id < unplacedBefore.length; id++) {
      if (unplacedBefore[id] == 0) {
        ready.add(id);
      }
    }
    int[] order = new int[unplacedBefore.length];
    int placed = 0;
    for (Integer id = ready.poll(); id != null; id = ready.poll()) {
      order[placed++] = id;
      int found = Arrays.binarySearch(neighbours, 0, neighbourCount, (long) id << Integer.SIZE);
      for (int i = found < 0 ? ~found : found;
          i < neighbourCount && neighbours[i] >> Integer.SIZE == id;
          i++) {
        if (--unplacedBefore[(int) neighbours[i]] == 0) {
          ready.add((int) neighbours[i]);
        }
      }
    }
    return placed == order.length ? order : null;
  }

  private static final class Progress {
    final KeyMap ids = new KeyMap();
    int lastId = -1;
    private final HashSlots seen = new HashSlots();

    /** Notes that the dictionary has a value, and tells whether that is new. */
    boolean seeFirst(int id) {
      int hash = id * 0x9E3779B9; // The factor is odd, so no two ids have one hash.
      int slot = seen.first(hash);
      boolean isNew = seen.id(slot) == HashSlots.FREE;
      if (isNew) {
        seen.put(slot, hash, id);
      }
      return isNew;
    }
  }
}
