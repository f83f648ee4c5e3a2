package dev.sagitta.table.internal.batch;

import dev.sagitta.internal.memory.Bytes;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * Records which parts of which data buffers a set of views refers to. The buffers are numbered in
 * the order in which they are first seen.
 */
final class ReferencedBytes {
  private final IdentityHashMap<Bytes, Integer> numbers = new IdentityHashMap<>();
  private final List<Bytes> buffers = new ArrayList<>();
  private final List<RowSet> ranges = new ArrayList<>();
  private int lastBufferNumber;

  /** Notes a value's bytes and returns the number of its buffer. */
  int add(Bytes buffer, int offset, int size) {
    if (buffers.isEmpty() || buffers.get(lastBufferNumber) != buffer) {
      Integer known = numbers.putIfAbsent(buffer, buffers.size());
      lastBufferNumber = known == null ? buffers.size() : known;
      if (known == null) {
        buffers.add(buffer);
        ranges.add(new RowSet());
      }
    }
    ranges.get(lastBufferNumber).add(offset, offset + size);
    return lastBufferNumber;
  }

  int size() {
    return buffers.size();
  }

  Bytes buffer(int number) {
    return buffers.get(number);
  }

  RowSet ranges(int number) {
    return ranges.get(number);
  }

  /**
   * Returns a copy of each buffer without its unused parts. Afterwards, {@link
   * RowSet#positionInCopy} on its {@link #ranges} gives the new offset of a value.
   */
  Bytes[] copy() {
    Bytes[] copies = new Bytes[size()];
    for (int i = 0; i < copies.length; i++) {
      CopyPlan plan = new CopyPlan();
      ranges.get(i).appendTo(plan, 0);
      copies[i] = BufferCopies.values(new Bytes[] {buffers.get(i)}, plan, 1);
    }
    return copies;
  }
}
