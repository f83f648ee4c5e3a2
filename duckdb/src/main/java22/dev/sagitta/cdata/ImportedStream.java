package dev.sagitta.cdata;

import dev.sagitta.cdata.internal.StreamImporter;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Schema;
import org.jspecify.annotations.Nullable;

/** Lets users read a {@link StreamImporter} as a {@link BatchStream}. */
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
