package dev.sagitta.text.internal;

import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.NumberBlock;
import dev.sagitta.table.internal.notation.Notation;
import java.io.IOException;

/**
 * Writes the cells of one column of a record batch. This class takes them from the batch one at a
 * time. Its subclasses decode a block at a time, and leave each unusual value to it, so that errors
 * come from one place and in the order of the rows.
 */
class ColumnCells {
  /** The blocks of a wide table are shorter, so that together they hold about this many cells. */
  private static final int CELLS_IN_BLOCKS = 1 << 16;

  /** A shorter block costs more to load than it saves. */
  private static final int FEWEST_BLOCK_ROWS = 16;

  final CellWriter cells;
  final BaseBatch batch;
  final Notation notation;

  ColumnCells(CellWriter cells, BaseBatch batch, Notation notation) {
    this.cells = cells;
    this.batch = batch;
    this.notation = notation;
  }

  /** Starts a record batch, and returns a writer for each of its columns. */
  static ColumnCells[] of(RecordBatch rows, Notation[] notations, CellWriter cells) {
    cells.startBatch(rows);
    ColumnCells[] columns = new ColumnCells[notations.length];
    for (int i = 0; i < columns.length; i++) {
      int blockRows = Math.min(rows.numRows(), CELLS_IN_BLOCKS / columns.length);
      columns[i] =
          of(
              cells,
              BaseBatch.of(rows.column(i)),
              notations[i],
              Math.min(blockRows, NumberBlock.SIZE));
    }
    return columns;
  }

  private static ColumnCells of(
      CellWriter cells, BaseBatch batch, Notation notation, int blockRows) {
    if (blockRows < FEWEST_BLOCK_ROWS || notation.decodes() || batch.storage() != batch) {
      return new ColumnCells(cells, batch, notation);
    }
    return switch (batch.type().kind()) {
      case BOOL, INT, FLOAT, DATE, TIME, TIMESTAMP ->
          new NumberCells(cells, batch, notation, blockRows);
      case UTF8 -> new TextCells(cells, batch, notation, blockRows);
      default -> new ColumnCells(cells, batch, notation);
    };
  }

  /** Writes the cell of a row. The rows must come in order. */
  void write(int row) throws IOException {
    cells.cell(batch, row, notation);
  }
}
