package dev.sagitta.table.internal.batch;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.memory.LittleEndian;

/** Lists that each have their own offset and size, and so may overlap or come in any order. */
final class ListViewBatch extends SequenceBatch {
  private final int width;
  private final Bytes offsets;
  private final Bytes sizes;

  ListViewBatch(FieldNode node, Bytes offsets, Bytes sizes, BaseBatch items) {
    super(node, items);
    this.width = node.width;
    this.offsets = node.requireBytes(offsets, (long) node.length * width, "offsets");
    this.sizes = node.requireBytes(sizes, (long) node.length * width, "sizes");
  }

  private long read(Bytes buffer, int index) {
    return width == Integer.BYTES ? buffer.getInt(index * width) : buffer.getLong(index * width);
  }

  private boolean inRange(int index) {
    long offset = read(offsets, index);
    long size = read(sizes, index);
    return offset >= 0 && size >= 0 && size <= items.length() - offset;
  }

  @Override
  public int start(int index) {
    if (!inRange(index)) {
      throw node.malformed(
          "the list at row "
              + node.row(index)
              + " wants "
              + read(sizes, index)
              + " items at "
              + read(offsets, index)
              + ", but there are "
              + items.length());
    }
    return (int) read(offsets, index);
  }

  @Override
  public int end(int index, int start) {
    return start + (int) read(sizes, index);
  }

  @Override
  public BaseBatch slice(FieldNode part, int from, int to) {
    int size = (to - from) * width;
    return new ListViewBatch(
        part, offsets.slice(from * width, size), sizes.slice(from * width, size), items);
  }

  @Override
  boolean hidesValues() {
    return super.hidesValues()
        || itemsOf(RowSet.of(0, length())).complement(items.length()).size() > 0;
  }

  /** Copies each item that the rows use once, however many of their lists share it. */
  @Override
  public BaseBatch gather(FieldNode result, BaseBatch[] sources, CopyPlan plan) {
    RowSet[] used = new RowSet[sources.length];
    for (int i = 0; i < used.length; i++) {
      used[i] = new RowSet();
    }
    for (int range = 0; range < plan.size(); range++) {
      int source = plan.source(range);
      ((ListViewBatch) sources[source])
          .addItemRanges(plan.start(range), plan.end(range), used[source]);
    }
    CopyPlan covered = new CopyPlan();
    for (int i = 0; i < used.length; i++) {
      used[i].appendTo(covered, i);
    }
    // The upper half of a 64-bit offset or size stays zero, since no child has 2^31 items.
    byte[] newOffsets = Heap.bytes((long) result.length * width);
    byte[] newSizes = Heap.bytes(newOffsets.length);
    int at = 0;
    for (int range = 0; range < plan.size(); range++) {
      ListViewBatch source = (ListViewBatch) sources[plan.source(range)];
      for (int i = plan.start(range); i < plan.end(range); i++, at += width) {
        int size = source.isMarkedNull(i) ? 0 : (int) source.read(source.sizes, i);
        if (size > 0) {
          LittleEndian.putInt(
              newOffsets, at, used[plan.source(range)].positionInCopy(source.start(i)));
          LittleEndian.putInt(newSizes, at, size);
        }
      }
    }
    return new ListViewBatch(
        result, Bytes.of(newOffsets), Bytes.of(newSizes), Gather.child(sources, 0, covered));
  }

  private void addItemRanges(int from, int to, RowSet covered) {
    for (int i = from; i < to; i++) {
      if (!isMarkedNull(i)) {
        int start = start(i);
        covered.add(start, end(i, start));
      }
    }
  }

  @Override
  public Bytes[] dataBuffers() {
    return new Bytes[] {offsets, sizes};
  }

  @Override
  RowSet itemsOf(RowSet rows) {
    RowSet covered = new RowSet();
    for (int range = 0; range < rows.size(); range++) {
      addItemRanges(rows.start(range), rows.end(range), covered);
    }
    return covered;
  }

  @Override
  void checkAllRows(boolean strict) {
    for (int i = nextMarkedNull(0); strict && i < length(); i = nextMarkedNull(i + 1)) {
      start(i); // The specification wants even a null's range to be in bounds.
    }
  }

  @Override
  public void checkRows(RowSet rows, boolean strict) {
    checkChild(0, items, itemsOf(rows), strict);
  }

  @Override
  public BaseBatch withChildren(FieldNode other, BaseBatch[] children) {
    return new ListViewBatch(other, offsets, sizes, children[0]);
  }

  @Override
  boolean isBlank(RowSet rows) {
    for (int range = 0; range < rows.size(); range++) {
      for (int i = rows.start(range); i < rows.end(range); i++) {
        if (!inRange(i) || read(sizes, i) > 0) {
          return false;
        }
      }
    }
    return true;
  }
}
