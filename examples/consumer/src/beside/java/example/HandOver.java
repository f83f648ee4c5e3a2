package example;

import dev.sagitta.Arrow;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.ipc.ArrowStreamReader;

/** Reads a file with Sagitta, hands it to arrow-java, and prints what that counts in it. */
public final class HandOver {
  private HandOver() {}

  /** Takes the path of the file. */
  public static void main(String[] arguments) throws IOException {
    byte[] stream = Arrow.tableToIPC(Arrow.tableFromIPC(Path.of(arguments[0])));
    long rows = 0;
    long values = 0;
    try (BufferAllocator allocator = new RootAllocator();
        ArrowStreamReader reader =
            new ArrowStreamReader(new ByteArrayInputStream(stream), allocator)) {
      while (reader.loadNextBatch()) {
        rows += reader.getVectorSchemaRoot().getRowCount();
        for (FieldVector vector : reader.getVectorSchemaRoot().getFieldVectors()) {
          values += vector.getValueCount() - vector.getNullCount();
        }
      }
    }
    System.out.println(rows + " rows, " + values + " values");
  }
}
