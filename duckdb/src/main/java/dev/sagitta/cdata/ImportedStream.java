package dev.sagitta.cdata;

import dev.sagitta.cdata.internal.CStruct;
import dev.sagitta.cdata.internal.StreamImporter;
import dev.sagitta.table.Extension;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lets users read a {@link StreamImporter} as a {@link BatchStream}. */
record ImportedStream(StreamImporter importer) implements BatchStream {
  static BatchStream open(CStruct stream, Extension[] extensions) {
    return new ImportedStream(
        StreamImporter.open(stream, List.of(extensions), ProducerException::new));
  }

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
