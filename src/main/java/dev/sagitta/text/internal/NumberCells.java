package dev.sagitta.text.internal;

import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.NumberBlock;
import dev.sagitta.table.internal.notation.Notation;
import dev.sagitta.type.DataType;
import java.io.IOException;

/** Writes booleans, integers, floats, dates and times from a block. */
final class NumberCells extends ColumnCells {
  private final DataType type;
  private final DataType.Kind kind;
  private final NumberBlock block;
  private int first;
  private int end;

  NumberCells(CellWriter cells, BaseBatch batch, Notation notation, int blockRows) {
    super(cells, batch, notation);
    this.type = batch.type();
    this.kind = type.kind();
    this.block = new NumberBlock(blockRows);
  }

  @Override
  void write(int row) throws IOException {
    if (row >= end) {
      load(row);
    }
    long value = block.values[row - first];
    if (block.isNull(row - first)) {
      cells.nullCell();
    } else if (value == NumberBlock.TOO_WIDE) {
      super.write(row);
    } else {
      cells.numberCell(type, kind, value, notation);
    }
  }

  private void load(int row) {
    int count = Math.min(block.values.length, batch.length() - row);
    block.loadNulls(batch, row, count);
    if (kind == DataType.Kind.FLOAT) {
      block.loadDoubles(batch, row, count);
    } else {
      block.load(batch, row, count);
    }
    first = row;
    end = row + count;
  }
}
