package dev.sagitta.ipc;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.ipc.format.Footer;
import dev.sagitta.ipc.format.ForeignFormats;
import dev.sagitta.ipc.format.Message;
import dev.sagitta.ipc.io.JoinedSource;
import dev.sagitta.ipc.io.Source;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Metadata;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns the bytes of streams or of a file into schemas and record batches, with no I/O. Every
 * reader drives one: it calls {@link #next}, and supplies {@link #wanted} bytes whenever that asks
 * for them.
 */
final class Parser {
  /** What {@link #next} has come to. */
  enum Step {
    NEEDS_BYTES,
    SCHEMA,
    BATCH,
    END_MARKER,
    END_OF_INPUT
  }

  private final ReadOptions options;
  private final Allowance allowance;
  private final RowWindow window;

  private Framer framer;
  private long position;
  private boolean ended;
  private boolean keepsEverything;
  private Step pending = Step.NEEDS_BYTES;

  /** The first bytes, while more are awaited to tell a file from what is not Arrow at all. */
  private @Nullable Source doubtfulStart;

  private @Nullable PipedFile piped;
  private @Nullable FileDecoder file;
  private @Nullable BatchDecoder decoder;
  private @Nullable RecordBatch batch;
  private Metadata footerMetadata = Metadata.empty();
  private int version;
  private long batchNumber;

  Parser(ReadOptions options) {
    this.options = options;
    this.allowance = new Allowance(options);
    this.window = new RowWindow(options);
    this.framer = new Framer(options, 0);
  }

  /** Reads a file whose footer is at hand, and so never asks for bytes. */
  void openFile(FileDecoder opened) {
    if (decoder == null) {
      pending = Step.SCHEMA;
    }
    file = opened;
    decoder = opened.decoder();
    footerMetadata = opened.footer.metadata();
    version = opened.footer.version();
    ended = true;
  }

  /**
   * Notes that the caller holds on to all batches: limits are on their sum, and buffering is free.
   */
  void keepEverything() {
    keepsEverything = true;
    if (piped != null && batchNumber == 0) {
      piped.startBuffering();
    }
  }

  Allowance allowance() {
    return allowance;
  }

  @Nullable BatchDecoder decoder() {
    return decoder;
  }

  Metadata footerMetadata() {
    return footerMetadata;
  }

  int version() {
    return version;
  }

  /** Returns the record batch that {@link Step#BATCH} announced, and lets go of it. */
  RecordBatch takeBatch() {
    RecordBatch taken = requireNonNull(batch);
    batch = null;
    return taken;
  }

  Step next() {
    while (pending == Step.NEEDS_BYTES
        && file != null
        && batchNumber < file.batchCount()
        && !window.isFull()) {
      nextOfFile(file);
    }
    Step step = pending;
    pending = Step.NEEDS_BYTES;
    if (step == Step.NEEDS_BYTES && (ended || (decoder != null && window.isFull()))) {
      step = Step.END_OF_INPUT;
      position = file == null || window.isFull() ? position : file.size();
    }

    Progress progress = options.progress();
    if (progress != null && step != Step.NEEDS_BYTES && step != Step.SCHEMA) {
      progress.update(position, window.delivered());
    }
    return step;
  }

  private void nextOfFile(FileDecoder opened) {
    int index = (int) batchNumber;
    Frame frame = opened.recordFrame(index);
    if (!window.skips(frame)) {
      deliver(opened.decode(frame, index, allowance));
    }
    passBatch();
    position =
        Math.max(
            position,
            opened.footer.recordBatches().offset(index)
                + opened.footer.recordBatches().metadataLength(index)
                + frame.body().size());
  }

  long wanted() {
    if (doubtfulStart != null) {
      return isFileMagic(doubtfulStart) ? Integer.BYTES : ForeignFormats.SAMPLE_BYTES;
    }
    return piped != null && piped.isBuffering() ? PipedFile.STEP : framer.wanted();
  }

  /** Takes exactly the bytes that were wanted. */
  void accept(Source piece) {
    boolean first = position == 0;
    position += piece.size();
    if (first && ForeignFormats.isForeign(piece.readAll().getInt(0))) {
      doubtfulStart = piece;
    } else if (doubtfulStart != null) {
      startFile(JoinedSource.of(List.of(doubtfulStart, piece)));
    } else if (piped != null) {
      acceptOfFile(piped, piece);
    } else {
      acceptOfStream(piece);
    }
  }

  private static boolean isFileMagic(Source start) {
    return start.readAll().getInt(0) == (int) Footer.MAGIC;
  }

  private void startFile(Source start) {
    if (!Footer.hasMagic(start.readAll(), 0)) {
      throw ForeignFormats.refuse(start.readAll());
    }
    doubtfulStart = null;
    framer = new Framer(options, position);
    piped = new PipedFile(options);
    piped.keep(start);
  }

  private void acceptOfStream(Source piece) {
    boolean alreadyEnded = framer.isAfterEndMarker();
    Frame frame = framer.accept(piece);
    if (frame != null) {
      accept(frame);
    } else if (framer.isAfterEndMarker() && !alreadyEnded) {
      if (decoder == null) {
        throw new MalformedDataException(
            "expected Arrow IPC data, found zeros or an end marker before any schema");
      }
      pending = Step.END_MARKER;
    }
  }

  /** Takes one whole message of a stream. */
  void accept(Frame frame) {
    if (frame.message().isSchema()) {
      open(frame.message(), Format.STREAM);
    } else if (decoder == null) {
      throw new MalformedDataException(
          "expected a schema as the first message, found a "
              + (frame.message().isDictionary() ? "dictionary" : "record")
              + " batch");
    } else {
      decode(decoder, frame, false);
    }
  }

  private void open(Message schema, Format format) {
    decoder = new BatchDecoder(schema.schema(), format, options);
    footerMetadata = schema.metadata();
    version = schema.version();
    batchNumber = 0;
    pending = Step.SCHEMA;
  }

  /** Decodes a dictionary or record batch, and tells whether that could be done yet. */
  private boolean decode(BatchDecoder current, Frame frame, boolean mayWait) {
    if (frame.message().isDictionary()) {
      current.dictionary(frame, allowance);
      return true;
    }
    if (!window.isFull() && !window.skips(frame)) {
      RecordBatch decoded = current.recordBatch(frame, batchNumber, allowance, mayWait);
      if (decoded == null) {
        return false;
      }
      deliver(decoded);
    }
    passBatch();
    return true;
  }

  private void passBatch() {
    batchNumber++;
    if (!keepsEverything) {
      allowance.renew();
    }
  }

  private void deliver(RecordBatch decoded) {
    batch = window.clip(decoded);
    pending = Step.BATCH;
  }

  private void acceptOfFile(PipedFile pipe, Source piece) {
    pipe.keep(piece);
    try {
      if (!pipe.isBuffering() && !streamFile(pipe, piece)) {
        pipe.startBuffering();
      }
    } catch (ArrowException e) {
      if (decoder != null) {
        throw e;
      }
      pipe.startBuffering(); // Whatever follows the magic, the footer has the schema that counts.
    }
  }

  /** Reads on as in a stream, and tells whether the file's layout still allows that. */
  private boolean streamFile(PipedFile pipe, Source piece) {
    if (framer.isBetweenMessages()) {
      int prefix = piece.readAll().getInt(0);
      boolean padding = prefix == 0 && decoder == null;
      if (prefix != Message.CONTINUATION && !padding) {
        return false;
      }
    }
    Frame frame = framer.accept(piece);
    if (frame == null) {
      return decoder == null || !framer.isAfterEndMarker();
    } else if (frame.message().isSchema() != (decoder == null)) {
      return false;
    } else if (decoder == null) {
      open(frame.message(), Format.FILE);
    } else if (decoder.hasNestedDictionaries() || !decode(decoder, frame, true)) {
      return false;
    }
    pipe.consumed(frame.message(), framer.messageStart());
    return true;
  }

  /** Takes the last bytes of the input, which are fewer than were wanted. */
  void end(Source rest) {
    position += rest.size();
    ended = true;
    if (piped != null) {
      piped.keep(rest);
      openFile(piped.end(decoder));
    } else if (doubtfulStart != null && isFileMagic(doubtfulStart)) {
      throw new MalformedDataException("the file is truncated after " + position + " bytes");
    } else if (doubtfulStart != null) {
      throw ForeignFormats.refuse(JoinedSource.of(List.of(doubtfulStart, rest)).readAll());
    } else if (position < Integer.BYTES && !mayStartArrow(rest.readAll())) {
      throw ForeignFormats.refuse(rest.readAll());
    } else {
      framer.end(rest);
    }
  }

  /** Counts bytes that the caller framed itself, for the progress callback. */
  void count(long bytes) {
    position += bytes;
  }

  /** Adds the batches that need no more bytes to a list, and tells whether reading is over. */
  boolean drainTo(List<RecordBatch> batches) {
    Step step = next();
    for (; step != Step.NEEDS_BYTES && step != Step.END_OF_INPUT; step = next()) {
      if (step == Step.BATCH) {
        batches.add(takeBatch());
      }
    }
    return step == Step.END_OF_INPUT;
  }

  private static boolean mayStartArrow(Bytes few) {
    String text = new String(few.toArray(), StandardCharsets.ISO_8859_1);
    return !text.isEmpty() && ("ARROW1".startsWith(text) || !ForeignFormats.isText(few));
  }
}
