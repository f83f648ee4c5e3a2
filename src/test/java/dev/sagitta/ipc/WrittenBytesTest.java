package dev.sagitta.ipc;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.testing.Wire.bits;
import static dev.sagitta.testing.Wire.concat;
import static dev.sagitta.testing.Wire.none;
import static dev.sagitta.testing.Wire.numbers;
import static dev.sagitta.testing.Wire.prefixed;
import static dev.sagitta.testing.Wire.stream;
import static dev.sagitta.testing.Wire.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.compress.Compression;
import dev.sagitta.ipc.Written.Part;
import dev.sagitta.table.Table;
import dev.sagitta.testing.Inputs;
import dev.sagitta.testing.RawBatch;
import dev.sagitta.testing.RawField;
import dev.sagitta.testing.RawMessage;
import dev.sagitta.type.Metadata;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jpountz.lz4.LZ4FrameInputStream;
import org.apache.arrow.flatbuf.Endianness;
import org.apache.arrow.flatbuf.MetadataVersion;
import org.apache.arrow.vector.types.UnionMode;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of writing that depend on the data; {@link WritingRules} has the others. */
class WrittenBytesTest {
  private static Table table(RawField field, RawBatch batch) {
    return tableFromIPC(stream(RawMessage.schema(field), batch.message()));
  }

  private static Part write(Table table, WriteOptions options) {
    byte[] bytes = tableToIPC(table, options);
    WritingRules.check(bytes);
    List<Part> parts = new Written(bytes).batches();
    return parts.get(parts.size() - 1);
  }

  private static List<byte[]> buffers(Table table) {
    Part part = write(table, WriteOptions.stream());
    return IntStream.range(0, part.batch().buffersLength()).mapToObj(part::buffer).toList();
  }

  private static RawField listOfText() {
    return RawField.list("l", RawField.utf8("item"));
  }

  @Test
  void aBigEndianV4InputIsWrittenLittleEndianV5() {
    RawMessage schema =
        RawMessage.schema(Endianness.Big, List.of(), RawField.int32("a"))
            .version(MetadataVersion.V4);
    RawMessage batch =
        new RawBatch(1)
            .array(1, 0, none(), new byte[] {0, 0, 1, 2})
            .message()
            .version(MetadataVersion.V4);
    assertThat(buffers(tableFromIPC(concat(schema.legacyFramed(), batch.legacyFramed()))))
        .containsExactly(none(), numbers(4, 258));
  }

  @Test
  void emptyVectorsAreAlignedToo() {
    for (WriteOptions options : WritingRules.allOptions()) {
      assertThat(
              write(tableFromIPC(stream(RawMessage.schema(), new RawBatch(1).message())), options)
                  .batch()
                  .nodesLength())
          .isZero();
      WritingRules.check(tableToIPC(tableFromIPC(stream(RawMessage.schema())), options));
    }
  }

  @Test
  void anEmptyArrayHasOneOffset() {
    RawField field = RawField.list("l", RawField.of("item", new ArrowType.LargeUtf8()));
    Table table =
        table(
            field, new RawBatch(0).array(0, 0, none(), none()).array(0, 0, none(), none(), none()));
    assertThat(buffers(table))
        .containsExactly(none(), numbers(4, 0), none(), numbers(8, 0), none());
  }

  @Test
  void aSliceIsRebasedAndTrimmed() {
    Table table =
        table(
            listOfText(),
            new RawBatch(3).lists(0, 1, 4, 5).strings("secret", "a", null, "bc", "secret"));
    assertThat(buffers(table.slice(1, 2)))
        .containsExactly(
            none(), numbers(4, 0, 3), bits("101"), numbers(4, 0, 1, 1, 3), text("abc"));
    assertThat(write(table.slice(1, 2), WriteOptions.file()).batch().nodes(1).nullCount())
        .isEqualTo(1);
  }

  @Test
  void aSliceOfAnyLayoutCarriesNoOtherRowsValues() {
    byte[] views =
        concat(
            numbers(4, 13),
            text("secr"),
            numbers(4, 0, 0),
            numbers(4, 13),
            text("publ"),
            numbers(4, 0, 13));
    RawMessage schema =
        RawMessage.schema(
            RawField.of("v", new ArrowType.Utf8View()),
            RawField.of("l", new ArrowType.ListView(), RawField.utf8("item")),
            RawField.of(
                "u", new ArrowType.Union(UnionMode.Dense, new int[] {0}), RawField.utf8("s")),
            RawField.of(
                "r",
                new ArrowType.RunEndEncoded(),
                RawField.int32("ends"),
                RawField.utf8("values")),
            RawField.of("f", new ArrowType.FixedSizeList(1), RawField.utf8("item")));
    RawBatch batch =
        new RawBatch(2)
            .array(2, 0, none(), views, text("secret valuespublic values"))
            .variadicCounts(1)
            .array(2, 0, none(), numbers(4, 0, 1), numbers(4, 1, 1))
            .strings("secret", "public")
            .array(2, 0, numbers(1, 0, 0), numbers(4, 0, 1))
            .strings("secret", "public")
            .array(2, 0)
            .ints(4, 1, 2)
            .strings("secret", "public")
            .array(2, 0, none())
            .strings("secret", "public");
    byte[] bytes = tableToIPC(tableFromIPC(stream(schema, batch.message())).slice(1, 2));
    assertThat(new String(bytes, StandardCharsets.ISO_8859_1))
        .doesNotContain("secr")
        .contains("public values");
  }

