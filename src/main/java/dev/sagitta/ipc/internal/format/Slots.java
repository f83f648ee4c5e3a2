package dev.sagitta.ipc.internal.format;

/** The field positions and enum values of Arrow's Schema.fbs, Message.fbs and File.fbs. */
final class Slots {
  static final int V4 = 3;
  static final int V5 = 4;

  static final int MESSAGE_VERSION = 0;
  static final int MESSAGE_HEADER_TYPE = 1;
  static final int MESSAGE_HEADER = 2;
  static final int MESSAGE_BODY_LENGTH = 3;
  static final int MESSAGE_METADATA = 4;

  static final int HEADER_SCHEMA = 1;
  static final int HEADER_DICTIONARY = 2;
  static final int HEADER_RECORD_BATCH = 3;
  static final int HEADER_TENSOR = 4;
  static final int HEADER_SPARSE_TENSOR = 5;

  static final int SCHEMA_ENDIANNESS = 0;
  static final int SCHEMA_FIELDS = 1;
  static final int SCHEMA_METADATA = 2;

  static final int FIELD_NAME = 0;
  static final int FIELD_NULLABLE = 1;
  static final int FIELD_TYPE_TAG = 2;
  static final int FIELD_TYPE = 3;
  static final int FIELD_DICTIONARY = 4;
  static final int FIELD_CHILDREN = 5;
  static final int FIELD_METADATA = 6;

  static final int ENCODING_ID = 0;
  static final int ENCODING_INDEX_TYPE = 1;
  static final int ENCODING_ORDERED = 2;
  static final int ENCODING_KIND = 3;

  static final int PAIR_KEY = 0;
  static final int PAIR_VALUE = 1;

  static final int BATCH_LENGTH = 0;
  static final int BATCH_NODES = 1;
  static final int BATCH_BUFFERS = 2;
  static final int BATCH_COMPRESSION = 3;
  static final int BATCH_VARIADIC_COUNTS = 4;

  static final int COMPRESSION_CODEC = 0;
  static final int COMPRESSION_METHOD = 1;
  static final int CODEC_LZ4_FRAME = 0;
  static final int CODEC_ZSTD = 1;

  static final int DICTIONARY_ID = 0;
  static final int DICTIONARY_DATA = 1;
  static final int DICTIONARY_IS_DELTA = 2;

  static final int FOOTER_VERSION = 0;
  static final int FOOTER_SCHEMA = 1;
  static final int FOOTER_DICTIONARIES = 2;
  static final int FOOTER_RECORD_BATCHES = 3;
  static final int FOOTER_METADATA = 4;

  /** The size of a field node, and of a buffer's description: two longs each. */
  static final int PAIR_BYTES = 16;

  /** The size of a block: an offset, a metadata length, four bytes of padding and a body length. */
  static final int BLOCK_BYTES = 24;

  private Slots() {}
}
