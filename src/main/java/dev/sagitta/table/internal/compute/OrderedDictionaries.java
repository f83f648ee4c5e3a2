package dev.sagitta.table.internal.compute;

import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Dictionary;
import dev.sagitta.table.internal.batch.DictionaryBatch;
import dev.sagitta.table.internal.batch.OrderedMerge;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import java.util.ArrayList;
import java.util.List;

/** Finds the ordered dictionaries of a column, at any depth. */
public final class OrderedDictionaries {
  private OrderedDictionaries() {}

  /**
   * Tells whether the ordered dictionaries of a column need to be merged and can be. That is so if
   * they differ between the arrays for at least one field, and no field has dictionaries whose
   * orders contradict each other.
   */
  public static boolean shouldBeMerged(Chunks column) {
    if (column.chunkCount() < 2) {
      return false;
    }
    List<BaseBatch> arrays = new ArrayList<>();
    for (int i = 0; i < column.chunkCount(); i++) {
      arrays.add(column.chunk(i));
    }
    List<List<Dictionary>> differing = new ArrayList<>();
    findDiffering(arrays, differing);
    return !differing.isEmpty()
        && differing.stream().allMatch(field -> OrderedMerge.of(field).isConsistent());
  }

  /** Tells whether the batches of two columns of one type put some values in opposite orders. */
  public static boolean contradict(List<BaseBatch> left, List<BaseBatch> right) {
    List<BaseBatch> both = new ArrayList<>(left);
    both.addAll(right);
    List<List<Dictionary>> differing = new ArrayList<>();
    if (!left.isEmpty() && !right.isEmpty()) {
      findDiffering(both, differing);
    }
    for (List<Dictionary> field : differing) {
      // A column that contradicts itself has no order to compare.
      if (!OrderedMerge.of(field).isConsistent()
          && OrderedMerge.of(field.subList(0, left.size())).isConsistent()
          && OrderedMerge.of(field.subList(left.size(), field.size())).isConsistent()) {
        return true;
      }
    }
    return false;
  }

  private static void findDiffering(List<BaseBatch> arrays, List<List<Dictionary>> found) {
    DataType type = arrays.get(0).type();
    if (type instanceof DictionaryType encoded && encoded.ordered()) {
      List<Dictionary> dictionaries = new ArrayList<>();
      for (BaseBatch array : arrays) {
        dictionaries.add(((DictionaryBatch) array.storage()).dictionaryValues());
      }
      if (Dictionary.longestOf(dictionaries) == null) {
        found.add(dictionaries);
      }
    }
    for (int position = 0; position < type.children().size(); position++) {
      List<BaseBatch> children = new ArrayList<>();
      for (BaseBatch array : arrays) {
        children.add(array.child(position));
      }
      findDiffering(children, found);
    }
  }
}
