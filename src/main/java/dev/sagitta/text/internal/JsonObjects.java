package dev.sagitta.text.internal;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.text.TextBuffer;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.notation.Notation;
import dev.sagitta.type.Schema;
import java.io.IOException;

/** Writes rows as JSON objects. */
final class JsonObjects {
  /** The position of no column. */
  static final int NO_COLUMN = -1;

  private final TextBuffer out;
  private final CellWriter cells;
  private Bytes[] keys = {};
  private Notation[] notations = {};

  JsonObjects(TextBuffer out, TextSettings settings) {
    this.out = out;
    this.cells = new CellWriter(out, settings);
  }

  void startSchema(Schema schema) {
    keys = CellWriter.encode(schema.uniqueNames());
    notations = Notation.of(schema);
  }

  void startBatch(RecordBatch batch) {
    cells.startBatch(batch);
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
