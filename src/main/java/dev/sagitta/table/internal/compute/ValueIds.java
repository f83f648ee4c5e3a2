package dev.sagitta.table.internal.compute;

import static java.util.Objects.requireNonNull;

import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Dictionary;
import dev.sagitta.table.internal.batch.DictionaryBatch;
import dev.sagitta.table.internal.batch.IndirectBatch;
import dev.sagitta.table.internal.batch.NumberBlock;
import dev.sagitta.table.internal.batch.Order;
import dev.sagitta.table.internal.batch.StoredValue;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the distinct values of a column from 0, in the order in which they first appear. Null
 * counts as a value. Values are equal as {@link Order#areEqual} has it.
 */
public final class ValueIds {
  private static final int UNKNOWN = -1;
  private static final int NEARBY_KEYS = 1 << 17;

  /** The ids of numbers, and of the hashes of byte strings. */
  private final IdTable table = new IdTable();

  /** The byte string that has each id, to tell apart those with one hash. */
  private final List<@Nullable Bytes> strings = new ArrayList<>();

  private final long seed = new SplittableRandom().nextLong();

  /** The ids of all other values. */
  private final Map<StoredValue, Integer> others = new HashMap<>();

  private int idOfNull = UNKNOWN;
  private int count;

  /** The dictionary of the latest array, if the column has one. */
  private @Nullable Dictionary dictionary;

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

  /** Writes the id of each row of the column's next array into {@code ids}, from {@code at} on. */
  public void assign(BaseBatch array, int[] ids, int at) {
    BaseBatch values = array.storage();
    if (values instanceof DictionaryBatch encoded) {
      assignByKeys(encoded, ids, at);
    } else if (isInteger(values)) {
      assignIntegers(values, ids, at);
    } else if (ByteStrings.reads(values.kind())) {
      ByteStrings cursor = new ByteStrings(values);
      for (int row = 0; row < values.length(); row++) {
        if (values.isMarkedNull(row)) {
          ids[at + row] = idOfNull();
        } else {
          cursor.moveTo(row);
          ids[at + row] = idOf(cursor.buffer, cursor.start, cursor.size);
        }
      }
    } else {
      for (int row = 0, equal; row < values.length(); row += equal) {
        equal = values.equalRowsFrom(row);
        Arrays.fill(ids, at + row, at + row + equal, idOf(values, row));
      }
    }
  }

  /** Tells whether a {@link NumberBlock} of an array holds its sort words. */
  static boolean isInteger(BaseBatch array) {
    return switch (array.kind()) {
      case INT -> !array.type().equals(Types.uint64());
      case BOOL, DATE, TIME, TIMESTAMP, DURATION -> true;
      default -> false;
    };
  }

  private void assignIntegers(BaseBatch values, int[] ids, int at) {
    NumberBlock block = new NumberBlock(values.length());
    for (int first = 0, rows; first < values.length(); first += rows) {
      rows = Math.min(values.length() - first, NumberBlock.SIZE);
      block.load(values, first, rows);
      if (knownIds.length == 0) {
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
        ids[at + i] = dictionary == null ? idOf(keys[i]) : idOf(values, first + i);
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
    // A dictionary may declare billions of values, so only as many keys as rows have a slot.
    int slots = Math.min(current.length(), ids.length);
    if (dictionary == null || !current.startsWith(dictionary)) {
      knownIds = new int[slots];
    } else if (slots > knownIds.length) {
      knownIds = Arrays.copyOf(knownIds, (int) Math.min(2L * slots, Heap.MAX_ARRAY_LENGTH));
    }
    dictionary = current;
    NumberBlock block = new NumberBlock(encoded.length());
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
    } else if (ByteStrings.reads(values.kind())) {
      Bytes string = values.bytes(row);
      return idOf(string, 0, string.length());
    } else if (values.sortWordCount(row) == 1) {
      return idOf(values.sortWord(row, 0));
    }
    Integer known = others.putIfAbsent(StoredValue.withEqualNaNs(values, row), count);
    return known == null ? count++ : known;
  }

  private int idOfNull() {
    idOfNull = idOfNull == UNKNOWN ? count++ : idOfNull;
    return idOfNull;
  }

  private int idOf(long key) {
    int id = table.idOf(key, count);
    if (id == count) {
      count++;
    }
    return id;
  }

  private int idOf(Bytes buffer, int start, int size) {
    for (long hash = hash(buffer, start, size); ; hash++) {
      int id = idOf(hash);
      if (id >= strings.size()) {
        while (strings.size() < id) {
          strings.add(null); // That is the id of null.
        }
        strings.add(buffer.slice(start, size));
        return id;
      } else if (isEqual(requireNonNull(strings.get(id)), buffer, start, size)) {
        return id;
      }
    }
  }

  private long hash(Bytes buffer, int start, int size) {
    long hash = seed + size;
    for (int at = 0; at < size; at += Long.BYTES) {
      hash = (hash ^ word(buffer, start + at, size - at)) * (seed | 1);
      hash = (hash ^ (hash >>> 29)) * 0x9E3779B97F4A7C15L;
    }
    return hash;
  }

  private static boolean isEqual(Bytes known, Bytes buffer, int start, int size) {
    boolean equal = known.length() == size;
    for (int at = 0; equal && at < size; at += Long.BYTES) {
      equal = word(known, at, size - at) == word(buffer, start + at, size - at);
    }
    return equal;
  }

  /** Returns the first eight of {@code left} bytes, padded with zeros if there are fewer. */
  private static long word(Bytes buffer, int at, int left) {
    if (buffer.length() - at >= Long.BYTES) {
      return buffer.longWithin(at) & (left >= Long.BYTES ? -1 : ~(-1L << (Byte.SIZE * left)));
    }
    long word = 0;
    for (int i = left - 1; i >= 0; i--) {
      word = (word << Byte.SIZE) | (buffer.byteWithin(at + i) & 0xFF);
    }
    return word;
  }
}
