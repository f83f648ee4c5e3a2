package dev.sagitta.internal.read;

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
 * FrameReader}, those of a file through its footer or, until that has arrived, a {@link PipedFile}.
 * Every reader drives one. It blocks only where its input does, and after a failure it only fails
 * again.
 */
public final class InputDecoder {
  /** What comes next. */
  public enum Step {
    BATCH,
    END_MARKER,
    ANOTHER_SCHEMA,
    END_OF_INPUT,
    /** Not known yet, which only happens with an input that is pushed. */
    NEEDS_BYTES
  }

  /** One from the service and one from HTTP. A file that unpacks to itself gets no further. */
  private static final int MAX_WRAPPERS = 2;

  private final ReadState state;
  private final long bytesBefore;
  private Input input;
  private int wrappers;
  private long position;

  // What is being read. None is set while the first bytes are awaited, and one at a time after.
  private @Nullable FrameReader stream;
  private @Nullable PipedFile pipe;
  private @Nullable FileDecoder file;
  private int nextBlock;

  private @Nullable Step ahead;
  private @Nullable IncomingMessage schemaAhead;
  private @Nullable RuntimeException failure;
  private boolean closed;

  /** Takes an input, and how many bytes the scan has had from others, which progress includes. */
  public InputDecoder(Input input, ReadState state, long bytesBefore) {
    this.input = input;
    this.state = state;
    this.bytesBefore = bytesBefore;
  }

  /** Reads an input that is not pushed up to the end of its first schema. */
  public void open() {
    try {
      while (!state.hasSchema()) {
        advance();
      }
    } catch (RuntimeException e) {
      throw fail(e);
    } catch (OutOfMemoryError e) {
      throw fail(Heap.exhausted("the schema", e));
    }
  }

  /** Tells what comes next, reading as far as that takes and no further. */
  public Step peek() {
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
  public Step peekAcrossStreams() {
    Step step = peek();
    while (step == Step.END_MARKER || step == Step.ANOTHER_SCHEMA) {
      passBoundary();
      step = peek();
    }
    return step;
  }

  /** Moves past the end marker or schema that comes next. */
  public void passBoundary() {
    try {
      if (schemaAhead != null) {
        state.accept(schemaAhead);
      }
    } catch (RuntimeException e) {
      throw fail(e);
    }
    schemaAhead = null;
    ahead = null;
  }

  /** Returns the record batch that comes next. */
  public RecordBatch takeBatch() {
    ahead = null;
    return state.takeBatch();
  }

  /** Adds all record batches that can be had, of whichever stream, to a list. */
  public void drainTo(List<RecordBatch> batches) {
    while (peekAcrossStreams() == Step.BATCH) {
      batches.add(takeBatch());
    }
  }

  /** Returns how many bytes of the input have been passed, counted after unwrapping. */
  public long position() {
    return position;
  }

  /** Returns the name of the compression around the whole input, or null if there is none. */
  public @Nullable String wrapper() {
    return input.wrapper();
  }

  /** Frees the input, and refuses every later call. */
  public void close() {
    closed = true;
    input.close();
  }

  /** Makes this and every later call fail, as what was read so far is lost. */
  public RuntimeException fail(RuntimeException reason) {
    failure = reason;
    input.close();
    return reason;
  }

  /** Does one piece of work, unless that needs bytes which have not been pushed. */
  private boolean advance() {
    if (state.hasBatch()) {
      arriveAt(Step.BATCH);
    } else if (state.hasReachedRowLimit()) {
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
    state.reportProgress(bytesBefore + position);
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
      stream = new FrameReader(state.settings, 0);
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
    input = Unwrapper.of(input, state.settings.maxDecompressedBytes);
  }

  private void startFile() {
    Source seekable = input.seekable();
    if (seekable != null) {
      file = new FileDecoder(seekable, state.settings);
      state.open(file);
    } else {
      pipe = new PipedFile(requireNonNull(next(Long.BYTES)), state);
    }
  }

  private boolean advanceStream(FrameReader frames) {
    Source piece = next(frames.wanted());
    if (piece == null) {
      return false;
    } else if (piece.size() < frames.wanted()) {
      frames.end(piece);
      arriveAt(Step.END_OF_INPUT);
      return true;
    }
    IncomingMessage message = frames.accept(piece);
    if (message != null && message.header().isSchema() && state.hasSchema()) {
      schemaAhead = message;
      ahead = Step.ANOTHER_SCHEMA;
    } else if (message != null) {
      state.accept(message);
    } else if (frames.isAfterEndMarker()) {
      arriveAtEndMarker();
    }
    return true;
  }

  private void arriveAtEndMarker() {
    if (!state.hasSchema()) {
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
      state.open(file);
    }
    return true;
  }

  private void advanceFile(FileDecoder opened) {
    if (nextBlock == opened.numBatches()) {
      position = opened.size();
      arriveAt(Step.END_OF_INPUT);
    } else {
      long end = opened.footer.recordBatches().offset(nextBlock) + state.decode(opened, nextBlock);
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
    boolean large = count > PipedFile.KEEP_STEP_BYTES;
    if (unwrapped && large) {
      state.budget.spend(count);
    }
    if (!input.has(count)) {
      return null;
    }
    Source piece = input.next(count);
    if (unwrapped && !large) {
      state.budget.spend(piece.size());
    }
    position += piece.size();
    return piece;
  }
}
