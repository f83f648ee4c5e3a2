package dev.sagitta.ipc.internal.http;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorReason;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.Utf8;
import dev.sagitta.ipc.internal.io.BlockingIo;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.HttpURLConnection;
import java.net.ProtocolException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLPeerUnverifiedException;
import org.jspecify.annotations.Nullable;

/**
 * A range of an address's bytes, as they arrive. After a broken connection it asks again for the
 * rest.
 */
final class Transfer extends InputStream {
  /** The end of a range that reaches as far as there are bytes. */
  static final long TO_THE_END = Long.MAX_VALUE;

  private static final int MAX_RETRIES = 3;
  private static final long FIRST_PAUSE_MILLIS = 100;
  private static final long MAX_PAUSE_MILLIS = 10_000;
  private static final int QUOTED_CHARACTERS = 300;
  private static final int RANGE_NOT_SATISFIABLE = 416;
  private static final Set<Integer> PASSING_FAULTS = Set.of(429, 500, 502, 503, 504);
  private static final Pattern CONTENT_RANGE =
      Pattern.compile("bytes (\\d{1,18})-(\\d{1,18})/(\\d{1,18}|\\*)");

  private final Requests requests;
  private long position;
  private long end;
  private int retries;
  private @Nullable Version version;
  private boolean canResume;
  private boolean isPartial;

  private @Nullable HttpURLConnection answer;
  private InputStream body = new ByteArrayInputStream(new byte[0]);

  // Where the answer's body is in the whole, and where it ends if it says so.
  private long bodyPosition;
  private long bodyEnd;

  /**
   * Prepares to fetch a range. With no version, the first answer sets it, and may bring all bytes
   * in place of the range.
   */
  Transfer(Requests requests, long from, long to, @Nullable Version expected) {
    this.requests = requests;
    this.position = from;
    this.end = to;
    this.version = expected;
    this.canResume = expected != null;
  }

  /** Returns the version of the bytes, once {@link #connect} has been called. */
  Version version() {
    return requireNonNull(version);
  }

  /** Tells whether a further request would show if the bytes had changed. */
  boolean canResume() {
    return canResume;
  }

  /** Tells whether the server answered with a range. */
  boolean isPartial() {
    return isPartial;
  }

  /** Sends the request, as often as it may, until an answer begins. */
  void connect() throws IOException {
    while (answer == null) {
      HttpURLConnection sent;
      try {
        boolean isAll = position == 0 && end == TO_THE_END;
        sent =
            requests.send(
                isAll ? null : "bytes=" + position + "-" + (end == TO_THE_END ? "" : end - 1));
      } catch (IOException e) {
        recoverFrom(e);
        continue;
      }
      try {
        accept(sent);
      } finally {
        if (answer == null) {
          sent.disconnect();
        }
      }
    }
  }

  private void accept(HttpURLConnection sent) throws IOException {
    int status = sent.getResponseCode();
    if (PASSING_FAULTS.contains(status) && retries < MAX_RETRIES) {
      pause(
          Math.max(
              1000L * sent.getHeaderFieldInt("Retry-After", 0), FIRST_PAUSE_MILLIS << retries++));
      return;
    } else if (status == RANGE_NOT_SATISFIABLE && version == null) {
      end = TO_THE_END; // Not even the first byte is there, as a plain request will show.
      if (retries++ < MAX_RETRIES) {
        return;
      }
    } else if (status == RANGE_NOT_SATISFIABLE) {
      throw changed();
    }
    if (status / 100 != 2) {
      throw new IOException(requests.name + ": HTTP status " + status + quoteOf(sent));
    }
    isPartial = status == HttpURLConnection.HTTP_PARTIAL;
    Version found = Version.of(sent, locateBody(sent));
    if (version == null) {
      version = found;
      canResume = found.identifiesBytes(sent.getDate() / 1000);
      end = isPartial ? end : TO_THE_END;
    } else if (version.contradicts(found)) {
      throw changed();
    }
    body = sent.getInputStream();
    answer = sent;
  }

  /** Notes which bytes an answer brings, and returns the size of the whole or -1. */
  private long locateBody(HttpURLConnection sent) throws IOException {
    if (!isPartial) {
      long length = sent.getContentLengthLong();
      bodyPosition = 0;
      bodyEnd = length < 0 ? TO_THE_END : length;
      return length;
    }
    Matcher range = CONTENT_RANGE.matcher(String.valueOf(sent.getHeaderField("Content-Range")));
    bodyPosition = range.matches() ? Long.parseLong(range.group(1)) : TO_THE_END;
    bodyEnd = range.matches() ? Long.parseLong(range.group(2)) + 1 : 0;
    if (bodyPosition > position || bodyEnd <= position) {
      throw new IOException(
          requests.name + ": the server sent another range than the one from byte " + position);
    }
    return "*".equals(range.group(3)) ? -1 : Long.parseLong(range.group(3));
  }

