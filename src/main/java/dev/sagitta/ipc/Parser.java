package dev.sagitta.ipc;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.internal.format.Footer;
import dev.sagitta.internal.format.ForeignFormats;
import dev.sagitta.internal.io.Input;
import dev.sagitta.internal.io.PushedInput;
import dev.sagitta.internal.io.Source;
import dev.sagitta.internal.io.Unwrapper;
import dev.sagitta.internal.io.Wrapper;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.RecordBatch;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds out what an input is, and feeds its messages to a scan: those of streams through a {@link
 * Framer}, those of a file through its footer or, until that has arrived, a {@link PipedFile}.
 * Every reader drives one. It blocks only where its input does, and after a failure it only fails
 * again.
 */
final class Parser {
  /** What comes next. */
  enum Step {
    BATCH,
    END_MARKER,
    ANOTHER_SCHEMA,
    END_OF_INPUT,
    /** Not known yet, which only happens with an input that is pushed. */
    NEEDS_BYTES
  }

  /** One from the service and one from HTTP. A file that unpacks to itself gets no further. */
  private static final int MAX_WRAPPERS = 2;

  private final Scan scan;
  private final long bytesBefore;
  private Input input;
  private int wrappers;
  private long position;

  // What is being read. None is set while the first bytes are awaited, and one at a time after.
  private @Nullable Framer stream;
  private @Nullable PipedFile pipe;
  private @Nullable FileDecoder file;
  private int nextBlock;

  private @Nullable Step ahead;
  private @Nullable Frame schemaAhead;
  private @Nullable RuntimeException failure;
  private boolean closed;

  /** Takes an input, and how many bytes the scan has had from others, which progress includes. */
  Parser(Input input, Scan scan, long bytesBefore) {
    this.input = input;
    this.scan = scan;
    this.bytesBefore = bytesBefore;
  }

  /** Reads an input that is not pushed up to the end of its first schema. */
  void open() {
    try {
      while (!scan.hasSchema()) {
        advance();
      }
    } catch (RuntimeException e) {
      throw fail(e);
    } catch (OutOfMemoryError e) {
      throw fail(Heap.exhausted("the schema", e));
    }
  }

  /** Tells what comes next, reading as far as that takes and no further. */
  Step peek() {
    if (closed) {
      throw new IllegalStateException("the reader is closed or finished");
    } else if (failure != null) {
      throw failure;
    }
    try {
      while (ahead == null) {
        if (!advance()) {
          return Step.NEEDS_BYTES;
        }
      }
      return ahead;
    } catch (RuntimeException e) {
      throw fail(e);
    } catch (OutOfMemoryError e) {
      throw fail(Heap.exhausted("the next batch", e));
    }
  }

  /** Tells what comes next for a reader that does not stop between streams. */
  Step peekAcrossStreams() {
    Step step = peek();
    while (step == Step.END_MARKER || step == Step.ANOTHER_SCHEMA) {
      passBoundary();
      step = peek();
    }
    return step;
  }

  /** Moves past the end marker or schema that comes next. */
  void passBoundary() {
    try {
      if (schemaAhead != null) {
        scan.accept(schemaAhead);
      }
    } catch (RuntimeException e) {
      throw fail(e);
    }
    schemaAhead = null;
    ahead = null;
  }

  /** Returns the record batch that comes next. */
  RecordBatch takeBatch() {
    ahead = null;
    return scan.takeBatch();
  }

  /** Adds all record batches that can be had, of whichever stream, to a list. */
  void drainTo(List<RecordBatch> batches) {
    while (peekAcrossStreams() == Step.BATCH) {
      batches.add(takeBatch());
    }
  }

  long position() {
    return position;
  }

  Encoding encoding() {
    return scan.encoding(input.wrapper());
  }

  /** Frees the input, and refuses every later call. */
  void close() {
    closed = true;
    input.close();
  }

  /** Makes this and every later call fail, as what was read so far is lost. */
  RuntimeException fail(RuntimeException reason) {
    failure = reason;
    input.close();
    return reason;
  }

  /** Does one piece of work, unless that needs bytes which have not been pushed. */
  private boolean advance() {
    if (scan.hasBatch()) {
      arriveAt(Step.BATCH);
    } else if (scan.isFull()) {
      arriveAt(Step.END_OF_INPUT);
    } else if (file != null) {
      advanceFile(file);
    } else if (stream != null) {
      return advanceStream(stream);
    } else {
      return pipe != null ? advancePipe(pipe) : start();
    }
    return true;
  }

