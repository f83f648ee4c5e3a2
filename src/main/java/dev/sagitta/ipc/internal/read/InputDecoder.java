package dev.sagitta.ipc.internal.read;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.ipc.internal.format.FeatherFooter;
import dev.sagitta.ipc.internal.format.Footer;
import dev.sagitta.ipc.internal.format.ForeignFormats;
import dev.sagitta.ipc.internal.format.Framing;
import dev.sagitta.ipc.internal.io.BlockingIo;
import dev.sagitta.ipc.internal.io.Input;
import dev.sagitta.ipc.internal.io.PushedInput;
import dev.sagitta.ipc.internal.io.ReusableBuffer;
import dev.sagitta.ipc.internal.io.Source;
import dev.sagitta.ipc.internal.io.Unwrapper;
import dev.sagitta.ipc.internal.io.Wrapper;
import dev.sagitta.table.RecordBatch;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Detects the format of an input, and feeds its messages to a {@link ReadState}. A stream is split
 * by a {@link FrameReader}. A file is read by a {@link FileDecoder}, or by a {@link PipedFile}
 * until its footer has arrived. Every reader that goes through an input in order drives one of
 * these. It blocks only where its input does, and after a failure every read throws that failure
 * again.
 */
public final class InputDecoder {
  /** What comes next. */
  public enum Step {
    BATCH,
    END_MARKER,
    ANOTHER_SCHEMA,
    END_OF_INPUT,
    /** More bytes must be pushed before the next step is known. Other inputs block instead. */
    NEEDS_BYTES
  }

  /**
   * At most two compression wrappers: a service may add one and HTTP another. The limit also stops
   * a file that decompresses to itself.
   */
  private static final int MAX_WRAPPERS = 2;

  /** The path or address that errors name, if the input has one. */
  public @Nullable String name;

  private final ReadState state;
  private final long bytesBefore;

  /** Whether the input may be any part of a stream, so that it need not reach the stream's end. */
  private final boolean isPiece;

  private Input input;
  private int wrappers;
  private long position;

  // Exactly one of these three is set once the first bytes have shown the format.
  private @Nullable FrameReader stream;
  private @Nullable PipedFile pipe;
  private @Nullable FileDecoder file;
  private int nextBatchIndex;
  private int endBatchIndex = Integer.MAX_VALUE;

  /** The whole input, if it is a stream that can be read at any position. */
  private @Nullable Source streamSource;

  /** All bytes of a stream that lies in memory in one piece. */
  private @Nullable Bytes streamInMemory;

  private @Nullable Step nextStep;
  private @Nullable IncomingMessage nextSchema;
  private @Nullable RuntimeException failure;
  private boolean started;
  private boolean closed;

  /** Where an end marker lies that is false if only zeros follow it, or -1. */
  private long doubtedMarkerAt = -1;

  /** Starts on a whole input. */
  public InputDecoder(Input input, ReadState state) {
    this(input, state, 0, false);
  }

  private InputDecoder(Input input, ReadState state, long bytesBefore, boolean isPiece) {
    this.input = input;
    this.state = state;
    this.bytesBefore = bytesBefore;
    this.isPiece = isPiece;
  }

  /**
   * Starts on some whole messages. {@code bytesBefore} counts the bytes that the state has had from
   * earlier pieces, which progress reports include.
   */
  public static InputDecoder ofPiece(Bytes messages, ReadState state, long bytesBefore) {
    return new InputDecoder(new Input(Source.of(messages)), state, bytesBefore, true);
  }

  /**
   * Reads up to the end of the first schema. The input must be one that blocks, not a pushed one.
   */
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

  /** Reads a range of the batches of a file that is open already, in place of the input. */
  public void openRange(FileDecoder opened, int from, int to) {
    file = opened;
    nextBatchIndex = from;
    endBatchIndex = to;
    state.open(opened, from, to);
  }

  /** Prepares to keep all batches of the current stream, and throws if they cannot fit. */
  public void keepAllBatches() {
    state.keepAllBatches();
    Source source = seekable();
    if (!closed && failure == null && source != null && state.mayOutgrowHeap(source)) {
      try {
        state.requireRoom(preview(source));
      } catch (RuntimeException e) {
        throw fail(e);
      }
    }
  }

  private @Nullable Source seekable() {
    return file != null ? file.source : stream != null ? streamSource : null;
  }

  private Preview preview(Source source) {
    return file != null
        ? new Preview(file, nextBatchIndex, endBatchIndex)
        : new Preview(source, position, state.settings);
  }

