package dev.sagitta.ipc;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.compress.Compression.ZSTD;
import static dev.sagitta.testing.Cells.values;
import static dev.sagitta.testing.Inputs.assertRefused;
import static dev.sagitta.testing.Inputs.cells;
import static dev.sagitta.testing.Wire.concat;
import static dev.sagitta.testing.Wire.none;
import static dev.sagitta.testing.Wire.numbers;
import static dev.sagitta.testing.Wire.prefixed;
import static dev.sagitta.testing.Wire.stream;
import static dev.sagitta.testing.Wire.text;
import static dev.sagitta.testing.Wire.times;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdOutputStream;
import dev.sagitta.compress.Compression;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.table.Table;
import dev.sagitta.testing.Cells;
import dev.sagitta.testing.Inputs;
import dev.sagitta.testing.Numbered;
import dev.sagitta.testing.RawBatch;
import dev.sagitta.testing.RawField;
import dev.sagitta.testing.RawFile;
import dev.sagitta.testing.RawMessage;
import dev.sagitta.type.Metadata;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.zip.CRC32;
import java.util.zip.GZIPOutputStream;
import net.jpountz.lz4.LZ4FrameOutputStream;
import net.jpountz.lz4.LZ4FrameOutputStream.FLG;
import org.apache.arrow.flatbuf.CompressionType;
import org.apache.arrow.flatbuf.MetadataVersion;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Buffers and whole inputs that other libraries have compressed. */
class CompressedInputTest {
  private static final byte[] SEVENS =
      numbers(4, LongStream.generate(() -> 7).limit(100).toArray());
  private static final List<Object> EXPECTED = Collections.nCopies(100, 7);

  private final RawMessage twoColumns = RawMessage.schema(RawField.int32("a"), RawField.int32("b"));

  /** Makes a compressing stream. */
  private interface Compressor {
    OutputStream around(OutputStream out) throws IOException;

    default byte[] pack(byte[] content) {
      ByteArrayOutputStream packed = new ByteArrayOutputStream();
      try (OutputStream out = around(packed)) {
        out.write(content);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return packed.toByteArray();
    }
  }

  /** A format, with checksums on. */
  private enum Packing implements Compressor {
    LZ4,
    ZSTD,
    GZIP;

    @Override
    public OutputStream around(OutputStream out) throws IOException {
      return switch (this) {
        case LZ4 ->
            new LZ4FrameOutputStream(
                out,
                LZ4FrameOutputStream.BLOCKSIZE.SIZE_64KB,
                FLG.Bits.BLOCK_INDEPENDENCE,
                FLG.Bits.BLOCK_CHECKSUM,
                FLG.Bits.CONTENT_CHECKSUM);
        case ZSTD -> new ZstdOutputStream(out).setChecksum(true);
        case GZIP -> new GZIPOutputStream(out);
      };
    }

    byte[] buffer(byte[] content) {
      return prefixed(content.length, pack(content));
    }

    int tag() {
      return this == LZ4 ? CompressionType.LZ4_FRAME : CompressionType.ZSTD;
    }
  }

  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest
  @EnumSource(names = {"LZ4", "ZSTD"})
  private @interface EachCodec {}

  /** Returns a batch with a sound column "a", and these buffers for column "b". */
  private static RawMessage batch(Packing codec, byte[] validity, byte[] data) {
    return new RawBatch(100)
        .array(100, 0, none(), codec.buffer(SEVENS))
        .array(100, 0, validity, data)
        .compression(codec.tag(), 0)
        .message();
  }

  private static RawMessage sound(Packing codec) {
    return batch(codec, none(), codec.buffer(SEVENS));
  }

  private void assertSevens(RawMessage batch) {
    assertThat(cells(stream(twoColumns, batch))).containsExactly(EXPECTED, EXPECTED);
  }

  private void assertFaultInSecondBatch(
      Packing codec, byte[] data, Class<? extends ArrowException> error, String fault) {
    assertRefused(
        stream(twoColumns, sound(codec), batch(codec, none(), data)),
        error,
        "column \"b\", batch 1: ",
        fault);
  }

