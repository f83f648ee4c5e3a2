package dev.sagitta.ipc;

import dev.sagitta.error.UnsupportedFeatureException;

/**
 * Takes the place of the real processor in the jar for Java 8, which has no {@code Flow}. A program
 * that creates one is told why it cannot, and what to use instead.
 */
public final class BatchProcessor {
  /** Throws an {@link UnsupportedFeatureException}. */
  public BatchProcessor() {
    this(ReadOptions.defaults());
  }

  /** Throws an {@link UnsupportedFeatureException}. */
  public BatchProcessor(ReadOptions options) {
    throw new UnsupportedFeatureException(
        "BatchProcessor needs java.util.concurrent.Flow, so it is not part of Sagitta's jar for"
            + " Java 8; feed the bytes to a PushDecoder instead");
  }
}
