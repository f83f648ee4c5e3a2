package dev.sagitta.table.internal.batch;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.memory.LittleEndian;
import dev.sagitta.internal.memory.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Text or byte strings that lie one after another in a data buffer: the plain and large layouts.
 */
final class BinaryBatch extends BytesBatch {
  final Offsets offsets;
  final Bytes data;

  BinaryBatch(FieldNode node, Bytes offsets, Bytes data) {
    super(node);
    this.offsets = new Offsets(node, offsets, data.length());
    this.data = data;
  }

  @Override
  public long dataSize() {
    return data.length();
  }

  @Override
  public Bytes bytes(int index) {
    int start = offsets.start(index);
    return data.slice(start, offsets.end(index, start) - start);
  }

  @Override
  @Nullable String decode(int index) {
    long range = offsets.range(index);
    int start = Offsets.startOf(range);
    return data.decodeUtf8(start, Offsets.endOf(range) - start);
  }

  @Override
  public BaseBatch slice(FieldNode part, int from, int to) {
    return new BinaryBatch(part, offsets.slice(from, to), data);
  }

  @Override
  public BaseBatch gather(FieldNode result, BaseBatch[] sources, CopyPlan plan) {
    Offsets[] allOffsets = new Offsets[sources.length];
    Bytes[] allData = new Bytes[sources.length];
    for (int i = 0; i < sources.length; i++) {
      allOffsets[i] = ((BinaryBatch) sources[i]).offsets;
      allData[i] = ((BinaryBatch) sources[i]).data;
    }
    if (plan.isRowByRow()) {
      return gatherRows(result, allOffsets, allData, plan);
    }
    CopyPlan covered = new CopyPlan();
    Bytes gathered = Offsets.gather(allOffsets, plan, covered);
    return new BinaryBatch(result, gathered, BufferCopies.values(allData, covered, 1));
  }

  /**
   * Copies single rows in two passes. The first finds the bytes of each row and their total size,
   * and the second copies them.
   */
  private static BaseBatch gatherRows(
      FieldNode result, Offsets[] offsets, Bytes[] data, CopyPlan plan) {
    long[] ranges = Offsets.ranges(offsets, plan);
    byte[] newOffsets = Heap.bytes((ranges.length + 1L) * result.width);
    long size = 0;
    for (int i = 0; i < ranges.length; i++) {
      size += Offsets.endOf(ranges[i]) - Offsets.startOf(ranges[i]);
      // The upper half of a 64-bit offset stays zero, since no buffer here exceeds 2 GB.
      LittleEndian.putInt(newOffsets, (i + 1) * result.width, (int) size);
    }
    return new BinaryBatch(
        result, Bytes.of(newOffsets), BufferCopies.strings(data, plan, ranges, size));
  }

  @Override
  public Bytes[] dataBuffers() {
    return new Bytes[] {
      offsets.rebased(), data.slice(offsets.first(), offsets.last() - offsets.first())
    };
  }

  @Override
  void checkAllRows(boolean strict) {
    offsets.checkOrder();
  }

  @Override
  public void checkRows(RowSet rows, boolean strict) {
    if (!isText || rows.size() == 0) {
      return;
    }
    int last = offsets.start(rows.end(rows.size() - 1));
    if (Utf8.skipAscii(data, offsets.start(rows.start(0)), last) == last) {
      return;
    }
    RowSet valid = rows.where(validity);
    for (int range = 0; range < valid.size(); range++) {
      if (!isUtf8(valid.start(range), valid.end(range))) {
        int row = valid.start(range);
        while (isUtf8(row, row + 1)) {
          row++;
        }
        throw notUtf8(row);
      }
    }
  }

  /** Checks the text of adjacent rows in one pass, and that no row starts inside a character. */
  private boolean isUtf8(int from, int to) {
    int end = offsets.start(to);
    for (int row = from + 1; row < to; row++) {
      int start = offsets.start(row);
      if (start < end && Utf8.isContinuation(data.getByte(start))) {
        return false;
      }
    }
    return Utf8.firstInvalid(data, offsets.start(from), end) < 0;
  }

  @Override
  boolean isBlank(RowSet rows) {
    return offsets.areEmpty(rows);
  }
}
