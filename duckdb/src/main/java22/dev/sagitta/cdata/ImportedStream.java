package dev.sagitta.cdata;

import dev.sagitta.cdata.internal.StreamImporter;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Schema;
import org.jspecify.annotations.Nullable;

/** The public face of a {@link StreamImporter}. */
record ImportedStream(StreamImporter importer) implements BatchStream {
  @Override
  public Schema schema() {
    return importer.schema();
  }

  @Override
  public @Nullable RecordBatch read() {
    return importer.read();
  }

  @Override
  public @Nullable RecordBatch readCopy() {
    return importer.readCopy();
  }

  @Override
  public void close() {
    importer.close();
  }
}
