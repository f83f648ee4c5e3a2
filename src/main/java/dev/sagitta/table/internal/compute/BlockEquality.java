package dev.sagitta.table.internal.compute;

import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Dictionary;
import dev.sagitta.table.internal.batch.DictionaryBatch;
import dev.sagitta.table.internal.batch.Expansion;
import dev.sagitta.table.internal.batch.IndirectBatch;
import dev.sagitta.table.internal.batch.ListBatch;
import dev.sagitta.table.internal.batch.NumberBlock;
import dev.sagitta.table.internal.batch.Order;
import dev.sagitta.table.internal.batch.SequenceBatch;
import dev.sagitta.table.internal.batch.TextBlock;
import dev.sagitta.type.DataType;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Tells at little cost that many rows of two batches of one type are equal. Where it cannot tell,
 * the caller compares each row. An instance is for one thread.
 */
public final class BlockEquality {
  private final NumberBlock ours;
  private final NumberBlock theirs;
  private final TextBlock ourText;
  private final TextBlock theirText;

  // The last two dictionaries, and whether their keys stand for the same values.
  private @Nullable Dictionary ourDictionary;
  private @Nullable Dictionary theirDictionary;
  private boolean dictionariesAgree;

  /** Prepares for columns of so many rows. */
  public BlockEquality(long rows) {
    // A few rows may have many items.
    long size = Math.max(rows, Long.SIZE);
    ours = new NumberBlock(size);
    theirs = new NumberBlock(size);
    ourText = new TextBlock(size);
    theirText = new TextBlock(size);
  }

  /**
   * Returns true only if so many rows from {@code i} and from {@code j} on are equal as {@link
   * Order#areEqual} has it.
   */
  public boolean areSurelyEqual(BaseBatch left, int i, BaseBatch right, int j, int count) {
    Expansion.requireBounded(left);
    Expansion.requireBounded(right);
    for (int done = 0, rows; done < count; done += rows) {
      rows = Math.min(count - done, ours.values.length);
      if (!isEqualBlock(left.storage(), i + done, right.storage(), j + done, rows)) {
        return false;
      }
    }
    return true;
  }

  private boolean isEqualBlock(BaseBatch left, int i, BaseBatch right, int j, int count) {
    if (left instanceof DictionaryBatch a && right instanceof DictionaryBatch b) {
      return agree(a, b) && isEqualBlock(a.indices(), i, b.indices(), j, count);
    } else if (left instanceof IndirectBatch || left.equalRowsFrom(i) > 1) {
      return false;
    }
    ours.loadNulls(left, i, count);
    theirs.loadNulls(right, j, count);
    if (!Arrays.equals(ours.nulls, theirs.nulls)) {
      return false;
    } else if (TextBlock.reads(left)) {
      return isEqualText(left, i, right, j, count);
    } else if (NumberBlock.hasOneSortWord(left) || left.kind() == DataType.Kind.DECIMAL) {
      return areEqualNumbers(left, i, right, j, count);
    } else if (ours.nullCount() > 0) {
      return false; // What lies beneath a null need not even be valid.
    } else if (left instanceof ListBatch a && right instanceof ListBatch b) {
      return areEqualLists(a, i, b, j, count);
    }
    boolean equal = left.kind() == DataType.Kind.STRUCT;
    for (int member = 0; equal && member < left.childBatches().length; member++) {
      equal =
          isEqualBlock(left.child(member).storage(), i, right.child(member).storage(), j, count);
    }
    return equal;
  }

  private boolean agree(DictionaryBatch left, DictionaryBatch right) {
    Dictionary a = left.dictionaryValues();
    Dictionary b = right.dictionaryValues();
    if (a != ourDictionary || b != theirDictionary) {
      // Comparing a dictionary that is larger than the batch could take longer than comparing the
      // rows.
      boolean agrees =
          a == b
              || (a.length() == b.length()
                  && a.length() <= left.length()
                  && areSurelyEqual(a.values(), 0, b.values(), 0, a.length()));
      ourDictionary = a;
      theirDictionary = b;
      dictionariesAgree = agrees;
    }
    return dictionariesAgree;
  }

  private boolean areEqualNumbers(BaseBatch left, int i, BaseBatch right, int j, int count) {
    boolean fitLong = ours.load(left, i, count);
    theirs.load(right, j, count);
    ours.fillNulls(0);
    theirs.fillNulls(0);
    long differences = 0;
    for (int row = 0; row < count; row++) {
      differences |= ours.values[row] ^ theirs.values[row];
    }
    return differences == 0 && (fitLong || !ours.hasTooWide(count));
  }

  private boolean isEqualText(BaseBatch left, int i, BaseBatch right, int j, int count) {
    for (int done = 0, rows; done < count; done += rows) {
      rows =
          Math.min(
              ourText.load(left, i + done, count - done),
              theirText.load(right, j + done, count - done));
      int size = ourText.starts[rows];
      if (!IntBuffer.wrap(ourText.starts, 0, rows + 1)
              .equals(IntBuffer.wrap(theirText.starts, 0, rows + 1))
          || !ByteBuffer.wrap(ourText.bytes, 0, size)
              .equals(ByteBuffer.wrap(theirText.bytes, 0, size))) {
        return false;
      }
    }
    return true;
  }

  private boolean areEqualLists(SequenceBatch left, int i, SequenceBatch right, int j, int count) {
    int ourStart = left.start(i);
    int theirStart = right.start(j);
    int items = 0;
    for (int row = 0; row < count; row++) {
      int end = left.end(i + row, left.start(i + row)) - ourStart;
      if (end != right.end(j + row, right.start(j + row)) - theirStart) {
        return false;
      }
      items = end;
    }
    return areSurelyEqual(left.items, ourStart, right.items, theirStart, items);
  }
}