  @EachCodec
  void aBufferMayBeStored(Packing codec) {
    assertSevens(batch(codec, prefixed(-1, none()), prefixed(-1, SEVENS)));
  }

  @EachCodec
  void anEmptyBufferMayHaveAPrefixAndAFrameOrNot(Packing codec) {
    for (byte[] empty : List.of(none(), prefixed(0, none()), codec.buffer(none()))) {
      assertSevens(batch(codec, empty, codec.buffer(SEVENS)));
    }
  }

  @EachCodec
  void aResultMayBeLongerThanNeeded(Packing codec) {
    assertSevens(batch(codec, none(), codec.buffer(concat(SEVENS, new byte[49]))));
  }

  @EachCodec
  void batchesAndDictionariesEachSayHowTheyAreCompressed(Packing codec) {
    RawMessage words =
        new RawBatch(2)
            .strings("x", "y")
            .mapBuffers(codec::buffer)
            .compression(codec.tag(), 0)
            .dictionary(0);
    RawMessage packed =
        new RawBatch(1)
            .ints(4, 0)
            .mapBuffers(Packing.ZSTD::buffer)
            .compression(CompressionType.ZSTD, 0)
            .message();
    assertThat(cells(stream(Categories.oneColumn(), words, Categories.indices(1), packed)))
        .containsExactly(values("y", "x"));
  }

  @Test
  void lz4BlocksMayBeLinkedOrStored() {
    byte[] noise = new byte[40_000];
    new Random(1).nextBytes(noise);
    Compressor linked =
        out ->
            new FramedLZ4CompressorOutputStream(
                out,
                new FramedLZ4CompressorOutputStream.Parameters(
                    FramedLZ4CompressorOutputStream.BlockSize.K64, true, true, true));
    // The second block repeats the start of the first, and is small only if it refers to it.
    byte[] repeating = concat(new byte[25_536], noise, Arrays.copyOf(noise, 4000));
    assertThat(linked.pack(repeating).length).isLessThan(42_000);
    assertBytesSurvive(Packing.LZ4, linked, repeating);
    assertBytesSurvive(Packing.LZ4, Packing.LZ4, noise);
  }

  @ParameterizedTest
  @CsvSource({"-5, 10", "1, 17", "3, 21", "19, 23", "3, 27"})
  void zstandardFramesMayLackAContentSize(int level, int windowLog) {
    Compressor streaming = out -> new ZstdOutputStream(out, level).setWindowLog(windowLog);
    byte[] content = numbers(4, LongStream.range(0, 50_000).map(i -> i * i % 1000).toArray());
    assertThat(Zstd.getFrameContentSize(streaming.pack(content))).isNegative();
    assertBytesSurvive(Packing.ZSTD, streaming, content);
  }

  private static void assertBytesSurvive(Packing codec, Compressor compressor, byte[] content) {
    RawMessage schema =
        RawMessage.schema(RawField.of("b", new ArrowType.FixedSizeBinary(content.length)));
    RawBatch batch =
        new RawBatch(1)
            .array(1, 0, none(), prefixed(content.length, compressor.pack(content)))
            .compression(codec.tag(), 0);
    assertThat(tableFromIPC(stream(schema, batch.message())).column(0).getBytes(0))
        .isEqualTo(content);
  }

  @ParameterizedTest
  @CsvSource({"LZ4, lz4", "LZ4, LZ4_FRAME", "ZSTD, zstd", "ZSTD, ZSTD"})
  void arrow017NamedTheCodecInTheMessagesMetadata(Packing codec, String name) {
    RawMessage batch =
        new RawBatch(100)
            .array(100, 0, none(), SEVENS)
            .array(100, 0, none(), SEVENS)
            .mapBuffers(codec::buffer)
            .message();
    assertSevens(
        batch
            .version(MetadataVersion.V4)
            .metadata("ARROW:experimental_compression", name, "other", "kept"));
    Table table = tableFromIPC(stream(twoColumns, batch));
    assertThat(table.batches().get(0).metadata()).isEqualTo(Metadata.of("other", "kept"));
    assertThat(Cells.of(tableFromIPC(tableToIPC(table)))).containsExactly(EXPECTED, EXPECTED);
  }

