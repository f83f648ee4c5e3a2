package dev.sagitta.jmh;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;

import dev.sagitta.arrowjava.ArrowJava;
import dev.sagitta.arrowjava.Vectors;
import dev.sagitta.jmh.events.Events;
import dev.sagitta.table.RecordBatch;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Random;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.ipc.ArrowStreamReader;
import org.apache.arrow.vector.ipc.ArrowStreamWriter;
import org.apache.arrow.vector.util.ByteArrayReadableSeekableByteChannel;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** Hands a batch of events to arrow-java and back, with the module and through IPC bytes. */
public class HandOverBenchmark extends BaseBenchmark {
  @Param({"10", "65536", "1000000"})
  public int rows;

  private BufferAllocator allocator;
  private RecordBatch batch;
  private Vectors vectors;

  @Setup
  public void makeBatch() {
    allocator = new RootAllocator();
    batch =
        Events.USUAL
            .table(1000)
            .take(new Random(1).ints(rows, 0, 1000).toArray())
            .rechunk(rows)
            .batches()
            .get(0);
    vectors = ArrowJava.toVectors(batch, allocator);
  }

  @TearDown
  public void free() {
    vectors.close();
    allocator.close();
  }

  @Benchmark
  @Title("Hand {rows} rows to arrow-java")
  public String toSagitta() {
    try (Vectors copy = ArrowJava.toVectors(batch, allocator)) {
      return lastCity(copy.root());
    }
  }

  @Benchmark
  public String toIpc() throws IOException {
    try (ArrowReader reader =
        new ArrowStreamReader(
            new ByteArrayReadableSeekableByteChannel(tableToIPC(batch.toTable())), allocator)) {
      reader.loadNextBatch();
      return lastCity(reader.getVectorSchemaRoot());
    }
  }

  private String lastCity(VectorSchemaRoot root) {
    return root.getVector("city").getObject(rows - 1).toString();
  }

  @Benchmark
  @Title("Take {rows} rows from arrow-java")
  public String fromSagitta() {
    return ArrowJava.toTable(vectors.root()).column("city").getString(rows - 1);
  }

  @Benchmark
  public String fromIpc() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ArrowStreamWriter writer = new ArrowStreamWriter(vectors.root(), null, bytes)) {
      writer.writeBatch();
    }
    return tableFromIPC(bytes.toByteArray()).column("city").getString(rows - 1);
  }
}
