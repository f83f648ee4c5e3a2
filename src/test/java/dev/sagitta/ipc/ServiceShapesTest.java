package dev.sagitta.ipc;

import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.testing.Numbered.ids;
import static dev.sagitta.testing.Numbered.range;
import static dev.sagitta.type.Types.int16;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.int8;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.testing.Numbered;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.BaseIntVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VarCharVector;
import org.apache.arrow.vector.VectorLoader;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.VectorUnloader;
import org.apache.arrow.vector.ipc.ArrowStreamWriter;
import org.apache.arrow.vector.ipc.ReadChannel;
import org.apache.arrow.vector.ipc.WriteChannel;
import org.apache.arrow.vector.ipc.message.ArrowDictionaryBatch;
import org.apache.arrow.vector.ipc.message.ArrowRecordBatch;
import org.apache.arrow.vector.ipc.message.IpcOption;
import org.apache.arrow.vector.ipc.message.MessageMetadataResult;
import org.apache.arrow.vector.ipc.message.MessageSerializer;
import org.apache.arrow.vector.types.MetadataVersion;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.DictionaryEncoding;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.FieldType;
import org.apache.arrow.vector.types.pojo.Schema;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each way that services hand Arrow over, in both directions, with arrow-java on the other side.
 */
class ServiceShapesTest {
  private final BufferAllocator allocator = new RootAllocator();

