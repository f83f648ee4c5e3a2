package dev.sagitta.ipc.internal.http;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorReason;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.ipc.internal.format.FeatherFooter;
import dev.sagitta.ipc.internal.format.Footer;
import dev.sagitta.ipc.internal.format.ForeignFormats;
import dev.sagitta.ipc.internal.io.BlockingIo;
import dev.sagitta.ipc.internal.io.Input;
import dev.sagitta.ipc.internal.io.Source;
import dev.sagitta.ipc.internal.io.StreamInput;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.net.URI;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The bytes at an address: a file that is fetched in ranges where that is possible and safe, and
 * otherwise one stream.
 */
public final class Download implements Closeable {
  /** The first request asks for so many bytes, which tell a file from a stream. */
  private static final int FIRST_BYTES = 1 << 13;

  private final String name;
  private final long size;
  private final @Nullable Source file;
  private final InputStream stream;

  private Download(Requests requests, long size, @Nullable Source file, InputStream stream) {
    this.name = requests.name;
    this.size = size;
    this.file = file;
    this.stream = stream;
  }

  /** Makes the first request for an address. */
  public static Download start(
      URI address, Map<String, String> headers, int connectMillis, int readMillis)
      throws IOException {
    Requests requests = new Requests(address, headers, connectMillis, readMillis);
    try {
      return start(requests, true);
    } catch (ArrowException e) {
      throw BlockingIo.naming(requests.name, e);
    }
  }

  private static Download start(Requests requests, boolean mayWait) throws IOException {
    Transfer first = new Transfer(requests, 0, FIRST_BYTES, null);
    first.connect();
    Version version = first.version();
    long size = version.size();
    if (!first.isPartial()) {
      return new Download(requests, size, null, first);
    }
    byte[] start = new byte[(int) Math.min(Math.max(size, 0), FIRST_BYTES)];
    try (first) {
      first.readFully(start, 0, start.length);
    }
    InputStream known = new ByteArrayInputStream(start);
    boolean isFile =
        Footer.hasMagic(Bytes.of(start), 0) || FeatherFooter.hasMagic(Bytes.of(start), 0);
    if (size == start.length) {
      return new Download(requests, size, Source.of(Bytes.of(start)), known);
    } else if (size >= 0 && first.canResume()) {
      return isFile
          ? new Download(requests, size, new RemoteFile(requests, version, start), known)
          : new Download(
              requests,
              size,
              null,
              new SequenceInputStream(known, new Transfer(requests, start.length, size, version)));
    } else if (isFile && version.modified() != 0 && mayWait) {
      // It was changed within this second, and the server could not tell another such change from
      // that one.
      Transfer.pause(1000);
      return start(requests, false);
    }
    // One answer cannot mix two files.
    Transfer whole = new Transfer(requests, 0, Transfer.TO_THE_END, null);
    whole.connect();
    return new Download(requests, whole.version().size(), null, whole);
  }

  /** Returns the address as errors show it. */
  public String name() {
    return name;
  }

  /** Returns the number of bytes, or -1 if the server does not tell. */
  public long size() {
    return size;
  }

  /** Tells whether the bytes can be read at any position, and more than once. */
  public boolean canSeek() {
    return file != null;
  }

  /** Returns the bytes from the start. */
  public Input input() {
    return file != null ? new Input(file) : StreamInput.ofPrivate(stream);
  }

  /** Returns the bytes of a download that cannot seek, which can be read once. */
  public InputStream stream() {
    return stream;
  }

  /**
   * Returns the bytes to be read at any position, for which up to so many may have to be held in
   * memory.
   */
  public Source source(long maxBufferedBytes) {
    if (file != null) {
      return file;
    }
    Input input = input();
    Bytes start = input.peek(ForeignFormats.SAMPLE_BYTES);
    if (!Footer.hasMagic(start, 0) && !FeatherFooter.hasMagic(start, 0)) {
      return Source.of(start); // That is enough for the caller to say what else it is.
    }
    Source all = size > maxBufferedBytes ? Source.EMPTY : input.next(maxBufferedBytes);
    if (input.peek(1).length() > 0) {
      throw new LimitExceededException(
              "the server does not send parts of this file, and the whole exceeds the limit of "
                  + maxBufferedBytes
                  + " bytes")
          .because(ErrorReason.MAX_BUFFERED_BYTES)
          .advise(
              "read it with BatchReader, or raise the limit with ReadOptions.withMaxBufferedBytes");
    }
    return all;
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }
}
