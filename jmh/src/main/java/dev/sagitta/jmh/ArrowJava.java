package dev.sagitta.jmh;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.arrow.compression.CommonsCompressionFactory;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VarCharVector;
import org.apache.arrow.vector.VectorLoader;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.VectorUnloader;
import org.apache.arrow.vector.ViewVarCharVector;
import org.apache.arrow.vector.compression.CompressionUtil.CodecType;
import org.apache.arrow.vector.compression.NoCompressionCodec;
import org.apache.arrow.vector.ipc.ArrowFileReader;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.ipc.ArrowStreamReader;
import org.apache.arrow.vector.ipc.ArrowStreamWriter;
import org.apache.arrow.vector.ipc.message.ArrowRecordBatch;
import org.apache.arrow.vector.ipc.message.IpcOption;
import org.apache.arrow.vector.util.ByteArrayReadableSeekableByteChannel;
import org.apache.arrow.vector.util.ReusableByteArray;
import org.apache.arrow.vector.util.TransferPair;

/** The fastest ways that arrow-java offers to read, and to write to a byte array. */
public final class ArrowJava implements AutoCloseable {
  private final BufferAllocator allocator = new RootAllocator();
  private final List<AutoCloseable> held = new ArrayList<>();

  /** Work on one batch, whose vectors are reused for the next. */
  public interface BatchWork {
    long on(VectorSchemaRoot batch, ArrowReader reader) throws IOException;
  }

  /** Opens bytes through a channel, which unlike an InputStream copies them only once. */
  public ArrowReader open(byte[] bytes) {
    ByteArrayReadableSeekableByteChannel channel = new ByteArrayReadableSeekableByteChannel(bytes);
    return bytes[0] == 'A'
        ? new ArrowFileReader(channel, allocator, CommonsCompressionFactory.INSTANCE)
        : new ArrowStreamReader(channel, allocator, CommonsCompressionFactory.INSTANCE);
  }

  public ArrowReader openFile(ByteBuffer buffer) {
    return new ArrowFileReader(new BufferChannel(buffer), allocator);
  }

  public ArrowReader openFile(Path path) throws IOException {
    return new ArrowFileReader(FileChannel.open(path), allocator);
  }

  ArrowReader openStream(Path path) throws IOException {
    return new ArrowStreamReader(FileChannel.open(path), allocator);
  }

  /** Decodes text through a reused array, which saves the one that {@code get} allocates. */
  public static String string(VarCharVector vector, int index, ReusableByteArray scratch) {
    vector.read(index, scratch);
    return new String(scratch.getBuffer(), 0, (int) scratch.getLength(), UTF_8);
  }

  /** An overload of its own, so that neither kind of vector pays for a virtual call. */
  public static String string(ViewVarCharVector vector, int index, ReusableByteArray scratch) {
    vector.read(index, scratch);
    return new String(scratch.getBuffer(), 0, (int) scratch.getLength(), UTF_8);
  }

  /** Returns the text that a vector of dictionary indices points into. */
  public static VarCharVector dictionaryOf(FieldVector indices, ArrowReader reader) {
    return (VarCharVector) reader.lookup(indices.getField().getDictionary().getId()).getVector();
  }

  long sum(byte[] bytes, BatchWork work) throws IOException {
    return sum(open(bytes), work);
  }

  /** Returns the sum of the work on each batch, and closes the reader. */
  public static long sum(ArrowReader reader, BatchWork work) throws IOException {
    long sum = 0;
    try (reader) {
      while (reader.loadNextBatch()) {
        sum += work.on(reader.getVectorSchemaRoot(), reader);
      }
    }
    return sum;
  }

  /** Returns a reader that holds the first batch until this object is closed. */
  ArrowReader hold(byte[] bytes) throws IOException {
    ArrowReader reader = open(bytes);
    held.add(reader);
    reader.loadNextBatch();
    return reader;
  }

  /** Takes over a vector's memory, so that it outlives its batch. */
  FieldVector keep(FieldVector vector) {
    TransferPair pair = vector.getTransferPair(allocator);
    pair.transfer();
    return (FieldVector) pair.getTo();
  }

  /** Returns all batches in memory, ready to be written. */
  List<ArrowRecordBatch> holdBatches(byte[] bytes) throws IOException {
    List<ArrowRecordBatch> batches = new ArrayList<>();
    sum(bytes, (batch, reader) -> batches.add(new VectorUnloader(batch).getRecordBatch()) ? 1 : 0);
    held.addAll(batches);
    return batches;
  }

  /**
   * Writes a stream into an array of {@code capacity} bytes, known in advance so that it never
   * grows.
   */
  static ByteBuffer write(
      ArrowReader shape, List<ArrowRecordBatch> batches, CodecType codec, int capacity)
      throws IOException {
    ByteBuffer target = ByteBuffer.allocate(capacity);
    VectorSchemaRoot root = shape.getVectorSchemaRoot();
    try (ArrowStreamWriter writer =
        new ArrowStreamWriter(
            root,
            shape,
            into(target),
            IpcOption.DEFAULT,
            codec == CodecType.NO_COMPRESSION
                ? NoCompressionCodec.Factory.INSTANCE
                : CommonsCompressionFactory.INSTANCE,
            codec)) {
      for (ArrowRecordBatch batch : batches) {
        new VectorLoader(root).load(batch);
        writer.writeBatch();
      }
    }
    return target.flip();
  }

  private static WritableByteChannel into(ByteBuffer target) {
    return new WritableByteChannel() {
      @Override
      public int write(ByteBuffer source) {
        int count = source.remaining();
        target.put(source);
        return count;
      }

      @Override
      public boolean isOpen() {
        return true;
      }

      @Override
      public void close() {}
    };
  }

  @Override
  public void close() throws Exception {
    for (AutoCloseable resource : held) {
      resource.close();
    }
  }
}
