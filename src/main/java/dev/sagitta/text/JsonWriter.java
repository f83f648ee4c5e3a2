package dev.sagitta.text;

import dev.sagitta.internal.text.TextBuffer;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.text.internal.CellOptions;
import dev.sagitta.type.Schema;
import java.io.IOException;

/** Writes JSON and JSON Lines, with each row as an object on a line of its own. */
final class JsonWriter extends TextWriter {
  private final JsonObjects objects;
  private final boolean lines;
  private boolean hasRows;

  JsonWriter(TextBuffer out, Schema schema, boolean lines, CellOptions options) {
    super(out, schema);
    this.objects = new JsonObjects(out, options);
    this.lines = lines;
  }

  @Override
  void startSchema(Schema next) {
    objects.startSchema(next);
  }

  @Override
  void writeRows(RecordBatch batch) throws IOException {
    objects.startBatch();
    for (int row = 0; row < batch.numRows(); row++) {
      out.ascii(lines ? "" : hasRows ? ",\n" : "[\n");
      hasRows = true;
      objects.write(batch, row, JsonObjects.NO_COLUMN);
      out.ascii(lines ? "\n" : "");
    }
  }

  @Override
  void writeEnd() throws IOException {
    out.ascii(lines ? "" : hasRows ? "\n]\n" : "[]\n");
  }
}