  @Test
  void surplusBytesAndBitsAreLeftOut() {
    RawField flags = RawField.of("b", new ArrowType.Bool());
    assertThat(
            buffers(
                table(flags, new RawBatch(3).array(3, 1, bits("1011111111"), bits("1001111111")))))
        .containsExactly(bits("101"), bits("100"));
    assertThat(
            buffers(
                table(
                    RawField.int32("a"),
                    new RawBatch(1).array(1, 0, bits("1"), numbers(4, 5, 6, 7)))))
        .containsExactly(none(), numbers(4, 5));
  }

  @Test
  void anIndexUnderANullIsBroughtIntoRange() {
    RawMessage batch = new RawBatch(2).array(2, 1, bits("01"), numbers(4, 200, 1)).message();
    assertThat(
            buffers(
                tableFromIPC(stream(Categories.oneColumn(), Categories.words("a", "b"), batch))))
        .containsExactly(bits("01"), numbers(4, 0, 1));
  }

  @ParameterizedTest
  @CsvSource({"LZ4_FRAME, 0", "ZSTD, 1"})
  void anEmptyBufferIsNoBytesAndAnIncompressibleOneIsStored(Compression compression, byte tag) {
    byte[] noise = new byte[4000];
    new Random(1).nextBytes(noise);
    Part part =
        write(
            table(RawField.int32("a"), new RawBatch(1000).array(1000, 0, none(), noise)),
            WriteOptions.stream().withCompression(compression));
    assertThat(part.batch().compression().codec()).isEqualTo(tag);
    assertThat(part.buffer(0)).isEmpty();
    assertThat(part.buffer(1)).isEqualTo(prefixed(-1, noise));
  }

  @Test
  void lz4BlocksAreIndependent() throws IOException {
    byte[] data = numbers(4, LongStream.range(0, 1_200_000).map(i -> i % 1000).toArray());
    Table table =
        table(RawField.int32("a"), new RawBatch(1_200_000).array(1_200_000, 0, none(), data));
    byte[] buffer =
        write(table, WriteOptions.stream().withCompression(Compression.LZ4_FRAME)).buffer(1);
    assertThat(buffer).startsWith(numbers(8, data.length));
    // This library refuses linked blocks.
    try (InputStream in =
        new LZ4FrameInputStream(new ByteArrayInputStream(buffer, 8, buffer.length - 8))) {
      assertThat(Arrays.mismatch(in.readAllBytes(), data)).isEqualTo(-1);
    }
  }

  @Test
  void theSameTableAndOptionsGiveTheSameBytesEverywhere(@TempDir Path directory)
      throws IOException {
    byte[] input =
        stream(
            Categories.oneColumn(),
            Categories.words(Categories.numbered("a", 99)),
            Categories.indices(0, 98),
            Categories.words("b", "a0"),
            Categories.indices(1, null, 0));
    Table table = tableFromIPC(input);
    for (WriteOptions options : WritingRules.allOptions()) {
      byte[] bytes = tableToIPC(table, options);
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      tableToIPC(table, out, options);
      tableToIPC(
          Inputs.DIRECT_BUFFER.read(input, ReadOptions.defaults()),
          directory.resolve("out"),
          options);
      assertThat(out.toByteArray()).isEqualTo(bytes);
      assertThat(directory.resolve("out")).hasBinaryContent(bytes);
      assertThat(TableWriter.sizeOf(table, options)).isEqualTo(bytes.length);
    }
  }

  @Test
  void customMetadataIsWhereTheOfficialClassesLookForIt() {
    RawMessage schema =
        RawMessage.schema(
            Endianness.Little,
            List.of("on", "schema"),
            RawField.int32("a").metadata("on", "field"));
    Table table =
        tableFromIPC(stream(schema, new RawBatch(1).ints(4, 1).message().metadata("on", "batch")));
    Written written =
        new Written(
            tableToIPC(table, WriteOptions.file().withFooterMetadata(Metadata.of("on", "footer"))));
    assertThat(written.footer().schema().customMetadata(0).value()).isEqualTo("schema");
    assertThat(written.footer().schema().fields(0).customMetadata(0).value()).isEqualTo("field");
    assertThat(written.batches().get(0).message().customMetadata(0).value()).isEqualTo("batch");
    assertThat(written.footer().customMetadata(0).value()).isEqualTo("footer");
    assertThat(written.parts.get(0).message().customMetadata(0).value()).isEqualTo("footer");
  }
}
