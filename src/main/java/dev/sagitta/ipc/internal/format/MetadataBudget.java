package dev.sagitta.ipc.internal.format;

import dev.sagitta.error.ErrorReason;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.ipc.internal.flatbuf.FlatTable;
import dev.sagitta.ipc.internal.flatbuf.FlatVector;
import dev.sagitta.type.Metadata;
import java.util.ArrayList;
import java.util.List;

/**
 * Limits the memory that one FlatBuffer may decode into. The size of the buffer is no limit,
 * because many offsets can point at the same string or subtree.
 */
final class MetadataBudget {
  /** Roughly what the objects of one key-value pair or field take on the heap. */
  private static final int OBJECT_BYTES = 64;

  private final long limit;
  private long spent;

  MetadataBudget(long limit) {
    this.limit = limit;
  }

  static void check(long size, long limit) {
    if (size > limit) {
      throw new LimitExceededException(
              "the metadata takes " + size + " bytes or more, over the limit of " + limit)
          .because(ErrorReason.MAX_METADATA_BYTES)
          .advise("raise it with ReadOptions.withMaxMetadataBytes");
    }
  }

  /** Counts one object that holds a copy of {@code text}, and returns the text. */
  Bytes spendOn(Bytes text) {
    spent += OBJECT_BYTES + text.length();
    check(spent, limit);
    return text;
  }

  /** Decodes the vector of key-value pairs in a slot. */
  Metadata keyValues(FlatTable table, int slot) {
    FlatVector pairs = table.getVector(slot, Integer.BYTES);
    if (pairs.length() == 0) {
      return Metadata.empty();
    }
    List<byte[]> keysAndValues = new ArrayList<>();
    for (int i = 0; i < pairs.length(); i++) {
      FlatTable pair = pairs.getTable(i);
      keysAndValues.add(spendOn(pair.getString(Slots.PAIR_KEY)).toArray());
      keysAndValues.add(spendOn(pair.getString(Slots.PAIR_VALUE)).toArray());
    }
    return Metadata.ofBytes(keysAndValues);
  }
}
