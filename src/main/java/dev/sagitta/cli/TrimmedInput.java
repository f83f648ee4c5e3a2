package dev.sagitta.cli;

import dev.sagitta.table.Batch;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.cast.TwoPassTrimming;
import dev.sagitta.type.Field;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An input without the dictionary values that no row uses, for {@code --trim-dictionaries}. An
 * ordered dictionary must stay the same for all batches, so a part that has one is read twice.
 */
final class TrimmedInput implements Parts {
  /** Opens the input anew at each call. */
  interface Opening {
    Parts open() throws IOException;
  }

  private final Opening opening;
  private final Parts source;
  private final List<TwoPassTrimming> columns = new ArrayList<>();
  private boolean partStarted;

  /** A second reader of the input, which makes the first pass. It is opened when one is needed. */
  private @Nullable Parts ahead;

  private long partsToSkipAhead;

  TrimmedInput(Opening opening) throws IOException {
    this.opening = opening;
    this.source = opening.open();
  }

  static boolean needsFirstPass(Schema schema) {
    return schema.fields().stream()
        .anyMatch(field -> TwoPassTrimming.hasOrderedDictionary(field.type()));
  }

  @Override
  public Schema schema() {
    return source.schema();
  }

  @Override
  public Metadata footerMetadata() {
    return source.footerMetadata();
  }

  @Override
  public @Nullable RecordBatch read() throws IOException {
    if (!partStarted) {
      startPart();
    }
    RecordBatch batch = source.read();
    if (batch == null) {
      return null;
    }
    List<Batch> trimmed = new ArrayList<>();
    for (int i = 0; i < batch.numCols(); i++) {
      trimmed.add(columns.get(i).trim(BaseBatch.of(batch.column(i))));
    }
    return RecordBatch.of(schema(), batch.numRows(), trimmed).withMetadata(batch.metadata());
  }

  private void startPart() throws IOException {
    partStarted = true;
    columns.clear();
    for (Field field : schema().fields()) {
      columns.add(new TwoPassTrimming(field.type()));
    }
    if (needsFirstPass(schema())) {
      ahead = ahead == null ? opening.open() : ahead;
      makeFirstPass(ahead);
    }
  }

  private void makeFirstPass(Parts reader) throws IOException {
    while (partsToSkipAhead > 0) {
      if (reader.read() == null) {
        reader.nextPart();
        partsToSkipAhead--;
      }
    }
    for (RecordBatch batch = reader.read(); batch != null; batch = reader.read()) {
      for (int i = 0; i < batch.numCols(); i++) {
        columns.get(i).noteUse(BaseBatch.of(batch.column(i)));
      }
    }
  }

  @Override
  public boolean nextPart() throws IOException {
    partStarted = false;
    partsToSkipAhead++;
    return source.nextPart();
  }

  @Override
  public void close() throws IOException {
    try (source) {
      if (ahead != null) {
        ahead.close();
      }
    }
  }
}
