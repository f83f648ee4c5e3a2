package dev.sagitta.ipc.internal.read;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.ErrorReason;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.ipc.internal.format.Footer;
import dev.sagitta.ipc.internal.format.Framing;
import dev.sagitta.ipc.internal.format.Message;
import dev.sagitta.ipc.internal.io.Source;
import dev.sagitta.type.Metadata;

/** Finds the messages of an Arrow file by way of its footer. */
final class ArrowFileMessages implements FileMessages {
  /** An upper bound on the bytes of end markers and padding that writers put before a footer. */
  private static final int MAX_USUAL_GAP = 64;

  /** How many bytes of line breaks may follow the file, as a shell or a server adds them. */
  private static final int MAX_LINE_BREAK_BYTES = 8;

  private final Source source;
  private final long base;
  private final long footerStart;
  private final ReadSettings settings;
  final Footer footer;

  /** Reads the footer from a source that holds the file from position {@code base} to its end. */
  ArrowFileMessages(Source source, long base, ReadSettings settings) {
    this.source = source;
    this.base = base;
    this.settings = settings;
    long trailerAt = source.size() - Footer.TRAILER_BYTES;
    Bytes trailer = readTrailer(trailerAt);
    for (int i = 0; i < MAX_LINE_BREAK_BYTES && endsInLineBreak(trailer); i++) {
      trailer = readTrailer(--trailerAt);
    }
    if (!Footer.hasMagic(trailer, Integer.BYTES)) {
      throw new MalformedDataException(
              "the file is truncated or was never finished: it starts with ARROW1, but its "
                  + size()
                  + " bytes do not end with it")
          .because(ErrorReason.TRUNCATED);
    }
    int length = trailer.getInt(0);
    if (length <= 0 || length > trailerAt) {
      throw new MalformedDataException(
          "a footer of " + length + " bytes does not fit the file of " + size());
    }
    Message.checkMetadataSize(length, settings.maxMetadataBytes);
    footerStart = base + trailerAt - length;
    footer =
        new Footer(source.read(trailerAt - length, length), footerStart, settings.maxMetadataBytes);
    if (!footer.hasVersion() && base == 0) {
      checkVersionOfFirstMessage();
    }
    refuseJoinedFiles(length);
  }

  private Bytes readTrailer(long position) {
    return position < 0 ? Bytes.EMPTY : source.read(position, Footer.TRAILER_BYTES);
  }

  private static boolean endsInLineBreak(Bytes bytes) {
    return bytes.length() > 0 && Framing.isLineBreak(bytes.getByte(bytes.length() - 1));
  }

  /**
   * Refuses a file from before Arrow 0.8 before its schema is decoded. Fields had another form
   * then, which would be reported as corrupt.
   */
  private void checkVersionOfFirstMessage() {
    Footer.Blocks batches = footer.recordBatches();
    long offset = batches.count() > 0 ? batches.offset(0) : Long.BYTES;
    if (footerStart - offset < Framing.PREFIX_BYTES) {
      return;
    }
    Bytes prefix = source.read(offset, Framing.PREFIX_BYTES);
    long start = offset + Framing.prefixSize(prefix);
    int size = Framing.metadataLength(prefix);
    if (size > 0 && size <= Math.min(footerStart - start, settings.maxMetadataBytes)) {
      try {
        Message.checkVersion(source.read(start, size));
      } catch (MalformedDataException e) {
        // The schema after the magic may be unframed, and a bad batch is reported when it is read.
      }
    }
  }

  /**
   * Refuses two files that were concatenated, because the offsets in the last footer would be
   * applied to the first file. The listed messages then end too early by the size of the first
   * file, so that size tells where to look for its trailer.
   */
  private void refuseJoinedFiles(int footerLength) {
    long listedEnd = Math.max(footer.dictionaries().end(), footer.recordBatches().end());
    long gap = footerStart - listedEnd;
    // With nothing listed, the gap also holds the schema, which is about as long as the footer.
    long slack = 2 * MAX_USUAL_GAP + (listedEnd == 0 ? footerLength : 0L);
    long from = Math.max(base, gap - slack);
    if (gap <= MAX_USUAL_GAP || from > gap) {
      return;
    }
    Bytes near =
        source.read(
            from - base, (int) Math.min(gap - from + Footer.MAGIC_BYTES, Integer.MAX_VALUE));
    for (int at = Footer.TRAILER_BYTES; at < near.length(); at++) {
      if (Footer.hasMagic(near, at) && Footer.endsFile(near, at, from + at)) {
        throw new MalformedDataException(
            "expected one file, found another at byte "
                + (from + at)
                + "; only streams can be read back to back");
      }
    }
  }

  @Override
  public long size() {
    return base + source.size();
  }

  @Override
  public int version() {
    return footer.version();
  }

  @Override
  public Metadata metadata() {
    return footer.metadata();
  }

  @Override
  public BatchDecoder newDecoder() {
    return new BatchDecoder(footer.schema(), true, settings);
  }

  @Override
  public int numDictionaries() {
    return footer.dictionaries().count();
  }

  @Override
  public IncomingMessage dictionary(int index) {
    return readMessage(footer.dictionaries(), index, true);
  }

  @Override
  public int numBatches() {
    return footer.recordBatches().count();
  }

  @Override
  public IncomingMessage recordBatch(int index) {
    return readMessage(footer.recordBatches(), index, false);
  }

  @Override
  public long offset(int index) {
    return footer.recordBatches().offset(index);
  }

  @Override
  public int headerSize(int index) {
    return footer.recordBatches().metadataLength(index);
  }

  private IncomingMessage readMessage(Footer.Blocks blocks, int index, boolean dictionary) {
    long offset = blocks.offset(index);
    try {
      if (offset < base) {
        throw PipedFile.outOfOrder();
      }
      int listed = blocks.metadataLength(index);
      Message.checkMetadataSize(listed, settings.maxMetadataBytes);
      Bytes framed = source.read(offset - base, listed);
      int prefix = Framing.prefixSize(framed);
      int size = Framing.metadataLength(framed);
      // Some writers leave the prefix out of the length that they list.
      if (size <= 0 || size > listed || size > footerStart - offset - prefix) {
        throw new MalformedDataException(
            "the footer lists " + listed + " bytes of metadata, but the message declares " + size);
      }
      Bytes flatBuffer =
          size <= listed - prefix
              ? framed.slice(prefix, size)
              : source.read(offset - base + prefix, size);
      Message header = settings.decodeMessage(flatBuffer);
      if (dictionary ? !header.isDictionary() : !header.isRecordBatch()) {
        throw new MalformedDataException(
            "the footer lists it, but the message there is of another kind");
      }
      long bodyStart = offset + Math.max(listed, (long) prefix + size);
      if (header.bodyLength() > footerStart - bodyStart) {
        throw new MalformedDataException(
            "its body of "
                + header.bodyLength()
                + " bytes at byte "
                + bodyStart
                + " runs into the footer at "
                + footerStart);
      }
      return new IncomingMessage(header, source.view(bodyStart - base, header.bodyLength()));
    } catch (ArrowException e) {
      ErrorPlace place = ErrorPlace.unknown().withByteOffset(offset);
      throw e.orAt(dictionary ? place.withDictionaryBatch(index) : place.withBatch(index));
    }
  }
}
