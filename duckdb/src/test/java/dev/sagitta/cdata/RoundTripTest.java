package dev.sagitta.cdata;

import static dev.sagitta.Arrow.tableFromIPC;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.table.Batch;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.testing.Corpus;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Takes every type in the corpus out through the C structs and back. */
@Corpus.Required
class RoundTripTest {
  private final Arena arena = Arena.ofAuto();

  @ParameterizedTest
  @MethodSource("dev.sagitta.testing.Corpus#streams")
  void streamsKeepSchemaAndValues(Path path) throws IOException {
    Table table = tableFromIPC(path);
    MemorySegment stream = arena.allocate(CData.STREAM);

    CData.exportStream(table, stream);

    try (BatchStream batches = CData.importStream(stream)) {
      Samples.assertSame(batches.readTable(), table);
    }
  }

  @ParameterizedTest
  @MethodSource("dev.sagitta.testing.Corpus#streams")
  void offsetsAndUnknownNullCountsAreHonoured(Path path) throws IOException {
    for (RecordBatch batch : tableFromIPC(path).batches()) {
      for (int i = 0; i < batch.numCols() && batch.numRows() > 4; i++) {
        Batch column = batch.column(i).slice(1, Math.min(batch.numRows(), 40));
        Batch expected = column.slice(3, column.length());
        CStruct array = new CStruct(CData.ARRAY, arena.allocate(CData.ARRAY));
        MemorySegment schema = arena.allocate(CData.SCHEMA);
        CData.exportField(batch.schema().field(i), schema);
        CData.exportBatch(column, array.memory());
        array.set("offset", 3);
        array.set("length", expected.length());
        array.set("null_count", -1);

        try (Imported<Batch> imported =
            CData.importBatch(array.memory(), CData.importField(schema))) {
          assertThat(imported.get().toList(Object.class).toArray())
              .isEqualTo(expected.toList(Object.class).toArray());
          assertThat(imported.get().nullCount()).isEqualTo(expected.nullCount());
        }
      }
    }
  }
}
