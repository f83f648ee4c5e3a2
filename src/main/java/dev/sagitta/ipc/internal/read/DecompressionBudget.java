package dev.sagitta.ipc.internal.read;

import dev.sagitta.error.ErrorReason;
import dev.sagitta.error.LimitExceededException;

/**
 * Counts the bytes that decompressing, unwrapping, byte swapping and padding produce, against their
 * limit.
 */
final class DecompressionBudget {
  private final long limit;
  private long spent;

  DecompressionBudget(ReadSettings settings) {
    limit = settings.maxDecompressedBytes;
  }

  /** Counts bytes that are about to be produced, and throws if they exceed the limit. */
  void spend(long bytes) {
    if (bytes > limit - spent) {
      throw new LimitExceededException(
              "decompressing " + bytes + " more bytes would exceed the limit of " + limit)
          .because(ErrorReason.MAX_DECOMPRESSED_BYTES)
          .advise(
              "read batch by batch with BatchReader, or raise it with ReadOptions.withMaxDecompressedBytes");
    }
    spent += bytes;
  }

  /** Returns how many more bytes may be produced. */
  long remaining() {
    return limit - spent;
  }

  /** Starts counting from zero, for a caller that does not keep the batches read so far. */
  void reset() {
    spent = 0;
  }
}
