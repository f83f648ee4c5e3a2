package dev.sagitta.ipc;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.testing.Inputs.assertRefused;
import static dev.sagitta.testing.Wire.concat;
import static dev.sagitta.testing.Wire.none;
import static dev.sagitta.testing.Wire.numbers;
import static dev.sagitta.testing.Wire.stream;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.compress.Codec;
import dev.sagitta.compress.Compression;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.testing.Inputs;
import dev.sagitta.testing.RawBatch;
import dev.sagitta.testing.RawField;
import dev.sagitta.testing.RawFile;
import dev.sagitta.testing.RawMessage;
import dev.sagitta.testing.Wire;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each number in the framing and the metadata is taken at its bound, and refused one past it. */
class BoundsTest {
  private static final RawMessage SCHEMA = RawMessage.schema(RawField.int32("i"));
  private static final RawMessage BATCH = new RawBatch(2).ints(4, 1, 2).message();
  private static final List<List<Object>> VALUES = List.of(List.of(1, 2));
  private static final int METADATA = BATCH.framed().length - BATCH.body().length;

  private static void assertMalformed(byte[] bytes, String... parts) {
    assertRefused(bytes, MalformedDataException.class, parts);
  }

  /** Returns a stream whose 8-byte body is said to have its values at this place. */
  private static byte[] valuesAt(long offset, long length) {
    return stream(SCHEMA, batchOf(1, offset, length));
  }

  private static RawMessage batchOf(int columns, long offset, long length) {
    return new RawMessage(
        MessageHeader.RecordBatch,
        out -> {
          org.apache.arrow.flatbuf.RecordBatch.startNodesVector(out, columns);
          for (int i = 0; i < columns; i++) {
            org.apache.arrow.flatbuf.FieldNode.createFieldNode(out, 2, 0);
          }
          int nodes = out.endVector();
          org.apache.arrow.flatbuf.RecordBatch.startBuffersVector(out, 2 * columns);
          for (int i = 0; i < columns; i++) {
            org.apache.arrow.flatbuf.Buffer.createBuffer(out, offset, length);
            org.apache.arrow.flatbuf.Buffer.createBuffer(out, 0, 0);
          }
          return org.apache.arrow.flatbuf.RecordBatch.createRecordBatch(
              out, 2, nodes, out.endVector(), 0, 0);
        },
        BATCH.body());
  }

  @Test
  void aBufferLiesWithinItsBody() {
    assertThat(Inputs.cells(valuesAt(0, 8))).isEqualTo(VALUES);
    for (long[] place : new long[][] {{1, 8}, {0, 9}, {-1, 8}, {0, -1}, {Long.MAX_VALUE, 8}}) {
      assertMalformed(
          valuesAt(place[0], place[1]), "column \"i\", batch 0", "outside the message's body");
    }
    assertMalformed(
        stream(SCHEMA, new RawBatch(0).ints(4).message().bodyLength(-1)), "negative length");
  }

  private static byte[] withNullCount(long nulls) {
    return stream(
        SCHEMA, new RawBatch(2).array(2, nulls, Wire.bits("00"), numbers(4, 1, 2)).message());
  }

  @Test
  void aNullCountIsAtMostTheLengthOrIsLeftUncounted() {
    assertThat(tableFromIPC(withNullCount(2)).column(0).nullCount()).isEqualTo(2);
    assertThat(tableFromIPC(withNullCount(-1)).column(0).nullCount()).isEqualTo(2);
    assertMalformed(withNullCount(3), "expected from 0 to 2 nulls");
    assertMalformed(withNullCount(-2), "expected from 0 to 2 nulls");
  }

  @Test
  void aBatchHasExactlyTheArraysAndBuffersOfItsSchema() {
    assertMalformed(
        stream(SCHEMA, new RawBatch(2).ints(4, 1, 2).array(0, 0).message()), "has 2 in 2");
    assertMalformed(
        stream(SCHEMA, new RawBatch(2).array(2, 0, none(), numbers(4, 1, 2), none()).message()),
        "has 1 in 3");
  }

  private static byte[] view(int buffer, int offset, long... counts) {
    RawBatch batch =
        new RawBatch(1)
            .array(1, 0, none(), numbers(4, 13, 0, buffer, offset), new byte[14])
            .variadicCounts(counts);
    return stream(RawMessage.schema(RawField.of("v", new ArrowType.BinaryView())), batch.message());
  }

  @Test
  void aViewLiesWithinOneOfItsBuffers() {
    assertThat(tableFromIPC(view(0, 1, 1)).column(0).getBytes(0)).hasSize(13);
    for (byte[] bytes : List.of(view(0, 2, 1), view(0, -1, 1), view(1, 0, 1), view(-1, 0, 1))) {
      assertThatThrownBy(() -> tableFromIPC(bytes).column(0).get(0))
          .hasMessageContaining("the view at row 0");
    }
    assertMalformed(view(0, 0), "a count of data buffers for each view array");
    assertMalformed(view(0, 0, -1), "claims -1");
    assertMalformed(view(0, 0, 4), "claims 4");
  }

  private static byte[] listed(long offset, int metadataLength) {
    return new RawFile(SCHEMA).add(BATCH.framed()).listBatch(offset, metadataLength, 8).toBytes();
  }

