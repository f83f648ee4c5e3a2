package dev.sagitta.jmh;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.ipc.BatchReader;
import dev.sagitta.ipc.MessageDecoder;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.table.Batch;
import dev.sagitta.table.RecordBatch;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.BigIntVector;
import org.apache.arrow.vector.IntVector;
import org.apache.arrow.vector.VarCharVector;
import org.apache.arrow.vector.VectorLoader;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowFileReader;
import org.apache.arrow.vector.ipc.ArrowFileWriter;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.ipc.ArrowStreamReader;
import org.apache.arrow.vector.ipc.ArrowStreamWriter;
import org.apache.arrow.vector.ipc.ArrowWriter;
import org.apache.arrow.vector.ipc.ReadChannel;
import org.apache.arrow.vector.ipc.message.ArrowBlock;
import org.apache.arrow.vector.ipc.message.ArrowRecordBatch;
import org.apache.arrow.vector.ipc.message.MessageSerializer;
import org.apache.arrow.vector.util.ByteArrayReadableSeekableByteChannel;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Reading batch by batch, beside arrow-java, which wrote the data, reads from a channel straight
 * into its own memory, and reuses one set of vectors.
 *
 * <ul>
 *   <li>{@code streamFile}: open a cached 64 MB stream of two int64 columns in 64 batches, copy
 *       each batch in, and sum every value.
 *   <li>{@code mappedScan}: the same for a file, which Sagitta maps anew each time.
 *   <li>{@code smallMessages}: decode 1,000 separate messages of 10 rows (int64, int32, utf8), and
 *       sum the numbers.
 *   <li>{@code smallStream}: the same messages as one stream in memory.
 * </ul>
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 6, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(1)
@State(Scope.Benchmark)
public class StreamBenchmark {
  private static final int LARGE_BATCHES = 64;
  private static final int LARGE_ROWS = 65_536;
  private static final int SMALL_BATCHES = 1000;
  private static final int SMALL_ROWS = 10;
  private static final ReadOptions COPIED = ReadOptions.defaults().withMapAbove(Long.MAX_VALUE);
  private static final ReadOptions MAPPED = ReadOptions.defaults().withMapAbove(0);

  private final List<byte[]> messages = new ArrayList<>();
  private BufferAllocator allocator;
  private Path stream;
  private Path file;
  private List<ArrowBlock> blocks;
  private byte[] smallStream;
  private byte[] schemaMessage;

  @Setup
  public void write() throws IOException {
    allocator = new RootAllocator();
    stream = Files.createTempFile("sagitta", ".arrows");
    file = Files.createTempFile("sagitta", ".arrow");
    writeLarge();
    writeSmall();
  }

  private void writeLarge() throws IOException {
    BigIntVector ids = new BigIntVector("id", allocator);
    BigIntVector amounts = new BigIntVector("amount", allocator);
    SplittableRandom random = new SplittableRandom(1);
    try (VectorSchemaRoot root = VectorSchemaRoot.of(ids, amounts);
        ArrowWriter asStream =
            new ArrowStreamWriter(root, null, FileChannel.open(stream, StandardOpenOption.WRITE));
        ArrowFileWriter asFile =
            new ArrowFileWriter(root, null, FileChannel.open(file, StandardOpenOption.WRITE))) {
      for (long batch = 0; batch < LARGE_BATCHES; batch++) {
        for (int row = 0; row < LARGE_ROWS; row++) {
          ids.setSafe(row, batch * LARGE_ROWS + row);
          amounts.setSafe(row, random.nextInt());
        }
        root.setRowCount(LARGE_ROWS);
        asStream.writeBatch();
        asFile.writeBatch();
      }
      blocks = List.copyOf(asFile.getRecordBlocks());
    }
  }

  private void writeSmall() throws IOException {
    BigIntVector ids = new BigIntVector("id", allocator);
    IntVector amounts = new IntVector("amount", allocator);
    VarCharVector names = new VarCharVector("name", allocator);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (VectorSchemaRoot root = VectorSchemaRoot.of(ids, amounts, names);
        ArrowWriter writer = new ArrowStreamWriter(root, null, out)) {
      writer.start();
      schemaMessage = out.toByteArray();
      for (int batch = 0; batch < SMALL_BATCHES; batch++) {
        root.allocateNew();
        for (int row = 0; row < SMALL_ROWS; row++) {
          ids.setSafe(row, (long) batch * SMALL_ROWS + row);
          amounts.setSafe(row, batch ^ row);
          names.setSafe(row, ("name " + batch).getBytes(UTF_8));
        }
        root.setRowCount(SMALL_ROWS);
        int start = out.size();
        writer.writeBatch();
        messages.add(Arrays.copyOfRange(out.toByteArray(), start, out.size()));
      }
    }
    smallStream = out.toByteArray();
  }

  @TearDown
  public void delete() throws IOException {
    Files.delete(stream);
    Files.delete(file);
    allocator.close();
  }

  @Benchmark
  public long streamFileSagitta() throws IOException {
    return sum(BatchReader.open(stream, COPIED));
  }

  @Benchmark
  public long streamFileArrowJava() throws IOException {
    return sum(new ArrowStreamReader(FileChannel.open(stream), allocator));
  }

  @Benchmark
  public long mappedScanSagitta() throws IOException {
    return sum(BatchReader.open(file, MAPPED));
  }

  @Benchmark
  public long mappedScanArrowJava() throws IOException {
    return sum(new ArrowFileReader(FileChannel.open(file), allocator));
  }

  /** Shows what the system charges for the first touch of each mapped page. */
  @Benchmark
  public long mappedScanFloor() throws IOException {
    long sum = 0;
    try (FileChannel channel = FileChannel.open(file)) {
      ByteBuffer mapped =
          channel
              .map(FileChannel.MapMode.READ_ONLY, 0, channel.size())
              .order(ByteOrder.LITTLE_ENDIAN);
      for (ArrowBlock block : blocks) {
        int body = (int) block.getOffset() + block.getMetadataLength();
        int bitmap = LARGE_ROWS / Byte.SIZE;
        sum +=
            sum(mapped, body + bitmap) + sum(mapped, body + 2 * bitmap + LARGE_ROWS * Long.BYTES);
      }
    }
    return sum;
  }

  @Benchmark
  public long smallMessagesSagitta() {
    MessageDecoder decoder = new MessageDecoder();
    decoder.decode(schemaMessage);
    long sum = 0;
    for (byte[] message : messages) {
      sum += sum(decoder.decode(message).get(0));
    }
    return sum;
  }

  @Benchmark
  public long smallMessagesArrowJava() throws IOException {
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
  public long smallStreamSagitta() throws IOException {
    return sum(BatchReader.open(smallStream));
  }

  @Benchmark
  public long smallStreamArrowJava() throws IOException {
    return sum(
        new ArrowStreamReader(new ByteArrayReadableSeekableByteChannel(smallStream), allocator));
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

  private static long sum(ByteBuffer mapped, int start) {
    long sum = 0;
    for (int i = 0; i < LARGE_ROWS; i++) {
      sum += mapped.getLong(start + i * Long.BYTES);
    }
    return sum;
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
    long amounts =
        root.getVector(1) instanceof IntVector ints
            ? sum(ints)
            : sum((BigIntVector) root.getVector(1));
    return sum((BigIntVector) root.getVector(0)) + amounts;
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
