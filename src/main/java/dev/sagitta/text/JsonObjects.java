package dev.sagitta.text;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.text.TextBuffer;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.text.internal.CellOptions;
import dev.sagitta.text.internal.CellStyle;
import dev.sagitta.text.internal.CellWriter;
import dev.sagitta.text.internal.FieldNotation;
import dev.sagitta.type.Schema;
import java.io.IOException;

/** Writes rows as JSON objects. */
final class JsonObjects {
  /** The position of no column. */
  static final int NO_COLUMN = -1;

  private final TextBuffer out;
  private final CellOptions options;
  private final CellWriter cells;
  private Bytes[] keys = {};
  private FieldNotation[] notations = {};

  JsonObjects(TextBuffer out, CellOptions options) {
    this.out = out;
    this.options = options;
    this.cells = new CellWriter(out, CellStyle.JSON, options.mapsAsObjects());
  }

  void startSchema(Schema schema) {
    keys = CellWriter.encode(schema.uniqueNames());
    notations = options.notationsOf(schema);
  }

  void startBatch() {
    cells.clearCaches();
  }

  /** Writes a row, without the column at the position {@code leftOut}. */
  void write(RecordBatch batch, int row, int leftOut) throws IOException {
    out.put('{');
    int first = leftOut == 0 ? 1 : 0;
    for (int i = first; i < keys.length; i++) {
      if (i != leftOut) {
        if (i > first) {
          out.put(',');
        }
        cells.name(keys[i]);
        out.put(':');
        cells.cell(BaseBatch.of(batch.column(i)), row, notations[i]);
      }
    }
    out.put('}');
  }
}
