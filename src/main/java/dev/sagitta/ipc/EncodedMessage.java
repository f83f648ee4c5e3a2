package dev.sagitta.ipc;

import dev.sagitta.error.LimitExceededException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.ipc.internal.io.ArraySink;
import dev.sagitta.ipc.internal.io.StreamSink;
import dev.sagitta.ipc.internal.write.OutgoingMessage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** One message that is ready to be sent: framed as a whole, or as a header and a separate body. */
public final class EncodedMessage {
  private final OutgoingMessage message;

  EncodedMessage(OutgoingMessage message) {
    this.message = message;
  }

  /**
   * Returns the framed message, as it stands in a stream.
   *
   * @throws LimitExceededException if the bytes do not fit in one array, or in the heap
   */
  public byte[] toByteArray() {
    return join(message.framed());
  }

  /** Returns the size of the framed message. */
  public long sizeInBytes() {
    return message.framedSize();
  }

  /** Returns the unframed header, which is Arrow Flight's {@code data_header}. */
  public byte[] header() {
    return message.header().toArray();
  }

  /**
   * Returns the body, which is Arrow Flight's {@code data_body}. A schema's is empty.
   *
   * @throws LimitExceededException if the bytes do not fit in one array, or in the heap
   */
  public byte[] body() {
    return join(message.body());
  }

  /** Returns the size of the body. */
  public long bodySize() {
    return message.bodySize();
  }

  /**
   * Writes the body to a stream, without joining it in an array first.
   *
   * @throws IOException if the stream fails
   */
  public void writeBodyTo(OutputStream out) throws IOException {
    for (Bytes piece : message.body()) {
      if (piece.hasArray()) {
        out.write(piece.array(), piece.arrayOffset(), piece.length());
      } else {
        StreamSink staging = new StreamSink(out);
        staging.write(piece);
        staging.flush();
      }
    }
  }

  private static byte[] join(List<Bytes> pieces) {
    ArraySink sink = new ArraySink();
    for (Bytes piece : pieces) {
      sink.write(piece);
    }
    return sink.toArray();
  }
}
