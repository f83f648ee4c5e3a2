package dev.sagitta.cli;

import dev.sagitta.error.ErrorPlace;
import dev.sagitta.ipc.internal.read.WantedSchema;
import dev.sagitta.table.Batch;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.cast.DictionaryTrimming;
import dev.sagitta.table.internal.cast.PlainLayouts;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import java.io.IOException;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An input with plain layouts, trimmed dictionaries or both, as the options ask. */
final class ReshapedInput implements BatchSource {
  private final BatchSource source;
  private final boolean plainLayouts;
  private final boolean trimsDictionaries;
  private Schema schema;
  private WantedSchema.Conversion conversion;
  private long rowsRead;

  ReshapedInput(BatchSource source, Invocation invocation) {
    this.source = source;
    this.plainLayouts = invocation.has(Option.PLAIN_LAYOUTS);
    this.trimsDictionaries = invocation.has(Option.TRIM_DICTIONARIES);
    startPart();
  }

  private void startPart() {
    schema = plainLayouts ? PlainLayouts.of(source.schema()) : source.schema();
    conversion =
        new WantedSchema(schema, RoundingMode.UNNECESSARY)
            .from(source.schema(), source.schema(), List.of());
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public Metadata footerMetadata() {
    return source.footerMetadata();
  }

  @Override
  public @Nullable RecordBatch read() throws IOException {
    RecordBatch batch = source.read();
    if (batch == null) {
      return null;
    }
    RecordBatch result = conversion.apply(batch, ErrorPlace.unknown().withRow(rowsRead));
    rowsRead += batch.numRows();
    if (!trimsDictionaries) {
      return result;
    }
    List<Batch> columns = new ArrayList<>();
    for (int i = 0; i < result.numCols(); i++) {
      List<BaseBatch> arrays = List.of(BaseBatch.of(result.column(i)));
      columns.add(DictionaryTrimming.trim(arrays, false).get(0));
    }
    return RecordBatch.of(schema, batch.numRows(), columns).withMetadata(batch.metadata());
  }

  @Override
  public boolean nextPart() throws IOException {
    boolean more = source.nextPart();
    if (more) {
      startPart();
    }
    return more;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
