package dev.sagitta.cdata.internal;

import static dev.sagitta.Arrow.tableFromIPC;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.cdata.internal.ffi.Lease;
import dev.sagitta.cdata.internal.ffi.NativeAccess;
import dev.sagitta.table.Batch;
import dev.sagitta.table.BatchSource;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.testing.Corpus;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Takes every type in the corpus out through the C structs and back. */
@Corpus.Required
class RoundTripTest {
  @ParameterizedTest
  @MethodSource("dev.sagitta.testing.Corpus#streams")
  void streamsKeepSchemaAndValues(Path path) throws IOException {
    Table table = tableFromIPC(path);
    CStruct stream = CStruct.allocate(StructKind.STREAM);

    ExportedStream.export(BatchSource.of(table), stream);

    StreamImporter importer =
        StreamImporter.open(stream, List.of(), (message, code) -> new RuntimeException(message));
    List<RecordBatch> batches = new ArrayList<>();
    for (RecordBatch batch = importer.readCopy(); batch != null; batch = importer.readCopy()) {
      batches.add(batch);
    }
    Samples.assertSame(Table.of(importer.schema(), batches), table);
    stream.dispose();
  }

  @ParameterizedTest
  @MethodSource("dev.sagitta.testing.Corpus#streams")
  void offsetsAndUnknownNullCountsAreHonoured(Path path) throws IOException {
    for (RecordBatch batch : tableFromIPC(path).batches()) {
      for (int i = 0; i < batch.numCols() && batch.numRows() > 4; i++) {
        Batch column = batch.column(i).slice(1, Math.min(batch.numRows(), 40));
        Batch expected = column.slice(3, column.length());
        CStruct array = CStruct.allocate(StructKind.ARRAY);
        ArrayExporter.export(column, array);
        array.set("offset", 3);
        array.set("length", expected.length());
        array.set("null_count", -1);

        try (Lease lease = NativeAccess.get().lease(array::dispose)) {
          Batch imported =
              new ArrayImporter(lease, List.of()).batch(array, batch.schema().field(i));
          assertThat(imported.toList(Object.class).toArray())
              .isEqualTo(expected.toList(Object.class).toArray());
          assertThat(imported.nullCount()).isEqualTo(expected.nullCount());
        }
      }
    }
  }
}
