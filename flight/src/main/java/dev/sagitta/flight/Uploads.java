package dev.sagitta.flight;

import dev.sagitta.table.Batch;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.DictionaryType;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Cuts a batch into pieces that a server takes as single messages. */
final class Uploads {
  private Uploads() {}

  /** Receives the pieces in order. */
  interface Sink {
    void accept(RecordBatch piece) throws IOException;
  }

  static void cut(RecordBatch whole, int mostBytes, Sink sink) throws IOException {
    RecordBatch batch =
        whole.numRows() == 0 ? whole : whole.toTable().withoutLeftOutValues().batches().get(0);
    long rowBytes = 0;
    long dictionaryBytes = 0;
    for (int i = 0; i < batch.numCols(); i++) {
      rowBytes += sizeOf(batch.column(i));
      dictionaryBytes = Math.max(dictionaryBytes, largestDictionary(batch.column(i)));
    }
    long pieces =
        Math.min(1 + (Math.max(rowBytes, dictionaryBytes) - 1) / mostBytes, batch.numRows());
    if (pieces <= 1) {
      sink.accept(batch);
      return;
    }
    int rows = (int) (1 + (batch.numRows() - 1) / pieces);
    if (dictionaryBytes <= mostBytes) {
      for (RecordBatch piece : batch.toTable().rechunk(rows).batches()) {
        cut(piece, mostBytes, sink);
      }
      return;
    }
    // A slice takes along only the dictionary values that it uses.
    for (long from = 0; from < batch.numRows(); from += rows) {
      cut(batch.slice((int) from, (int) Math.min(from + rows, batch.numRows())), mostBytes, sink);
    }
  }

  private static long sizeOf(Batch batch) {
    return batch.buffers().stream().mapToLong(ByteBuffer::remaining).sum()
        + batch.children().stream().mapToLong(Uploads::sizeOf).sum();
  }

  /** An ordered dictionary does not count, since every piece would have all of it. */
  private static long largestDictionary(Batch batch) {
    if (batch.type() instanceof DictionaryType type) {
      return type.ordered() ? 0 : sizeOf(batch.dictionary());
    }
    return batch.children().stream().mapToLong(Uploads::largestDictionary).max().orElse(0);
  }
}