  @AfterEach
  void closeAllocator() {
    allocator.close();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void readsSeparateFramedMessages(boolean legacy) throws IOException {
    IpcOption option = new IpcOption(legacy, MetadataVersion.V5);
    MessageDecoder decoder = new MessageDecoder();

    assertThat(
            decoder.decode(
                framed(out -> MessageSerializer.serialize(out, theirSchema(64), option))))
        .isEmpty();
    assertThat(decoder.schema().names()).containsExactly("id");
    List<RecordBatch> batches = new ArrayList<>();
    for (int first : new int[] {0, 3}) {
      try (VectorSchemaRoot root = theirNumbers(64, first, 3);
          ArrowRecordBatch batch = new VectorUnloader(root).getRecordBatch()) {
        batches.addAll(
            decoder.decode(
                ByteBuffer.wrap(framed(out -> MessageSerializer.serialize(out, batch, option)))));
      }
    }
    assertThat(ids(batches)).isEqualTo(range(0, 6));
  }

  @Test
  void writesSeparateFramedMessages() throws IOException {
    RecordBatch batch = Numbered.plain(5, 3, "id");
    MessageEncoder encoder = new MessageEncoder(batch.schema());
    EncodedMessage message = encoder.encode(batch).get(0);

    Schema schema = MessageSerializer.deserializeSchema(in(encoder.schemaMessage().toByteArray()));
    assertThat(schema).isEqualTo(theirSchema(64));
    assertThat(
            load(
                schema,
                MessageSerializer.deserializeRecordBatch(in(message.toByteArray()), allocator)))
        .isEqualTo("[[5, 6, 7]]");
    assertThat(message.sizeInBytes()).isEqualTo(message.toByteArray().length);
  }

  @Test
  void readsFlightsHeadersAndBodies() throws IOException {
    DictionaryEncoding encoding = new DictionaryEncoding(9, false, new ArrowType.Int(32, true));
    Schema schema =
        new Schema(
            List.of(new Field("city", new FieldType(true, new ArrowType.Utf8(), encoding), null)));
    MessageDecoder decoder = new MessageDecoder();

    assertThat(
            decoder.decodeUnframed(
                MessageSerializer.serializeMetadata(schema, IpcOption.DEFAULT), null))
        .isNull();
    assertThat(decoder.decodeUnframed(new byte[0], null)).as("only Flight's own metadata").isNull();
    for (String city : List.of("Oslo", "Lima")) {
      VarCharVector values = new VarCharVector("city", allocator);
      values.setSafe(0, city.getBytes(UTF_8));
      values.setValueCount(1);
      try (VectorSchemaRoot root = VectorSchemaRoot.of(values);
          ArrowDictionaryBatch batch =
              new ArrowDictionaryBatch(
                  9, new VectorUnloader(root).getRecordBatch(), city.equals("Lima"))) {
        assertThat(
                decoder.decodeUnframed(
                    MessageSerializer.serializeMetadata(batch, IpcOption.DEFAULT),
                    body(batch.getDictionary())))
            .isNull();
      }
    }
    try (VectorSchemaRoot indices = theirNumbers(32, 0, 2);
        ArrowRecordBatch batch = new VectorUnloader(indices).getRecordBatch()) {
      RecordBatch read =
          decoder.decodeUnframed(
              MessageSerializer.serializeMetadata(batch, IpcOption.DEFAULT), body(batch));
      assertThat(read.column("city").toStringArray()).containsExactly("Oslo", "Lima");
    }
    try (VectorSchemaRoot indices = theirNumbers(32, 0, 0);
        ArrowRecordBatch batch = new VectorUnloader(indices).getRecordBatch()) {
      assertThat(
              decoder
                  .decodeUnframed(
                      MessageSerializer.serializeMetadata(batch, IpcOption.DEFAULT), null)
                  .numRows())
          .isZero();
    }
  }

  @Test
  void writesFlightsHeadersAndBodies() throws IOException {
    MessageEncoder encoder = new MessageEncoder(Numbered.SCHEMA);
    Schema schema = MessageSerializer.deserializeSchema(header(encoder.schemaMessage()));
    assertThat(schema.findField("label").getDictionary()).isNotNull();
    assertThat(encoder.schemaMessage().body()).isEmpty();

    List<String> received = new ArrayList<>();
    Schema labels = new Schema(List.of(Field.nullable("label", new ArrowType.Utf8())));
    Schema indexed =
        new Schema(List.of(theirSchema(64).findField("id"), theirSchema(32).findField("id")));
    for (RecordBatch batch : Numbered.batches(2, 2)) {
      List<EncodedMessage> messages = encoder.encode(batch);
      ArrowDictionaryBatch values =
          MessageSerializer.deserializeDictionaryBatch(
              header(messages.get(0)), body(messages.get(0)));
      received.add((values.isDelta() ? "+" : "") + load(labels, values.getDictionary()));
      received.add(
          load(
              indexed,
              MessageSerializer.deserializeRecordBatch(
                  header(messages.get(1)), body(messages.get(1)))));
    }
    assertThat(received)
        .containsExactly("[[label 0]]", "[[0, 1], [0, 0]]", "[[label 1]]", "[[2, 3], [0, 0]]");
  }

  @Test
  void readsWholeStreamsWhoseIntegerWidthsVary() throws IOException {
    MessageDecoder decoder = new MessageDecoder();
    List<RecordBatch> batches = new ArrayList<>(decoder.decode(theirStream(8, 0)));
    batches.addAll(decoder.decode(theirStream(16, 2)));
    batches.addAll(decoder.decode(BatchReaderTest.gzip(theirStream(64, 4))));

    assertThat(batches)
        .map(batch -> batch.column(0).type())
        .containsExactly(int8(), int16(), int64());
    assertThat(
            batches.stream().flatMapToLong(batch -> LongStream.of(batch.column(0).toLongArray())))
        .isEqualTo(range(0, 6));
  }

  @Test
  void writesAWholeStreamForEachBatch() throws IOException {
    ReadChannel in = in(tableToIPC(Numbered.plain(3, 2, "id").toTable()));

    assertThat(
            load(
                MessageSerializer.deserializeSchema(in),
                MessageSerializer.deserializeRecordBatch(in, allocator)))
        .isEqualTo("[[3, 4]]");
    assertThat(MessageSerializer.readMessage(in)).isNull();
  }

  @Test
  void decodesWithoutCopyingAndReportsProgressAcrossCalls() {
    RecordBatch batch = Numbered.plain(0, 1, "id");
    MessageEncoder encoder = new MessageEncoder(batch.schema());
    byte[] message = encoder.encode(batch).get(0).toByteArray();
    AtomicLong reported = new AtomicLong();
    MessageDecoder decoder =
        new MessageDecoder(
            ReadOptions.defaults().withProgress((bytes, rows) -> reported.set(bytes)));
    decoder.decode(encoder.schemaMessage().toByteArray());
    RecordBatch read = decoder.decode(message).get(0);

    message[message.length - Long.BYTES] = 42;
    assertThat(read.column(0).getLong(0)).isEqualTo(42);
    assertThat(reported).hasValue(encoder.schemaMessage().sizeInBytes() + message.length);
  }

  @Test
  void afterALostMessageNoBatchIsDecodedWithAStaleDictionary() {
    MessageEncoder encoder = new MessageEncoder(Numbered.SCHEMA);
    MessageDecoder decoder = new MessageDecoder();
    decoder.decode(encoder.schemaMessage().toByteArray());
    encoder
        .encode(Numbered.row(0, "old"))
        .forEach(message -> decoder.decode(message.toByteArray()));
    List<EncodedMessage> next = encoder.encode(Numbered.row(1, "new"));

    assertThatThrownBy(() -> decoder.decodeUnframed(next.get(0).header(), null))
        .hasMessageContaining("outside the message's body");
    assertThatThrownBy(() -> decoder.decode(next.get(1).toByteArray()))
        .isInstanceOf(MalformedDataException.class);
  }

  @Test
  void refusesMessagesOutOfPlace() {
    RecordBatch batch = Numbered.plain(0, 1, "id");
    MessageEncoder encoder = new MessageEncoder(batch.schema());

    assertThatThrownBy(
            () -> new MessageDecoder().decode(encoder.encode(batch).get(0).toByteArray()))
        .hasMessageContaining("expected a schema");
    assertThatThrownBy(
            () ->
                new MessageDecoder()
                    .decode(Arrays.copyOf(encoder.schemaMessage().toByteArray(), 20)))
        .hasMessageContaining("truncated");
    assertThatThrownBy(() -> encoder.encode(Numbered.row(0, "a")))
        .isInstanceOf(SchemaException.class);
    assertThatThrownBy(() -> new MessageEncoder(batch.schema(), WriteOptions.file()))
        .isInstanceOf(IllegalArgumentException.class);
  }

  private static Schema theirSchema(int bits) {
    return new Schema(List.of(Field.nullable("id", new ArrowType.Int(bits, true))));
  }

  private VectorSchemaRoot theirNumbers(int bits, int first, int rows) {
    VectorSchemaRoot root = VectorSchemaRoot.create(theirSchema(bits), allocator);
    for (int i = 0; i < rows; i++) {
      ((BaseIntVector) root.getVector(0)).setWithPossibleTruncate(i, first + i);
    }
    root.setRowCount(rows);
    return root;
  }

  private byte[] theirStream(int bits, int first) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (VectorSchemaRoot root = theirNumbers(bits, first, 2);
        ArrowStreamWriter writer = new ArrowStreamWriter(root, null, out)) {
      writer.writeBatch();
    }
    return out.toByteArray();
  }

