package dev.sagitta.text.internal;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.text.TextBuffer;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.internal.notation.Notation;
import dev.sagitta.type.Schema;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Writes rows as JSON objects. */
final class JsonObjects {
  /** The position of no column. */
  static final int NO_COLUMN = -1;

  private final TextBuffer out;
  private final TextSettings settings;
  private final CellWriter cells;
  private Notation[] notations = {};

  /** For each column, what precedes its value: any comma, the key and a colon. Null if left out. */
  private @Nullable Bytes[] labels = {};

  JsonObjects(TextBuffer out, TextSettings settings) {
    this.out = out;
    this.settings = settings;
    this.cells = new CellWriter(out, settings);
  }

  /** Prepares for rows of a schema, without the column at the position {@code leftOut}. */
  void startSchema(Schema schema, int leftOut) {
    notations = Notation.of(schema);
    Bytes[] keys = CellWriter.encode(schema.uniqueNames());
    labels = new Bytes[keys.length];
    String comma = "";
    for (int i = 0; i < keys.length; i++) {
      if (i != leftOut) {
        Bytes key = keys[i];
        String quoted = TextBuffer.render(text -> new Escaper(text, settings).name(key));
        labels[i] = Characters.utf8(comma + quoted + ":");
        comma = ",";
      }
    }
  }

  /** Returns the columns of a batch, for {@link #write}. */
  ColumnCells[] startBatch(RecordBatch batch) {
    return ColumnCells.of(batch, notations, cells);
  }

  /** Writes a row. The rows must come in order. */
  void write(ColumnCells[] columns, int row) throws IOException {
    out.put('{');
    for (int i = 0; i < columns.length; i++) {
      Bytes label = labels[i];
      if (label != null) {
        out.copy(label, 0, label.length());
        columns[i].write(row);
      }
    }
    out.put('}');
  }
}
