package dev.sagitta.table.internal.cast;

import dev.sagitta.error.ErrorReason;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.table.internal.batch.Dictionary;
import dev.sagitta.table.internal.batch.DictionaryBatch;
import dev.sagitta.table.internal.batch.OrderedMerge;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.internal.Layouts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Trims the dictionaries of a column that is read one batch at a time, at any depth.
 *
 * <p>If each batch kept only its own values of an ordered dictionary, nothing would say how those
 * of two batches rank. So a first pass notes the values that any batch uses, and the second gives
 * every batch one dictionary of those. Only dictionaries are held, never rows.
 */
public final class TwoPassTrimming {
  private final DataType type;

  /** Those for the children, or for the values of an unordered dictionary. */
  private final List<TwoPassTrimming> inner = new ArrayList<>();

  private @Nullable Levels levels;

  /** Prepares to trim batches of a type. */
  public TwoPassTrimming(DataType type) {
    this.type = type;
    if (type instanceof DictionaryType encoded) {
      inner.add(new TwoPassTrimming(encoded.valueType()));
    }
    for (Field child : type.children()) {
      inner.add(new TwoPassTrimming(child.type()));
    }
  }

  /**
   * Tells whether a type has an ordered dictionary. Without one, the first pass may be left out.
   */
  public static boolean hasOrderedDictionary(DataType type) {
    return type instanceof DictionaryType encoded
        ? encoded.ordered() || hasOrderedDictionary(encoded.valueType())
        : type.children().stream().anyMatch(child -> hasOrderedDictionary(child.type()));
  }

  /** Takes a batch of the first pass. */
  public void noteUse(BaseBatch batch) {
    if (hasOrderedDictionary(type)) {
      note(trimAlone(batch, false));
    }
  }

  /** Returns a batch of the second pass, trimmed. */
  public BaseBatch trim(BaseBatch batch) {
    return withUsedLevels(trimAlone(batch, false));
  }

  private static BaseBatch trimAlone(BaseBatch batch, boolean trimsOrdered) {
    return DictionaryTrimming.trim(List.of(batch), trimsOrdered).get(0);
  }

  private void note(BaseBatch batch) {
    if (type instanceof DictionaryType encoded && encoded.ordered()) {
      levels = levels == null ? new Levels(Batches.dictionaryOf(batch)) : levels;
      levels.note(Batches.encoded(batch));
    } else if (hasOrderedDictionary(type)) {
      for (int i = 0; i < inner.size(); i++) {
        inner.get(i).note(innerBatch(batch, i));
      }
    }
  }

  private BaseBatch innerBatch(BaseBatch batch, int position) {
    return type instanceof DictionaryType
        ? Batches.dictionaryOf(batch).values()
        : batch.storage().child(position);
  }

  private BaseBatch withUsedLevels(BaseBatch batch) {
    if (levels != null) {
      return batch.withStorage(levels.apply(Batches.encoded(batch)));
    } else if (!hasOrderedDictionary(type)) {
      return batch;
    }
    BaseBatch[] parts = new BaseBatch[inner.size()];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = inner.get(i).withUsedLevels(innerBatch(batch, i));
    }
    BaseBatch stored = batch.storage();
    return batch.withStorage(
        type instanceof DictionaryType encoded
            ? Batches.dictionary(encoded, stored.indices(), Dictionary.of(parts[0]))
            : stored.withChildren(stored.node, parts));
  }

  /** The values of one field's ordered dictionaries, and which of them rows use. */
  private static final class Levels {
    private final OrderedMerge merge;
    private final BitSet usedIds = new BitSet();
    private int[] keysById = {};
    private boolean firstPassEnded;

    /** The used values in order, or null if the dictionaries contradict each other. */
    private @Nullable Dictionary used;

    Levels(Dictionary first) {
      merge = new OrderedMerge(first);
    }

    void note(DictionaryBatch batch) {
      merge.add(batch.dictionaryValues());
      for (int row = 0; row < batch.length(); row++) {
        if (!batch.isMarkedNull(row)) {
          usedIds.set(merge.idOf(batch.key(row)));
        }
      }
    }

    BaseBatch apply(DictionaryBatch batch) {
      if (!firstPassEnded) {
        firstPassEnded = true;
        used = merge.isConsistent() ? usedValues(batch) : null;
      }
      if (used == null) {
        return trimAlone(batch, true); // There is no common order, so each batch keeps its own.
      }
      merge.add(batch.dictionaryValues());
      int width = Layouts.byteWidth(batch.type());
      ByteSink keys = new ByteSink(Heap.arrayLength((long) batch.length() * width, 1));
      for (int row = 0; row < batch.length(); row++) {
        keys.putInteger(batch.isMarkedNull(row) ? 0 : newKey(batch, row), width);
      }
      return batch.withKeys(keys.toBytes(), used);
    }

    private int newKey(DictionaryBatch batch, int row) {
      int id = merge.idOf(batch.key(row));
      if (!usedIds.get(id)) {
        throw batch.unconvertible(row, "the input changed between the two passes over it");
      }
      return keysById[id];
    }

    private Dictionary usedValues(DictionaryBatch batch) {
      int[] ids = Arrays.stream(merge.mergedOrder()).filter(usedIds::get).toArray();
      keysById = new int[usedIds.length()];
      for (int key = 0; key < ids.length; key++) {
        keysById[ids[key]] = key;
      }
      DictionaryType type = (DictionaryType) batch.type();
      if (ids.length - 1 > Layouts.maxValue(type.indexType())) {
        throw new LimitExceededException(
                "the rows use "
                    + ids.length
                    + " values of an ordered dictionary, more than indices of "
                    + type.indexType()
                    + " can tell apart")
            .because(ErrorReason.INDEX_OVERFLOW)
            .at(batch.place());
      }
      return Dictionary.of(trimAlone(merge.valuesOf(ids).values(), true));
    }
  }
}
