package dev.sagitta.internal.compute;

import dev.sagitta.internal.array.Array;
import dev.sagitta.internal.array.CopyPlan;
import dev.sagitta.internal.array.DictionaryArray;
import dev.sagitta.internal.array.IndirectArray;
import dev.sagitta.internal.array.ListArray;
import dev.sagitta.internal.array.UnionArray;
import dev.sagitta.type.DataType;

/** Extracts a child of a nested array, without the values that lie beneath the parent's nulls. */
public final class ChildExtractor {
  // The source numbers in the copy plans: the child itself, and an array of a single null that is
  // copied for each row without a value.
  private static final int VALUE = 0;
  private static final int NULL = 1;

  private ChildExtractor() {}

  /**
   * Returns a child of a struct or union with one row for each of the parent's, or the items of all
   * rows of a list or map. A dictionary or run-end encoded parent is decoded first.
   */
  public static Array child(Array array, int position) {
    Array parent = array.storage();
    return switch (parent.kind()) {
      case DICTIONARY -> child(decoded((DictionaryArray) parent), position);
      case RUN_END -> child(expanded((IndirectArray) parent), position);
      case STRUCT -> member(parent, position);
      case UNION -> alternative((UnionArray) parent, position);
      default -> items((ListArray) parent);
    };
  }

  private static Array member(Array struct, int position) {
    if (struct.markedNulls() == 0) {
      return struct.childArray(position);
    }
    CopyPlan rows = new CopyPlan();
    for (int i = 0; i < struct.length(); i++) {
      boolean present = !struct.isMarkedNull(i);
      rows.add(present ? VALUE : NULL, present ? i : 0, 1);
    }
    return selectRows(struct.childArray(position), rows);
  }

  private static Array alternative(UnionArray union, int position) {
    CopyPlan rows = new CopyPlan();
    for (int i = 0; i < union.length(); i++) {
      boolean present = !union.isMarkedNull(i) && union.selectedChild(i) == position;
      rows.add(present ? VALUE : NULL, present ? union.position(i) : 0, 1);
    }
    return selectRows(union.childArray(position), rows);
  }

  private static Array items(ListArray lists) {
    Array items = lists.childArray(0);
    if (lists.kind() == DataType.Kind.FIXED_SIZE_LIST && lists.markedNulls() == 0) {
      return selectRows(items, CopyPlan.of(0, items.length()));
    }
    CopyPlan rows = new CopyPlan();
    for (int i = 0; i < lists.length(); i++) {
      if (!lists.isMarkedNull(i)) {
        int start = lists.start(i);
        rows.add(VALUE, start, lists.end(i, start) - start);
      }
    }
    return selectRows(items, rows);
  }

  private static Array decoded(DictionaryArray keys) {
    CopyPlan rows = new CopyPlan();
    for (int i = 0; i < keys.length(); i++) {
      boolean present = !keys.isMarkedNull(i);
      rows.add(present ? VALUE : NULL, present ? keys.key(i) : 0, 1);
    }
    return selectRows(keys.dictionaryValues().values(), rows);
  }

  private static Array expanded(IndirectArray runs) {
    CopyPlan rows = new CopyPlan();
    for (int i = 0; i < runs.length(); i++) {
      rows.add(VALUE, runs.position(i), 1);
    }
    return selectRows(runs.childArray(1), rows);
  }

  private static Array selectRows(Array values, CopyPlan rows) {
    if (rows.size() == 1 && rows.source(0) == VALUE) {
      return values.slice(rows.start(0), rows.end(0));
    }
    for (int range = 0; range < rows.size(); range++) {
      if (rows.source(range) == NULL) {
        Array oneNull = new NullArrays(values.factory()).of(values.type(), 1);
        return values.gather(new Array[] {values, oneNull}, rows);
      }
    }
    return values.gather(new Array[] {values}, rows);
  }
}
