package dev.sagitta.internal.read;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.format.Footer;
import dev.sagitta.internal.format.Framing;
import dev.sagitta.internal.format.Message;
import dev.sagitta.internal.io.Source;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import org.jspecify.annotations.Nullable;

/** Reads the messages of a file in any order, by way of its footer. Safe for several threads. */
public final class FileDecoder {
  /** An upper bound on the bytes of end markers and padding that writers put before a footer. */
  private static final int MAX_USUAL_GAP = 64;

  private final Source source;
  private final long base;
  private final long footerStart;
  private final ReadSettings settings;
  final Footer footer;

  private BatchDecoder decoder;
  private int dictionariesRead;

  /** Reads the footer of a whole file. */
  public FileDecoder(Source source, ReadSettings settings) {
    this(source, 0, settings);
  }

  /** Reads the footer from a source that holds the file from position {@code base} to its end. */
  FileDecoder(Source source, long base, ReadSettings settings) {
    this.source = source;
    this.base = base;
    this.settings = settings;
    long trailerAt = source.size() - Footer.TRAILER_BYTES;
    Bytes trailer = trailerAt < 0 ? Bytes.EMPTY : source.read(trailerAt, Footer.TRAILER_BYTES);
    if (!Footer.hasMagic(trailer, Integer.BYTES)) {
      throw new MalformedDataException(
          "the file is truncated or was never finished: it starts with ARROW1, but its "
              + size()
              + " bytes do not end with it");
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
    decoder = new BatchDecoder(footer.schema(), true, settings);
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

  long size() {
    return base + source.size();
  }

  synchronized BatchDecoder decoder() {
    return decoder;
  }

  /** Continues with a decoder that has already read the first dictionary batches from a pipe. */
  synchronized void resume(BatchDecoder earlier, int dictionaryBatches) {
    decoder = earlier;
    dictionariesRead = dictionaryBatches;
  }

  /** Returns the schema of the selected columns. */
  public Schema schema() {
    return decoder().schema();
  }

  /** Returns the footer's custom metadata. */
  public Metadata metadata() {
    return footer.metadata();
  }

  /** Returns the number of record batches. */
  public int numBatches() {
    return footer.recordBatches().count();
  }

  /** Returns the number of rows in a record batch, reading only its metadata. */
  public int numRows(int index) {
    return recordMessage(index).header().batch().length();
  }

  /** Reads one whole record batch, with a decompression budget of its own. */
  public RecordBatch readBatch(int index) {
    RecordBatch batch =
        decode(recordMessage(index), index, new DecompressionBudget(settings), null);
    return decoder().inWantedSchema(batch, index, 0);
  }

  /** Reads a record batch's metadata, but not its body. */
  IncomingMessage recordMessage(int index) {
    return readMessage(footer.recordBatches(), index, false);
  }

  /**
   * Adds the size of a message's body to a running total, and returns the new total. Throws if the
   * total shows that the footer lists the same bytes too many times over.
   */
  long addListedBytes(long earlier, IncomingMessage message) {
    long listed = earlier + message.body().size();
    if (listed / Message.MAX_REPEATS > size()) {
      throw new MalformedDataException(
          "the footer lists " + listed + " bytes of message bodies or more in a file of " + size());
    }
    return listed;
  }

  RecordBatch decode(
      IncomingMessage message,
      int index,
      DecompressionBudget budget,
      @Nullable ReusedMemory memory) {
    return requireNonNull(
        withDictionaries(budget).decodeRecordBatch(message, index, budget, memory, false));
  }

  private synchronized BatchDecoder withDictionaries(DecompressionBudget budget) {
    Footer.Blocks blocks = footer.dictionaries();
    if (dictionariesRead < blocks.count() && decoder.needsDictionaries()) {
      try {
        for (long listed = 0; dictionariesRead < blocks.count(); dictionariesRead++) {
          IncomingMessage message = readMessage(blocks, dictionariesRead, true);
          listed = addListedBytes(listed, message);
          decoder.acceptDictionary(message, budget);
        }
        decoder.decodePostponedDictionaries(budget);
      } catch (RuntimeException | OutOfMemoryError e) {
        // Start afresh: no batch may use half-read dictionaries, and a later attempt may succeed.
        resume(new BatchDecoder(footer.schema(), true, settings), 0);
        throw e;
      }
    }
    return decoder;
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
