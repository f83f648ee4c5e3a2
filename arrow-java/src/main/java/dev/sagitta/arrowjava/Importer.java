package dev.sagitta.arrowjava;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.ipc.MessageDecoder;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Schema;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.VectorUnloader;
import org.apache.arrow.vector.dictionary.Dictionary;
import org.apache.arrow.vector.dictionary.DictionaryProvider;
import org.apache.arrow.vector.ipc.message.ArrowDictionaryBatch;
import org.apache.arrow.vector.ipc.message.ArrowRecordBatch;
import org.apache.arrow.vector.ipc.message.IpcOption;
import org.apache.arrow.vector.ipc.message.MessageSerializer;
import org.apache.arrow.vector.types.pojo.DictionaryEncoding;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.FieldType;
import org.jspecify.annotations.Nullable;

/**
 * Copies arrow-java's vectors as IPC messages, with each body in one array that the batches are
 * views of.
 */
final class Importer {
  private static final int MAX_BODY_BYTES = Integer.MAX_VALUE - 8;

  private final MessageDecoder decoder =
      new MessageDecoder(ReadOptions.defaults().withMaxMessageBytes(Long.MAX_VALUE));
  private final DictionaryProvider dictionaries;

  /** The last message of each dictionary. One within another comes before it. */
  private final Map<Long, @Nullable Message> sent = new LinkedHashMap<>();

  private record Message(ByteBuffer header, ByteBuffer body) {}

  Importer(org.apache.arrow.vector.types.pojo.Schema schema, DictionaryProvider dictionaries) {
    this.dictionaries = dictionaries;
    decoder.decodeUnframed(
        MessageSerializer.serializeMetadata(
            new org.apache.arrow.vector.types.pojo.Schema(
                withValueTypes(schema.getFields()), schema.getCustomMetadata()),
            IpcOption.DEFAULT),
        null);
  }

  /**
   * In memory, a dictionary's field has the type of its indices. In a message it has that of its
   * values.
   */
  private List<Field> withValueTypes(List<Field> fields) {
    List<Field> changed = new ArrayList<>();
    for (Field field : fields) {
      DictionaryEncoding encoding = field.getDictionary();
      Dictionary dictionary = encoding == null ? null : dictionaries.lookup(encoding.getId());
      if (encoding != null
          && dictionary == null
          && field.getType().equals(encoding.getIndexType())) {
        throw missing(encoding.getId()).at(ErrorPlace.ofColumn(field.getName()));
      }
      Field values = dictionary == null ? field : dictionary.getVector().getField();
      changed.add(
          new Field(
              field.getName(),
              new FieldType(field.isNullable(), values.getType(), encoding, field.getMetadata()),
              withValueTypes(values.getChildren())));
      if (encoding != null) {
        sent.putIfAbsent(encoding.getId(), null);
      }
    }
    return changed;
  }

  private static ArrowException missing(long id) {
    return new SchemaException("there is no dictionary with the id " + id)
        .advise("pass the DictionaryProvider that has it");
  }

  Schema schema() {
    return requireNonNull(decoder.schema());
  }

  RecordBatch copy(VectorSchemaRoot root) {
    boolean anyChanged = false;
    for (Map.Entry<Long, @Nullable Message> entry : sent.entrySet()) {
      Dictionary dictionary = dictionaries.lookup(entry.getKey());
      if (dictionary == null) {
        throw missing(entry.getKey());
      }
      FieldVector values = dictionary.getVector();
      try (ArrowRecordBatch batch =
          unload(
              new VectorSchemaRoot(
                  List.of(values.getField()), List.of(values), values.getValueCount()))) {
        ByteBuffer header =
            MessageSerializer.serializeMetadata(
                new ArrowDictionaryBatch(entry.getKey(), batch, false), IpcOption.DEFAULT);
        Message last = entry.getValue();
        // A reader changes its dictionaries in place, so only their bytes tell whether batches can
        // share a copy.
        if (last == null
            || !last.header.equals(header)
            || !holds(last.body, batch)
            || (anyChanged && !values.getField().getChildren().isEmpty())) {
          Message message = new Message(header, bodyOf(batch));
          decoder.decodeUnframed(header, message.body);
          entry.setValue(message);
          anyChanged = true;
        }
      }
    }
    try (ArrowRecordBatch batch = unload(root)) {
      return requireNonNull(
          decoder.decodeUnframed(
              MessageSerializer.serializeMetadata(batch, IpcOption.DEFAULT), bodyOf(batch)));
    }
  }

  private static ArrowRecordBatch unload(VectorSchemaRoot root) {
    return new VectorUnloader(root).getRecordBatch();
  }

  private static ByteBuffer bodyOf(ArrowRecordBatch batch) {
    long size = batch.computeBodyLength();
    if (size > MAX_BODY_BYTES) {
      throw new LimitExceededException("a batch of " + size + " bytes is over the limit of 2 GB")
          .advise("convert slices of it");
    }
    byte[] body = new byte[(int) size];
    for (int i = 0; i < batch.getBuffers().size(); i++) {
      ArrowBuf buffer = batch.getBuffers().get(i);
      buffer.getBytes(
          buffer.readerIndex(),
          body,
          (int) batch.getBuffersLayout().get(i).getOffset(),
          (int) buffer.readableBytes());
    }
    return ByteBuffer.wrap(body);
  }

  /** Tells whether a body has the bytes of a batch with the same header. */
  private static boolean holds(ByteBuffer body, ArrowRecordBatch batch) {
    return IntStream.range(0, batch.getBuffers().size())
        .allMatch(
            i -> {
              ByteBuffer buffer = batch.getBuffers().get(i).nioBuffer();
              return body.slice(
                      (int) batch.getBuffersLayout().get(i).getOffset(), buffer.remaining())
                  .equals(buffer);
            });
  }
}