  @Test
  void laterVersionsKeepThatKeyAsAnyOther() {
    Metadata named = Metadata.of("ARROW:experimental_compression", "lz4");
    Table table = Numbered.plain(0, 2, "x").withMetadata(named).toTable();

    Table read = tableFromIPC(tableToIPC(table));
    assertThat(Numbered.ids(read.batches())).containsExactly(0L, 1L);
    assertThat(read.batches().get(0).metadata()).isEqualTo(named);
  }

  @EachCodec
  void corruptDataNamesColumnAndBatch(Packing codec) {
    byte[] frame = codec.pack(SEVENS);
    byte[] wrongChecksum = frame.clone();
    wrongChecksum[frame.length - 1] ^= 1;
    assertFaultInSecondBatch(
        codec, prefixed(400, wrongChecksum), MalformedDataException.class, "checksum");
    assertFaultInSecondBatch(
        codec,
        prefixed(400, Arrays.copyOf(frame, frame.length - 6)),
        MalformedDataException.class,
        "");
    assertFaultInSecondBatch(codec, prefixed(400, SEVENS), MalformedDataException.class, "");
    assertFaultInSecondBatch(codec, new byte[7], MalformedDataException.class, "8-byte length");
  }

  @Test
  void anLz4BlocksChecksumIsVerified() {
    byte[] frame = Packing.LZ4.pack(SEVENS);
    frame[frame.length - 9] ^= 1;
    assertFaultInSecondBatch(
        Packing.LZ4, prefixed(400, frame), MalformedDataException.class, "checksum");
  }

  @EachCodec
  void aWrongDeclaredSizeNamesColumnAndBatch(Packing codec) {
    byte[] frame = codec.pack(SEVENS);
    assertFaultInSecondBatch(
        codec,
        prefixed(401, frame),
        MalformedDataException.class,
        "declares 401 bytes, but decompresses to 400");
    assertFaultInSecondBatch(codec, prefixed(399, frame), MalformedDataException.class, "399");
    assertFaultInSecondBatch(codec, prefixed(0, frame), MalformedDataException.class, "0");
    assertFaultInSecondBatch(codec, prefixed(-2, frame), MalformedDataException.class, "negative");
    assertFaultInSecondBatch(
        codec, prefixed(20_000_000, frame), MalformedDataException.class, "cannot hold");
    assertFaultInSecondBatch(
        codec,
        prefixed(Long.MAX_VALUE, frame),
        LimitExceededException.class,
        "withMaxDecompressedBytes");
  }

  @EachCodec
  void declaredSizesCountAgainstTheLimitBeforeAnyBufferIsUnpacked(Packing codec) {
    CountingCodec counting =
        new CountingCodec(codec == Packing.LZ4 ? Compression.LZ4_FRAME : Compression.ZSTD);
    ReadOptions options = ReadOptions.defaults().withCodec(counting);
    byte[] bytes = stream(twoColumns, sound(codec), sound(codec));
    assertThatThrownBy(() -> tableFromIPC(bytes, options.withMaxDecompressedBytes(799)))
        .isInstanceOf(LimitExceededException.class)
        .hasMessageContainingAll("column \"b\", batch 0", "799", "withMaxDecompressedBytes");
    assertThat(counting.threads).isEmpty();
    assertThatThrownBy(() -> tableFromIPC(bytes, options.withMaxDecompressedBytes(1599)))
        .hasMessageContaining("column \"b\", batch 1");
    assertThat(tableFromIPC(bytes, options.withMaxDecompressedBytes(1600)).numRows())
        .isEqualTo(200);
  }