  @Test
  void aBlockHoldsItsMessageAndEndsBeforeTheFooter() {
    assertThat(Inputs.cells(listed(8, METADATA))).isEqualTo(VALUES);
    assertThat(Inputs.cells(listed(8, METADATA - 8))).as("without its prefix").isEqualTo(VALUES);
    assertMalformed(listed(8, METADATA - 9), "but the message declares");
    assertMalformed(listed(8, METADATA + 1), "runs into the footer");
    assertMalformed(listed(8, METADATA + 9), "outside the");
    assertMalformed(listed(8, 7), "outside the");
    assertMalformed(listed(-8, METADATA), "outside the");
    assertMalformed(new RawFile(SCHEMA).add(Wire.end()).listBatch(8, 8, 0).toBytes(), "declares 0");
    byte[] listsItsSchema =
        new RawFile(SCHEMA).add(SCHEMA.framed()).listBatch(8, SCHEMA.framed().length, 0).toBytes();
    assertMalformed(listsItsSchema, "footer");
    assertThatThrownBy(() -> tableFromIPC(listsItsSchema)).hasMessageContaining("another kind");
  }

  @Test
  void aFooterFitsItsFileAndHasASchema() {
    byte[] opening = Wire.text("ARROW1\0\0");
    byte[] closing = Wire.text("ARROW1");
    byte[] emptyTable = concat(numbers(4, 8), numbers(2, 4, 4), numbers(4, 4));

    assertMalformed(concat(opening, emptyTable, numbers(4, 12), closing), "no schema");
    assertMalformed(concat(opening, emptyTable, numbers(4, 21), closing), "does not fit");
    assertMalformed(concat(opening, emptyTable, numbers(4, 0), closing), "does not fit");
    assertMalformed(concat(opening, emptyTable, numbers(4, 12), Wire.text("ARROW2")), "truncated");
  }

  @Test
  void onlyZerosMayFollowAStream() {
    byte[] whole = stream(SCHEMA, BATCH);

    assertThat(Inputs.cells(concat(whole, new byte[7]))).isEqualTo(VALUES);
    assertMalformed(concat(whole, new byte[] {0, 1}), "truncated");
    assertMalformed(concat(whole, Wire.text("junk")), "expected a message or the end of the input");
    assertMalformed(concat(SCHEMA.framed(), new byte[1]), "truncated");
    assertThatThrownBy(() -> tableFromIPC(concat(whole, new byte[1 << 20])))
        .hasMessageContaining("only zeros");
  }

  @ParameterizedTest
  @EnumSource(names = {"LZ4_FRAME", "ZSTD"})
  void wrappersMayStartWithSkippableFramesAndBeTwoDeep(Compression compression) {
    UnaryOperator<byte[]> wrap =
        bytes -> Codec.builtIn(compression).compress(bytes, 0, bytes.length);
    byte[] once = wrap.apply(stream(SCHEMA, BATCH));
    byte[] skippable = concat(numbers(4, 0x184D2A5F, 70_000), new byte[70_000]);

    assertThat(Inputs.cells(concat(skippable, skippable, once))).isEqualTo(VALUES);
    assertThat(Inputs.cells(wrap.apply(once))).isEqualTo(VALUES);
    assertMalformed(Arrays.copyOf(skippable, 100), "truncated");
    assertRefused(
        wrap.apply(wrap.apply(once)), UnsupportedFeatureException.class, "more than 2 times");
  }

  @Test
  void theFooterHasTheLastWordUnlessAnotherSchemaWasAlreadyGivenOut() throws IOException {
    byte[] file =
        new RawFile(SCHEMA).add(RawMessage.schema(RawField.int32("other")), BATCH).toBytes();

    assertThat(tableFromIPC(new ByteArrayInputStream(file)).schema().names()).containsExactly("i");
    try (BatchReader piped = BatchReader.open(new ByteArrayInputStream(file))) {
      assertThatThrownBy(() -> piped.stream().toList())
          .isInstanceOf(MalformedDataException.class)
          .hasMessageContaining("footer disagrees");
    }
  }

  @Test
  void zipArchivesAndWideTextAreNamed() {
    assertRefused(
        concat(Wire.text("PK\3\4"), new byte[30]), UnsupportedFeatureException.class, "ZIP");
    for (var order : List.of(StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
      assertMalformed(((char) 0xFEFF + "id,name").getBytes(order), "text", "id,name");
    }
  }

  @Test
  void aFooterMayNotListOneBodyOverAndOver() {
    RawMessage large = new RawBatch(1).array(1, 0, none(), new byte[1 << 16]).message();
    RawFile file = new RawFile(SCHEMA).add(large);
    for (int i = 0; i < 20; i++) {
      file.listBatch(8, 8 + large.header().length, 0);
    }

    assertMalformed(file.toBytes(), "the footer lists", "bodies");
  }

  @Test
  void buffersMayShareTheirBytesSixteenTimesOver() {
    assertThat(tableFromIPC(columnsOverOneBuffer(16)).column(15).get(1)).isEqualTo(2);
    assertMalformed(columnsOverOneBuffer(18), "overlap");
  }

  private static byte[] columnsOverOneBuffer(int columns) {
    RawField[] fields = new RawField[columns];
    Arrays.fill(fields, RawField.int32("i"));
    return stream(RawMessage.schema(fields), batchOf(columns, 0, 8));
  }
}
