package dev.sagitta.ipc.internal.write;

import static java.util.Objects.requireNonNull;

import dev.sagitta.ipc.internal.io.Sink;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.table.internal.batch.Dictionary;
import dev.sagitta.table.internal.batch.DictionaryMerger;
import dev.sagitta.table.internal.batch.OrderedMerge;
import dev.sagitta.table.internal.metadata.SentSchema;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;

/**
 * Encodes a whole table. It looks at all batches before it writes the first, so that each
 * dictionary is sent complete and no delta is needed.
 */
public final class TableEncoder {
  private TableEncoder() {}

  /** Writes a table as a stream or a file, and returns the number of bytes written. */
  public static long write(Table table, Sink sink, WriteSettings settings) throws IOException {
    // Table.of takes any batches, such as sorted ones, under a schema that describes the rows as
    // they were.
    SentSchema sent = SentSchema.of(table.schema());
    for (int i = 0; sent != null && i < table.batches().size(); i++) {
      sent.admit(table.batches().get(i).schema(), table.batches().get(i).numRows());
    }
    WriteSettings noDeltas = settings.copy();
    noDeltas.deltas = WriteSettings.Deltas.NOT_NEEDED;
    try {
      return writeMessages(table.withoutLeftOutValues(), sink, noDeltas);
    } catch (OutOfMemoryError e) {
      throw BatchEncoder.exhausted(e);
    }
  }

  private static long writeMessages(Table table, Sink sink, WriteSettings settings)
      throws IOException {
    List<RecordBatch> batches = table.batches();
    BatchEncoder encoder = new BatchEncoder(table.schema(), OutgoingSchema.Sharing.ALL, settings);
    Deque<BodyEncoder> bodies = new ArrayDeque<>();
    if (!encoder.dictionaries().isEmpty()) {
      if (!flattenAll(encoder, batches, bodies)) {
        // Unrelated columns have the same dictionary id by chance, so give each an id of its own.
        encoder = new BatchEncoder(table.schema(), OutgoingSchema.Sharing.NONE, settings);
        bodies.clear();
        flattenAll(encoder, batches, bodies);
      }
      completeDictionaries(encoder, bodies, settings.isFile);
    }
    FrameWriter writer =
        new FrameWriter(sink, encoder, table.footerMetadata(), batches.size(), settings);
    for (RecordBatch batch : batches) {
      writer.write(batch, bodies.isEmpty() ? encoder.flatten(batch) : bodies.remove(), true);
    }
    writer.finish();
    return writer.position();
  }

  /** Flattens all batches, or returns false if fields with one id have unrelated dictionaries. */
  private static boolean flattenAll(
      BatchEncoder encoder, List<RecordBatch> batches, Deque<BodyEncoder> bodies) {
    for (RecordBatch batch : batches) {
      BodyEncoder body = encoder.flatten(batch);
      for (DictionaryUse use : body.uses.values()) {
        if (use.common == null) {
          return false;
        }
      }
      bodies.add(body);
    }
    return true;
  }

  /** Makes the first batch that uses a dictionary need all that later batches add to it. */
  private static void completeDictionaries(
      BatchEncoder encoder, Collection<BodyEncoder> bodies, boolean isFile) {
    for (OutgoingDictionary dictionary : encoder.dictionaries()) {
      if (!dictionary.isInner && !bodies.isEmpty()) {
        List<DictionaryUse> uses = new ArrayList<>();
        for (BodyEncoder body : bodies) {
          uses.add(requireNonNull(body.uses.get(dictionary)));
        }
        useLongestForms(uses);
        if (uses.get(0).isOrdered) {
          mergeInOrder(uses);
        }
      }
    }
    if (isFile) {
      for (BodyEncoder body : bodies) {
        body.reindex();
      }
    }
  }

  /** Where a dictionary grows from batch to batch, gives the earlier batches its longest form. */
  private static void useLongestForms(List<DictionaryUse> uses) {
    for (int i = uses.size() - 1; i > 0; i--) {
      Dictionary later = requireNonNull(uses.get(i).common);
      DictionaryUse earlier = uses.get(i - 1);
      if (later.startsWith(requireNonNull(earlier.common))) {
        earlier.common = later;
      }
    }
  }

  /**
   * Gives all batches one dictionary that keeps the order of each of theirs. If there is none, or
   * it outgrows the indices, a stream replaces the dictionary instead and a file throws.
   */
  private static void mergeInOrder(List<DictionaryUse> uses) {
    List<Dictionary> dictionaries = new ArrayList<>();
    for (DictionaryUse use : uses) {
      dictionaries.add(requireNonNull(use.common));
    }
    if (Dictionary.longestOf(dictionaries) != null) {
      return;
    }
    OrderedMerge merge = OrderedMerge.of(dictionaries);
    Dictionary merged = merge.isConsistent() ? merge.dictionary() : null;
    if (merged != null && uses.get(0).canIndex(merged)) {
      DictionaryMerger merger = new DictionaryMerger(merged);
      for (DictionaryUse use : uses) {
        use.mergeInto(merger);
      }
    }
  }
}