  private void arriveAt(Step step) {
    ahead = step;
    if (step == Step.END_OF_INPUT) {
      input.close();
    }
    scan.report(bytesBefore + position);
  }

  private boolean start() {
    if (!input.has(Long.BYTES)) {
      return false;
    }
    Bytes magic = input.peek(Long.BYTES);
    boolean tiny = magic.length() < Integer.BYTES;
    if (!tiny && Wrapper.startsAt(magic.getInt(0))) {
      unwrap(magic.getInt(0));
    } else if (mayStartFile(magic)) {
      startFile();
    } else if (tiny ? !ForeignFormats.isText(magic) : !ForeignFormats.isForeign(magic.getInt(0))) {
      stream = new Framer(scan.options, 0);
    } else if (input.has(ForeignFormats.SAMPLE_BYTES)) {
      throw ForeignFormats.refuse(input.peek(ForeignFormats.SAMPLE_BYTES));
    } else {
      return false;
    }
    return true;
  }

  /** Tells whether these bytes are the file's magic, or as much of it as there is room for. */
  private static boolean mayStartFile(Bytes magic) {
    for (int i = 0; i < Math.min(magic.length(), Footer.MAGIC_BYTES); i++) {
      if (magic.getByte(i) != (byte) (Footer.MAGIC >> (i * Byte.SIZE))) {
        return false;
      }
    }
    return magic.length() > 0;
  }

  private void unwrap(int magic) {
    if (input instanceof PushedInput) {
      throw new UnsupportedFeatureException(
          "the input is wrapped in "
              + Wrapper.name(magic)
              + " as a whole, which cannot be taken off bytes that are pushed; read it with BatchReader");
    } else if (++wrappers > MAX_WRAPPERS) {
      throw new UnsupportedFeatureException(
          "the input is compressed more than " + MAX_WRAPPERS + " times over");
    }
    input = Unwrapper.of(input, scan.options.maxDecompressedBytes());
  }

  private void startFile() {
    Source seekable = input.seekable();
    if (seekable != null) {
      file = new FileDecoder(seekable, 0, scan.options);
      scan.open(file);
    } else {
      pipe = new PipedFile(requireNonNull(next(Long.BYTES)), scan);
    }
  }

  private boolean advanceStream(Framer framer) {
    Source piece = next(framer.wanted());
    if (piece == null) {
      return false;
    } else if (piece.size() < framer.wanted()) {
      framer.end(piece);
      arriveAt(Step.END_OF_INPUT);
      return true;
    }
    Frame frame = framer.accept(piece);
    if (frame != null && frame.message().isSchema() && scan.hasSchema()) {
      schemaAhead = frame;
      ahead = Step.ANOTHER_SCHEMA;
    } else if (frame != null) {
      scan.accept(frame);
    } else if (framer.isAfterEndMarker()) {
      arriveAtEndMarker();
    }
    return true;
  }

  private void arriveAtEndMarker() {
    if (!scan.hasSchema()) {
      throw new MalformedDataException(
          "expected Arrow IPC data, found zeros or an end marker before any schema");
    } else if (input.wrapper() != null) {
      // The wrapper's checksum follows, perhaps after a second marker, and must not go unread.
      input.peek(2 * Long.BYTES);
    }
    arriveAt(Step.END_MARKER);
  }

  private boolean advancePipe(PipedFile piped) {
    Source piece = next(piped.wanted());
    if (piece == null) {
      return false;
    } else if (piece.size() == piped.wanted()) {
      piped.accept(piece);
    } else {
      file = piped.end(piece);
      nextBlock = piped.batchesRead();
      pipe = null;
      scan.open(file);
    }
    return true;
  }

  private void advanceFile(FileDecoder opened) {
    if (nextBlock == opened.numBatches()) {
      position = opened.size();
      arriveAt(Step.END_OF_INPUT);
    } else {
      long end = opened.footer.recordBatches().offset(nextBlock) + scan.decode(opened, nextBlock);
      position = Math.max(position, end);
      nextBlock++;
    }
  }

  /**
   * Returns the next bytes, fewer at the end of the input, or null if they are yet to be pushed.
   */
  private @Nullable Source next(long count) {
    // A large piece of unwrapped data counts first. A small one may be just a wish to read on.
    boolean unwrapped = input.wrapper() != null;
    boolean large = count > PipedFile.STEP;
    if (unwrapped && large) {
      scan.allowance.spend(count);
    }
    if (!input.has(count)) {
      return null;
    }
    Source piece = input.next(count);
    if (unwrapped && !large) {
      scan.allowance.spend(piece.size());
    }
    position += piece.size();
    return piece;
  }
}