  @EachCodec
  void columnsThatAreNotSelectedAreNeverDecompressed(Packing codec) {
    RawMessage schema = RawMessage.schema(RawField.int32("a"), RawField.utf8("b").encoded(0));
    byte[] corrupt = prefixed(Long.MAX_VALUE, SEVENS);
    RawMessage words =
        new RawBatch(1)
            .array(1, 0, none(), corrupt, corrupt)
            .compression(codec.tag(), 0)
            .dictionary(0);
    RawMessage batch = batch(codec, corrupt, corrupt);
    for (byte[] bytes :
        List.of(
            stream(schema, words, batch),
            new RawFile(schema).add(schema, words, batch).toBytes())) {
      for (Inputs input : Inputs.values()) {
        assertThat(
                Cells.of(
                    input.read(
                        bytes,
                        ReadOptions.defaults().withColumns("a").withMaxDecompressedBytes(400))))
            .containsExactly(EXPECTED);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aWholeStreamOrFileMayBeWrapped(Packing wrapper) {
    byte[] stream = stream(twoColumns, sound(Packing.LZ4));
    byte[] file = new RawFile(twoColumns).add(sound(Packing.ZSTD)).toBytes();
    byte[] inTwoFrames =
        concat(
            wrapper.pack(Arrays.copyOf(stream, 101)),
            wrapper.pack(Arrays.copyOfRange(stream, 101, stream.length)));
    for (byte[] bytes :
        List.of(
            wrapper.pack(stream),
            wrapper.pack(file),
            inTwoFrames,
            Packing.GZIP.pack(wrapper.pack(stream)))) {
      assertThat(cells(bytes)).containsExactly(EXPECTED, EXPECTED);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aWrapperIsReadToItsEnd(Packing wrapper) {
    for (byte[] content :
        List.of(stream(twoColumns, sound(Packing.LZ4)), new RawFile(twoColumns).toBytes())) {
      byte[] bytes = wrapper.pack(content);
      assertRefused(
          Arrays.copyOf(bytes, bytes.length - 2), MalformedDataException.class, "truncated");
      bytes[bytes.length - 1] ^= 1;
      assertRefused(
          bytes, MalformedDataException.class, wrapper == Packing.GZIP ? "corrupt" : "checksum");
    }
  }

  @ParameterizedTest
  @EnumSource
  void whatAWrapperHoldsIsNamedAndLimited(Packing wrapper) {
    assertRefused(wrapper.pack(text("id,name\n")), MalformedDataException.class, "CSV");
    assertRefused(wrapper.pack(none()), MalformedDataException.class, "empty");
    byte[] zeros = new byte[4 << 20];
    byte[] bytes =
        wrapper.pack(
            stream(
                twoColumns,
                new RawBatch(1).array(1, 0, none(), zeros).array(1, 0, none(), zeros).message()));
    assertThatThrownBy(
            () -> tableFromIPC(bytes, ReadOptions.defaults().withMaxDecompressedBytes(5 << 20)))
        .isInstanceOf(LimitExceededException.class)
        .hasMessageContaining("withMaxDecompressedBytes");
  }

  @ParameterizedTest
  @EnumSource
  void damageBetweenTheFramesOfAWrapperIsNoEndOfInput(Packing wrapper) {
    byte[] plain = stream(twoColumns, sound(Packing.LZ4));
    byte[] frame = wrapper.pack(plain);
    byte[] flipped = frame.clone();
    flipped[1] ^= 1;

    assertRefused(concat(frame, flipped, frame), MalformedDataException.class, "expected");
    assertRefused(concat(frame, plain), MalformedDataException.class, "expected");
    assertRefused(
        concat(frame, Arrays.copyOf(frame, 5)), MalformedDataException.class, "truncated");
  }

  @Test
  void gzipMayHaveManyMembersOptionalFieldsAndPadding() {
    byte[] member = Packing.GZIP.pack(stream(twoColumns, sound(Packing.LZ4)));
    byte[] described =
        concat(
            numbers(1, 0x1F, 0x8B, 8, 0b11110),
            new byte[6],
            numbers(1, 3, 0, 1, 0, 2),
            text("name\0comment\0"));
    CRC32 checksum = new CRC32();
    checksum.update(described);
    byte[] empties = times(50_000, Packing.GZIP.pack(none()));

    byte[] bytes =
        concat(
            empties,
            described,
            numbers(2, checksum.getValue()),
            Arrays.copyOfRange(member, 10, member.length),
            new byte[100]);

    assertThat(cells(bytes)).containsExactly(EXPECTED, EXPECTED);
  }
}
