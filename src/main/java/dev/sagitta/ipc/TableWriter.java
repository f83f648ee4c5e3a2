package dev.sagitta.ipc;

import dev.sagitta.batch.Dictionary;
import dev.sagitta.internal.io.ArraySink;
import dev.sagitta.internal.io.AtomicFile;
import dev.sagitta.internal.io.Sink;
import dev.sagitta.internal.io.StreamSink;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/**
 * Writes a whole table; {@code Arrow.tableToIPC} is the short way here. Knowing all batches, it
 * sends each dictionary once and complete, so that readers need not understand deltas.
 */
public final class TableWriter {
  private TableWriter() {}

  /** Returns a table's bytes, which are sized exactly and copied once. */
  public static byte[] toBytes(Table table, WriteOptions options) {
    ArraySink sink = new ArraySink();
    writeToMemory(table, sink, options);
    return sink.toArray();
  }

  /**
   * Returns exactly how many bytes the table is written as, for a Content-Length header. Without
   * compression no data is copied; with it, the table is compressed to find out.
   */
  public static long sizeOf(Table table, WriteOptions options) {
    Sink nowhere =
        new Sink() {
          @Override
          public void write(Bytes bytes) {}

          @Override
          public void flush() {}
        };
    return writeToMemory(table, nowhere, options.withProgress(null));
  }

  /** Writes a table to a stream, which is flushed and left open. A failure leaves it truncated. */
  public static void write(Table table, OutputStream out, WriteOptions options) throws IOException {
    StreamSink sink = new StreamSink(out);
    boolean finished = false;
    try {
      write(table, sink, options);
      finished = true;
    } finally {
      if (!finished) {
        sink.breakOff();
      }
    }
  }

  /**
   * Writes a table to a temporary file, which takes the place of {@code path} once it is complete.
   */
  public static void write(Table table, Path path, WriteOptions options) throws IOException {
    try (AtomicFile file = new AtomicFile(path)) {
      write(table, file.stream(), options);
      file.commit();
    }
  }

  private static long writeToMemory(Table table, Sink sink, WriteOptions options) {
    try {
      return write(table, sink, options);
    } catch (IOException e) {
      throw new AssertionError("memory does no I/O", e);
    }
  }

  private static long write(Table table, Sink sink, WriteOptions options) throws IOException {
    try {
      return emit(table, sink, options);
    } catch (OutOfMemoryError e) {
      throw BatchEncoder.exhausted(e);
    }
  }

  private static long emit(Table table, Sink sink, WriteOptions options) throws IOException {
    List<RecordBatch> batches = table.batches();
    WriteOptions noDeltas = options.withDictionaryDeltas(false);
    BatchEncoder encoder = new BatchEncoder(table.schema(), DictionaryIds.Sharing.ALL, noDeltas);
    Deque<BodyEncoder> bodies = new ArrayDeque<>();
    if (encoder.hasDictionaries() && !flattenAll(encoder, batches, bodies)) {
      // Columns from different inputs came with one id by chance.
      encoder = new BatchEncoder(table.schema(), DictionaryIds.Sharing.NONE, noDeltas);
      bodies.clear();
      flattenAll(encoder, batches, bodies);
    }
    Emitter emitter = new Emitter(sink, encoder, table.footerMetadata(), options);
    for (RecordBatch batch : batches) {
      emitter.batch(
          batch, bodies.isEmpty() ? encoder.flatten(batch, false) : bodies.remove(), true);
    }
    emitter.finish();
    return emitter.position();
  }

  /**
   * Flattens all batches, and lets each ask for the longest form that its dictionaries grow into.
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
      for (Map.Entry<OutgoingDictionary, Dictionary> need : backwards.next().needs.entrySet()) {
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
