package dev.sagitta.interop;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.arrow.compression.CommonsCompressionFactory;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowFileReader;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.ipc.ArrowStreamReader;

/** The program that reads with arrow-java. */
final class ArrowJavaReader {
  private static final BufferAllocator ALLOCATOR = new RootAllocator();

  public static void main(String[] arguments) throws IOException {
    VectorText.serve(ArrowJavaReader::read);
  }

  private static VectorText read(Path path) throws IOException {
    try (ArrowReader reader =
        path.toString().endsWith(".arrow")
            ? new ArrowFileReader(
                Files.newByteChannel(path), ALLOCATOR, CommonsCompressionFactory.INSTANCE)
            : new ArrowStreamReader(
                Files.newByteChannel(path), ALLOCATOR, CommonsCompressionFactory.INSTANCE)) {
      VectorSchemaRoot batch = reader.getVectorSchemaRoot();
      VectorText text = new VectorText(batch.getFieldVectors().size(), reader);
      while (reader.loadNextBatch()) {
        text.add(batch);
      }
      return text;
    }
  }
}
