package dev.sagitta.ipc.internal.write;

import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.table.internal.batch.Dictionary;
import dev.sagitta.table.internal.batch.DictionaryBatch;
import dev.sagitta.table.internal.batch.DictionaryMerger;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.internal.Layouts;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The arrays of one message that are written with one dictionary id. */
final class DictionaryUse {
  /** The column of the first array, for errors. */
  final String column;

  /** The arrays. Reindexing replaces them with equal ones that have other keys. */
  final List<DictionaryBatch> arrays = new ArrayList<>();

  /** For each array, the position of its keys among the message's buffers. */
  final List<Integer> keyBuffers = new ArrayList<>();

  /** A dictionary that starts with that of every array, or null if they are unrelated. */
  @Nullable Dictionary common;

  /** Whether the order of the dictionary means something to any of the arrays. */
  boolean isOrdered;

  DictionaryUse(String column) {
    this.column = column;
  }

  void add(DictionaryBatch array, int keyBuffer) {
    Dictionary own = array.dictionaryValues();
    if (arrays.isEmpty() || (common != null && own.startsWith(common))) {
      common = own;
    } else if (common != null && !common.startsWith(own)) {
      common = null;
    }
    isOrdered |= ((DictionaryType) array.type()).ordered();
    arrays.add(array);
    keyBuffers.add(keyBuffer);
  }

  /** Tells whether the index type of each array can count all values of a dictionary. */
  boolean canIndex(Dictionary dictionary) {
    for (DictionaryBatch array : arrays) {
      if (dictionary.length() - 1 > Layouts.maxValue(((DictionaryType) array.type()).indexType())) {
        return false;
      }
    }
    return true;
  }

  /** Returns the number of rows in all arrays together. */
  long rows() {
    long rows = 0;
    for (DictionaryBatch array : arrays) {
      rows += array.length();
    }
    return rows;
  }

  /**
   * Makes all arrays refer to a merger's dictionary, which gains the values that their rows use. If
   * the dictionary is ordered, the merger must have all its values already.
   */
  void mergeInto(DictionaryMerger merger) {
    for (int i = 0; i < arrays.size(); i++) {
      DictionaryBatch array = arrays.get(i);
      DictionaryType type = (DictionaryType) array.type();
      // The merger would go through all of an ordered dictionary again for each array.
      BaseBatch unordered =
          Batches.dictionary(
              new DictionaryType(type.valueType(), type.indexType(), false),
              array.indices(),
              array.dictionaryValues());
      arrays.set(i, merger.adopt(Batches.encoded(unordered)));
    }
    common = merger.dictionary();
  }
}
