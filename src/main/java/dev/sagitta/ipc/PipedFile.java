package dev.sagitta.ipc;

import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.ipc.format.Footer;
import dev.sagitta.ipc.format.Message;
import dev.sagitta.ipc.io.JoinedSource;
import dev.sagitta.ipc.io.Source;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What must be remembered of a file that arrives in order, footer last. While its messages can be
 * read as a stream's, that is only where they lay; from the first that cannot, it is every byte.
 */
final class PipedFile {
  /** How many bytes to ask for at a time once they are only being kept. */
  static final int STEP = 1 << 16;

  private final ReadOptions options;
  private final List<Source> kept = new ArrayList<>();
  private final ByteSink dictionaryOffsets = new ByteSink(0);
  private final ByteSink recordOffsets = new ByteSink(0);
  private long keptFrom;
  private long keptBytes;
  private boolean buffering;

  PipedFile(ReadOptions options) {
    this.options = options;
  }

  static MalformedDataException outOfOrder() {
    return new MalformedDataException(
        "the file's footer disagrees with the messages that came before it, so it cannot be read in order; read it as a whole table, or from a Path");
  }

  boolean isBuffering() {
    return buffering;
  }

  /** Gives up reading in order: the footer will tell what the kept bytes mean. */
  void startBuffering() {
    buffering = true;
  }

  void keep(Source piece) {
    kept.add(piece);
    keptBytes += piece.size();
    if (buffering && keptBytes > options.maxBufferedBytes()) {
      throw new LimitExceededException(
          "this file can only be read through its footer, and holding it until then exceeds the limit of "
              + options.maxBufferedBytes()
              + " bytes; read it from a Path, or raise the limit with ReadOptions.withMaxBufferedBytes");
    }
  }

  /** Lets go of the bytes up to the end of a message that has been dealt with. */
  void consumed(Message message, long offset) {
    if (!message.isSchema()) {
      (message.isDictionary() ? dictionaryOffsets : recordOffsets).putLong(offset);
    }
    keptFrom += keptBytes;
    keptBytes = 0;
    kept.clear();
  }

  /** Reads the footer, and checks that it lists the messages that were read, in their order. */
  FileDecoder end(@Nullable BatchDecoder streamed) {
    FileDecoder file = new FileDecoder(JoinedSource.of(kept), keptFrom, options);
    int dictionaries = confirm(dictionaryOffsets, file.footer.dictionaries());
    int records = confirm(recordOffsets, file.footer.recordBatches());
    if (streamed != null && streamed.agreesWith(file.decoder())) {
      if (dictionaries > 0) {
        file.resume(streamed, dictionaries);
      }
    } else if (dictionaries + records > 0) {
      throw outOfOrder();
    }
    return file;
  }

  private static int confirm(ByteSink seen, Footer.Blocks listed) {
    Bytes offsets = seen.toBytes();
    int count = offsets.length() / Long.BYTES;
    for (int i = 0; i < count; i++) {
      if (i >= listed.count() || listed.offset(i) != offsets.getLong(i * Long.BYTES)) {
        throw outOfOrder();
      }
    }
    return count;
  }
}
