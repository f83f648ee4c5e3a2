package dev.sagitta.ipc.internal.format;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ErrorReason;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.ipc.internal.flatbuf.FlatTable;
import dev.sagitta.type.Metadata;
import org.jspecify.annotations.Nullable;

/** The decoded Message table at the head of a schema, dictionary batch or record batch. */
public final class Message {
  /**
   * How many times over a footer may list the bytes of its file, or a header those of its body. The
   * limit is needed because a repeated entry costs the input a few bytes, but costs the reader all
   * the work of decoding and validating it again.
   */
  public static final int MAX_REPEATS = 16;

  /** The key of the custom metadata in which Arrow 0.17 named the codec. */
  private static final String OLD_CODEC_KEY = "ARROW:experimental_compression";

  private final int version;
  private final int headerType;
  private final @Nullable FlatTable header;
  private final long bodyLength;
  private final Metadata metadata;
  private final int promisedBatches;

  // These two stand in for the header in a message that describes arrays of a Feather V1 file.
  private @Nullable BatchHeader featherArrays;
  private long featherDictionaryId;

  /** Decodes a message's FlatBuffer, refusing the kinds and versions that are not supported. */
  public Message(Bytes flatBuffer, long maxMetadataBytes, long maxBodyBytes) {
    checkMetadataSize(flatBuffer.length(), maxMetadataBytes);
    FlatTable table = FlatTable.root(flatBuffer);
    version = checkVersion(table.getShort(Slots.MESSAGE_VERSION, 0));
    headerType = table.getUnsignedByte(Slots.MESSAGE_HEADER_TYPE);
    if (headerType == Slots.HEADER_TENSOR || headerType == Slots.HEADER_SPARSE_TENSOR) {
      throw new UnsupportedFeatureException("tensor messages are not supported, only tables");
    } else if (headerType > Slots.HEADER_SPARSE_TENSOR) {
      throw new UnsupportedFeatureException("unknown message type " + headerType);
    }
    header = required(headerType == 0 ? null : table.getTable(Slots.MESSAGE_HEADER), "header");
    bodyLength = table.getLong(Slots.MESSAGE_BODY_LENGTH);
    checkBodySize(bodyLength, maxBodyBytes);
    metadata =
        table.has(Slots.MESSAGE_METADATA)
            ? new MetadataBudget(maxMetadataBytes).keyValues(table, Slots.MESSAGE_METADATA)
            : Metadata.empty();
    promisedBatches = isSchema() ? EndPromise.batchesIn(flatBuffer) : EndPromise.NONE;
  }

  /** Describes all columns of a Feather V1 file, or else the dictionary of one of them. */
  Message(BatchHeader arrays, boolean isDictionary, int dictionaryId) {
    version = Slots.V5;
    headerType = isDictionary ? Slots.HEADER_DICTIONARY : Slots.HEADER_RECORD_BATCH;
    header = null;
    bodyLength = 0;
    metadata = Metadata.empty();
    promisedBatches = EndPromise.NONE;
    featherArrays = arrays;
    featherDictionaryId = dictionaryId;
  }

  /** Refuses a declared body size before anything is read or allocated for it. */
  public static void checkBodySize(long size, long limit) {
    if (size < 0) {
      throw new MalformedDataException("the message's body has the negative length " + size);
    } else if (size > limit) {
      throw new LimitExceededException(
              "a message's body has " + size + " bytes, over the limit of " + limit)
          .because(ErrorReason.MAX_MESSAGE_BYTES)
          .advise("raise it with ReadOptions.withMaxMessageBytes");
    }
  }

  /** Refuses a declared metadata size before anything is read or allocated for it. */
  public static void checkMetadataSize(int size, long limit) {
    if (size < 0) {
      throw new MalformedDataException("the metadata has the negative length " + size);
    }
    MetadataBudget.check(size, limit);
  }

  /** Refuses a message of an unsupported version, and looks at nothing else in it. */
  public static void checkVersion(Bytes flatBuffer) {
    checkVersion(FlatTable.root(flatBuffer).getShort(Slots.MESSAGE_VERSION, 0));
  }

  static int checkVersion(int version) {
    if (version < Slots.V4 || version > Slots.V5) {
      throw new UnsupportedFeatureException(
          "metadata version V"
              + (version + 1)
              + (version >= 0 && version < Slots.V4 ? " is from before Arrow 0.8 and" : "")
              + " is not supported, only V4 (Arrow 0.8 and later) and V5");
    }
    return version;
  }

  private static FlatTable required(@Nullable FlatTable table, String what) {
    if (table == null) {
      throw new MalformedDataException("the message has no " + what);
    }
    return table;
  }

  /** Returns the metadata version, which is 4 or 5. */
  public int version() {
    return version + 1;
  }

  /** Tells whether this is a schema. */
  public boolean isSchema() {
    return headerType == Slots.HEADER_SCHEMA;
  }

  /** Tells whether this is a dictionary batch. */
  public boolean isDictionary() {
    return headerType == Slots.HEADER_DICTIONARY;
  }

  /** Tells whether this is a record batch. */
  public boolean isRecordBatch() {
    return headerType == Slots.HEADER_RECORD_BATCH;
  }

  /** Returns the size of the body that follows. */
  public long bodyLength() {
    return bodyLength;
  }

  /** Returns the custom metadata, without the key in which Arrow 0.17 named the codec. */
  public Metadata metadata() {
    return oldCodec() == null ? metadata : metadata.without(OLD_CODEC_KEY);
  }

  private @Nullable String oldCodec() {
    return version != Slots.V4 || metadata.isEmpty() ? null : metadata.get(OLD_CODEC_KEY);
  }

  /** Returns a schema message's Schema table. */
  public FlatTable schema() {
    return requireNonNull(header);
  }

  /** Returns the number of batches in a schema message's {@link EndPromise}. */
  public int promisedBatches() {
    return promisedBatches;
  }

  /** Returns the id of a dictionary batch. */
  public long dictionaryId() {
    return header == null ? featherDictionaryId : header.getLong(Slots.DICTIONARY_ID);
  }

  /** Tells whether a dictionary batch adds to its dictionary, or else replaces it. */
  public boolean isDelta() {
    return header != null && header.getBoolean(Slots.DICTIONARY_IS_DELTA);
  }

  /** Returns the layout of the body of a record batch or dictionary batch. */
  public BatchHeader batch() {
    if (header == null) {
      return requireNonNull(featherArrays);
    }
    return new BatchHeader(
        isDictionary()
            ? required(header.getTable(Slots.DICTIONARY_DATA), "dictionary data")
            : header,
        version == Slots.V4,
        oldCodec());
  }
}
