package dev.sagitta.ipc;

import dev.sagitta.internal.format.Message;
import dev.sagitta.internal.io.Source;

/** A message with its body, which need not have been read yet. */
final class Frame {
  private final Message message;
  private final Source body;

  Frame(Message message, Source body) {
    this.message = message;
    this.body = body;
  }

  Message message() {
    return message;
  }

  Source body() {
    return body;
  }
}
