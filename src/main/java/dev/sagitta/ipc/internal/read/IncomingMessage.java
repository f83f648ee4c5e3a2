package dev.sagitta.ipc.internal.read;

import dev.sagitta.ipc.internal.format.Message;
import dev.sagitta.ipc.internal.io.Source;

/**
 * A message that is being read: its decoded header, and its body, which may not have been fetched
 * yet.
 */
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