  /** Tells what comes next, reading as far as that takes and no further. */
  public Step peek() {
    if (closed) {
      throw new IllegalStateException("the reader is closed or finished");
    } else if (failure != null) {
      throw failure;
    }
    try {
      if (!started) {
        started = true;
        Source source = seekable();
        if (source != null && state.wantsRowLimitChecked(source)) {
          state.checkRowLimit(preview(source));
        }
      }
      if (nextStep == null) {
        state.releaseBatch();
      }
      while (nextStep == null) {
        if (!advance()) {
          return Step.NEEDS_BYTES;
        }
      }
      return nextStep;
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

  /**
   * Tells whether the reader stands at the end of a stream that more Arrow data follows. It looks
   * past an end marker only where that neither waits nor takes bytes that the caller may want, and
   * it then moves on.
   */
  public boolean findsFurtherStream() {
    if (closed || failure != null || nextStep == null || nextStep == Step.BATCH) {
      return false;
    }
    while (peek() == Step.END_MARKER) {
      if (!input.isPrivate() || !requireNonNull(stream).mayContinueWith(input.peek(Long.BYTES))) {
        return false;
      }
      passBoundary();
    }
    return peek() != Step.END_OF_INPUT;
  }

  /** Moves past the end marker or schema that comes next. */
  public void passBoundary() {
    try {
      if (nextSchema != null) {
        state.accept(nextSchema);
      }
    } catch (RuntimeException e) {
      throw fail(e);
    }
    nextSchema = null;
    nextStep = null;
  }

  /** Returns the record batch that comes next. */
  public RecordBatch takeBatch() {
    nextStep = null;
    return state.takeBatch();
  }

  /** Adds to a list every record batch that the bytes so far hold, across stream boundaries. */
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
    state.releaseBatch();
    state.stopReusingMemory();
    input.close();
  }

  /** Frees the input and makes every later read throw this failure, which it returns. */
  public RuntimeException fail(RuntimeException reason) {
    failure = BlockingIo.naming(name, ReadSettings.withHeapAdvice(reason));
    input.close();
    return reason;
  }

  /**
   * Does one piece of work and returns true, or returns false if more bytes must be pushed first.
   */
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
      return pipe != null ? advancePipe(pipe) : detectFormat();
    }
    return true;
  }

  private void arriveAt(Step step) {
    nextStep = step;
    if (step == Step.END_OF_INPUT) {
      input.close();
    }
    state.reportProgress(bytesBefore + position);
  }

  private boolean detectFormat() {
    if (!input.has(Long.BYTES)) {
      return false;
    }
    Bytes magic = input.peek(Long.BYTES);
    boolean tooShort = magic.length() < Integer.BYTES;
    if (mayStartFile(magic)) {
      startFile(false);
    } else if (!tooShort && Framing.isContinuation(magic.getInt(0))) {
      startStream(); // The usual stream needs none of the classes that know other formats.
    } else if (FeatherFooter.hasMagic(magic, 0)) {
      startFile(true);
    } else if (!tooShort && Wrapper.startsAt(magic.getInt(0))) {
      unwrap(magic.getInt(0));
    } else if (tooShort
        ? !ForeignFormats.isText(magic)
        : !ForeignFormats.isForeign(magic.getInt(0))) {
      startStream();
    } else if (input.has(ForeignFormats.SAMPLE_BYTES)) {
      throw ForeignFormats.refuse(input.peek(ForeignFormats.SAMPLE_BYTES));
    } else {
      return false;
    }
    return true;
  }

  /** Tells whether these bytes start with the magic of a file, or are a truncated part of it. */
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
                  + " as a whole, which cannot be taken off bytes that are pushed")
          .advise("read it with BatchReader");
    } else if (++wrappers > MAX_WRAPPERS) {
      throw new UnsupportedFeatureException(
          "the input is compressed more than " + MAX_WRAPPERS + " times over");
    }
    input = Unwrapper.of(input, state.settings.maxDecompressedBytes);
  }

  private void startStream() {
    streamSource = input.seekable();
    streamInMemory = streamSource == null ? null : streamSource.inMemory();
    stream = new FrameReader(state.settings, 0);
  }

  private void startFile(boolean isFeatherV1) {
    Source seekable = input.seekable();
    if (seekable != null) {
      file =
          isFeatherV1
              ? FileDecoder.ofFeatherV1(seekable, state.settings)
              : FileDecoder.ofArrow(seekable, state.settings);
      state.open(file);
    } else {
      pipe = new PipedFile(requireNonNull(next(Long.BYTES, false)), isFeatherV1, state);
    }
  }

  private boolean advanceStream(FrameReader frames) {
    IncomingMessage whole = streamInMemory == null ? null : frames.acceptWhole(streamInMemory);
    if (whole != null) {
      input.pass(frames.position() - position);
      position = frames.position();
      accept(whole);
      return true;
    }
    Source piece = next(frames.wanted(), frames.wantsRecordBody());
    if (piece == null) {
      return false;
    } else if (piece.size() < frames.wanted()) {
      frames.end(piece);
      requireEndMarker("the end of the input", frames.position());
      arriveAt(Step.END_OF_INPUT);
      return true;
    }
    IncomingMessage message = frames.accept(piece);
    if (message != null) {
      accept(message);
    } else if (frames.isAfterEndMarker()) {
      arriveAtEndMarker(frames);
    }
    return true;
  }

  private void accept(IncomingMessage message) {
    doubtedMarkerAt = -1;
    if (message.header().isSchema() && state.hasSchema()) {
      requireEndMarker("another schema", requireNonNull(stream).messageStart());
      nextSchema = message;
      nextStep = Step.ANOTHER_SCHEMA;
    } else {
      state.accept(message);
    }
  }

  private void requireEndMarker(String found, long at) {
    if (!isPiece) {
      state.end.requireMarker(found, at);
    }
  }

  private void arriveAtEndMarker(FrameReader frames) {
    if (!state.hasSchema()) {
      throw new MalformedDataException(
          "expected Arrow IPC data, found zeros or an end marker before any schema");
    } else if (input.wrapper() != null) {
      // The wrapper's checksum follows, perhaps after a second marker, and must not go unread.
      input.peek(2 * Long.BYTES);
    }
    if (!frames.isAfterBareZeros()) {
      acceptEndMarker(frames.messageStart());
    } else if (doubtedMarkerAt >= 0
        && position - doubtedMarkerAt >= Framing.PREFIX_BYTES + StreamEnd.ERASED_MESSAGE_BYTES) {
      throw state.end.truncated("zeros", doubtedMarkerAt);
    } else {
      state.end.requireMarker("zeros", frames.messageStart());
    }
    arriveAt(Step.END_MARKER);
  }

  /**
   * Takes an end marker, unless it is what is left of a message that was overwritten with zeros.
   * Where the following bytes cannot be seen yet, they are checked if the caller reads on.
   */
  private void acceptEndMarker(long at) {
    doubtedMarkerAt = !state.end.sawMarker() && state.end.mayLackBatches() ? at : -1;
    if (doubtedMarkerAt >= 0 && !state.keepsAllBatches()) {
      int count = StreamEnd.ERASED_MESSAGE_BYTES;
      boolean mayWait = state.end.lacksBatches() && !(input instanceof PushedInput);
      Bytes next = mayWait ? input.peek(count) : input.glance(count);
      if (Arrays.equals(next.toArray(), new byte[count])) {
        throw state.end.truncated("zeros", at);
      }
    }
    state.end.acceptMarker();
  }

  private boolean advancePipe(PipedFile piped) {
    Source piece = next(piped.wanted(), piped.wantsRecordBody());
    if (piece == null) {
      return false;
    } else if (piece.size() == piped.wanted()) {
      piped.accept(piece);
    } else {
      file = piped.end(piece);
      nextBatchIndex = piped.batchesRead();
      pipe = null;
      state.open(file);
    }
    return true;
  }

  private void advanceFile(FileDecoder opened) {
    if (nextBatchIndex == opened.numBatches()) {
      position = opened.size();
      arriveAt(Step.END_OF_INPUT);
    } else if (nextBatchIndex == endBatchIndex) {
      arriveAt(Step.END_OF_INPUT);
    } else {
      long end = opened.messages.offset(nextBatchIndex) + state.decode(opened, nextBatchIndex);
      position = Math.max(position, end);
      nextBatchIndex++;
    }
  }

  /**
   * Returns the next bytes, fewer at the end of the input, or null if they are yet to be pushed.
   */
  private @Nullable Source next(long count, boolean isRecordBody) {
    // A large request is charged before it is decompressed, so that the limit protects the heap.
    // A small one may ask for more than is left, so only the bytes that it gets are charged.
    boolean unwrapped = input.wrapper() != null;
    boolean large = count > PipedFile.KEEP_STEP_BYTES;
    if (unwrapped && large) {
      state.budget.spend(count);
    }
    ReusableBuffer memory = isRecordBody ? state.receivingMemory() : null;
    if (memory != null) {
      input.receiveInto(memory, count);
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
