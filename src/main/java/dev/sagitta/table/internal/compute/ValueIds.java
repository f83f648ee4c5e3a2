package dev.sagitta.table.internal.compute;

import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Dictionary;
import dev.sagitta.table.internal.batch.DictionaryBatch;
import dev.sagitta.table.internal.batch.HashSlots;
import dev.sagitta.table.internal.batch.IndirectBatch;
import dev.sagitta.table.internal.batch.NumberBlock;
import dev.sagitta.table.internal.batch.Order;
import dev.sagitta.table.internal.batch.StoredRows;
import dev.sagitta.table.internal.batch.TextBlock;
import dev.sagitta.table.internal.batch.ValueHash;
import dev.sagitta.type.DataType;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Numbers the distinct values of a column from 0, in the order in which they first appear. Null
 * counts as a value. Values are equal as {@link Order#areEqual} has it.
 */
public final class ValueIds {
  private static final int UNKNOWN = -1;
  private static final int NEARBY_KEYS = 1 << 17;
  private static final int SLOTS_PER_ROW = 2;

  private final ValueHash hashes = new ValueHash(Order.By.STORED_VALUE);
  private final IdTable numbers = new IdTable();
  private final StringIds strings = new StringIds(hashes);
  private NumberBlock block = new NumberBlock(0);
  private TextBlock text = new TextBlock(1);

  // All other values, and the first row that has each.
  private final HashSlots others = new HashSlots();
  private final StoredRows firstRows = new StoredRows();

  /** The ids of the keys of each {@linkplain Dictionary#lineage lineage} of dictionaries. */
  private final Map<Object, int[]> idsOfKeys = new HashMap<>();

  private int idOfNull = UNKNOWN;
  private int idOfStrangers = UNKNOWN;
  private int count;
  private long spareSlots = NEARBY_KEYS;

  // One more than the id of each integer or dictionary key from the least on, or 0 if it is
  // unknown.
  private int[] knownIds = {};
  private long leastKnownKey;

  /** Starts with no values. */
  public ValueIds() {}

  /** Returns how many distinct values there were so far. */
  int count() {
    return count;
  }

  /** Gives all values that are new from now on one id, so that they take no memory. */
  void stopLearning() {
    idOfStrangers = idOfStrangers == UNKNOWN ? count++ : idOfStrangers;
  }

  /** Writes the id of each row of the column's next array into {@code ids}, from {@code at} on. */
  public void assign(BaseBatch array, int[] ids, int at) {
    BaseBatch values = array.storage();
    if (block.values.length < Math.min(values.length(), NumberBlock.SIZE)) {
      block = new NumberBlock(2L * values.length());
      text = new TextBlock(block.values.length);
    }
    if (values instanceof DictionaryBatch encoded) {
      assignByKeys(encoded, ids, at);
    } else if (NumberBlock.hasOneSortWord(values)) {
      assignNumbers(values, ids, at);
    } else if (TextBlock.reads(values)) {
      assignStrings(values, ids, at);
    } else {
      for (int row = 0, equal; row < values.length(); row += equal) {
        equal = values.equalRowsFrom(row);
        Arrays.fill(ids, at + row, at + row + equal, idOf(values, row));
      }
    }
  }

  private void assignStrings(BaseBatch values, int[] ids, int at) {
    for (int first = 0, rows; first < values.length(); first += rows) {
      rows = text.load(values, first, values.length() - first);
      strings.findKnown(text, rows, ids, at + first);
      block.loadNulls(values, first, rows);
      for (int i = block.nextNull(0); i < rows; i = block.nextNull(i + 1)) {
        ids[at + first + i] = idOfNull;
      }
      for (int i = 0; i < rows; i++) {
        if (ids[at + first + i] == UNKNOWN) {
          ids[at + first + i] =
              block.isNull(i) ? idOfNull() : counted(strings.idOf(text, i, nextId()));
        }
      }
    }
  }

  private void assignNumbers(BaseBatch values, int[] ids, int at) {
    for (int first = 0, rows; first < values.length(); first += rows) {
      rows = Math.min(values.length() - first, NumberBlock.SIZE);
      block.loadSortWords(values, first, rows);
      if (idOfStrangers != UNKNOWN) {
        numbers.findAll(block.values, rows, idOfStrangers, ids, at + first);
        block.loadNulls(values, first, rows);
        for (int i = block.nextNull(0); i < rows; i = block.nextNull(i + 1)) {
          ids[at + first + i] = idOfNull();
        }
        continue;
      } else if (knownIds.length == 0) {
        // Integer keys tend to lie close together, and those around the first need no hashing.
        knownIds = new int[Math.min(ids.length, NEARBY_KEYS)];
        leastKnownKey = block.values[0] - knownIds.length / 2;
      }
      assignBlock(values, first, rows, block.values, ids, at + first);
    }
  }

  /** Assigns the ids of rows whose integers or dictionary keys are in a block. */
  private void assignBlock(BaseBatch values, int first, int rows, long[] keys, int[] ids, int at) {
    Bitmap validity = values.validity();
    int i = 0;
    while (i < rows) {
      int end = validity == null ? rows : validity.next(false, first + i, first + rows) - first;
      for (i = assignKnown(keys, i, end, ids, at);
          i < end;
          i = assignKnown(keys, i + 1, end, ids, at)) {
        ids[at + i] =
            values.kind() != DataType.Kind.DICTIONARY ? idOf(keys[i]) : idOf(values, first + i);
        long slot = keys[i] - leastKnownKey;
        if (slot >= 0 && slot < knownIds.length) {
          knownIds[(int) slot] = ids[at + i] + 1;
        }
      }
      if (i < rows) {
        ids[at + i++] = idOfNull();
      }
    }
  }

  /** Assigns ids up to the first key whose id is not known, and returns where that is. */
  private int assignKnown(long[] keys, int from, int to, int[] ids, int at) {
    int[] known = knownIds;
    long least = leastKnownKey;
    for (int i = from; i < to; i++) {
      long slot = keys[i] - least;
      if (slot < 0 || slot >= known.length || known[(int) slot] == 0) {
        return i;
      }
      ids[at + i] = known[(int) slot] - 1;
    }
    return to;
  }

  private void assignByKeys(DictionaryBatch encoded, int[] ids, int at) {
    Dictionary current = encoded.dictionaryValues();
    // Runs and nulls can declare billions of values in a few bytes, so keys get slots as rows pay
    // for them.
    spareSlots += (long) SLOTS_PER_ROW * encoded.length();
    int slots = current.length();
    knownIds = idsOfKeys.getOrDefault(current.lineage(), new int[0]);
    if (slots > knownIds.length && slots - knownIds.length <= spareSlots) {
      spareSlots -= slots - knownIds.length;
      knownIds =
          Arrays.copyOf(
              knownIds, Heap.arrayLength(Math.max(slots, 2L * knownIds.length), Integer.BYTES));
      idsOfKeys.put(current.lineage(), knownIds);
    }
    for (int first = 0, rows; first < encoded.length(); first += rows) {
      rows = Math.min(encoded.length() - first, NumberBlock.SIZE);
      block.load(encoded.indices(), first, rows);
      assignBlock(encoded, first, rows, block.values, ids, at + first);
    }
  }

  private int idOf(BaseBatch values, int row) {
    if (values.isNull(row)) {
      return idOfNull();
    } else if (values.kind() == DataType.Kind.DICTIONARY
        || values.kind() == DataType.Kind.RUN_END) {
      IndirectBatch encoded = (IndirectBatch) values;
      return idOf(encoded.holder(row).storage(), encoded.position(row));
    } else if (TextBlock.reads(values)) {
      text.load(values, row, 1);
      strings.findKnown(text, 1, new int[1], 0);
      return counted(strings.idOf(text, 0, nextId()));
    } else if (values.sortWordCount(row) == 1) {
      return idOf(values.sortWord(row, 0));
    }
    int hash = hashes.of(values, row);
    int slot = others.first(hash);
    for (; others.id(slot) != HashSlots.FREE; slot = others.next(slot, hash)) {
      if (firstRows.isEqual(others.id(slot), values, row, Order.By.STORED_VALUE)) {
        return others.id(slot);
      }
    }
    if (idOfStrangers != UNKNOWN) {
      return idOfStrangers;
    }
    others.put(slot, hash, count);
    while (firstRows.size() <= count) {
      firstRows.add(values, row); // An id of another kind of value gets a row that is never read.
    }
    return count++;
  }

  private int idOfNull() {
    idOfNull = idOfNull == UNKNOWN ? count++ : idOfNull;
    return idOfNull;
  }

  private int idOf(long key) {
    return counted(numbers.idOf(key, nextId()));
  }

  private int nextId() {
    return idOfStrangers == UNKNOWN ? count : UNKNOWN;
  }

  private int counted(int id) {
    count += id == count ? 1 : 0;
    return id == UNKNOWN ? idOfStrangers : id;
  }
}
