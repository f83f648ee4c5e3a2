package dev.sagitta.interop;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.arrow.dataset.file.FileFormat;
import org.apache.arrow.dataset.file.FileSystemDatasetFactory;
import org.apache.arrow.dataset.jni.NativeMemoryPool;
import org.apache.arrow.dataset.scanner.ScanOptions;
import org.apache.arrow.dataset.scanner.Scanner;
import org.apache.arrow.dataset.source.Dataset;
import org.apache.arrow.dataset.source.DatasetFactory;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowReader;

/** The program that reads with Arrow C++, which hands its arrays to arrow-java to be printed. */
final class ArrowCppReader {
  private static final BufferAllocator ALLOCATOR = new RootAllocator();

  public static void main(String[] arguments) throws IOException {
    VectorText.serve(ArrowCppReader::read);
  }

  private static VectorText read(Path path) throws Exception {
    try (DatasetFactory factory =
            new FileSystemDatasetFactory(
                ALLOCATOR,
                NativeMemoryPool.getDefault(),
                FileFormat.ARROW_IPC,
                path.toUri().toString());
        Dataset dataset = factory.finish();
        Scanner scanner = dataset.newScan(new ScanOptions(1 << 15, Optional.empty()));
        ArrowReader reader = scanner.scanBatches()) {
      VectorSchemaRoot batch = reader.getVectorSchemaRoot();
      VectorText text = new VectorText(batch.getFieldVectors().size(), reader);
      while (reader.loadNextBatch()) {
        text.add(batch);
      }
      return text;
    }
  }
}
