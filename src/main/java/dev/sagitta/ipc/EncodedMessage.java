package dev.sagitta.ipc;

import dev.sagitta.internal.format.Message;
import dev.sagitta.internal.io.ArraySink;
import dev.sagitta.internal.io.Sink;
import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;
import java.io.IOException;
import java.util.List;

/** One message that is ready to be sent: framed as a whole, or as a header and a separate body. */
public final class EncodedMessage {
  private final Bytes header;
  private final List<Bytes> body;
  private final long bodySize;
  private final boolean dictionary;

  EncodedMessage(Bytes header, List<Bytes> body, long bodySize, boolean dictionary) {
    this.header = header;
    this.body = body;
    this.bodySize = bodySize;
    this.dictionary = dictionary;
  }

  /** Returns the continuation marker and a metadata length, which is 0 in an end marker. */
  static Bytes prefix(int metadataLength) {
    ByteSink prefix = new ByteSink(Long.BYTES);
    prefix.putInt(Message.CONTINUATION);
    prefix.putInt(metadataLength);
    return prefix.toBytes();
  }

  /** Returns the framed message, as it stands in a stream. */
  public byte[] toByteArray() {
    return join(List.of(prefix(header.length()), header), body);
  }

  /** Returns the size of the framed message. */
  public long sizeInBytes() {
    return framedHeaderSize() + bodySize;
  }

  /** Returns the unframed header, which is Arrow Flight's {@code data_header}. */
  public byte[] header() {
    return header.toArray();
  }

  /** Returns the body, which is Arrow Flight's {@code data_body}. A schema's is empty. */
  public byte[] body() {
    return join(List.of(), body);
  }

  private static byte[] join(List<Bytes> first, List<Bytes> second) {
    ArraySink sink = new ArraySink();
    for (List<Bytes> pieces : List.of(first, second)) {
      for (Bytes piece : pieces) {
        sink.write(piece);
      }
    }
    return sink.toArray();
  }

  int framedHeaderSize() {
    return Long.BYTES + header.length();
  }

  boolean isDictionary() {
    return dictionary;
  }

  void writeTo(Sink sink) throws IOException {
    sink.write(prefix(header.length()));
    sink.write(header);
    for (Bytes piece : body) {
      sink.write(piece);
    }
  }
}
