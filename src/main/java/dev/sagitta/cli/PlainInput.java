package dev.sagitta.cli;

import dev.sagitta.error.ErrorPlace;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.cast.Inheritance;
import dev.sagitta.table.internal.cast.PlainLayouts;
import dev.sagitta.table.internal.cast.SchemaCast;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import java.io.IOException;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An input in the layouts that the oldest readers know, for {@code --plain-layouts}. */
final class PlainInput implements Parts {
  private final Parts source;
  private Schema schema;
  private SchemaCast cast;
  private long rowsRead;

  PlainInput(Parts source) {
    this.source = source;
    startPart();
  }

  private void startPart() {
    schema = Inheritance.none(source.schema(), PlainLayouts.of(source.schema()), List.of());
    cast = new SchemaCast(source.schema(), schema, RoundingMode.UNNECESSARY, List.of());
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
    BaseBatch[] given = new BaseBatch[batch.numCols()];
    Arrays.setAll(given, i -> BaseBatch.of(batch.column(i)));
    BaseBatch[] columns =
        cast.apply(given, batch.numRows(), ErrorPlace.unknown().withRow(rowsRead));
    rowsRead += batch.numRows();
    return RecordBatch.of(schema, batch.numRows(), List.of(columns)).withMetadata(batch.metadata());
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
