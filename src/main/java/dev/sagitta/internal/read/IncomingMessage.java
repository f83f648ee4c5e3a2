package dev.sagitta.internal.read;

import dev.sagitta.internal.format.Message;
import dev.sagitta.internal.io.Source;

/** A message with its body, which need not have been read yet. */
final class IncomingMessage {
  private final Message header;
  private final Source body;

  IncomingMessage(Message header, Source body) {
    this.header = header;
    this.body = body;
  }

  Message header() {
    return header;
  }

  Source body() {
    return body;
  }
}
