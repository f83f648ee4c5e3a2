package dev.sagitta.ipc.internal.write;

import dev.sagitta.ipc.internal.format.EndPromise;
import dev.sagitta.ipc.internal.io.BlockingIo;
import dev.sagitta.ipc.internal.io.DeferrableOutput;
import dev.sagitta.ipc.internal.io.RewritableOutput;
import dev.sagitta.ipc.internal.io.Spool;
import dev.sagitta.ipc.internal.io.StreamSink;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes batches that are given one at a time, and decides where a file's dictionaries go.
 *
 * <p>Every reader takes a file that has each dictionary once, before the batches. But a dictionary
 * is complete only after the last batch. Where the output can be rewritten, the dictionaries of the
 * first batch are written first, and replaced at the end if they have grown. Elsewhere they follow
 * the batches, which a reader may refuse but none misreads.
 */
public final class IncrementalWriter implements Closeable {
  private final BatchEncoder encoder;
  private final StreamSink sink;
  private final FrameWriter frames;

  /** Whether each batch is preceded by the dictionary values that it needs. */
  private final boolean dictionariesAsNeeded;

  /** The file that the sink writes to, if dictionaries can be replaced in it. */
  private final @Nullable RewritableOutput rewritable;

  /** The temporary file that holds the output until it is complete, if there is one. */
  private final @Nullable Spool spool;

  /** Writes the opening, up to the end of the schema. */
  public IncrementalWriter(OutputStream out, Schema schema, WriteSettings settings)
      throws IOException {
    encoder = new BatchEncoder(schema, settings);
    dictionariesAsNeeded = !settings.isFile || mayExtendAll(encoder, settings);
    spool =
        !dictionariesAsNeeded && out instanceof DeferrableOutput deferrable
            ? Spool.tryCreate(deferrable)
            : null;
    OutputStream target = spool != null ? spool.stream() : out;
    rewritable = !dictionariesAsNeeded && target instanceof RewritableOutput file ? file : null;
    sink = new StreamSink(target);
    try {
      frames =
          new FrameWriter(sink, encoder, Metadata.empty(), EndPromise.UNKNOWN_BATCHES, settings);
    } catch (IOException | RuntimeException e) {
      BlockingIo.closeAfter(e, this);
      throw e;
    }
  }

  /** Tells whether all dictionaries of a file, if it has any, may be extended by deltas. */
  private static boolean mayExtendAll(BatchEncoder encoder, WriteSettings settings) {
    for (OutgoingDictionary dictionary : encoder.dictionaries()) {
      if (settings.deltas != WriteSettings.Deltas.ALWAYS || dictionary.isOuter) {
        return false;
      }
    }
    return true;
  }

  /** Writes a batch of the schema's fields. */
  public void write(RecordBatch batch) throws IOException {
    boolean withDictionaries = dictionariesAsNeeded || (rewritable != null && !frames.hasBatches());
    frames.write(batch, encoder.flatten(batch), withDictionaries);
    if (spool != null) {
      spool.checkSize();
    }
  }

  /** Completes the output. */
  public void finish() throws IOException {
    if (rewritable != null && frames.hasBatches() && anyDictionaryHasGrown()) {
      for (OutgoingDictionary dictionary : encoder.dictionaries()) {
        ((FileDictionary) dictionary).unsend();
      }
      frames.replaceDictionaries(encoder.remainingDictionaries(), rewritable);
    }
    frames.finish();
    if (spool != null) {
      spool.deliver();
    }
  }

  private boolean anyDictionaryHasGrown() {
    for (OutgoingDictionary dictionary : encoder.dictionaries()) {
      if (!dictionary.isUpToDate()) {
        return true;
      }
    }
    return false;
  }

  /** Ends output that will never be finished so that its reader reports it as truncated. */
  public void breakOff() {
    sink.breakOff();
  }

  /** Deletes the temporary file, if there is one. The output stays open. */
  @Override
  public void close() throws IOException {
    if (spool != null) {
      spool.close();
    }
  }
}