  /** Returns the values of each column as arrow-java reads them, and frees the batch. */
  private String load(Schema schema, ArrowRecordBatch batch) {
    try (batch;
        VectorSchemaRoot root = VectorSchemaRoot.create(schema, allocator)) {
      new VectorLoader(root).load(batch);
      List<List<Object>> columns = new ArrayList<>();
      for (FieldVector vector : root.getFieldVectors()) {
        columns.add(IntStream.range(0, root.getRowCount()).mapToObj(vector::getObject).toList());
      }
      return columns.toString();
    }
  }

  private static org.apache.arrow.flatbuf.Message header(EncodedMessage message) {
    return MessageMetadataResult.create(ByteBuffer.wrap(message.header()), message.header().length)
        .getMessage();
  }

  private ArrowBuf body(EncodedMessage message) {
    ArrowBuf body = allocator.buffer(message.body().length);
    body.writeBytes(message.body());
    return body;
  }

  private static ByteBuffer body(ArrowRecordBatch batch) throws IOException {
    return ByteBuffer.wrap(framed(out -> MessageSerializer.writeBatchBuffers(out, batch)));
  }

  private static ReadChannel in(byte[] bytes) {
    return new ReadChannel(Channels.newChannel(new ByteArrayInputStream(bytes)));
  }

  private static byte[] framed(Serializer serializer) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    serializer.writeTo(new WriteChannel(Channels.newChannel(out)));
    return out.toByteArray();
  }

  private interface Serializer {
    void writeTo(WriteChannel out) throws IOException;
  }
}
