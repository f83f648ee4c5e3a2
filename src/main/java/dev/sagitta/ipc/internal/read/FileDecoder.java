package dev.sagitta.ipc.internal.read;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.ipc.internal.format.Message;
import dev.sagitta.ipc.internal.io.Source;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import org.jspecify.annotations.Nullable;

/** Reads the messages of a file in any order, by way of its footer. Safe for several threads. */
public final class FileDecoder {
  final Source source;
  final FileMessages messages;
  private final ReadSettings settings;

  /** The footer's schema. A decoder that has started on a pipe may lack its metadata. */
  private final Schema schema;

  private BatchDecoder decoder;
  private int dictionariesRead;

  FileDecoder(Source source, FileMessages messages, ReadSettings settings) {
    this.source = source;
    this.messages = messages;
    this.settings = settings;
    this.decoder = messages.newDecoder();
    this.schema = decoder.schema();
  }

  /** Reads the footer of a whole Arrow file. */
  public static FileDecoder ofArrow(Source source, ReadSettings settings) {
    return new FileDecoder(source, new ArrowFileMessages(source, 0, settings), settings);
  }

  /** Reads the footer of a whole Feather V1 file. */
  public static FileDecoder ofFeatherV1(Source source, ReadSettings settings) {
    return new FileDecoder(source, new FeatherMessages(source, settings), settings);
  }

  long size() {
    return messages.size();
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
    return schema;
  }

  /** Returns the footer's custom metadata. */
  public Metadata metadata() {
    return messages.metadata();
  }

  /** Returns the number of record batches. */
  public int numBatches() {
    return messages.numBatches();
  }

  /** Returns where a record batch starts in the file. */
  public long byteOffset(int index) {
    return messages.offset(index);
  }

  /** Returns the number of rows in a record batch, reading only its metadata. */
  public int numRows(int index) {
    return recordMessage(index).header().batch().length();
  }

  /** Reads one whole record batch, with a decompression budget of its own. */
  public RecordBatch readBatch(int index) {
    IncomingMessage message = recordMessage(index);
    RecordBatch batch =
        decode(message, index, 0, Long.MAX_VALUE, new DecompressionBudget(settings), null);
    batch = decoder().inWantedSchema(batch, index, 0);
    return numBatches() > 1 ? decoder().asSelection(batch) : batch;
  }

  /** Reads a record batch's metadata, but not its body. */
  IncomingMessage recordMessage(int index) {
    return messages.recordBatch(index);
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
      int from,
      long maxRows,
      DecompressionBudget budget,
      @Nullable ReusedMemory memory) {
    return requireNonNull(
        withDictionaries(budget)
            .decodeRecordBatch(message, index, from, maxRows, budget, memory, false));
  }

  private synchronized BatchDecoder withDictionaries(DecompressionBudget budget) {
    int count = messages.numDictionaries();
    if (dictionariesRead < count && decoder.needsDictionaries()) {
      try {
        for (long listed = 0; dictionariesRead < count; dictionariesRead++) {
          IncomingMessage message = messages.dictionary(dictionariesRead);
          listed = addListedBytes(listed, message);
          decoder.acceptDictionary(message, budget);
        }
        decoder.decodePostponedDictionaries(budget);
      } catch (RuntimeException | OutOfMemoryError e) {
        // Start afresh: no batch may use half-read dictionaries, and a later attempt may succeed.
        resume(messages.newDecoder(), 0);
        throw e;
      }
    }
    return decoder;
  }
}
