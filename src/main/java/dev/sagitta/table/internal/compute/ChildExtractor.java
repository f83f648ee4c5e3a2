package dev.sagitta.table.internal.compute;

import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.DictionaryBatch;
import dev.sagitta.table.internal.batch.IndirectBatch;
import dev.sagitta.table.internal.batch.RowPicks;
import dev.sagitta.table.internal.batch.SequenceBatch;
import dev.sagitta.table.internal.batch.UnionBatch;
import dev.sagitta.type.DataType;

/** Extracts a child of a nested array, without the values that lie beneath the parent's nulls. */
public final class ChildExtractor {
  private ChildExtractor() {}

  /**
   * Returns a child of a struct or union with one row for each of the parent's, or the items of all
   * rows of a list or map. A dictionary or run-end encoded parent is decoded first.
   */
  public static BaseBatch child(BaseBatch batch, int position) {
    BaseBatch parent = decoded(batch);
    return switch (parent.kind()) {
      case STRUCT -> member(parent, position);
      case UNION -> alternative((UnionBatch) parent, position);
      default -> items((SequenceBatch) parent);
    };
  }

  /** Returns the stored values of a batch without any dictionary or runs around them. */
  public static BaseBatch decoded(BaseBatch batch) {
    BaseBatch stored = batch.storage();
    return switch (stored.kind()) {
      case DICTIONARY -> decoded(DictionaryLookup.decode((DictionaryBatch) stored));
      case RUN_END -> decoded(expand((IndirectBatch) stored, stored.child(1)));
      default -> stored;
    };
  }

  private static BaseBatch member(BaseBatch struct, int position) {
    if (struct.markedNulls() == 0) {
      return struct.child(position);
    }
    RowPicks rows = new RowPicks();
    for (int i = 0; i < struct.length(); i++) {
      if (struct.isMarkedNull(i)) {
        rows.addNulls(1);
      } else {
        rows.add(i, 1);
      }
    }
    return rows.from(struct.child(position));
  }

  private static BaseBatch alternative(UnionBatch union, int position) {
    RowPicks rows = new RowPicks();
    for (int i = 0; i < union.length(); i++) {
      if (!union.isMarkedNull(i) && union.selectedChild(i) == position) {
        rows.add(union.position(i), 1);
      } else {
        rows.addNulls(1);
      }
    }
    return rows.from(union.child(position));
  }

  private static BaseBatch items(SequenceBatch lists) {
    BaseBatch items = lists.child(0);
    if (lists.kind() == DataType.Kind.FIXED_SIZE_LIST && lists.markedNulls() == 0) {
      return items;
    }
    RowPicks rows = new RowPicks();
    for (int i = 0; i < lists.length(); i++) {
      if (!lists.isMarkedNull(i)) {
        int start = lists.start(i);
        rows.add(start, lists.end(i, start) - start);
      }
    }
    return rows.from(items);
  }

  /** Returns a row for each row of a run-end encoded array, from values that stand for its runs. */
  public static BaseBatch expand(IndirectBatch runs, BaseBatch values) {
    RowPicks rows = new RowPicks();
    for (int i = 0; i < runs.length(); i++) {
      rows.add(runs.position(i), 1);
    }
    return rows.from(values);
  }
}
