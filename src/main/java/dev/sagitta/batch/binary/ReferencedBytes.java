package dev.sagitta.batch.binary;

import dev.sagitta.internal.array.CopyPlan;
import dev.sagitta.internal.array.RowSet;
import dev.sagitta.internal.compute.BufferCopies;
import dev.sagitta.internal.memory.Bytes;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** Which parts of which data buffers some views refer to. Buffers are numbered as they turn up. */
final class ReferencedBytes {
  private final IdentityHashMap<Bytes, Integer> numbers = new IdentityHashMap<>();
  private final List<Bytes> buffers = new ArrayList<>();
  private final List<RowSet> spans = new ArrayList<>();
  private int recent;

  /** Notes a value's bytes and returns the number of its buffer. */
  int add(Bytes buffer, int offset, int size) {
    if (buffers.isEmpty() || buffers.get(recent) != buffer) {
      Integer known = numbers.putIfAbsent(buffer, buffers.size());
      recent = known == null ? buffers.size() : known;
      if (known == null) {
        buffers.add(buffer);
        spans.add(new RowSet());
      }
    }
    spans.get(recent).add(offset, offset + size);
    return recent;
  }

  int size() {
    return buffers.size();
  }

  Bytes buffer(int number) {
    return buffers.get(number);
  }

  RowSet ranges(int number) {
    return spans.get(number);
  }

  /** Returns each buffer with its unused parts cut out. Its ranges then tell where a value went. */
  Bytes[] copy() {
    Bytes[] copies = new Bytes[size()];
    for (int i = 0; i < copies.length; i++) {
      CopyPlan plan = new CopyPlan();
      spans.get(i).appendTo(plan, 0);
      copies[i] = BufferCopies.values(new Bytes[] {buffers.get(i)}, plan, 1);
    }
    return copies;
  }
}
