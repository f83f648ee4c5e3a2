package dev.sagitta.table.internal.batch;

import static java.util.Objects.requireNonNull;

import dev.sagitta.internal.memory.Bytes;
import java.util.UUID;

/** The order of the values of every type, and with it the one definition of equal values. */
public final class Order {
  private static final int HASHED_ITEMS = 8;
  private static final int HASHED_LIST_LEVELS = 3;

  /** What a comparison looks at. */
  public enum By {
    /** The values as callers see them: an extension type's Java values may have their own order. */
    JAVA_VALUE,
    /** The stored values, with all NaNs equal, as {@link Double#equals} has it. */
    STORED_VALUE,
    /** The stored values, with NaNs equal only if their bits are. */
    STORED_BITS
  }

  private Order() {}

  /** Tells whether rows of two arrays of one type store equal values. All NaNs are equal. */
  public static boolean areEqual(BaseBatch left, int i, BaseBatch right, int j) {
    return compare(left, i, right, j, By.STORED_VALUE) == 0;
  }

  /** Compares rows of two arrays of one type, with a null after every value. */
  public static int compare(BaseBatch left, int i, BaseBatch right, int j, By by) {
    Expansion.requireBounded(left);
    Expansion.requireBounded(right);
    return compareParts(left, i, right, j, by);
  }

  private static int compareParts(BaseBatch left, int i, BaseBatch right, int j, By by) {
    boolean leftIsNull = left.isNull(i);
    boolean rightIsNull = right.isNull(j);
    if (leftIsNull || rightIsNull) {
      return Boolean.compare(leftIsNull, rightIsNull);
    }
    if (by == By.JAVA_VALUE && hasOwnOrder(left, i) && hasOwnOrder(right, j)) {
      Object ours = requireNonNull(left.get(i));
      Object theirs = requireNonNull(right.get(j));
      if (ours.getClass() == theirs.getClass()) {
        @SuppressWarnings("unchecked") // Both are of one comparable class.
        Comparable<Object> comparable = (Comparable<Object>) ours;
        return comparable.compareTo(theirs);
      }
    }
    return compareStorage(left.storage(), i, right.storage(), j, by);
  }

  /** Tells whether a non-null row has an extension type's Java value that orders itself. */
  public static boolean hasOwnOrder(BaseBatch array, int index) {
    // Java compares strings by UTF-16 unit and UUIDs as signed numbers, so those go by their bytes.
    return array.storage() != array
        && array.get(index) instanceof Comparable<?> value
        && !(value instanceof String || value instanceof UUID);
  }

  private static int compareStorage(BaseBatch left, int i, BaseBatch right, int j, By by) {
    return switch (left.kind()) {
      case DICTIONARY, RUN_END ->
          compareInHolders((IndirectBatch) left, i, (IndirectBatch) right, j, by);
      case UNION -> compareUnions((UnionBatch) left, i, (UnionBatch) right, j, by);
      case LIST, FIXED_SIZE_LIST, MAP ->
          compareLists((SequenceBatch) left, i, (SequenceBatch) right, j, by);
      case STRUCT -> compareStructs(left, i, right, j, by);
      case FLOAT ->
          by == By.STORED_BITS
              ? compareByteStrings(left.bytes(i), right.bytes(j))
              : compareWords(left, i, right, j);
      case UTF8, BINARY, FIXED_SIZE_BINARY -> compareByteStrings(left.bytes(i), right.bytes(j));
      default -> compareWords(left, i, right, j);
    };
  }

  private static int compareInHolders(
      IndirectBatch left, int i, IndirectBatch right, int j, By by) {
    return compareParts(left.holder(i), left.position(i), right.holder(j), right.position(j), by);
  }

  private static int compareUnions(UnionBatch left, int i, UnionBatch right, int j, By by) {
    int order = left.selectedChild(i) - right.selectedChild(j);
    return order != 0 ? order : compareInHolders(left, i, right, j, by);
  }

  private static int compareLists(SequenceBatch left, int i, SequenceBatch right, int j, By by) {
    BaseBatch ourItems = left.child(0);
    BaseBatch theirItems = right.child(0);
    int ours = left.start(i);
    int theirs = right.start(j);
    int ourSize = left.end(i, ours) - ours;
    int theirSize = right.end(j, theirs) - theirs;
    int item = 0;
    while (item < Math.min(ourSize, theirSize)) {
      int order = compareParts(ourItems, ours + item, theirItems, theirs + item, by);
      if (order != 0) {
        return order;
      }
      item +=
          Math.min(ourItems.equalRowsFrom(ours + item), theirItems.equalRowsFrom(theirs + item));
    }
    return ourSize - theirSize;
  }

  private static int compareStructs(BaseBatch left, int i, BaseBatch right, int j, By by) {
    int order = 0;
    int members = left.type().children().size();
    for (int member = 0; order == 0 && member < members; member++) {
      order = compareParts(left.child(member), i, right.child(member), j, by);
    }
    return order;
  }

  private static int compareWords(BaseBatch left, int i, BaseBatch right, int j) {
    int order = 0;
    for (int depth = 0, words = left.sortWordCount(i); order == 0 && depth < words; depth++) {
      order = Long.compare(left.sortWord(i, depth), right.sortWord(j, depth));
    }
    return order;
  }

  private static int compareByteStrings(Bytes left, Bytes right) {
    int order = 0;
    for (int depth = 0, words = SortWords.count(left.length());
        order == 0 && depth < words;
        depth++) {
      order = Long.compare(SortWords.of(left, depth), SortWords.of(right, depth));
    }
    return order;
  }

  /** Returns a hash code that is the same for rows whose stored values compare as equal. */
  public static int hash(BaseBatch array, int index) {
    return hash(array.storage(), index, HASHED_LIST_LEVELS);
  }

  // Lists may declare far more items than there are bytes, so only their first items are hashed.
  private static int hash(BaseBatch array, int index, int listLevels) {
    if (array.isNull(index)) {
      return -1;
    }
    int hash = 0;
    switch (array.kind()) {
      case DICTIONARY, RUN_END, UNION -> {
        IndirectBatch indirect = (IndirectBatch) array;
        hash = hash(indirect.holder(index).storage(), indirect.position(index), listLevels);
      }
      case LIST, FIXED_SIZE_LIST, MAP -> {
        int start = ((SequenceBatch) array).start(index);
        int size = ((SequenceBatch) array).end(index, start) - start;
        hash = size;
        for (int item = 0; listLevels > 0 && item < Math.min(size, HASHED_ITEMS); item++) {
          hash = 31 * hash + hash(array.child(0).storage(), start + item, listLevels - 1);
        }
      }
      case STRUCT -> {
        for (int member = 0; member < array.type().children().size(); member++) {
          hash = 31 * hash + hash(array.child(member).storage(), index, listLevels);
        }
      }
      case UTF8, BINARY, FIXED_SIZE_BINARY -> {
        Bytes string = array.bytes(index);
        for (int depth = 0, words = SortWords.count(string.length()); depth < words; depth++) {
          hash = 31 * hash + Long.hashCode(SortWords.of(string, depth));
        }
      }
      default -> {
        for (int depth = 0, words = array.sortWordCount(index); depth < words; depth++) {
          hash = 31 * hash + Long.hashCode(array.sortWord(index, depth));
        }
      }
    }
    return hash;
  }
}
