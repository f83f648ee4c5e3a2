package dev.sagitta.error;

/**
 * Why an {@link ArrowException} was thrown, for the failures that a program may want to act on.
 * Later versions may add reasons.
 */
public enum ErrorReason {
  /** Any failure that no other reason names. */
  OTHER,
  /** No column has the name that was asked for. */
  UNKNOWN_COLUMN,
  /** The input seems to be a table in another format: Parquet, CSV or JSON. */
  OTHER_TABLE_FORMAT,
  /** The input is a ZIP archive, which a {@code BundleReader} reads. */
  ZIP_ARCHIVE,
  /** A file that arrives in order has a footer that lists its batches otherwise. */
  NEEDS_SEEKING,
  /** A cast would have to round a value, and was given no rounding mode. */
  NEEDS_ROUNDING,
  /** Merged dictionaries have more values than their index type can tell apart. */
  INDEX_OVERFLOW,
  /** GeoJSON would misstate a geometry, or lose a part of it. */
  NOT_FOR_GEOJSON,
  /** The input was cut short, or its end was overwritten with zeros. */
  TRUNCATED,
  /** A stream has no end marker, which the read options require. */
  NO_END_MARKER,
  /** A reader was closed after the first of several streams, without a look at the others. */
  UNREAD_STREAMS,
  /** A file was changed in place while it was being read. */
  FILE_CHANGED,
  /** The heap has no room for the result. */
  HEAP_FULL,
  /** The input is past the read option {@code withMaxDepth}. */
  MAX_DEPTH,
  /** The input is past the read option {@code withMaxFields}. */
  MAX_FIELDS,
  /** The input is past the read option {@code withMaxMetadataBytes}. */
  MAX_METADATA_BYTES,
  /** The input is past the read option {@code withMaxArrayLength}. */
  MAX_ARRAY_LENGTH,
  /** The input is past the read option {@code withMaxMessageBytes}. */
  MAX_MESSAGE_BYTES,
  /** The input is past the read option {@code withMaxDecompressedBytes}. */
  MAX_DECOMPRESSED_BYTES,
  /** The input is past the read option {@code withMaxBufferedBytes}. */
  MAX_BUFFERED_BYTES,
  /** The input is past the read option {@code withMaxBundleBytes}. */
  MAX_BUNDLE_BYTES
}
