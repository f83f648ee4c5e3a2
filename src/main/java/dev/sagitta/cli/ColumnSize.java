package dev.sagitta.cli;

import dev.sagitta.table.Batch;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.table.internal.batch.Dictionary;
import dev.sagitta.type.DataType;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Adds up the uncompressed bytes of a column or of a child, batch by batch. */
final class ColumnSize {
  private final List<ColumnSize> children = new ArrayList<>();
  private @Nullable Dictionary countedDictionary;
  private long bytes;

  /**
   * Adds the bytes of a batch and its children. Dictionary values that an earlier batch had are not
   * counted again.
   */
  void add(Batch batch) {
    for (ByteBuffer buffer : batch.buffers()) {
      bytes += buffer.remaining();
    }
    List<Batch> parts =
        batch.type().kind() == DataType.Kind.DICTIONARY ? uncountedValues(batch) : batch.children();
    for (int i = 0; i < parts.size(); i++) {
      if (i == children.size()) {
        children.add(new ColumnSize());
      }
      children.get(i).add(parts.get(i));
    }
  }

  private List<Batch> uncountedValues(Batch batch) {
    Dictionary earlier = countedDictionary;
    Dictionary current = Batches.dictionaryOf(BaseBatch.of(batch));
    countedDictionary = current;
    if (earlier == null || !current.startsWith(earlier)) {
      return List.of(current.values());
    }
    return current.length() == earlier.length() ? List.of() : List.of(current.valuesAfter(earlier));
  }

  long bytes() {
    long total = bytes;
    for (ColumnSize child : children) {
      total += child.bytes();
    }
    return total;
  }
}
