package dev.sagitta.text;

import dev.sagitta.internal.text.TextBuffer;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.text.internal.CellOptions;
import dev.sagitta.text.internal.CellPreviews;
import dev.sagitta.text.internal.Escaper;
import dev.sagitta.text.internal.FieldNotation;
import dev.sagitta.text.internal.Grid;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Writes the aligned table for a terminal. It makes a preview of each cell, and a {@link Grid} lays
 * them out.
 */
final class AlignedWriter extends TextWriter {
  private final int width;
  private final int cellWidth;
  private final CellOptions options;
  private FieldNotation[] notations = {};
  private @Nullable Grid grid;
  private boolean begun;
  private long rows;

  AlignedWriter(TextBuffer out, Schema schema, int width, int cellWidth, CellOptions options) {
    super(out, schema);
    this.options = options;
    this.width = width;
    this.cellWidth = cellWidth;
  }

  @Override
  void startSchema(Schema next) throws IOException {
    if (begun) {
      writeEnd();
      out.put('\n');
    }
    begun = true;
    rows = 0;
    notations = options.notationsOf(next);
    Grid columns = new Grid(out, width, cellWidth).numbered();
    for (Field field : next.fields()) {
      columns.column(
          Escaper.escapeControls(field.name()),
          CellPreviews.typeOf(field),
          CellPreviews.isNumeric(field));
    }
    grid = next.size() == 0 ? null : columns;
  }

  @Override
  void updateMetadata(Schema next) {
    notations = options.notationsOf(next);
  }

  @Override
  void writeRows(RecordBatch batch) throws IOException {
    rows += batch.numRows();
    if (grid == null) {
      return;
    }
    CellPreviews previews = new CellPreviews(cellWidth);
    for (int row = 0; row < batch.numRows(); row++) {
      String[] cells = new String[1 + batch.numCols()];
      for (int i = 0; i < batch.numCols(); i++) {
        cells[1 + i] = previews.of(BaseBatch.of(batch.column(i)), row, notations[i]);
      }
      grid.add(cells);
    }
  }

  @Override
  void writeHeldRows() throws IOException {
    if (grid != null) {
      grid.flush();
    }
  }

  @Override
  void writeEnd() throws IOException {
    writeHeldRows();
    if (grid == null) {
      out.ascii("(no columns, " + rows + (rows == 1 ? " row)\n" : " rows)\n"));
    } else if (rows == 0) {
      out.ascii("(no rows)\n");
    }
  }
}
