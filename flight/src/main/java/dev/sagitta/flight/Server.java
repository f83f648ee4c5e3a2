package dev.sagitta.flight;

import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.Metadata;
import io.grpc.Status;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Starts calls on one server, with the credentials that it may see. Safe for several threads. */
final class Server {
  /** Room for the parts of a message beside its IPC body. */
  private static final int HEADER_BYTES = 4 << 20;

  final Channel channel;
  final Credentials credentials;
  private final FlightOptions.Settings settings;
  private final Set<Call> running = ConcurrentHashMap.newKeySet();
  private final Object signingIn = new Object();
  private volatile boolean isClosed;

  /** Whether it has TLS. A caller's channel is taken to have it until an answer tells. */
  private volatile boolean isSecure = true;

  Server(Channel channel, Credentials credentials, FlightOptions.Settings settings) {
    this.channel = channel;
    this.credentials = credentials;
    this.settings = settings;
  }

  boolean isSecure() {
    return isSecure;
  }

  /** Starts a call, after signing in if that is due. */
  Call start(Rpc rpc, @Nullable Duration timeout) throws IOException {
    synchronized (signingIn) {
      if (credentials.needsHandshake()) {
        signIn(timeout);
      }
    }
    return startAsItIs(rpc, timeout);
  }

  private Call startAsItIs(Rpc rpc, @Nullable Duration timeout) throws IOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("interrupted before a call to a Flight server");
    }
    if (isClosed) {
      throw new FlightException(Status.Code.CANCELLED, "the client was closed", null);
    }
    long mostBytes =
        Math.min(settings.reading.maxMessageBytes(), Integer.MAX_VALUE - HEADER_BYTES)
            + HEADER_BYTES;
    CallOptions options = CallOptions.DEFAULT.withMaxInboundMessageSize((int) mostBytes);
    if (timeout != null) {
      options =
          options.withDeadlineAfter(
              timeout.compareTo(Duration.ofNanos(Long.MAX_VALUE)) > 0
                  ? Long.MAX_VALUE
                  : timeout.toNanos(),
              TimeUnit.NANOSECONDS);
    }
    Call call = new Call(this, channel.newCall(rpc.method, options));
    running.add(call);
    call.start(credentials.toMetadata(), rpc);
    return call;
  }

  private void signIn(@Nullable Duration timeout) throws IOException {
    if (settings.usesHandshakePayload) {
      handshake(
          new ProtoWriter().text(2, settings.user).text(3, settings.password).toBytes(), timeout);
      return;
    }
    try {
      startAsItIs(Rpc.HANDSHAKE, timeout).sendOnly(new byte[0]).receiveAll();
    } catch (FlightException e) {
      // A server with no handshake looks at the password in each call.
      if (e.code() != Status.Code.UNIMPLEMENTED) {
        throw e;
      }
    }
    credentials.signIn(null);
  }

  /** Sends a payload, and keeps the server's answer as the token for later calls. */
  byte[] handshake(byte[] payload, @Nullable Duration timeout) throws IOException {
    List<Proto> answers =
        startAsItIs(Rpc.HANDSHAKE, timeout)
            .sendOnly(new ProtoWriter().bytes(2, payload).toBytes())
            .receiveAll();
    byte[] token = answers.isEmpty() ? new byte[0] : answers.get(answers.size() - 1).bytes(2);
    credentials.signIn(token);
    return token.clone();
  }

  void learn(Metadata headers, boolean hasTls) {
    isSecure = hasTls;
    credentials.learn(headers);
  }

  void ended(Call call, Metadata trailers) {
    running.remove(call);
    credentials.learn(trailers);
  }

  /** Returns the exception for a call's status. */
  FlightException failure(Status status) {
    Throwable cause = status.getCause();
    String message =
        credentials.scrub(
            Objects.toString(status.getDescription(), "the server gave no message")
                + (cause == null ? "" : " (" + cause + ")"));
    if (status.getCode() == Status.Code.UNAUTHENTICATED) {
      credentials.signOut();
    }
    return new FlightException(status.getCode(), message, cause);
  }

  /** Cancels its calls, and refuses new ones. */
  void close() {
    isClosed = true;
    running.forEach(Call::close);
  }
}
