package dev.sagitta.ipc;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.ipc.io.Collector;
import dev.sagitta.ipc.io.Source;
import dev.sagitta.ipc.io.Wrapper;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Schema;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decodes bytes as the caller comes by them, with no I/O and no blocking. Chunks may be cut at any
 * byte, and are copied, so the caller can reuse them. Streams may follow one another; each batch
 * carries its own schema. One thread at a time may use it, and after a failure it only fails again.
 */
public final class PushDecoder {
  private final Parser parser;
  private final Collector collector = new Collector();
  private boolean started;
  private boolean done;
  private @Nullable RuntimeException failure;

  /** Creates a decoder with the default options. */
  public PushDecoder() {
    this(ReadOptions.defaults());
  }

  /** Creates a decoder. */
  public PushDecoder(ReadOptions options) {
    parser = new Parser(options);
  }

  /** Returns the latest schema, or null before the first has arrived. */
  public @Nullable Schema schema() {
    BatchDecoder decoder = parser.decoder();
    return decoder == null ? null : decoder.schema();
  }

  /** Takes the next bytes, and returns the record batches that they complete. */
  public List<RecordBatch> feed(byte[] chunk) {
    return feed(ByteBuffer.wrap(chunk));
  }

  /**
   * Takes the remaining bytes of a buffer, which is left as it is, and returns the record batches
   * that they complete. If they go on to a fault, the batches before it are still returned, and the
   * next call throws.
   */
  public List<RecordBatch> feed(ByteBuffer chunk) {
    if (failure != null) {
      throw failure;
    }
    Bytes bytes = Bytes.of(chunk);
    List<RecordBatch> batches = new ArrayList<>();
    try {
      collector.trust(bytes.length());
      int at = 0;
      while (at < bytes.length() && !done) {
        long wanted = parser.wanted();
        at += collector.add(bytes, at, wanted);
        if (collector.size() == wanted) {
          accept(collector.take());
          done = parser.drainTo(batches);
        }
      }
    } catch (RuntimeException e) {
      failure = e;
      if (batches.isEmpty()) {
        throw e;
      }
    }
    return batches;
  }

  private void accept(Source piece) {
    if (!started && Wrapper.startsAt(piece.readAll().getInt(0))) {
      throw new UnsupportedFeatureException(
          "the input is wrapped in "
              + Wrapper.name(piece.readAll().getInt(0))
              + " as a whole, which a push decoder cannot take off; read it with BatchReader");
    }
    started = true;
    parser.accept(piece);
  }

  /**
   * Ends the input, and returns the batches of a file that had to wait for its footer.
   *
   * @throws MalformedDataException if the input is empty or ends inside a message
   */
  public List<RecordBatch> finish() {
    if (failure != null) {
      throw failure;
    }
    List<RecordBatch> batches = new ArrayList<>();
    try {
      if (!done) {
        parser.keepEverything();
        parser.end(collector.take());
        parser.drainTo(batches);
      }
    } catch (RuntimeException e) {
      failure = e;
      throw e;
    }
    failure = new IllegalStateException("the decoder is finished");
    return batches;
  }
}