  private ArrowException changed() {
    return new MalformedDataException("the file was changed while it was being read")
        .because(ErrorReason.FILE_CHANGED)
        .advise("read it again once it is complete");
  }

  private String quoteOf(HttpURLConnection refusal) {
    ByteArrayOutputStream start = new ByteArrayOutputStream();
    // Far more is read than is quoted, so that no secret is cut before it has been hidden.
    try (InputStream in = refusal.getErrorStream()) {
      for (int b = in == null ? -1 : in.read(); b >= 0 && start.size() < 1 << 14; b = in.read()) {
        start.write(b);
      }
    } catch (IOException e) {
      // The status is what counts.
    }
    String text = requests.secrets.scrub(Utf8.decodeReplacing(start.toByteArray(), start.size()));
    return text.isEmpty()
        ? ""
        : ": " + text.substring(0, Math.min(text.length(), QUOTED_CHARACTERS));
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] target, int offset, int count) throws IOException {
    while (count > 0 && position < end && !(version != null && position == version.size())) {
      connect();
      try {
        int received = receive(target, offset, (int) Math.min(count, end - position));
        if (received != 0) {
          return received;
        }
      } catch (IOException e) {
        recoverFrom(e);
      }
    }
    return count == 0 ? 0 : -1;
  }

  /** Returns 0 if the bytes that came were not wanted, or another request is needed. */
  private int receive(byte[] target, int offset, int count) throws IOException {
    BlockingIo.stopIfInterrupted();
    if (bodyPosition == bodyEnd) {
      close(); // A server may send less of a range than it was asked for.
      return 0;
    }
    long unwanted = position - bodyPosition;
    int received =
        body.read(
            target,
            offset,
            (int) Math.min(count, unwanted > 0 ? unwanted : bodyEnd - bodyPosition));
    if (received < 0 && (bodyEnd != TO_THE_END || unwanted > 0 || version().size() >= 0)) {
      throw new EOFException(
          "the body ends at byte " + bodyPosition + ", before its declared length");
    } else if (received < 0) {
      end = position;
      return -1;
    }
    bodyPosition += received;
    position += unwanted > 0 ? 0 : received;
    return unwanted > 0 ? 0 : received;
  }

  /** Gets ready for another request, or throws if that is of no use or might mix two files. */
  private void recoverFrom(IOException failure) throws IOException {
    close();
    boolean isLasting =
        failure instanceof InterruptedIOException
            || failure instanceof UnknownHostException
            || failure instanceof SSLHandshakeException
            || failure instanceof SSLPeerUnverifiedException
            // Android reports a body that is cut short with the class that stands for a bad
            // redirect here.
            || (failure instanceof ProtocolException && version == null);
    if (isLasting || retries == MAX_RETRIES || (position > 0 && !canResume)) {
      throw reworded(failure);
    }
    version = canResume ? version : null;
    pause(FIRST_PAUSE_MILLIS << retries++);
  }

  /**
   * Returns a failure with the address's name, and without the original, whose message may hold the
   * whole address.
   */
  private IOException reworded(IOException failure) {
    String message =
        requests.name
            + ": "
            + (failure instanceof UnknownHostException
                ? "unknown host"
                : requests.secrets.scrub(
                    Objects.toString(failure.getMessage(), failure.getClass().getSimpleName())));
    IOException named =
        failure instanceof SocketTimeoutException
            ? new SocketTimeoutException(message)
            : failure instanceof InterruptedIOException
                ? new InterruptedIOException(message)
                : new IOException(message);
    named.setStackTrace(failure.getStackTrace());
    return named;
  }

  static void pause(long millis) throws InterruptedIOException {
    try {
      Thread.sleep(Math.min(millis, MAX_PAUSE_MILLIS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    BlockingIo.stopIfInterrupted();
  }

  /** Fills a part of an array, which must not reach past the range. */
  void readFully(byte[] target, int from, int to) throws IOException {
    for (int at = from, received; at < to; at += received) {
      received = read(target, at, to - at);
      if (received < 0) {
        throw new EOFException(requests.name + ": the body ends at byte " + position);
      }
    }
  }

  /** Gives up the connection, which is used again if its body has been read to the end. */
  @Override
  public void close() throws IOException {
    HttpURLConnection open = answer;
    answer = null;
    if (open != null && bodyPosition == bodyEnd) {
      body.close();
    } else if (open != null) {
      open.disconnect();
    }
  }
}
