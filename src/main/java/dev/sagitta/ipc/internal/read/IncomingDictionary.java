package dev.sagitta.ipc.internal.read;

import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Dictionary;
import dev.sagitta.table.internal.batch.NullBatches;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** One dictionary id of a schema that is being read, and the values that it has at the moment. */
final class IncomingDictionary {
  final long id;
  final FieldPlan values;

  /** The dictionaries that this one's values refer to. */
  final List<IncomingDictionary> inner = new ArrayList<>();

  /** This dictionary's messages that are not decoded until its inner dictionaries have arrived. */
  final Queue<IncomingMessage> postponed = new ArrayDeque<>(0);

  /** Whether a selected column uses it. Otherwise its messages are skipped. */
  boolean needed;

  long batchesRead;
  private @Nullable Dictionary current;

  IncomingDictionary(long id, FieldPlan values) {
    this.id = id;
    this.values = values;
    values.addDictionaries(inner);
  }

  void markNeeded() {
    if (!needed) {
      needed = true;
      for (IncomingDictionary dictionary : inner) {
        dictionary.markNeeded();
      }
    }
  }

  boolean hasArrived() {
    return batchesRead > 0;
  }

  /** Returns the values so far, of which there are none before the first batch. */
  Dictionary current() {
    Dictionary known = current;
    if (known == null) {
      known = Dictionary.of(NullBatches.of(values.type, 0));
      current = known;
    }
    return known;
  }

  void accept(BaseBatch batch, boolean delta) {
    current = delta ? current().plus(batch) : Dictionary.of(batch);
    batchesRead++;
  }
}
