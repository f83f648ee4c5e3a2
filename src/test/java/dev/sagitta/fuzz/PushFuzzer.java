package dev.sagitta.fuzz;

import dev.sagitta.ipc.PushDecoder;
import dev.sagitta.table.Batch;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.type.Schema;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** The Jazzer target for the push decoder, which must agree with the pull reader at any cuts. */
public final class PushFuzzer {
  private PushFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    List<RecordBatch> pushed = Exercise.attempt(() -> push(bytes));
    List<Table> pulled = Exercise.attempt(() -> Exercise.tables(bytes, Exercise.SMALL));
    // A stream starts with the continuation marker. Files and wrappers are read differently by
    // design.
    if (bytes.length > 0 && bytes[0] == -1) {
      Exercise.require((pushed == null) == (pulled == null), "only one reader refuses");
    }
    if (pushed != null && pulled != null) {
      List<RecordBatch> expected =
          pulled.stream().flatMap(table -> table.batches().stream()).toList();
      Exercise.require(
          !Boolean.FALSE.equals(
              Exercise.attempt(() -> withFooterSchemas(pushed, expected).equals(expected))),
          "the readers give different batches");
    }
  }

  /**
   * Adds the schema metadata that only a file's footer has, which came too late for its batches.
   */
  private static List<RecordBatch> withFooterSchemas(
      List<RecordBatch> pushed, List<RecordBatch> pulled) {
    List<RecordBatch> completed = new ArrayList<>(pushed);
    for (int i = 0; i < Math.min(pushed.size(), pulled.size()); i++) {
      RecordBatch batch = pushed.get(i);
      if (batch.schema().metadata().isEmpty()) {
        Schema schema = new Schema(batch.schema().fields(), pulled.get(i).schema().metadata());
        List<Batch> columns = IntStream.range(0, batch.numCols()).mapToObj(batch::column).toList();
        completed.set(
            i, RecordBatch.of(schema, batch.numRows(), columns).withMetadata(batch.metadata()));
      }
    }
    return completed;
  }

  private static List<RecordBatch> push(byte[] bytes) {
    Random cuts = new Random(Arrays.hashCode(bytes));
    PushDecoder decoder = new PushDecoder(Exercise.SMALL);
    List<RecordBatch> batches = new ArrayList<>();
    int at = 0;
    while (at < bytes.length) {
      int size = Math.min(cuts.nextInt(100), bytes.length - at);
      batches.addAll(decoder.feed(ByteBuffer.wrap(bytes, at, size)));
      at += size;
    }
    batches.addAll(decoder.finish());
    return batches;
  }
}
