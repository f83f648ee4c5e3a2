package dev.sagitta.ipc.internal.write;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.ipc.internal.format.Framing;
import java.util.ArrayList;
import java.util.List;

/** An encoded message: its metadata, and its body as pieces that have not been copied together. */
public final class OutgoingMessage {
  private final Bytes header;
  private final List<Bytes> body;
  private final long bodySize;
  private final boolean isDictionary;

  OutgoingMessage(Bytes header, List<Bytes> body, long bodySize, boolean isDictionary) {
    this.header = header;
    this.body = body;
    this.bodySize = bodySize;
    this.isDictionary = isDictionary;
  }

  /** Returns the metadata, without a prefix. */
  public Bytes header() {
    return header;
  }

  /** Returns the pieces of the body, padding included. */
  public List<Bytes> body() {
    return body;
  }

  /** Returns the pieces of the framed message: its prefix, metadata and body. */
  public List<Bytes> framed() {
    List<Bytes> pieces = new ArrayList<>(2 + body.size());
    pieces.add(Framing.prefix(header.length()));
    pieces.add(header);
    pieces.addAll(body);
    return pieces;
  }

  /** Returns the size of the framed message. */
  public long framedSize() {
    return framedHeaderSize() + bodySize;
  }

  int framedHeaderSize() {
    return Framing.PREFIX_BYTES + header.length();
  }

  /** Returns the size of the body. */
  public long bodySize() {
    return bodySize;
  }

  boolean isDictionary() {
    return isDictionary;
  }
}
