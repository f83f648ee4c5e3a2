package dev.sagitta.text.internal;

import dev.sagitta.internal.text.TextBuffer;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Schema;
import java.io.IOException;

/** Writes JSON and JSON Lines, with each row as an object on a line of its own. */
public final class JsonWriter implements FormatWriter {
  private final TextBuffer out;
  private final JsonObjects objects;
  private final boolean lines;
  private boolean hasRows;

  /** Creates a writer into a buffer. */
  public JsonWriter(TextBuffer out, TextSettings settings, boolean lines) {
    this.out = out;
    this.objects = new JsonObjects(out, settings);
    this.lines = lines;
  }

  @Override
  public void startSchema(Schema next) {
    objects.startSchema(next, JsonObjects.NO_COLUMN);
  }

  @Override
  public void writeRows(RecordBatch batch) throws IOException {
    ColumnCells[] columns = objects.startBatch(batch);
    for (int row = 0; row < batch.numRows(); row++) {
      out.ascii(lines ? "" : hasRows ? ",\n" : "[\n");
      hasRows = true;
      objects.write(columns, row);
      out.ascii(lines ? "\n" : "");
    }
  }

  @Override
  public void writeEnd() throws IOException {
    out.ascii(lines ? "" : hasRows ? "\n]\n" : "[]\n");
  }
}
