package dev.sagitta.flight;

import dev.sagitta.error.SchemaException;
import dev.sagitta.ipc.EncodedMessage;
import dev.sagitta.ipc.MessageEncoder;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Schema;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An upload, or a call in which both sides send batches. One thread may write while another reads,
 * which an exchange of more than a few megabytes needs unless it takes turns.
 *
 * <p>Closing it before the server has ended the call cancels that, so a server never takes half an
 * upload for the whole. Each method throws a {@link FlightException} if the server or the
 * connection fails.
 */
public final class FlightExchange implements Closeable {
  private final Call call;
  private final FlightOptions.Settings settings;

  /** The server's batches, or null for an upload, whose answers are only metadata. */
  private final @Nullable Incoming incoming;

  private byte @Nullable [] descriptor;
  private @Nullable MessageEncoder encoder;
  private boolean hasFinished;

  FlightExchange(
      Call call, FlightDescriptor descriptor, FlightOptions.Settings settings, boolean isUpload) {
    this.call = call;
    this.descriptor = descriptor.message.toBytes();
    this.settings = settings;
    this.incoming = isUpload ? null : new IncomingData(call, settings.reading);
  }

  /** Sends the schema, which the first batch otherwise does. */
  MessageEncoder start(Schema schema) throws IOException {
    MessageEncoder started = new MessageEncoder(schema, settings.writing);
    call.send(Request.of(fields(null), started.schemaMessage()));
    encoder = started;
    return started;
  }

  /** Returns the start of the next message. The first has the descriptor. */
  private ProtoWriter fields(byte @Nullable [] metadata) {
    if (hasFinished) {
      throw new IllegalStateException("writing has been finished");
    }
    ProtoWriter fields =
        new ProtoWriter()
            .bytes(1, descriptor)
            .bytes(3, metadata == null || metadata.length == 0 ? null : metadata);
    descriptor = null;
    return fields;
  }

  /**
   * Sends a batch, in pieces if it is large. It waits while the server has no room.
   *
   * @throws SchemaException if it has other fields than the first
   */
  public void write(RecordBatch batch) throws IOException {
    write(batch, new byte[0]);
  }

  /**
   * Does what {@link #write(RecordBatch)} does, and sends the application's metadata with the first
   * piece.
   */
  public void write(RecordBatch batch, byte[] metadata) throws IOException {
    MessageEncoder started = encoder != null ? encoder : start(batch.schema());
    Queue<byte[]> unsent = new ArrayDeque<>(List.of(metadata));
    Uploads.cut(
        batch,
        settings.uploadBytes,
        piece -> {
          List<EncodedMessage> messages = started.encode(piece);
          for (int i = 0; i < messages.size(); i++) {
            Supplier<Request> message =
                Request.of(
                    fields(i == messages.size() - 1 ? unsent.poll() : null), messages.get(i));
            // A server that does not wait for an empty batch has lost nothing.
            if (piece.numRows() == 0 && metadata.length == 0) {
              call.offer(message);
            } else {
              call.send(message);
            }
          }
        });
  }

  /** Sends the application's metadata alone. */
  public void writeMetadata(byte[] metadata) throws IOException {
    call.send(Request.of(fields(metadata).toBytes()));
  }

  /**
   * Tells the server that nothing more will come. The call has succeeded once {@link #read} has
   * returned null.
   */
  public void finishWriting() {
    if (!hasFinished) {
      hasFinished = true;
      call.endSending();
    }
  }

  /** Returns the server's next message, or null once it has ended the call with success. */
  public @Nullable FlightMessage read() throws IOException {
    if (incoming != null) {
      return incoming.next();
    }
    Proto answer = call.receive();
    return answer == null ? null : new FlightMessage(null, answer.bytes(1));
  }

  /**
   * Finishes writing, waits for the end of the call, and returns the messages that were not read.
   */
  public List<FlightMessage> finish() throws IOException {
    finishWriting();
    List<FlightMessage> messages = new ArrayList<>();
    for (FlightMessage message = read(); message != null; message = read()) {
      messages.add(message);
    }
    return messages;
  }

  @Override
  public void close() {
    call.close();
  }
}
