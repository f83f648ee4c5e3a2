package dev.sagitta.batch;

import dev.sagitta.internal.memory.Bytes;
import java.util.UUID;

/**
 * The order of the values of every type. A flat value is spelled as one or more signed words that
 * compare as the value does, which lets a sort work on plain numbers.
 */
final class Order {
  /** A word holds this many bytes of a string, and then their count. */
  private static final int BYTES_PER_WORD = 7;

  private Order() {}

  /** Compares rows of two batches of one type, with a null after every value. */
  static int compare(BaseBatch left, int i, BaseBatch right, int j, boolean stored) {
    boolean leftIsNull = left.isNull(i);
    boolean rightIsNull = right.isNull(j);
    if (leftIsNull || rightIsNull) {
      return Boolean.compare(leftIsNull, rightIsNull);
    }
    if (!stored && hasOwnOrder(left, i) && hasOwnOrder(right, j)) {
      Object ours = left.value(i);
      Object theirs = right.value(j);
      if (ours.getClass() == theirs.getClass()) {
        @SuppressWarnings("unchecked") // Both are of one comparable class.
        Comparable<Object> comparable = (Comparable<Object>) ours;
        return comparable.compareTo(theirs);
      }
    }
    return compareValues(left.storage(), i, right.storage(), j, stored);
  }

  /** Java orders strings by UTF-16 unit and UUIDs as signed numbers; their bytes do better. */
  private static boolean hasOwnOrder(BaseBatch batch, int index) {
    return batch instanceof ExtensionBatch
        && batch.value(index) instanceof Comparable<?> value
        && !(value instanceof String || value instanceof UUID);
  }

  private static int compareValues(BaseBatch left, int i, BaseBatch right, int j, boolean stored) {
    int order = 0;
    if (left instanceof IndirectBatch ours && right instanceof IndirectBatch theirs) {
      if (ours instanceof UnionBatch union) {
        order = union.selected(i) - ((UnionBatch) theirs).selected(j);
      }
      return order != 0
          ? order
          : compare(ours.holder(i), ours.position(i), theirs.holder(j), theirs.position(j), stored);
    } else if (left instanceof SequenceBatch ours) {
      return compareLists(ours, i, (SequenceBatch) right, j, stored);
    } else if (left instanceof StructBatch) {
      BaseBatch[] members = left.childBatches();
      for (int member = 0; order == 0 && member < members.length; member++) {
        order = compare(members[member], i, right.childBatches()[member], j, stored);
      }
      return order;
    }
    for (int depth = 0, words = words(left, i); order == 0 && depth < words; depth++) {
      order = Long.compare(word(left, i, depth), word(right, j, depth));
    }
    return order;
  }

  private static int compareLists(
      SequenceBatch left, int i, SequenceBatch right, int j, boolean stored) {
    int ours = left.start(i);
    int theirs = right.start(j);
    int ourSize = left.end(i, ours) - ours;
    int theirSize = right.end(j, theirs) - theirs;
    int item = 0;
    while (item < Math.min(ourSize, theirSize)) {
      int order = compare(left.items, ours + item, right.items, theirs + item, stored);
      if (order != 0) {
        return order;
      }
      item += Math.min(repeats(left.items, ours + item), repeats(right.items, theirs + item));
    }
    return ourSize - theirSize;
  }

  /** Returns how many words spell a value that is not null, or 0 if words cannot order it. */
  static int words(BaseBatch batch, int index) {
    if (batch instanceof BytesBatch strings) {
      return strings.bytes(index).length() / BYTES_PER_WORD + 1;
    } else if (batch instanceof FixedSizeBinaryBatch strings) {
      return strings.width / BYTES_PER_WORD + 1;
    } else if (batch instanceof FixedWidthBatch numbers) {
      return Math.max(numbers.width / Long.BYTES, 1);
    } else if (batch instanceof IndirectBatch indirect) {
      return batch instanceof UnionBatch || hasOwnOrder(batch, index)
          ? 0
          : words(indirect.holder(index), indirect.position(index));
    }
    return batch instanceof BoolBatch ? 1 : 0;
  }

  /** Returns one word of a stored value that is not null; for a list or a struct, 0. */
  static long word(BaseBatch batch, int index, int depth) {
    if (batch instanceof IntegerBatch integers) {
      return integers.stored(index) ^ (batch instanceof Uint64Batch ? Long.MIN_VALUE : 0);
    } else if (batch instanceof FloatBatch) {
      long bits = Double.doubleToLongBits(batch.getDouble(index));
      return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
    } else if (batch instanceof BytesBatch strings) {
      return stringWord(strings.bytes(index), depth);
    } else if (batch instanceof FixedWidthBatch fixed) {
      return fixedWord(fixed, index, depth);
    } else if (batch instanceof IndirectBatch indirect) {
      return word(indirect.holder(index), indirect.position(index), depth);
    }
    return batch instanceof BoolBatch && batch.getBoolean(index) ? 1 : 0;
  }

  private static long fixedWord(FixedWidthBatch batch, int index, int depth) {
    Bytes value = batch.values.slice(index * batch.width, batch.width);
    if (batch instanceof FixedSizeBinaryBatch) {
      return stringWord(value, depth);
    } else if (batch.width == Integer.BYTES) {
      return value.getInt(0);
    } else if (batch instanceof IntervalBatch) {
      return depth == 0
          ? ((long) value.getInt(0) << 32) + (value.getInt(4) - (long) Integer.MIN_VALUE)
          : value.getLong(8);
    }
    // Only the highest word of a decimal has a sign.
    return value.getLong(batch.width - Long.BYTES * (depth + 1))
        ^ (depth == 0 ? 0 : Long.MIN_VALUE);
  }

  private static long stringWord(Bytes string, int depth) {
    int from = depth * BYTES_PER_WORD;
    int count = Math.min(string.length() - from, BYTES_PER_WORD);
    long word = 0;
    if (string.length() - from >= Long.BYTES) {
      word = Long.reverseBytes(string.getLong(from)) & ~0xFFL;
    } else {
      for (int i = 0; i < count; i++) {
        word |= (string.getByte(from + i) & 0xFFL) << (56 - 8 * i);
      }
    }
    return (word | count) ^ Long.MIN_VALUE;
  }

  /**
   * Returns how many rows from this one on are known to be equal without looking at them. Layouts
   * that need no bytes for a row can declare billions, which a scan must not visit one by one.
   */
  static int repeats(BaseBatch batch, int index) {
    BaseBatch stored = batch.storage();
    int left = batch.length() - index;
    if (stored.validity != null) {
      return 1;
    } else if (stored instanceof FixedWidthBatch fixed) {
      return fixed.width == 0 ? left : 1;
    } else if (stored instanceof RunEndBatch runs) {
      return runs.end(runs.position(index), runs.length()) - index;
    } else if (stored instanceof StructBatch) {
      for (BaseBatch member : stored.childBatches()) {
        left = Math.min(left, repeats(member, index));
      }
      return left;
    } else if (stored instanceof FixedSizeListBatch lists) {
      int size = lists.start(1);
      return size == 0 ? left : Math.max(repeats(lists.items, lists.start(index)) / size, 1);
    }
    return stored instanceof NullBatch ? left : 1;
  }
}
