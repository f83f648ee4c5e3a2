package dev.sagitta.cli;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ErrorPlace;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.cast.SchemaCast;
import dev.sagitta.table.internal.cast.TwoPassTrimming;
import dev.sagitta.table.internal.metadata.FieldMetadata;
import dev.sagitta.type.Field;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import java.io.IOException;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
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
  private @Nullable Schema partSchema;
  private @Nullable SchemaCast relabelling;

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
    return FieldMetadata.withoutEnumMembers(source.schema());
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
    BaseBatch[] trimmed = new BaseBatch[batch.numCols()];
    for (int i = 0; i < trimmed.length; i++) {
      trimmed[i] = columns.get(i).trim(BaseBatch.of(batch.column(i)));
    }
    BaseBatch[] relabelled =
        requireNonNull(relabelling).apply(trimmed, batch.numRows(), ErrorPlace.unknown());
    return RecordBatch.of(requireNonNull(partSchema), batch.numRows(), Arrays.asList(relabelled))
        .withMetadata(batch.metadata());
  }

  private void startPart() throws IOException {
    partStarted = true;
    columns.clear();
    partSchema = schema();
    relabelling = new SchemaCast(source.schema(), partSchema, RoundingMode.UNNECESSARY, List.of());
    for (Field field : source.schema().fields()) {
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
