package dev.sagitta.ipc;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.format.Footer;
import dev.sagitta.internal.format.Message;
import dev.sagitta.internal.io.JoinedSource;
import dev.sagitta.internal.io.Source;
import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file that arrives in order, footer last. While its messages can be read as a stream's, they go
 * to the scan at once and only their offsets are remembered. From the first that cannot, every byte
 * is kept until the footer tells what it means.
 */
final class PipedFile {
  /** How many bytes to ask for at a time once they are only being kept. */
  static final int STEP = 1 << 16;

  private static final int NOTE_BYTES = 2 * Long.BYTES;

  private final Scan scan;
  private final List<Source> kept = new ArrayList<>();
  private final ByteSink dictionaryOffsets = new ByteSink(0);
  private final ByteSink recordOffsets = new ByteSink(0);
  private long keptFrom;
  private long buffered;
  private int batchesRead;

  /** Cuts the messages, and is null once the layout no longer allows that. */
  private @Nullable Framer framer;

  /** The decoder of the schema message after the magic, if there was one. */
  private @Nullable BatchDecoder streamed;

  PipedFile(Source magic, Scan scan) {
    this.scan = scan;
    this.framer = new Framer(scan.options, magic.size());
    kept.add(magic);
  }

  static MalformedDataException outOfOrder() {
    return new MalformedDataException(
        "the file's footer disagrees with the messages that came before it, so it cannot be read in order; read it as a whole table, or from a Path");
  }

  long wanted() {
    return framer == null ? STEP : framer.wanted();
  }

  /** Returns how many record batches have gone to the scan. */
  int batchesRead() {
    return batchesRead;
  }

  /** Takes exactly the bytes that were wanted. */
  void accept(Source piece) {
    kept.add(piece);
    if (framer == null || !follow(framer, piece)) {
      framer = null;
      countBuffered(piece);
    }
  }

  /** Reads on as in a stream, and tells whether the layout still allows that. */
  private boolean follow(Framer messages, Source piece) {
    if (messages.isBetweenMessages()) {
      // With no marker before it, a length cannot be told from a footer or an unframed schema.
      int prefix = piece.readAll().getInt(0);
      boolean padding = prefix == 0 && streamed == null;
      if (prefix != Message.CONTINUATION && !padding) {
        return false;
      }
    }
    try {
      Frame frame = messages.accept(piece);
      if (frame == null) {
        return streamed == null || !messages.isAfterEndMarker();
      }
      return leavesAllToTheFooter() || pass(frame, messages);
    } catch (ArrowException e) {
      if (streamed == null || leavesAllToTheFooter()) {
        return false;
      }
      throw e;
    }
  }

  /**
   * Tells whether the caller wants every row at once. Keeping the messages then costs nothing, and
   * lets the footer put them in any order.
   */
  private boolean leavesAllToTheFooter() {
    return scan.keepsEverything()
        && batchesRead == 0
        && scan.options.rowOffset() == 0
        && scan.options.rowLimit() == Long.MAX_VALUE;
  }

  /** Gives a message to the scan and lets go of its bytes, unless it has to wait for the footer. */
  private boolean pass(Frame frame, Framer messages) {
    Message message = frame.message();
    if (message.isSchema() != (streamed == null)) {
      return false;
    } else if (streamed == null) {
      scan.open(message, Format.FILE);
      streamed = scan.decoder();
    } else if (streamed.hasNestedDictionaries() || !scan.decode(frame, true)) {
      return false;
    } else if (message.isDictionary()) {
      note(frame, messages, dictionaryOffsets);
    } else {
      note(frame, messages, recordOffsets);
      batchesRead++;
    }
    keptFrom = messages.position();
    kept.clear();
    return true;
  }

  /** Notes where a message and its body started, for the footer to confirm. */
  private static void note(Frame frame, Framer messages, ByteSink seen) {
    seen.putLong(messages.messageStart());
    seen.putLong(messages.position() - frame.body().size());
  }

  private void countBuffered(Source piece) {
    buffered += piece.size();
    if (buffered > scan.options.maxBufferedBytes()) {
      throw new LimitExceededException(
          "this file can only be read through its footer, and holding it until then exceeds the limit of "
              + scan.options.maxBufferedBytes()
              + " bytes; read it from a Path, or raise the limit with ReadOptions.withMaxBufferedBytes");
    }
  }

  /** Takes the last bytes, and checks that the footer lists what was read, in that order. */
  FileDecoder end(Source rest) {
    kept.add(rest);
    if (framer == null) {
      countBuffered(rest);
    }
    FileDecoder file = new FileDecoder(JoinedSource.of(kept), keptFrom, scan.options);
    int dictionaries = confirm(dictionaryOffsets, file.footer.dictionaries());
    confirm(recordOffsets, file.footer.recordBatches());
    if (streamed == null) {
      return file;
    }
    if (dictionaries + batchesRead > 0) {
      if (!streamed.agreesWith(file.decoder())) {
        throw outOfOrder();
      }
      file.resume(streamed, dictionaries);
    } else if (!scan.keepsEverything() && !hasSameFields(file)) {
      throw outOfOrder();
    }
    return file;
  }

  private boolean hasSameFields(FileDecoder file) {
    return scan.decoder().schema().fields().equals(file.decoder().schema().fields());
  }

  private static int confirm(ByteSink seen, Footer.Blocks listed) {
    Bytes offsets = seen.toBytes();
    int count = offsets.length() / NOTE_BYTES;
    for (int i = 0; i < count; i++) {
      if (i >= listed.count()
          || listed.offset(i) != offsets.getLong(i * NOTE_BYTES)
          || listed.offset(i) + listed.metadataLength(i)
              > offsets.getLong(i * NOTE_BYTES + Long.BYTES)) {
        throw outOfOrder();
      }
    }
    return count;
  }
}
