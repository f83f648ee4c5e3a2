package dev.sagitta.ipc.internal.read;

import dev.sagitta.error.ErrorReason;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.ipc.internal.format.FeatherArray;
import dev.sagitta.ipc.internal.format.FeatherFooter;
import dev.sagitta.ipc.internal.format.Message;
import dev.sagitta.ipc.internal.io.Source;
import dev.sagitta.type.Metadata;

/**
 * Presents a Feather V1 file as one record batch, with a dictionary batch for each category column.
 * Its arrays have Arrow's layouts already, so they are read in place like those of any message.
 */
final class FeatherMessages implements FileMessages {
  private final Source source;
  private final ReadSettings settings;
  private final FeatherFooter footer;

  /** The file up to its footer. The offsets of all arrays count from its start. */
  private final Source arrays;

  FeatherMessages(Source source, ReadSettings settings) {
    this.source = source;
    this.settings = settings;
    long trailerAt = source.size() - FeatherFooter.TRAILER_BYTES;
    Bytes trailer =
        trailerAt < FeatherFooter.MAGIC_BYTES
            ? Bytes.EMPTY
            : source.read(trailerAt, FeatherFooter.TRAILER_BYTES);
    if (!FeatherFooter.hasMagic(trailer, Integer.BYTES)) {
      throw new MalformedDataException(
              "the Feather V1 file is truncated or was never finished: it starts with FEA1, but its "
                  + source.size()
                  + " bytes do not end with it")
          .because(ErrorReason.TRUNCATED);
    }
    int length = trailer.getInt(0);
    if (length <= 0 || length > trailerAt - FeatherFooter.MAGIC_BYTES) {
      throw new MalformedDataException(
          "a footer of " + length + " bytes does not fit the Feather V1 file of " + source.size());
    }
    Message.checkMetadataSize(length, settings.maxMetadataBytes);
    arrays = source.view(0, trailerAt - length);
    footer =
        new FeatherFooter(
            source.read(arrays.size(), length), arrays.size(), settings.schemaDecoder());
    refuseJoinedFiles();
  }

  /**
   * Refuses two files that were concatenated, because the offsets in the last footer would be
   * applied to the first file. A whole file then lies unused between the arrays and that footer.
   */
  private void refuseJoinedFiles() {
    // Without the first file, the footer would start where the arrays end, or a little later.
    long firstSize = arrays.size() - footer.arraysEnd();
    long from = firstSize - FeatherFooter.MAX_PADDING - FeatherFooter.MAGIC_BYTES;
    if (from <= 0) {
      return;
    }
    Bytes near = source.read(from, (int) (firstSize - from) + FeatherFooter.MAGIC_BYTES);
    for (int at = FeatherFooter.MAGIC_BYTES; at < near.length(); at++) {
      if (FeatherFooter.hasMagic(near, at - FeatherFooter.MAGIC_BYTES)
          && FeatherFooter.hasMagic(near, at)) {
        throw new MalformedDataException(
            "expected one Feather V1 file, found another at byte " + (from + at));
      }
    }
  }

  @Override
  public long size() {
    return source.size();
  }

  @Override
  public int version() {
    return FeatherFooter.METADATA_VERSION;
  }

  @Override
  public Metadata metadata() {
    return Metadata.empty();
  }

  @Override
  public BatchDecoder newDecoder() {
    return new BatchDecoder(false, footer.schema(), true, settings);
  }

  @Override
  public int numDictionaries() {
    return footer.numDictionaries();
  }

  @Override
  public IncomingMessage dictionary(int index) {
    FeatherArray levels = footer.levels(index);
    return message(footer.dictionary(index), arrays.view(levels.offset, levels.size));
  }

  @Override
  public int numBatches() {
    return 1;
  }

  @Override
  public IncomingMessage recordBatch(int index) {
    return message(footer.recordBatch(), arrays);
  }

  private IncomingMessage message(Message header, Source body) {
    Message.checkBodySize(body.size(), settings.maxMessageBytes);
    return new IncomingMessage(header, body);
  }

  @Override
  public long offset(int index) {
    return 0;
  }

  @Override
  public int headerSize(int index) {
    return 0;
  }
}
