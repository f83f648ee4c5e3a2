package dev.sagitta.cli;

import dev.sagitta.batch.Batches;
import dev.sagitta.batch.Dictionary;
import dev.sagitta.table.Batch;
import dev.sagitta.type.DataType;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Adds up the uncompressed bytes of a column or of a child, batch by batch. */
final class Footprint {
  private final List<Footprint> children = new ArrayList<>();
  private @Nullable Dictionary counted;
  private long bytes;

  /** Adds a batch's buffers, its children, and whatever is new in its dictionary. */
  void add(Batch batch) {
    for (ByteBuffer buffer : batch.buffers()) {
      bytes += buffer.remaining();
    }
    List<Batch> parts =
        batch.type().kind() == DataType.Kind.DICTIONARY ? newValues(batch) : batch.children();
    for (int i = 0; i < parts.size(); i++) {
      if (i == children.size()) {
        children.add(new Footprint());
      }
      children.get(i).add(parts.get(i));
    }
  }

  private List<Batch> newValues(Batch batch) {
    Dictionary earlier = counted;
    Dictionary current = Batches.dictionaryOf(batch);
    counted = current;
    if (earlier == null || !current.startsWith(earlier)) {
      return List.of(current.values());
    }
    return current.length() == earlier.length() ? List.of() : List.of(current.valuesAfter(earlier));
  }

  long bytes() {
    long total = bytes;
    for (Footprint child : children) {
      total += child.bytes();
    }
    return total;
  }
}
