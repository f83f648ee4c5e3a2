package dev.sagitta.text;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.text.TextBuffer;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.text.cell.CellStyle;
import dev.sagitta.text.cell.CellWriter;
import dev.sagitta.type.Schema;
import java.io.IOException;

/** Writes JSON and JSON Lines, with each row as an object on a line of its own. */
final class JsonWriter extends TextWriter {
  private final CellWriter cells;
  private final boolean lines;
  private Bytes[] keys = {};
  private boolean hasRows;

  JsonWriter(TextBuffer out, Schema schema, boolean lines, boolean mapsAsObjects) {
    super(out, schema);
    this.cells = new CellWriter(out, CellStyle.JSON, mapsAsObjects);
    this.lines = lines;
  }

  @Override
  void startSchema(Schema next) {
    keys = CellWriter.encode(next.uniqueNames());
  }

  @Override
  void writeRows(RecordBatch batch) throws IOException {
    cells.clearCaches();
    for (int row = 0; row < batch.numRows(); row++) {
      out.ascii(lines ? "{" : hasRows ? ",\n{" : "[\n{");
      hasRows = true;
      for (int i = 0; i < keys.length; i++) {
        if (i > 0) {
          out.put(',');
        }
        cells.name(keys[i]);
        out.put(':');
        cells.cell(batch.column(i), row);
      }
      out.ascii(lines ? "}\n" : "}");
    }
  }

  @Override
  void writeEnd() throws IOException {
    out.ascii(lines ? "" : hasRows ? "\n]\n" : "[]\n");
  }
}
