package dev.sagitta.internal.write;

import dev.sagitta.internal.array.Dictionary;
import dev.sagitta.internal.io.Sink;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/**
 * Encodes a whole table. It looks at all batches before it writes the first, so that each
 * dictionary is sent complete and no delta is needed.
 */
public final class TableEncoder {
  private TableEncoder() {}

  /** Writes a table as a stream or a file, and returns the number of bytes written. */
  public static long write(Table table, Sink sink, WriteSettings settings) throws IOException {
    try {
      return writeMessages(table, sink, settings);
    } catch (OutOfMemoryError e) {
      throw BatchEncoder.exhausted(e);
    }
  }

  private static long writeMessages(Table table, Sink sink, WriteSettings settings)
      throws IOException {
    List<RecordBatch> batches = table.batches();
    WriteSettings noDeltas = settings.copy();
    noDeltas.dictionaryDeltas = false;
    BatchEncoder encoder = new BatchEncoder(table.schema(), DictionaryIds.Sharing.ALL, noDeltas);
    Deque<BodyEncoder> bodies = new ArrayDeque<>();
    if (encoder.hasDictionaries() && !flattenAll(encoder, batches, bodies)) {
      // Unrelated columns have the same dictionary id by chance, so give each an id of its own.
      encoder = new BatchEncoder(table.schema(), DictionaryIds.Sharing.NONE, noDeltas);
      bodies.clear();
      flattenAll(encoder, batches, bodies);
    }
    FrameWriter writer = new FrameWriter(sink, encoder, table.footerMetadata(), settings);
    for (RecordBatch batch : batches) {
      writer.writeBatch(
          batch, bodies.isEmpty() ? encoder.flatten(batch, false) : bodies.remove(), true);
    }
    writer.finish();
    return writer.position();
  }

  /**
   * Flattens all batches into {@code bodies}. Where a dictionary grows from batch to batch, the
   * earlier batches are made to need its longest form, so that it is sent once. Returns false if
   * fields with the same id have unrelated dictionaries.
   */
  private static boolean flattenAll(
      BatchEncoder encoder, List<RecordBatch> batches, Deque<BodyEncoder> bodies) {
    for (RecordBatch batch : batches) {
      BodyEncoder body = encoder.flatten(batch, true);
      if (body.hasConflict()) {
        return false;
      }
      bodies.add(body);
    }
    Map<OutgoingDictionary, Dictionary> longest = new HashMap<>();
    for (Iterator<BodyEncoder> backwards = bodies.descendingIterator(); backwards.hasNext(); ) {
      for (Map.Entry<OutgoingDictionary, Dictionary> need :
          backwards.next().neededDictionaries.entrySet()) {
        Dictionary later = longest.get(need.getKey());
        if (later != null && later.startsWith(need.getValue())) {
          need.setValue(later);
        }
        longest.put(need.getKey(), need.getValue());
      }
    }
    return true;
  }
}
