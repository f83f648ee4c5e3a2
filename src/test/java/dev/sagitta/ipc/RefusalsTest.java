package dev.sagitta.ipc;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.testing.Inputs.assertRefused;
import static dev.sagitta.testing.Wire.bits;
import static dev.sagitta.testing.Wire.concat;
import static dev.sagitta.testing.Wire.end;
import static dev.sagitta.testing.Wire.none;
import static dev.sagitta.testing.Wire.numbers;
import static dev.sagitta.testing.Wire.stream;
import static dev.sagitta.testing.Wire.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.flatbuffers.FlatBufferBuilder;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.testing.Corpus;
import dev.sagitta.testing.Inputs;
import dev.sagitta.testing.RawBatch;
import dev.sagitta.testing.RawField;
import dev.sagitta.testing.RawFile;
import dev.sagitta.testing.RawMessage;
import java.util.List;
import java.util.stream.Stream;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.flatbuf.MetadataVersion;
import org.apache.arrow.vector.types.TimeUnit;
import org.apache.arrow.vector.types.UnionMode;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is not Arrow, or not supported, is refused by name from every kind of input. */
class RefusalsTest {
  private final RawMessage numbersSchema = RawMessage.schema(RawField.int32("a"));

  private static int emptyTable(FlatBufferBuilder out) {
    out.startTable(0);
    return out.endTable();
  }

  @ParameterizedTest
  @CsvSource({"PAR1, Parquet", "PARE, Parquet"})
  void otherFormats(String magic, String name) {
    assertRefused(
        concat(text(magic), new byte[100], text(magic)), UnsupportedFeatureException.class, name);
    assertRefused(text(magic), UnsupportedFeatureException.class, name);
  }

  static Stream<Arguments> texts() {
    return Stream.of(
        Arguments.of("id,name\n1,Oslo\n", "CSV"),
        Arguments.of("\uFEFFid;name\r\n", "CSV"),
        Arguments.of("a\n1\n", "CSV"),
        Arguments.of("ARROWS,BOWS\n1,2\n", "CSV"),
        Arguments.of("名前,都市\n", "CSV"),
        Arguments.of("{\"error\": \"not found\"}", "JSON"),
        Arguments.of("[]", "JSON"),
        Arguments.of(
            "\n\n<!DOCTYPE html><html><head><title>404 Not Found</title></head></html>", "HTML"),
        Arguments.of(
            "version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12345\n",
            "Git LFS"));
  }

  @ParameterizedTest
  @MethodSource("texts")
  void textOfAnyKind(String content, String name) {
    assertRefused(text(content), MalformedDataException.class, "expected Arrow IPC data", name);
  }

  @Test
  void emptyInput() {
    assertRefused(none(), MalformedDataException.class, "empty");
    assertThatThrownBy(() -> tableFromIPC(List.of()))
        .isInstanceOf(MalformedDataException.class)
        .hasMessageContaining("empty");
  }

  @Test
  void aStreamWithNoSchema() {
    assertRefused(end(), MalformedDataException.class, "before any schema");
    assertRefused(
        stream(new RawBatch(1).ints(4, 1).message()),
        MalformedDataException.class,
        "expected a schema");
  }

  @ParameterizedTest
  @ValueSource(bytes = {MessageHeader.Tensor, MessageHeader.SparseTensor})
  void tensors(byte kind) {
    assertRefused(
        stream(new RawMessage(kind, RefusalsTest::emptyTable, none())),
        UnsupportedFeatureException.class,
        "tensor");
  }

  @Test
  void anUnknownKindOfMessage() {
    assertRefused(
        stream(numbersSchema, new RawMessage(6, RefusalsTest::emptyTable, none())),
        UnsupportedFeatureException.class,
        "message type 6");
  }

  @Test
  void aFileFromBeforeArrow08IsToldByItsMessagesIfItsFooterHasNoVersion() {
    // The footer's schema is not decoded. Its old form would be called corrupt, as this one would.
    RawMessage undecodable = RawMessage.schema(7, List.of());
    RawMessage batch = new RawBatch(1).ints(4, 1).message();
    byte[] current =
        new RawFile(numbersSchema).withoutVersion().add(numbersSchema, batch).toBytes();
    assertThat(Inputs.cells(current)).containsExactly(List.of(1));
    for (RawFile file :
        List.of(
            new RawFile(undecodable).add(numbersSchema.version(MetadataVersion.V3).legacyFramed()),
            new RawFile(undecodable).add(batch.version(MetadataVersion.V2)))) {
      assertRefused(
          file.withoutVersion().toBytes(), UnsupportedFeatureException.class, "before Arrow 0.8");
    }
  }

  @Test
  @Corpus.Required
  void aReportedFileFromBeforeArrow08() {
    assertRefused(
        Corpus.bytes("reports/v3-footer-without-version.arrow"),
        UnsupportedFeatureException.class,
        "V3 is from before Arrow 0.8");
  }

