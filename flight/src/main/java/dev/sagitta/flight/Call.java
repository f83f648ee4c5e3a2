package dev.sagitta.flight;

import static java.util.Objects.requireNonNull;

import io.grpc.ClientCall;
import io.grpc.Grpc;
import io.grpc.Metadata;
import io.grpc.Status;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One gRPC call, with methods that block. One thread may send while another receives, and any may
 * cancel it.
 */
final class Call extends ClientCall.Listener<byte[]> implements Closeable {
  /** So many answers are taken ahead of the caller. More would only fill memory. */
  private static final int ANSWERS_AHEAD = 2;

  private final Server server;
  private final ClientCall<Supplier<Request>, byte[]> call;

  /** Guards the methods of the call, of which gRPC allows one at a time. */
  private final Object sending = new Object();

  private boolean isCancelled;

  private final Queue<byte[]> answers = new ArrayDeque<>();
  private long readySignals;
  private @Nullable Status status;

  Call(Server server, ClientCall<Supplier<Request>, byte[]> call) {
    this.server = server;
    this.call = call;
  }

  void start(Metadata headers, Rpc rpc) {
    call.start(this, headers);
    // A server may not read on until its acknowledgements of an upload have been taken.
    call.request(rpc == Rpc.PUT ? Integer.MAX_VALUE : ANSWERS_AHEAD);
  }

  @Override
  public void onHeaders(Metadata headers) {
    server.learn(headers, call.getAttributes().get(Grpc.TRANSPORT_ATTR_SSL_SESSION) != null);
  }

  @Override
  public synchronized void onMessage(byte[] message) {
    if (status == null) {
      answers.add(message);
    }
    notifyAll();
  }

  @Override
  public synchronized void onReady() {
    readySignals++;
    notifyAll();
  }

  @Override
  public void onClose(Status end, Metadata trailers) {
    server.ended(this, trailers);
    end(end);
  }

  private synchronized void end(Status end) {
    status = status == null ? end : status;
    notifyAll();
  }

  /** Sends the only message of a call. */
  Call sendOnly(byte[] message) {
    synchronized (sending) {
      if (!isCancelled) {
        call.sendMessage(Request.of(message));
      }
    }
    endSending();
    return this;
  }

  /** Sends a message as soon as the server has room for it. */
  void send(Supplier<Request> message) throws IOException {
    if (!offer(message)) {
      throw server.failure(
          Status.ABORTED.withDescription("the server has ended the call before all was sent"));
    }
  }

  /** Does the same, but returns false if the server has already ended the call with success. */
  boolean offer(Supplier<Request> message) throws IOException {
    while (true) {
      long signals;
      synchronized (this) {
        if (status != null && status.isOk()) {
          return false;
        } else if (status != null) {
          throw server.failure(status);
        }
        signals = readySignals;
      }
      synchronized (sending) {
        if (!isCancelled && !Thread.currentThread().isInterrupted() && call.isReady()) {
          call.sendMessage(message);
          return true;
        }
      }
      await(() -> readySignals > signals);
    }
  }

  void endSending() {
    synchronized (sending) {
      if (!isCancelled) {
        call.halfClose();
      }
    }
  }

  /** Returns the next answer, or null once the server has ended the call with success. */
  @Nullable Proto receive() throws IOException {
    await(() -> !answers.isEmpty());
    byte[] answer;
    synchronized (this) {
      answer = answers.poll();
      if (answer == null && !requireNonNull(status).isOk()) {
        throw server.failure(status);
      }
    }
    if (answer == null) {
      return null;
    }
    call.request(1);
    return new Proto(answer);
  }

  /** Returns all answers, and ends the call. */
  List<Proto> receiveAll() throws IOException {
    try {
      List<Proto> all = new ArrayList<>();
      for (Proto answer = receive(); answer != null; answer = receive()) {
        all.add(answer);
      }
      return all;
    } finally {
      close();
    }
  }

  /** Waits until something holds or the call has ended. An interrupt cancels the call. */
  private void await(BooleanSupplier condition) throws InterruptedIOException {
    try {
      synchronized (this) {
        while (status == null && !condition.getAsBoolean()) {
          wait();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (Thread.currentThread().isInterrupted()) {
      close();
      throw new InterruptedIOException("interrupted while waiting for a Flight server");
    }
  }

  /**
   * Cancels the call. Whatever uses it afterwards fails, so that no caller takes a part for the
   * whole.
   */
  @Override
  public void close() {
    synchronized (this) {
      answers.clear();
      status = Status.CANCELLED.withDescription("the call was closed");
      notifyAll();
    }
    synchronized (sending) {
      isCancelled = true;
      call.cancel("closed by the caller", null);
    }
  }
}
