package dev.sagitta.text.internal;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Utf8;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.NumberBlock;
import dev.sagitta.table.internal.batch.TextBlock;
import dev.sagitta.table.internal.notation.Notation;
import java.io.IOException;

/**
 * Writes text from a block. It checks the whole block for valid UTF-8 and for characters to escape,
 * so that most values are only copied.
 */
final class TextCells extends ColumnCells {
  /** A block holds at most this many bytes for each row that it has room for. */
  private static final int BYTES_PER_ROW = 64;

  private final int blockRows;
  private final TextBlock block;
  private final NumberBlock nulls;
  private Bytes text = Bytes.EMPTY;
  private int first;
  private int end;

  /** Whether the rows from {@code first} to {@code end} are in the block, and all are UTF-8. */
  private boolean isUsable;

  /** The position of a byte that may need an escape. It is sought anew once the rows pass it. */
  private int nextSpecial;

  TextCells(CellWriter cells, BaseBatch batch, Notation notation, int blockRows) {
    super(cells, batch, notation);
    this.blockRows = blockRows;
    this.block = new TextBlock(blockRows);
    this.nulls = new NumberBlock(blockRows);
  }

  @Override
  void write(int row) throws IOException {
    if (row >= end) {
      load(row);
    }
    if (!isUsable) {
      super.write(row);
    } else if (nulls.isNull(row - first)) {
      cells.nullCell();
    } else {
      int from = block.starts[row - first];
      int to = block.starts[row - first + 1];
      if (nextSpecial < from) {
        nextSpecial = cells.nextSpecial(block.bytes, from, text.length());
      }
      cells.textCell(text.slice(from, to - from), nextSpecial < to);
    }
  }

  private void load(int row) {
    first = row;
    int count = rowsThatFit();
    if (count == 0) {
      end = row + 1;
      isUsable = false;
      return;
    }
    count = block.load(batch, row, count);
    nulls.loadNulls(batch, row, count);
    text = Bytes.of(block.bytes).slice(0, block.starts[count]);
    end = row + count;
    nextSpecial = -1;
    isUsable = isUtf8(count);
  }

  /** Stops before a malformed value, and before a long one, which is written without a copy. */
  private int rowsThatFit() {
    int most = Math.min(blockRows, batch.length() - first);
    int room = blockRows * BYTES_PER_ROW;
    int count = 0;
    try {
      for (; count < most; count++) {
        room -= batch.isMarkedNull(first + count) ? 0 : batch.bytes(first + count).length();
        if (room < 0) {
          break;
        }
      }
      return count;
    } catch (MalformedDataException e) {
      return count;
    }
  }

  private boolean isUtf8(int count) {
    for (int i = 0; i < count && block.starts[i] < text.length(); i++) {
      if (Utf8.isContinuation(block.bytes[block.starts[i]])) {
        return false;
      }
    }
    return Utf8.firstInvalid(text, 0, text.length()) < 0;
  }
}
