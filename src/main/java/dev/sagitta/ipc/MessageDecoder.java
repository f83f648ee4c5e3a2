package dev.sagitta.ipc;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.ipc.internal.read.InputDecoder;
import dev.sagitta.ipc.internal.read.ReadState;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Schema;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decodes whole messages that a service hands over one by one, with no I/O and no copying: batches
 * are views over the caller's bytes, which must not change. Give it the schema first. One thread at
 * a time may use it. After a failure, every later call throws the same failure, since later batches
 * may depend on the message that was lost.
 */
public final class MessageDecoder {
  private final ReadState state;
  private long position;
  private @Nullable RuntimeException failure;

  /** Creates a decoder with the default options. */
  public MessageDecoder() {
    this(ReadOptions.defaults());
  }

  /** Creates a decoder. */
  public MessageDecoder(ReadOptions options) {
    state = new ReadState(options.settings());
  }

  /** Returns the latest schema, or null before the first. */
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
   * Does what {@link #decode(ByteBuffer)} does.
   *
   * @throws SchemaException if the options select a column that the schema lacks
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  public List<RecordBatch> decode(byte[] messages) {
    return decodeFramed(Bytes.of(messages));
  }

  /**
   * Decodes one or more framed messages, as BigQuery, Athena and DuckDB's {@code to_arrow_ipc} send
   * them, or whole streams, compressed or not, as Spark Connect and Snowflake do. Returns the
   * record batches among them. The buffer is left as it is.
   *
   * @throws SchemaException if the options select a column that the schema lacks
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  public List<RecordBatch> decode(ByteBuffer messages) {
    return decodeFramed(Bytes.of(messages));
  }

  /**
   * Does what {@link #decodeUnframed(ByteBuffer, ByteBuffer)} does.
   *
   * @throws SchemaException if the options select a column that the schema lacks
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  public @Nullable RecordBatch decodeUnframed(byte[] header, byte @Nullable [] body) {
    return decodeHeaderAndBody(Bytes.of(header), body == null ? Bytes.EMPTY : Bytes.of(body));
  }

  /**
   * Decodes an unframed header and its separate body, as Arrow Flight sends them. Returns the
   * record batch, or null if the message was a schema or a dictionary, or if header and body are
   * empty because the message carries only Flight's own metadata. The buffers are left as they are.
   *
   * @throws SchemaException if the options select a column that the schema lacks
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  public @Nullable RecordBatch decodeUnframed(ByteBuffer header, @Nullable ByteBuffer body) {
    return decodeHeaderAndBody(Bytes.of(header), body == null ? Bytes.EMPTY : Bytes.of(body));
  }

  private List<RecordBatch> decodeFramed(Bytes messages) {
    List<RecordBatch> batches = new ArrayList<>(1);
    if (failure != null) {
      throw failure;
    } else if (messages.length() == 0) {
      return batches;
    }
    try {
      if (state.acceptIfOneMessage(messages)) {
        RecordBatch batch = endMessage(messages.length());
        if (batch != null) {
          batches.add(batch);
        }
      } else {
        InputDecoder decoder = InputDecoder.ofPiece(messages, state, position);
        decoder.drainTo(batches);
        position += decoder.position();
      }
      return batches;
    } catch (RuntimeException e) {
      failure = e;
      throw e;
    } catch (OutOfMemoryError e) {
      failure = Heap.exhausted("the message", e);
      throw failure;
    }
  }

  private @Nullable RecordBatch decodeHeaderAndBody(Bytes header, Bytes body) {
    if (failure != null) {
      throw failure;
    } else if (header.length() == 0 && body.length() == 0) {
      return null;
    }
    try {
      state.acceptUnframed(header, body);
      return endMessage((long) header.length() + body.length());
    } catch (RuntimeException e) {
      failure = e;
      throw e;
    } catch (OutOfMemoryError e) {
      failure = Heap.exhausted("the message", e);
      throw failure;
    }
  }

  /** Counts the bytes of a message that was taken, and returns its record batch if it had one. */
  private @Nullable RecordBatch endMessage(long size) {
    position += size;
    state.reportProgress(position);
    return state.hasBatch() ? state.takeBatch() : null;
  }
}
