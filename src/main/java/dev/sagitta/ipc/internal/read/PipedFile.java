package dev.sagitta.ipc.internal.read;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorReason;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.ipc.internal.format.Footer;
import dev.sagitta.ipc.internal.format.Framing;
import dev.sagitta.ipc.internal.format.Message;
import dev.sagitta.ipc.internal.io.JoinedSource;
import dev.sagitta.ipc.internal.io.Source;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file that arrives in order, with its footer last. As long as its messages can be read
 * like those of a stream, they go to the {@link ReadState} at once and only their positions are
 * remembered. From the first message that cannot, all bytes are kept until the footer says where
 * the messages are. A Feather V1 file has no messages, so all of it is kept.
 */
final class PipedFile {
  /** How many bytes to ask for at a time while bytes are being kept for the footer. */
  static final int KEEP_STEP_BYTES = 1 << 16;

  /** Padding is kept word by word, which costs far more than its size. Writers align to 64. */
  private static final int MAX_PADDING_BYTES = 1 << 12;

  private static final int POSITION_BYTES = 2 * Long.BYTES;

  private final ReadState state;
  private final boolean isFeatherV1;
  private final List<Source> kept = new ArrayList<>();
  private final ByteSink dictionaryPositions = new ByteSink(0);
  private final ByteSink recordPositions = new ByteSink(0);
  private long keptFrom;
  private long buffered;
  private int batchesRead;

  /** Splits the messages. It is null once they can no longer be read like those of a stream. */
  private @Nullable FrameReader frames;

  /** The decoder of the schema message after the magic, if there was one. */
  private @Nullable BatchDecoder leadingDecoder;

  PipedFile(Source magic, boolean isFeatherV1, ReadState state) {
    this.state = state;
    this.isFeatherV1 = isFeatherV1;
    this.frames = isFeatherV1 ? null : new FrameReader(state.settings, magic.size());
    kept.add(magic);
  }

  static ArrowException outOfOrder() {
    return new MalformedDataException(
            "the file's footer disagrees with the messages that came before it, so it cannot be read in order")
        .because(ErrorReason.NEEDS_SEEKING)
        .advise("read it as a whole table, or from a Path");
  }

  long wanted() {
    return frames == null ? KEEP_STEP_BYTES : frames.wanted();
  }

  /**
   * Tells whether the wanted bytes are the body of a record batch that may be delivered at once.
   */
  boolean wantsRecordBody() {
    return frames != null && frames.wantsRecordBody();
  }

  /** Returns how many record batches have been delivered ahead of the footer. */
  int batchesRead() {
    return batchesRead;
  }

  /** Takes exactly the bytes that were wanted. */
  void accept(Source piece) {
    kept.add(piece);
    if (frames == null || !readAsStream(frames, piece)) {
      frames = null;
      countBuffered(piece);
    }
  }

  /**
   * Reads the next piece as part of a stream, and returns false if the layout does not allow that.
   */
  private boolean readAsStream(FrameReader reader, Source piece) {
    if (reader.isBetweenMessages()) {
      // Without a continuation marker, a length looks just like a footer or an unframed schema.
      int firstWord = piece.readAll().getInt(0);
      boolean padding = firstWord == 0 && leadingDecoder == null;
      if (!Framing.isContinuation(firstWord) && !padding) {
        return false;
      }
    }
    try {
      IncomingMessage message = reader.accept(piece);
      if (message == null) {
        return !reader.isAfterEndMarker()
            || (leadingDecoder == null && reader.bytesAfterMessage() <= MAX_PADDING_BYTES);
      }
      return waitsForFooter() || deliver(message, reader);
    } catch (ArrowException e) {
      if (leadingDecoder == null || waitsForFooter()) {
        return false;
      }
      throw e;
    }
  }

  /**
   * Tells whether the caller wants every row at once. Keeping the messages then costs nothing, and
   * lets the footer put them in any order.
   */
  private boolean waitsForFooter() {
    return state.keepsAllBatches()
        && batchesRead == 0
        && state.settings.rowOffset == 0
        && state.settings.rowLimit == Long.MAX_VALUE;
  }

  /** Delivers a message and drops its bytes, or returns false if it has to wait for the footer. */
  private boolean deliver(IncomingMessage message, FrameReader reader) {
    Message header = message.header();
    if (header.isSchema() != (leadingDecoder == null)) {
      return false;
    } else if (leadingDecoder == null) {
      state.open(header, true);
      leadingDecoder = state.decoder();
    } else if (leadingDecoder.hasNestedDictionaries() || !state.decode(message, true)) {
      return false;
    } else if (header.isDictionary()) {
      recordPosition(message, reader, dictionaryPositions);
    } else {
      recordPosition(message, reader, recordPositions);
      batchesRead++;
    }
    keptFrom = reader.position();
    kept.clear();
    return true;
  }

  /** Records where a message and its body started, to be compared with the footer later. */
  private static void recordPosition(IncomingMessage message, FrameReader reader, ByteSink seen) {
    seen.putLong(reader.messageStart());
    seen.putLong(reader.position() - message.body().size());
  }

  private void countBuffered(Source piece) {
    buffered += piece.size();
    if (buffered > state.settings.maxBufferedBytes) {
      throw new LimitExceededException(
              "this file can only be read through its footer, and holding it until then exceeds the limit of "
                  + state.settings.maxBufferedBytes
                  + " bytes")
          .because(ErrorReason.MAX_BUFFERED_BYTES)
          .advise("read it from a Path, or raise the limit with ReadOptions.withMaxBufferedBytes");
    }
  }

  /** Takes the last bytes, and checks that the footer lists what was read, in that order. */
  FileDecoder end(Source rest) {
    kept.add(rest);
    if (frames == null) {
      countBuffered(rest);
    }
    Source source = JoinedSource.of(kept);
    if (isFeatherV1) {
      return FileDecoder.ofFeatherV1(source, state.settings);
    }
    ArrowFileMessages messages = new ArrowFileMessages(source, keptFrom, state.settings);
    FileDecoder file = new FileDecoder(source, messages, state.settings);
    int dictionaries = confirmPositions(dictionaryPositions, messages.footer.dictionaries());
    confirmPositions(recordPositions, messages.footer.recordBatches());
    if (leadingDecoder == null) {
      return file;
    }
    if (dictionaries + batchesRead > 0) {
      if (!leadingDecoder.agreesWith(file.decoder())) {
        throw outOfOrder();
      }
      file.resume(leadingDecoder, dictionaries);
    } else if (!state.keepsAllBatches() && !hasSameFields(file)) {
      throw outOfOrder();
    }
    return file;
  }

  private boolean hasSameFields(FileDecoder file) {
    return state.decoder().schema().fields().equals(file.decoder().schema().fields());
  }

  /**
   * Checks that the footer lists the recorded positions first and in order, and returns their
   * count.
   */
  private static int confirmPositions(ByteSink seen, Footer.Blocks listed) {
    Bytes offsets = seen.toBytes();
    int count = offsets.length() / POSITION_BYTES;
    for (int i = 0; i < count; i++) {
      if (i >= listed.count()
          || listed.offset(i) != offsets.getLong(i * POSITION_BYTES)
          || listed.offset(i) + listed.metadataLength(i)
              > offsets.getLong(i * POSITION_BYTES + Long.BYTES)) {
        throw outOfOrder();
      }
    }
    return count;
  }
}
