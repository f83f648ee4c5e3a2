package dev.sagitta.table.internal.cast;

import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.table.internal.batch.Dictionary;
import dev.sagitta.table.internal.batch.DictionaryBatch;
import dev.sagitta.table.internal.compute.DictionarySubset;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** Drops the values of dictionaries that no row uses, at any depth. */
public final class DictionaryTrimming {
  private DictionaryTrimming() {}

  /**
   * Returns equal arrays for those of one column. Arrays that shared a dictionary still do.
   *
   * @param trimsOrdered whether to trim ordered dictionaries too. That is safe only if these are
   *     all arrays of the column, because parts of an order do not tell how they rank against each
   *     other.
   */
  public static List<BaseBatch> trim(List<BaseBatch> arrays, boolean trimsOrdered) {
    if (arrays.isEmpty() || !hasDictionary(arrays.get(0).type())) {
      return arrays;
    }
    List<BaseBatch> stored = new ArrayList<>();
    for (BaseBatch array : arrays) {
      // A copy of a nested array has only those rows of its children that it leads to.
      stored.add(
          array.kind() == DataType.Kind.DICTIONARY ? array.storage() : array.storage().copy());
    }
    List<BaseBatch> trimmed =
        stored.get(0) instanceof DictionaryBatch
            ? trimEncoded(stored, trimsOrdered)
            : trimChildren(stored, trimsOrdered);
    for (int i = 0; i < trimmed.size(); i++) {
      trimmed.set(i, arrays.get(i).withStorage(trimmed.get(i)));
    }
    return trimmed;
  }

  /** Tells whether some fields have a dictionary at any depth. */
  public static boolean hasDictionary(List<Field> fields) {
    for (Field field : fields) {
      if (hasDictionary(field.type())) {
        return true;
      }
    }
    return false;
  }

  private static boolean hasDictionary(DataType type) {
    return type instanceof DictionaryType || hasDictionary(type.children());
  }

  private static List<BaseBatch> trimChildren(List<BaseBatch> parents, boolean trimsOrdered) {
    DataType type = parents.get(0).type();
    BaseBatch[][] children = new BaseBatch[parents.size()][type.children().size()];
    for (int position = 0; position < type.children().size(); position++) {
      List<BaseBatch> column = new ArrayList<>();
      for (BaseBatch parent : parents) {
        column.add(parent.child(position));
      }
      column = trim(column, trimsOrdered);
      for (int i = 0; i < children.length; i++) {
        children[i][position] = column.get(i);
      }
    }
    List<BaseBatch> rebuilt = new ArrayList<>();
    for (BaseBatch parent : parents) {
      rebuilt.add(parent.withChildren(parent.node, children[rebuilt.size()]));
    }
    return rebuilt;
  }

  private static List<BaseBatch> trimEncoded(List<BaseBatch> arrays, boolean trimsOrdered) {
    DictionaryType type = (DictionaryType) arrays.get(0).type();
    if (type.ordered() && !trimsOrdered) {
      return arrays;
    }
    // Dictionaries that grew from one another have the same first chunk.
    IdentityHashMap<BaseBatch, List<Integer>> families = new IdentityHashMap<>();
    for (int i = 0; i < arrays.size(); i++) {
      BaseBatch first = ((DictionaryBatch) arrays.get(i)).dictionaryValues().chunkOf(0).values;
      families.computeIfAbsent(first, chunk -> new ArrayList<>()).add(i);
    }
    for (List<Integer> family : families.values()) {
      trimFamily(arrays, family, trimsOrdered);
    }
    return arrays;
  }

  /** Replaces the arrays at some positions of a list, whose dictionaries start alike. */
  private static void trimFamily(
      List<BaseBatch> arrays, List<Integer> family, boolean trimsOrdered) {
    List<DictionaryBatch> members = new ArrayList<>();
    List<Dictionary> dictionaries = new ArrayList<>();
    for (int position : family) {
      members.add((DictionaryBatch) arrays.get(position));
      dictionaries.add(members.get(dictionaries.size()).dictionaryValues());
    }
    Dictionary whole = Dictionary.longestOf(dictionaries);
    if (whole == null) {
      for (int position : family) {
        trimFamily(arrays, List.of(position), trimsOrdered);
      }
      return;
    }
    DictionarySubset used = new DictionarySubset(whole, members);
    BaseBatch values = (used.size() == whole.length() ? whole : used.extract()).values();
    Dictionary trimmed = Dictionary.of(trim(List.of(values), trimsOrdered).get(0));
    for (int i = 0; i < members.size(); i++) {
      DictionaryBatch member = members.get(i);
      DictionaryType type = (DictionaryType) member.type();
      arrays.set(family.get(i), Batches.dictionary(type, member.indices(), trimmed));
    }
  }
}
