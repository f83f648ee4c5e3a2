package dev.sagitta.duckdb;

import java.io.IOException;
import java.nio.channels.AsynchronousCloseException;
import java.nio.channels.spi.AbstractInterruptibleChannel;
import java.sql.SQLException;

/**
 * Cancels a connection's query if a thread is interrupted while it waits for DuckDB.
 *
 * <p>Native code does not see an interruption, and one batch of a streaming result can take any
 * time. This is a channel because the JDK closes a channel from within {@code Thread.interrupt}, so
 * that no thread is needed to watch for it.
 */
final class CancelOnInterrupt extends AbstractInterruptibleChannel {
  private final DriverConnection driver;
  private boolean waiting = true;

  private CancelOnInterrupt(DriverConnection driver) {
    this.driver = driver;
  }

  /**
   * Does work that an interruption stops. The thread stays interrupted. The caller must hold the
   * connection's lock.
   */
  static <T> T during(DriverConnection driver, DriverConnection.Work<T> work) throws SQLException {
    if (Thread.currentThread().isInterrupted()) {
      throw new SQLException("the thread was interrupted while it read the result");
    }
    CancelOnInterrupt channel = new CancelOnInterrupt(driver);
    channel.begin();
    try {
      return work.run();
    } finally {
      channel.stopWaiting();
    }
  }

  private void stopWaiting() {
    synchronized (this) {
      waiting = false;
    }
    try {
      end(true);
    } catch (AsynchronousCloseException interrupted) {
      // The interruption is not lost: either it made this work fail, or the next work finds the
      // thread's flag set.
    }
  }

  /**
   * Runs on the interrupting thread. It must not cancel after the wait is over, when the connection
   * may already be closed.
   */
  @Override
  protected synchronized void implCloseChannel() throws IOException {
    try {
      if (waiting) {
        driver.cancel();
      }
    } catch (SQLException e) {
      throw new IOException(e);
    }
  }
}
