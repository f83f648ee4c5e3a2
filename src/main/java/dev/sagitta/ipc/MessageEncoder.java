package dev.sagitta.ipc;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.ipc.internal.write.BatchEncoder;
import dev.sagitta.ipc.internal.write.OutgoingMessage;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.internal.metadata.SentSchema;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Encodes a stream's messages one by one, with no I/O, for protocols that carry them separately.
 * Send {@link #schemaMessage()} first, then all messages of each {@link #encode} in order. One
 * thread at a time may use it.
 */
public final class MessageEncoder {
  private final BatchEncoder encoder;
  private final @Nullable SentSchema sentSchema;
  private final WriteOptions options;
  private boolean failed;

  /**
   * Creates an encoder of uncompressed messages.
   *
   * @throws ConversionException if an ordered dictionary has an extension type that allows none
   */
  public MessageEncoder(Schema schema) {
    this(schema, WriteOptions.stream());
  }

  /**
   * Creates an encoder.
   *
   * @throws IllegalArgumentException if the options are for a file, not a stream
   * @throws ConversionException if an ordered dictionary has an extension type that allows none
   */
  public MessageEncoder(Schema schema, WriteOptions options) {
    if (options.format() != Format.STREAM) {
      throw new IllegalArgumentException(
          "separate messages belong to the stream format; start from WriteOptions.stream()");
    }
    this.encoder = new BatchEncoder(schema, options.settings());
    this.sentSchema = SentSchema.of(schema);
    this.options = options;
  }

  /** Returns the schema message. */
  public EncodedMessage schemaMessage() {
    return new EncodedMessage(
        encoder.schemaMessage(options.settings().footerMetadataOr(Metadata.empty())));
  }

  /**
   * Returns any dictionary batches that the receiver lacks, followed by the record batch.
   *
   * @throws SchemaException if the batch's fields differ from the schema's, or it would make false
   *     what the schema tells other tools, such as pandas; this is the only failure after which the
   *     encoder can go on
   * @throws IllegalStateException if the encoder has failed before
   * @throws ArrowException if a batch is malformed, its dictionaries cannot be merged, or memory
   *     runs out
   */
  public List<EncodedMessage> encode(RecordBatch batch) {
    if (failed) {
      throw new IllegalStateException(
          "the encoder has failed, and no longer knows which dictionaries the receiver has");
    }
    encoder.requireSameFields(batch);
    if (sentSchema != null) {
      sentSchema.admit(batch.schema(), batch.numRows());
    }
    failed = true;
    try {
      List<EncodedMessage> messages = new ArrayList<>();
      for (OutgoingMessage message : encoder.encode(batch)) {
        messages.add(new EncodedMessage(message));
      }
      failed = false;
      return messages;
    } catch (OutOfMemoryError e) {
      throw BatchEncoder.exhausted(e);
    }
  }
}
