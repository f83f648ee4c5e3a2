package dev.sagitta.ipc;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.compress.Compression;
import dev.sagitta.table.Table;
import dev.sagitta.testing.Cells;
import dev.sagitta.testing.Corpus;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.arrow.compression.CommonsCompressionFactory;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.compression.CompressionUtil.CodecType;
import org.apache.arrow.vector.compression.NoCompressionCodec;
import org.apache.arrow.vector.dictionary.DictionaryProvider;
import org.apache.arrow.vector.ipc.ArrowFileReader;
import org.apache.arrow.vector.ipc.ArrowFileWriter;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.ipc.ArrowStreamReader;
import org.apache.arrow.vector.ipc.ArrowStreamWriter;
import org.apache.arrow.vector.ipc.ArrowWriter;
import org.apache.arrow.vector.ipc.JsonFileReader;
import org.apache.arrow.vector.ipc.message.IpcOption;
import org.apache.arrow.vector.util.ByteArrayReadableSeekableByteChannel;
import org.apache.arrow.vector.util.Validator;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Arrow's integration procedure, with arrow-java on the other side. */
@Corpus.Required
class ArrowJavaTest {
  /** Narrow decimals, and a struct's repeated names. */
  private static final String UNSUPPORTED =
      ".*(decimal32|decimal64|flechette.decimals|duplicate_fieldnames).*";

  private static final List<WriteOptions> OPTIONS =
      List.of(
          WriteOptions.stream(),
          WriteOptions.file().withCompression(Compression.LZ4_FRAME),
          WriteOptions.stream().withCompression(Compression.ZSTD));

  @TempDir Path directory;

  private static Stream<Path> supported(String pattern) {
    return Corpus.valid().stream()
        .filter(path -> path.toString().matches(pattern) && !path.toString().matches(UNSUPPORTED));
  }

  /** Leaves out the stream whose dictionary ids differ from those of its JSON. */
  static Stream<Path> referenceStreams() {
    return supported(".*cpp-21.*(?<!nested_dictionary)\\.stream");
  }

  static Stream<Path> otherFiles() {
    return supported(".*(producers|nested_dictionary|shared_dict|0\\.17\\.1).*");
  }

  static Stream<Path> unsupported() {
    return Corpus.valid().stream().filter(path -> path.toString().matches(UNSUPPORTED));
  }

  private JsonFileReader json(Path file, BufferAllocator allocator) throws IOException {
    Path json = directory.resolve("truth.json");
    Truth.JSON.writeValue(json.toFile(), Truth.integrationJson(file));
    return new JsonFileReader(json.toFile(), allocator);
  }

  private static ArrowReader reader(byte[] bytes, BufferAllocator allocator) {
    return bytes[0] == 'A'
        ? new ArrowFileReader(
            new ByteArrayReadableSeekableByteChannel(bytes),
            allocator,
            CommonsCompressionFactory.INSTANCE)
        : new ArrowStreamReader(
            new ByteArrayInputStream(bytes), allocator, CommonsCompressionFactory.INSTANCE);
  }

  private static ArrowWriter writer(
      VectorSchemaRoot root, DictionaryProvider dictionaries, OutputStream out, WriteOptions like) {
    CodecType codec =
        like.compression() == Compression.NONE
            ? CodecType.NO_COMPRESSION
            : CodecType.valueOf(like.compression().name());
    var codecs =
        like.compression() == Compression.NONE
            ? NoCompressionCodec.Factory.INSTANCE
            : CommonsCompressionFactory.INSTANCE;
    return like.format() == Format.FILE
        ? new ArrowFileWriter(
            root,
            dictionaries,
            Channels.newChannel(out),
            Map.of(),
            IpcOption.DEFAULT,
            codecs,
            codec)
        : new ArrowStreamWriter(
            root, dictionaries, Channels.newChannel(out), IpcOption.DEFAULT, codecs, codec);
  }

  @ParameterizedTest
  @MethodSource("referenceStreams")
  void arrowJavaFindsTheTruthInWhatSagittaWrites(Path file) throws IOException {
    for (WriteOptions options : OPTIONS) {
      try (BufferAllocator allocator = new RootAllocator();
          JsonFileReader json = json(file, allocator);
          VectorSchemaRoot expected = VectorSchemaRoot.create(json.start(), allocator);
          ArrowReader reader = reader(tableToIPC(tableFromIPC(file), options), allocator)) {
        VectorSchemaRoot found = reader.getVectorSchemaRoot();
        Validator.compareSchemas(expected.getSchema(), found.getSchema());
        while (json.read(expected)) {
          assertThat(reader.loadNextBatch()).isTrue();
          Validator.compareVectorSchemaRoot(expected, found);
        }
        assertThat(reader.loadNextBatch()).isFalse();
        for (long id : json.getDictionaryIds()) {
          Validator.compareFieldVectors(json.lookup(id).getVector(), reader.lookup(id).getVector());
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("referenceStreams")
  void sagittaFindsTheTruthInWhatArrowJavaWrites(Path file) throws IOException {
    Truth truth = Truth.of(file);
    for (WriteOptions options : OPTIONS) {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      try (BufferAllocator allocator = new RootAllocator();
          JsonFileReader json = json(file, allocator);
          VectorSchemaRoot root = VectorSchemaRoot.create(json.start(), allocator);
          ArrowWriter writer = writer(root, json, out, options)) {
        writer.start();
        while (json.read(root)) {
          writer.writeBatch();
        }
      }
      assertHolds(truth, out.toByteArray(), options);
    }
  }

  /** With no JSON to go by, arrow-java reads what Sagitta writes and writes it back. */
  @ParameterizedTest
  @MethodSource("otherFiles")
  void valuesPassThroughArrowJava(Path file) throws IOException {
    Table table = tableFromIPC(file);
    Table part = table.slice(Math.min(1, table.numRows()), Math.min(3000, table.numRows()));
    for (WriteOptions options : OPTIONS) {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      try (BufferAllocator allocator = new RootAllocator();
          ArrowReader reader = reader(tableToIPC(part, options), allocator);
          ArrowWriter writer =
              writer(reader.getVectorSchemaRoot(), reader, out, WriteOptions.stream())) {
        while (reader.loadNextBatch()) {
          writer.writeBatch();
        }
      }
      assertThat(Cells.of(tableFromIPC(out.toByteArray())))
          .as(WritingRules.describe(options))
          .isEqualTo(Cells.of(part));
    }
  }

  @ParameterizedTest
  @MethodSource("unsupported")
  void whatIsLeftOutDefeatsArrowJavaInItsOriginalFormToo(Path file) throws IOException {
    // A failed load leaks buffers, so nothing is closed.
    ArrowReader reader = reader(Files.readAllBytes(file), new RootAllocator());
    assertThatThrownBy(reader::loadNextBatch).isInstanceOf(RuntimeException.class);
  }

  /** Leaves the schema aside, since arrow-java keeps metadata in hash maps. */
  private static void assertHolds(Truth truth, byte[] bytes, WriteOptions options) {
    Table table = tableFromIPC(bytes);
    table.validate();
    assertThat(table.schema()).hasToString(truth.schema().toString());
    new Truth(table.schema(), truth.batchLengths(), truth.columns())
        .assertHeldBy(table, WritingRules.describe(options));
  }
}
