package dev.sagitta.text;

import dev.sagitta.table.RecordBatch;
import dev.sagitta.text.cell.Escaper;
import dev.sagitta.text.cell.Grid;
import dev.sagitta.text.cell.Output;
import dev.sagitta.text.cell.Previews;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The table for a terminal: previews of cells, laid out by a grid. */
final class AlignedWriter extends TextWriter {
  private final int width;
  private final int cellWidth;
  private @Nullable Grid grid;
  private boolean begun;
  private long rows;

  AlignedWriter(Output out, Schema schema, int width, int cellWidth) {
    super(out, schema);
    this.width = width;
    this.cellWidth = cellWidth;
  }

  @Override
  void begin(Schema next) throws IOException {
    if (begun) {
      end();
      out.put('\n');
    }
    begun = true;
    rows = 0;
    Grid columns = new Grid(out, width, cellWidth).numbered();
    for (Field field : next.fields()) {
      columns.column(
          Escaper.neutralise(field.name()), Previews.typeOf(field), Previews.isNumeric(field));
    }
    grid = next.size() == 0 ? null : columns;
  }

  @Override
  void rows(RecordBatch batch) throws IOException {
    rows += batch.numRows();
    if (grid == null) {
      return;
    }
    Previews previews = new Previews(cellWidth);
    for (int row = 0; row < batch.numRows(); row++) {
      String[] cells = new String[1 + batch.numCols()];
      for (int i = 0; i < batch.numCols(); i++) {
        cells[1 + i] = previews.of(batch.column(i), row);
      }
      grid.add(cells);
    }
  }

  @Override
  void release() throws IOException {
    if (grid != null) {
      grid.flush();
    }
  }

  @Override
  void end() throws IOException {
    release();
    if (grid == null) {
      out.ascii("(no columns, " + rows + (rows == 1 ? " row)\n" : " rows)\n"));
    } else if (rows == 0) {
      out.ascii("(no rows)\n");
    }
  }
}
