package dev.sagitta.internal.cast;

import dev.sagitta.internal.array.Array;
import dev.sagitta.internal.array.Dictionary;
import dev.sagitta.internal.array.DictionaryArray;
import dev.sagitta.internal.cast.base.Cast;
import dev.sagitta.internal.compute.DictionarySubset;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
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
  public static List<Array> trim(List<Array> arrays, boolean trimsOrdered) {
    if (arrays.isEmpty() || !hasDictionary(arrays.get(0).type())) {
      return arrays;
    }
    List<Array> stored = new ArrayList<>();
    for (Array array : arrays) {
      // A copy of a nested array has only those rows of its children that it leads to.
      stored.add(
          array.kind() == DataType.Kind.DICTIONARY ? array.storage() : array.storage().copy());
    }
    List<Array> trimmed =
        stored.get(0) instanceof DictionaryArray
            ? trimEncoded(stored, trimsOrdered)
            : trimChildren(stored, trimsOrdered);
    for (int i = 0; i < trimmed.size(); i++) {
      trimmed.set(i, arrays.get(i).withStorage(trimmed.get(i)));
    }
    return trimmed;
  }

  private static boolean hasDictionary(DataType type) {
    return type instanceof DictionaryType
        || type.children().stream().anyMatch(child -> hasDictionary(child.type()));
  }

  private static List<Array> trimChildren(List<Array> parents, boolean trimsOrdered) {
    DataType type = parents.get(0).type();
    Array[][] children = new Array[parents.size()][type.children().size()];
    for (int position = 0; position < type.children().size(); position++) {
      List<Array> column = new ArrayList<>();
      for (Array parent : parents) {
        column.add(parent.childArray(position));
      }
      column = trim(column, trimsOrdered);
      for (int i = 0; i < children.length; i++) {
        children[i][position] = column.get(i);
      }
    }
    List<Array> rebuilt = new ArrayList<>();
    for (Array parent : parents) {
      rebuilt.add(Cast.withNullsOf(parent, type, parent.dataBuffers(), children[rebuilt.size()]));
    }
    return rebuilt;
  }

  private static List<Array> trimEncoded(List<Array> arrays, boolean trimsOrdered) {
    DictionaryType type = (DictionaryType) arrays.get(0).type();
    if (type.ordered() && !trimsOrdered) {
      return arrays;
    }
    // Dictionaries that grew from one another have the same first chunk.
    IdentityHashMap<Array, List<Integer>> families = new IdentityHashMap<>();
    for (int i = 0; i < arrays.size(); i++) {
      Array first = ((DictionaryArray) arrays.get(i)).dictionaryValues().chunkOf(0).values;
      families.computeIfAbsent(first, chunk -> new ArrayList<>()).add(i);
    }
    for (List<Integer> family : families.values()) {
      trimFamily(arrays, family, trimsOrdered);
    }
    return arrays;
  }

  /** Replaces the arrays at some positions of a list, whose dictionaries start alike. */
  private static void trimFamily(List<Array> arrays, List<Integer> family, boolean trimsOrdered) {
    List<DictionaryArray> members = new ArrayList<>();
    List<Dictionary> dictionaries = new ArrayList<>();
    for (int position : family) {
      members.add((DictionaryArray) arrays.get(position));
      dictionaries.add(members.get(dictionaries.size()).dictionaryValues());
    }
    Dictionary whole = Dictionary.longestOf(dictionaries);
    if (whole == null) {
      for (int position : family) {
        trimFamily(arrays, List.of(position), trimsOrdered);
      }
      return;
    }
    Array used = new DictionarySubset(whole, members).extract().values();
    Dictionary trimmed = Dictionary.of(trim(List.of(used), trimsOrdered).get(0));
    for (int i = 0; i < members.size(); i++) {
      DictionaryArray member = members.get(i);
      DictionaryType type = (DictionaryType) member.type();
      arrays.set(family.get(i), member.factory().createEncoded(type, member.keys(), trimmed));
    }
  }
}
