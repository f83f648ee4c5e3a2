package dev.sagitta.internal.memory;

import java.nio.Buffer;
import java.nio.ByteBuffer;

/**
 * Memory that is lent to a batch and will be filled again. Once the loan has ended, each read of
 * its bytes, or of any slice of them, throws an {@link IllegalStateException}.
 *
 * <p>All slices read through one buffer, and ending the loan sets its limit to 0. The buffer checks
 * its limit on every read anyway, so this protection adds no cost.
 */
public final class Loan {
  private final Bytes bytes;

  /** Lends the remaining bytes of a buffer, which is left as it is. */
  public Loan(ByteBuffer buffer) {
    bytes = Bytes.ofBuffer(buffer, true);
  }

  /** Returns the lent bytes. */
  public Bytes bytes() {
    return bytes;
  }

  /** Makes every later read fail. */
  public void end() {
    ((Buffer) bytes.buffer()).limit(0); // Android API 26 has this method only on Buffer.
  }
}
