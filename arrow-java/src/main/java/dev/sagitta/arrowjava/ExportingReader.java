package dev.sagitta.arrowjava;

import dev.sagitta.error.LimitExceededException;
import dev.sagitta.ipc.EncodedMessage;
import dev.sagitta.ipc.MessageEncoder;
import dev.sagitta.table.BatchSource;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.type.Schema;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.ipc.message.MessageMetadataResult;
import org.apache.arrow.vector.ipc.message.MessageSerializer;
import org.jspecify.annotations.Nullable;

/**
 * Has arrow-java load the IPC messages of a source's batches. Each body goes straight into its
 * memory.
 */
final class ExportingReader extends ArrowReader {
  private final BatchSource<?> source;
  private final MessageEncoder encoder;
  private final boolean needsCast;
  private long bytesRead;
  private @Nullable IOException failure;

  ExportingReader(BatchSource<?> source, BufferAllocator allocator) {
    super(allocator);
    this.source = source;
    Schema known = KnownTypes.of(source.schema());
    this.needsCast = !known.equals(source.schema());
    this.encoder =
        new MessageEncoder(
            needsCast ? Table.of(source.schema(), List.of()).cast(known).schema() : known);
  }

  static org.apache.arrow.vector.types.pojo.Schema schemaOf(MessageEncoder encoder) {
    return MessageSerializer.deserializeSchema(headerOf(encoder.schemaMessage()));
  }

  private static MessageMetadataResult headerOf(EncodedMessage message) {
    byte[] header = message.header();
    return MessageMetadataResult.create(ByteBuffer.wrap(header), header.length);
  }

  @Override
  protected org.apache.arrow.vector.types.pojo.Schema readSchema() {
    return schemaOf(encoder);
  }

  @Override
  public boolean loadNextBatch() throws IOException {
    if (failure != null) {
      throw failure;
    }
    prepareLoadNextBatch();
    // This stays if anything is thrown, since going on would skip a batch.
    failure = new IOException("an earlier batch could not be loaded");
    RecordBatch batch = nextBatch();
    List<EncodedMessage> messages =
        batch == null ? List.of() : encoder.encode(needsCast ? inKnownTypes(batch) : batch);
    for (int i = 0; i < messages.size(); i++) {
      MessageMetadataResult header = headerOf(messages.get(i));
      // Each of these calls takes over the memory that it is given.
      if (i < messages.size() - 1) {
        loadDictionary(
            MessageSerializer.deserializeDictionaryBatch(header, bodyOf(messages.get(i))));
      } else {
        loadRecordBatch(MessageSerializer.deserializeRecordBatch(header, bodyOf(messages.get(i))));
      }
    }
    failure = null;
    return batch != null;
  }

  private @Nullable RecordBatch nextBatch() throws IOException {
    try {
      RecordBatch batch = source.read();
      while (batch == null && source.nextStream()) {
        batch = source.read();
      }
      return batch;
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw e instanceof IOException failed ? failed : new IOException(e);
    }
  }

  private RecordBatch inKnownTypes(RecordBatch batch) {

    List<RecordBatch> cast = batch.toTable().cast(KnownTypes.of(batch.schema())).batches();
    if (cast.size() > 1) {
      throw new LimitExceededException(
              "in arrow-java's types, this batch has a buffer of over 2 GB")
          .advise("rechunk it first");
    }
    return cast.get(0);
  }

  private ArrowBuf bodyOf(EncodedMessage message) throws IOException {
    try (ArrowBuf body = allocator.buffer(message.bodySize())) {
      message.writeBodyTo(
          new OutputStream() {
            @Override
            public void write(int value) {
              body.writeByte(value);
            }

            @Override
            public void write(byte[] bytes, int offset, int count) {
              body.writeBytes(bytes, offset, count);
            }
          });
      bytesRead += message.sizeInBytes();
      body.getReferenceManager().retain();
      return body;
    }
  }

  @Override
  public long bytesRead() {
    return bytesRead;
  }

  @Override
  protected void closeReadSource() {}

  @Override
  public void close() {
    try {
      super.close(true);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
