package dev.sagitta.table.internal.cast;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.memory.LittleEndian;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.CopyPlan;
import dev.sagitta.table.internal.batch.Dictionary;
import dev.sagitta.table.internal.batch.DictionaryBatch;
import dev.sagitta.table.internal.compute.ValueIds;
import dev.sagitta.type.Types;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A dictionary after the cast of its values. A cast can make values equal, as it does "1" and "01",
 * and pandas refuses a dictionary that repeats one, so only the first of them is kept.
 */
final class CastDictionary {
  final Dictionary values;

  /** Numbers the distinct values, or is null if repeats are left alone. */
  private final @Nullable ValueIds ids;

  /** The new key of each old one. Longer forms of the dictionary share the array while it fits. */
  private final int[] newKeys;

  private final int oldLength;

  private CastDictionary(Dictionary values, @Nullable ValueIds ids, int[] newKeys, int oldLength) {
    this.values = values;
    this.ids = ids;
    this.newKeys = newKeys;
    this.oldLength = oldLength;
  }

  /** Returns a dictionary whose keys stay as they are. */
  static CastDictionary withRepeats(Dictionary values) {
    return new CastDictionary(values, null, new int[0], values.length());
  }

  static CastDictionary withoutRepeats(BaseBatch values) {
    ValueIds ids = new ValueIds();
    int[] newKeys = new int[Heap.arrayLength(values.length(), Integer.BYTES)];
    ids.assign(values, newKeys, 0);
    return new CastDictionary(
        Dictionary.of(firstOfEach(values, newKeys, 0, 0)), ids, newKeys, values.length());
  }

  /** Returns this dictionary with the values of further keys. It may be called only once. */
  CastDictionary plus(BaseBatch added) {
    if (ids == null) {
      return withRepeats(values.plus(added));
    }
    int length = oldLength + added.length();
    int[] keys = newKeys;
    if (length > keys.length) {
      keys = Arrays.copyOf(keys, Heap.arrayLength(length + (long) oldLength, Integer.BYTES));
    }
    ids.assign(added, keys, oldLength);
    BaseBatch unseen = firstOfEach(added, keys, oldLength, values.length());
    return new CastDictionary(
        unseen.length() == 0 ? values : values.plus(unseen), ids, keys, length);
  }

  /** Returns the rows that are the first to have one of the keys from {@code nextKey} on. */
  private static BaseBatch firstOfEach(BaseBatch values, int[] keys, int at, int nextKey) {
    CopyPlan firstRows = new CopyPlan();
    for (int row = 0; row < values.length(); row++) {
      if (keys[at + row] == nextKey + firstRows.rows()) {
        firstRows.add(0, row, 1);
      }
    }
    return firstRows.rows() == values.length()
        ? values
        : values.gather(new BaseBatch[] {values}, firstRows);
  }

  /** Returns the keys into {@link #values} for the rows of a batch with the old dictionary. */
  BaseBatch keysOf(DictionaryBatch encoded) {
    if (values.length() == oldLength) {
      return encoded.indices();
    }
    byte[] keys = Heap.bytes((long) encoded.length() * Integer.BYTES);
    for (int row = 0; row < encoded.length(); row++) {
      if (!encoded.isMarkedNull(row)) {
        LittleEndian.putInt(keys, row * Integer.BYTES, newKeys[encoded.key(row)]);
      }
    }
    return Cast.withNullsOf(encoded.indices(), Types.int32(), new Bytes[] {Bytes.of(keys)});
  }
}
