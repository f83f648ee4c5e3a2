package dev.sagitta.batch;

import dev.sagitta.internal.array.CopyPlan;

/** Takes a child out of a nested batch, leaving behind whatever lies under the parent's nulls. */
final class Descent {
  private static final int VALUE = 0;
  private static final int NULL = 1;

  private Descent() {}

  static BaseBatch child(BaseBatch batch, int position) {
    BaseBatch parent = batch.storage();
    if (parent instanceof DictionaryBatch || parent instanceof RunEndBatch) {
      return child(decoded((IndirectBatch) parent), position);
    }
    BaseBatch child = parent.childBatches()[position];
    CopyPlan rows = new CopyPlan();
    if (parent instanceof SequenceBatch lists) {
      addItems(lists, rows);
    } else if (parent instanceof UnionBatch union) {
      for (int i = 0; i < union.length(); i++) {
        boolean present = !union.isMasked(i) && union.selected(i) == position;
        rows.add(present ? VALUE : NULL, present ? union.position(i) : 0, 1);
      }
    } else if (parent.maskedRows() == 0) {
      return child;
    } else {
      for (int i = 0; i < parent.length(); i++) {
        boolean present = !parent.isMasked(i);
        rows.add(present ? VALUE : NULL, present ? i : 0, 1);
      }
    }
    return pick(child, rows);
  }

  private static void addItems(SequenceBatch lists, CopyPlan items) {
    if (lists instanceof FixedSizeListBatch && lists.maskedRows() == 0) {
      items.add(VALUE, 0, lists.items.length());
      return;
    }
    for (int i = 0; i < lists.length(); i++) {
      if (!lists.isMasked(i)) {
        int start = lists.start(i);
        items.add(VALUE, start, lists.end(i, start) - start);
      }
    }
  }

  private static BaseBatch decoded(IndirectBatch encoded) {
    CopyPlan rows = new CopyPlan();
    if (encoded instanceof DictionaryBatch keys) {
      for (int i = 0; i < keys.length(); i++) {
        boolean present = !keys.isMasked(i);
        rows.add(present ? VALUE : NULL, present ? keys.key(i) : 0, 1);
      }
      return pick((BaseBatch) keys.dictionary(), rows);
    }
    for (int i = 0; i < encoded.length(); i++) {
      rows.add(VALUE, encoded.position(i), 1);
    }
    return pick(encoded.childBatches()[1], rows);
  }

  private static BaseBatch pick(BaseBatch values, CopyPlan rows) {
    if (rows.size() == 1 && rows.source(0) == VALUE) {
      return values.slice(rows.start(0), rows.end(0));
    }
    for (int range = 0; range < rows.size(); range++) {
      if (rows.source(range) == NULL) {
        return Gather.rows(new BaseBatch[] {values, Nulls.of(values.type(), 1)}, rows);
      }
    }
    return Gather.rows(new BaseBatch[] {values}, rows);
  }
}
