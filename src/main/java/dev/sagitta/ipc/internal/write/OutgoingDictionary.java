package dev.sagitta.ipc.internal.write;

import dev.sagitta.table.internal.batch.Dictionary;
import dev.sagitta.table.internal.batch.NullBatches;
import dev.sagitta.type.Field;
import org.jspecify.annotations.Nullable;

/** One dictionary id of a schema that is being written: what readers have, and what they need. */
abstract class OutgoingDictionary {
  final long id;

  /** The field of the dictionary's values, with the ids of any dictionaries inside them. */
  final Field values;

  /** Whether it lies in the values of another dictionary, and is sent along with those. */
  final boolean isInner;

  /** Whether its values contain a dictionary. Arrow C++ cannot read a delta of such values. */
  final boolean isOuter;

  /** The values that readers have, or null before the first dictionary batch. */
  @Nullable Dictionary sent;

  OutgoingDictionary(long id, Field values, boolean isInner, boolean isOuter) {
    this.id = id;
    this.values = values;
    this.isInner = isInner;
    this.isOuter = isOuter;
  }

  /** Returns the values that readers must have for the message that was reindexed last. */
  abstract Dictionary needed();

  /**
   * Decides which values are {@link #needed()} for one message, and makes its arrays refer to them.
   */
  abstract void reindex(DictionaryUse use);

  /** Tells whether needed values that extend the sent ones go out as a delta. */
  abstract boolean sendsDelta();

  /** Tells whether readers have all the needed values. */
  final boolean isUpToDate() {
    return sent != null && sent.startsWith(needed());
  }

  /** Returns a dictionary of this type with no values. */
  final Dictionary empty() {
    return Dictionary.of(NullBatches.of(values.type(), 0));
  }
}
