package dev.sagitta.ipc;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.ipc.internal.io.PushedInput;
import dev.sagitta.ipc.internal.read.InputDecoder;
import dev.sagitta.ipc.internal.read.ReadState;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Schema;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decodes bytes as the caller receives them, with no I/O and no blocking. Chunks may be cut at any
 * byte, and are copied, so the caller can reuse them. Streams may follow one another; each batch
 * carries its own schema. One thread at a time may use it. After a failure, every later call throws
 * the same failure.
 */
public final class PushDecoder {
  private final PushedInput input = new PushedInput();
  private final ReadState state;
  private final InputDecoder decoder;

  /** Creates a decoder with the default options. */
  public PushDecoder() {
    this(ReadOptions.defaults());
  }

  /** Creates a decoder. */
  public PushDecoder(ReadOptions options) {
    state = new ReadState(options.settings());
    decoder = new InputDecoder(input, state);
  }

  /** Returns the latest schema, or null before the first has arrived. */
  public @Nullable Schema schema() {
    return state.schema();
  }

  /**
   * Tells whether the latest stream has ended with an end marker, or a file with its footer. If
   * not, and the input has ended, the stream may have been cut between two messages.
   */
  public boolean sawEndMarker() {
    return state.sawEndMarker();
  }

  /**
   * Takes the next bytes, and returns the record batches that they complete.
   *
   * @throws IllegalStateException if the decoder is finished
   * @throws SchemaException if the options select a column that the schema lacks
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  public List<RecordBatch> feed(byte[] chunk) {
    return feed(ByteBuffer.wrap(chunk));
  }

  /**
   * Takes the remaining bytes of a buffer, which is left as it is, and returns the record batches
   * that they complete. If bad data follows those batches, they are still returned, and the next
   * call throws. Bytes after the row limit are ignored.
   *
   * @throws IllegalStateException if the decoder is finished
   * @throws SchemaException if the options select a column that the schema lacks
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  public List<RecordBatch> feed(ByteBuffer chunk) {
    List<RecordBatch> batches = new ArrayList<>();
    if (decoder.peek() == InputDecoder.Step.END_OF_INPUT) {
      return batches;
    }
    input.push(chunk);
    try {
      decoder.drainTo(batches);
    } catch (RuntimeException e) {
      if (batches.isEmpty()) {
        throw e;
      }
    }
    return batches;
  }

  /**
   * Ends the input, and returns the batches of a file that had to wait for its footer.
   *
   * @throws MalformedDataException if the input is empty, ends inside a message, or lacks an end
   *     marker that was promised or is required
   * @throws IllegalStateException if the decoder is finished
   * @throws SchemaException if the options select a column that the schema lacks
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  public List<RecordBatch> finish() {
    List<RecordBatch> batches = new ArrayList<>();
    input.end();
    state.keepAllBatches();
    decoder.drainTo(batches);
    decoder.close();
    return batches;
  }
}