  @ParameterizedTest
  @CsvSource({"0, V1", "1, V2", "2, V3", "5, V6"})
  void otherMetadataVersions(int version, String name) {
    assertRefused(
        stream(numbersSchema.version(version)),
        UnsupportedFeatureException.class,
        "version " + name);
    assertRefused(
        numbersSchema.legacyFramed(), UnsupportedFeatureException.class, "version " + name);
    RawMessage batch = new RawBatch(1).ints(4, 1).message().version(version);
    assertRefused(
        new RawFile(numbersSchema).add(numbersSchema, batch).toBytes(),
        UnsupportedFeatureException.class,
        "version " + name);
  }

  @Test
  void anUnknownType() {
    RawMessage schema =
        RawMessage.schema(RawField.struct("s", new RawField("new", 27, RefusalsTest::emptyTable)));
    assertRefused(
        stream(schema), UnsupportedFeatureException.class, "column \"s.new\"", "unknown type 27");
  }

  @Test
  void anUnknownCodecOrMethod() {
    RawBatch batch = new RawBatch(1).ints(4, 1);
    assertRefused(
        stream(
            numbersSchema,
            batch
                .message()
                .version(MetadataVersion.V4)
                .metadata("ARROW:experimental_compression", "brotli")),
        UnsupportedFeatureException.class,
        "codec brotli");
    assertRefused(
        stream(numbersSchema, batch.compression(2, 0).message()),
        UnsupportedFeatureException.class,
        "batch 0",
        "codec 2");
    assertRefused(
        stream(numbersSchema, batch.compression(0, 1).message()),
        UnsupportedFeatureException.class,
        "method 1");
  }

  @Test
  void theInt128OfPolars() {
    assertRefused(
        stream(RawMessage.schema(RawField.of("big", new ArrowType.Int(128, true)))),
        UnsupportedFeatureException.class,
        "column \"big\"",
        "128-bit",
        "Polars");
  }

  static Stream<Arguments> impossibleTypes() {
    RawField child = RawField.int32("c");
    return Stream.of(
        Arguments.of(RawField.of("x", new ArrowType.Int(7, true)), "found 7"),
        Arguments.of(RawField.of("x", new ArrowType.Decimal(39, 0, 128)), "found 39"),
        Arguments.of(RawField.of("x", new ArrowType.Time(TimeUnit.SECOND, 64)), "found 64"),
        Arguments.of(RawField.of("x", new ArrowType.FixedSizeBinary(-1)), "found -1"),
        Arguments.of(RawField.of("x", new ArrowType.Utf8(), child), "no child fields"),
        Arguments.of(RawField.of("x", new ArrowType.List(), child, child), "found 2"),
        Arguments.of(
            RawField.of("x", new ArrowType.Map(false), child), "a struct of a key and a value"),
        Arguments.of(
            RawField.of("x", new ArrowType.RunEndEncoded(), RawField.utf8("ends"), child),
            "run ends"),
        Arguments.of(
            RawField.of("x", new ArrowType.Union(UnionMode.Dense, new int[] {1, 1}), child, child),
            "distinct"),
        Arguments.of(
            RawField.of("x", new ArrowType.Union(UnionMode.Dense, new int[] {1}), child, child),
            "2 union type ids"),
        Arguments.of(new RawField("x", 0, out -> 0), "no type"));
  }

  @ParameterizedTest
  @MethodSource("impossibleTypes")
  void aTypeThatCannotBe(RawField field, String fault) {
    assertRefused(
        stream(RawMessage.schema(field)), MalformedDataException.class, "column \"x\"", fault);
  }

  static Stream<Arguments> impossibleBatches() {
    return Stream.of(
        Arguments.of(new RawBatch(-1).ints(4), "negative"),
        Arguments.of(new RawBatch(2).ints(4, 1), "expected the batch's 2 rows, found 1"),
        Arguments.of(new RawBatch(2).array(2, 0, none(), numbers(4, 1)), "column \"a\""),
        Arguments.of(new RawBatch(1).array(1, 1, none(), numbers(4, 1)), "validity"),
        Arguments.of(new RawBatch(1).array(1, 2, bits("0"), numbers(4, 1)), "from 0 to 1 nulls"),
        Arguments.of(new RawBatch(1).array(1, 0, none()), "buffers"),
        Arguments.of(new RawBatch(1).ints(4, 1).ints(4, 2), "1 arrays in 2 buffers"));
  }

  @ParameterizedTest
  @MethodSource("impossibleBatches")
  void aBatchThatDoesNotFitItsSchema(RawBatch batch, String fault) {
    assertRefused(
        stream(numbersSchema, batch.message()), MalformedDataException.class, "batch 0", fault);
  }
}
