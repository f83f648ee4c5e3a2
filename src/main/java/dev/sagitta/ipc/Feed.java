package dev.sagitta.ipc;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.ipc.format.Footer;
import dev.sagitta.ipc.io.Input;
import dev.sagitta.ipc.io.Source;
import dev.sagitta.ipc.io.StreamInput;
import dev.sagitta.ipc.io.Unwrapper;
import dev.sagitta.ipc.io.Wrapper;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Pulls the bytes that a parser wants from an input, having taken off any wrapper around it. */
final class Feed implements Closeable {
  /**
   * One wrapper from the service and one from HTTP. A file that unpacks to itself gets no further.
   */
  private static final int MAX_WRAPPERS = 2;

  private final ReadOptions options;
  private final Parser parser;
  private final boolean doesIo;
  private final List<Closeable> resources = new ArrayList<>();
  private Input input;
  private @Nullable Source seekable;
  private @Nullable String wrapper;
  private boolean started;
  private boolean keepsEverything;
  private boolean repeatBatch;
  private @Nullable RuntimeException failure;

  Feed(Source source, boolean doesIo, @Nullable Closeable owned, ReadOptions options) {
    this(Input.of(source, 0), doesIo, owned, options);
    this.seekable = source;
  }

  Feed(Input input, boolean doesIo, @Nullable Closeable owned, ReadOptions options) {
    this.options = options;
    this.parser = new Parser(options);
    this.input = input;
    this.doesIo = doesIo;
    if (owned != null) {
      resources.add(owned);
    }
  }

  /** Returns the I/O failure that an exception carries, or throws it if it is anything else. */
  static IOException checked(RuntimeException e) {
    if (e instanceof UncheckedIOException unchecked) {
      return requireNonNull(unchecked.getCause());
    }
    throw e;
  }

  static void stopIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new UncheckedIOException(
          new InterruptedIOException("interrupted while reading Arrow data"));
    }
  }

  /** Reads on to the parser's next step. After a failure it only fails again. */
  Parser.Step next() {
    if (failure != null) {
      throw failure;
    } else if (repeatBatch) {
      repeatBatch = false;
      return Parser.Step.BATCH;
    }
    try {
      return pull();
    } catch (RuntimeException e) {
      failure = e;
      throw e;
    }
  }

  Parser.Step nextPastEndMarkers() {
    Parser.Step step = next();
    while (step == Parser.Step.END_MARKER) {
      step = next();
    }
    return step;
  }

  /** Announces the batch that has not been taken once more. */
  void repeatBatch() {
    repeatBatch = true;
  }

  private Parser.Step pull() {
    while (true) {
      if (doesIo) {
        stopIfInterrupted();
      }
      if (!started) {
        started = true;
        start();
      }
      Parser.Step step = parser.next();
      if (step != Parser.Step.NEEDS_BYTES) {
        return step;
      }
      long wanted = parser.wanted();
      give(read(wanted), wanted);
    }
  }

  private void start() {
    Bytes magic = input.next(Integer.BYTES).readAll();
    for (int layers = 0;
        magic.length() == Integer.BYTES && Wrapper.startsAt(magic.getInt(0));
        layers++) {
      if (layers == MAX_WRAPPERS) {
        throw new UnsupportedFeatureException(
            "the input is compressed more than " + MAX_WRAPPERS + " times over");
      }
      unwrap(magic);
      magic = input.next(Integer.BYTES).readAll();
    }
    boolean mayBeFile = magic.length() == Integer.BYTES && magic.getInt(0) == (int) Footer.MAGIC;
    if (mayBeFile
        && seekable != null
        && seekable.size() >= Long.BYTES
        && Footer.hasMagic(seekable.read(0, Footer.MAGIC_BYTES), 0)) {
      parser.openFile(new FileDecoder(seekable, 0, options));
    } else {
      give(Source.of(magic), Integer.BYTES);
    }
  }

  private void unwrap(Bytes magic) {
    Unwrapper content = new Unwrapper(magic, input, options.maxDecompressedBytes());
    resources.add(content);
    input = new StreamInput(content);
    seekable = null;
    wrapper = content.name();
  }

  private Source read(long wanted) {
    if (wrapper == null) {
      return input.next(wanted);
    }
    // A large piece counts before it is read. A small one may be no more than a wish to read on.
    boolean large = wanted > PipedFile.STEP;
    parser.allowance().spend(large ? wanted : 0);
    Source piece = input.next(wanted);
    parser.allowance().spend(large ? 0 : piece.size());
    return piece;
  }

  private void give(Source piece, long wanted) {
    if (piece.size() == wanted) {
      parser.accept(piece);
    } else {
      parser.end(piece);
    }
  }

  Schema schema() {
    return requireNonNull(parser.decoder()).schema();
  }

  Metadata footerMetadata() {
    return parser.footerMetadata();
  }

  Encoding encoding() {
    return requireNonNull(parser.decoder()).encoding(parser.version(), wrapper);
  }

  RecordBatch takeBatch() {
    return parser.takeBatch();
  }

  boolean isWrapped() {
    return wrapper != null;
  }

  boolean keepsEverything() {
    return keepsEverything;
  }

  void keepEverything() {
    keepsEverything = true;
    parser.keepEverything();
  }

  @Override
  public void close() throws IOException {
    failure = new IllegalStateException("the reader is closed");
    while (!resources.isEmpty()) {
      resources.remove(resources.size() - 1).close();
    }
  }
}
