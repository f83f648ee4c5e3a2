package dev.sagitta.jmh;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.ipc.BatchReader;
import dev.sagitta.ipc.MessageDecoder;
import dev.sagitta.table.Batch;
import dev.sagitta.table.RecordBatch;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.BigIntVector;
import org.apache.arrow.vector.IntVector;
import org.apache.arrow.vector.VarCharVector;
import org.apache.arrow.vector.VectorLoader;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.ipc.ArrowStreamReader;
import org.apache.arrow.vector.ipc.ArrowStreamWriter;
import org.apache.arrow.vector.ipc.ArrowWriter;
import org.apache.arrow.vector.ipc.ReadChannel;
import org.apache.arrow.vector.ipc.message.ArrowRecordBatch;
import org.apache.arrow.vector.ipc.message.MessageSerializer;
import org.apache.arrow.vector.util.ByteArrayReadableSeekableByteChannel;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/**
 * Decodes a thousand messages of ten rows (int64, int32 and text), and sums the numbers. arrow-java
 * wrote them, and reuses one set of vectors to read them.
 */
public class MessageBenchmark extends BaseBenchmark {
  private static final int BATCHES = 1000;
  private static final int ROWS = 10;

  private final List<byte[]> messages = new ArrayList<>();
  private BufferAllocator allocator;
  private byte[] stream;
  private byte[] schemaMessage;

  @Setup
  public void write() throws IOException {
    allocator = new RootAllocator();
    BigIntVector ids = new BigIntVector("id", allocator);
    IntVector amounts = new IntVector("amount", allocator);
    VarCharVector names = new VarCharVector("name", allocator);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (VectorSchemaRoot root = VectorSchemaRoot.of(ids, amounts, names);
        ArrowWriter writer = new ArrowStreamWriter(root, null, out)) {
      writer.start();
      schemaMessage = out.toByteArray();
      for (int batch = 0; batch < BATCHES; batch++) {
        root.allocateNew();
        for (int row = 0; row < ROWS; row++) {
          ids.setSafe(row, (long) batch * ROWS + row);
          amounts.setSafe(row, batch ^ row);
          names.setSafe(row, ("name " + batch).getBytes(UTF_8));
        }
        root.setRowCount(ROWS);
        int start = out.size();
        writer.writeBatch();
        messages.add(Arrays.copyOfRange(out.toByteArray(), start, out.size()));
      }
    }
    stream = out.toByteArray();
  }

  @TearDown
  public void closeAllocator() {
    allocator.close();
  }

  @Benchmark
  @Title("Decode ten-row messages one by one")
  public long separateSagitta() {
    MessageDecoder decoder = new MessageDecoder();
    decoder.decode(schemaMessage);
    long sum = 0;
    for (byte[] message : messages) {
      sum += sum(decoder.decode(message).get(0));
    }
    return sum;
  }

  @Benchmark
  public long separateArrowJava() throws IOException {
    long sum = 0;
    try (VectorSchemaRoot root =
        VectorSchemaRoot.create(
            MessageSerializer.deserializeSchema(channel(schemaMessage)), allocator)) {
      VectorLoader loader = new VectorLoader(root);
      for (byte[] message : messages) {
        try (ArrowRecordBatch batch =
            MessageSerializer.deserializeRecordBatch(channel(message), allocator)) {
          loader.load(batch);
        }
        sum += sum(root);
      }
    }
    return sum;
  }

  @Benchmark
  @Title("Read a stream of ten-row messages")
  public long streamSagitta() throws IOException {
    return sum(BatchReader.open(stream));
  }

  @Benchmark
  public long streamArrowJava() throws IOException {
    return sum(new ArrowStreamReader(new ByteArrayReadableSeekableByteChannel(stream), allocator));
  }

  private static ReadChannel channel(byte[] message) {
    return new ReadChannel(new ByteArrayReadableSeekableByteChannel(message));
  }

  private static long sum(BatchReader reader) throws IOException {
    long sum = 0;
    try (reader) {
      for (RecordBatch batch : reader) {
        sum += sum(batch);
      }
    }
    return sum;
  }

  private static long sum(RecordBatch batch) {
    return sum(batch.column(0)) + sum(batch.column(1));
  }

  private static long sum(Batch column) {
    long sum = 0;
    for (int i = 0; i < column.length(); i++) {
      sum += column.getLong(i);
    }
    return sum;
  }

  private static long sum(ArrowReader reader) throws IOException {
    long sum = 0;
    try (reader) {
      while (reader.loadNextBatch()) {
        sum += sum(reader.getVectorSchemaRoot());
      }
    }
    return sum;
  }

  private static long sum(VectorSchemaRoot root) {
    return sum((BigIntVector) root.getVector(0)) + sum((IntVector) root.getVector(1));
  }

  private static long sum(BigIntVector vector) {
    long sum = 0;
    int rows = vector.getValueCount();
    for (int i = 0; i < rows; i++) {
      sum += vector.get(i);
    }
    return sum;
  }

  private static long sum(IntVector vector) {
    long sum = 0;
    int rows = vector.getValueCount();
    for (int i = 0; i < rows; i++) {
      sum += vector.get(i);
    }
    return sum;
  }
}
