package dev.sagitta.cdata;

import static dev.sagitta.Arrow.tableFromIPC;

import dev.sagitta.cdata.internal.Samples;
import dev.sagitta.table.Table;
import dev.sagitta.testing.Corpus;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.arrow.c.ArrowArrayStream;
import org.apache.arrow.c.Data;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.ipc.ArrowStreamReader;
import org.apache.arrow.vector.ipc.ArrowStreamWriter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Trades Arrow's reference files with arrow-java, whose allocator fails on what is not released.
 */
@Corpus.Required
class ArrowJavaTest {
  /** What arrow-java refuses, reorders or renames. RoundTripTest has these too. */
  private static final List<String> BEYOND_ARROW_JAVA =
      List.of(
          "decimal32", "decimal64", "duplicate_fieldnames", "custom_metadata", "nested_dictionary");

  static List<Path> referenceStreams() {
    return Corpus.streams().stream()
        .filter(path -> path.toString().contains("cpp-21.0.0"))
        .filter(path -> BEYOND_ARROW_JAVA.stream().noneMatch(path.toString()::contains))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("referenceStreams")
  void importsWhatArrowJavaExports(Path path) throws IOException {
    try (BufferAllocator allocator = new RootAllocator();
        ArrowArrayStream stream = ArrowArrayStream.allocateNew(allocator)) {
      Data.exportArrayStream(
          allocator, new ArrowStreamReader(Files.newInputStream(path), allocator), stream);

      try (BatchStream batches = CPointers.importStream(stream.memoryAddress())) {
        Samples.assertSame(batches.readTable(), tableFromIPC(path));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("referenceStreams")
  void arrowJavaImportsWhatIsExported(Path path) throws IOException {
    Table table = tableFromIPC(path);
    ByteArrayOutputStream written = new ByteArrayOutputStream();
    try (BufferAllocator allocator = new RootAllocator();
        ArrowArrayStream stream = ArrowArrayStream.allocateNew(allocator)) {
      CPointers.exportStream(table, stream.memoryAddress());

      try (ArrowReader reader = Data.importArrayStream(allocator, stream);
          ArrowStreamWriter writer =
              new ArrowStreamWriter(reader.getVectorSchemaRoot(), reader, written)) {
        while (reader.loadNextBatch()) {
          writer.writeBatch();
        }
      }
    }
    Samples.assertSame(tableFromIPC(written.toByteArray()), table);
  }
}
