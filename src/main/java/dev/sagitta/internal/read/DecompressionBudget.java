package dev.sagitta.internal.read;

import dev.sagitta.error.LimitExceededException;

/** Counts bytes that the input makes the reader produce, against the limit on decompression. */
final class DecompressionBudget {
  private final long limit;
  private long spent;

  DecompressionBudget(ReadSettings settings) {
    limit = settings.maxDecompressedBytes;
  }

  void spend(long bytes) {
    if (bytes > limit - spent) {
      throw new LimitExceededException(
          "decompressing "
              + bytes
              + " more bytes would exceed the limit of "
              + limit
              + "; read batch by batch, or raise it with ReadOptions.withMaxDecompressedBytes");
    }
    spent += bytes;
  }

  /** Forgets what was spent, because the caller has been handed all of it. */
  void reset() {
    spent = 0;
  }
}
