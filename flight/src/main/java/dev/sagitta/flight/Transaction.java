package dev.sagitta.flight;

import java.io.Closeable;
import java.io.IOException;

/**
 * Statements that take effect together. Closing it rolls them back, unless it has ended. After
 * that, its methods throw an {@link IllegalStateException}.
 */
public final class Transaction extends SqlSession implements Closeable {
  private static final int COMMIT = 1;
  private static final int ROLLBACK = 2;

  private final byte[] id;
  private volatile boolean hasEnded;

  Transaction(FlightClient flight, byte[] id) {
    super(flight);
    this.id = id;
  }

  @Override
  byte[] transactionId() {
    if (hasEnded) {
      throw new IllegalStateException("the transaction has ended");
    }
    return id;
  }

  /** Makes the statements take effect. */
  public void commit() throws IOException {
    end(COMMIT);
  }

  /** Undoes the statements. */
  public void rollback() throws IOException {
    end(ROLLBACK);
  }

  private void end(int action) throws IOException {
    flight.action(
        "EndTransaction",
        new ProtoWriter()
            .bytes(1, transactionId())
            .number(2, action)
            .packedAs("ActionEndTransactionRequest"));
    hasEnded = true;
  }

  @Override
  public void close() throws IOException {
    if (!hasEnded) {
      rollback();
    }
  }
}
