package dev.sagitta.ipc.internal.read;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorReason;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.ipc.internal.format.EndPromise;
import dev.sagitta.ipc.internal.format.Message;

/** Knows whether the current stream must end with an end marker, and whether it has. */
final class StreamEnd {
  /**
   * A message whose length is overwritten with zeros looks like an end marker. At least this many
   * zeros then follow, since no record batch or dictionary has shorter metadata.
   */
  static final int ERASED_MESSAGE_BYTES = 64;

  private final boolean required;
  private int promisedBatches = EndPromise.NONE;
  private long batches;
  private boolean sawMarker;

  StreamEnd(boolean required) {
    this.required = required;
  }

  /** Notes a message. A schema starts a new stream. */
  void accept(Message message) {
    if (message.isSchema()) {
      promisedBatches = message.promisedBatches();
      batches = 0;
    } else if (sawMarker) {
      promisedBatches = EndPromise.NONE; // The writer has kept its promise, and another goes on.
    } else if (message.isRecordBatch()) {
      batches++;
    }
    sawMarker = false;
  }

  void acceptMarker() {
    sawMarker = true;
  }

  boolean sawMarker() {
    return sawMarker;
  }

  /** Tells whether the stream has promised more batches than it has had. */
  boolean lacksBatches() {
    return batches < promisedBatches;
  }

  /** Tells whether a stream that has promised a marker may have had more batches to come. */
  boolean mayLackBatches() {
    return promisedBatches == EndPromise.UNKNOWN_BATCHES || lacksBatches();
  }

  /** Throws if the stream stops here, at what was {@code found}, without a marker that it needs. */
  void requireMarker(String found, long position) {
    if (sawMarker) {
      return;
    } else if (promisedBatches != EndPromise.NONE) {
      throw truncated(found, position);
    } else if (required) {
      throw new MalformedDataException(
              "the stream may be truncated: " + expectedMarker(found, position))
          .because(ErrorReason.NO_END_MARKER)
          .advise(
              "if its producer sends none, read it without ReadOptions.withEndMarkerRequired and strict validation");
    }
  }

  /** Returns the error for a stream that has broken its promise. */
  ArrowException truncated(String found, long position) {
    return new MalformedDataException("the stream is truncated: " + expectedMarker(found, position))
        .because(ErrorReason.TRUNCATED);
  }

  private String expectedMarker(String found, long position) {
    return "expected a message or the end marker at byte "
        + position
        + ", after "
        + batches
        + (batches == 1 ? " batch" : " batches")
        + ", found "
        + found;
  }
}
