package dev.sagitta.text.internal;

import dev.sagitta.internal.text.TextBuffer;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.notation.Notation;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Writes the aligned table for a terminal. It makes a preview of each cell, and a {@link Grid} lays
 * them out.
 */
public final class AlignedWriter implements FormatWriter {
  private final TextBuffer out;
  private final int width;
  private final int cellWidth;
  private Notation[] notations = {};
  private @Nullable Grid grid;
  private boolean begun;
  private long rows;

  /** Creates a writer into a buffer. */
  public AlignedWriter(TextBuffer out, TextSettings settings) {
    this.out = out;
    this.width = settings.width;
    this.cellWidth = settings.cellWidth;
  }

  @Override
  public void startSchema(Schema next) throws IOException {
    if (begun) {
      writeEnd();
      out.put('\n');
    }
    begun = true;
    rows = 0;
    notations = Notation.of(next);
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
  public void updateMetadata(Schema next) {
    notations = Notation.of(next);
  }

  @Override
  public void writeRows(RecordBatch batch) throws IOException {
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
  public void writeHeldRows() throws IOException {
    if (grid != null) {
      grid.flush();
    }
  }

  @Override
  public void writeEnd() throws IOException {
    writeHeldRows();
    if (grid == null) {
      out.ascii("(no columns, " + rows + (rows == 1 ? " row)\n" : " rows)\n"));
    } else if (rows == 0) {
      out.ascii("(no rows)\n");
    }
  }
}
