package dev.sagitta.jmh;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import java.util.ArrayList;
import java.util.List;
import org.apache.arrow.compression.CommonsCompressionFactory;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VectorLoader;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.VectorUnloader;
import org.apache.arrow.vector.compression.CompressionUtil.CodecType;
import org.apache.arrow.vector.compression.NoCompressionCodec;
import org.apache.arrow.vector.ipc.ArrowFileReader;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.ipc.ArrowStreamReader;
import org.apache.arrow.vector.ipc.ArrowStreamWriter;
import org.apache.arrow.vector.ipc.message.ArrowRecordBatch;
import org.apache.arrow.vector.ipc.message.IpcOption;
import org.apache.arrow.vector.util.ByteArrayReadableSeekableByteChannel;
import org.apache.arrow.vector.util.TransferPair;

/** The fastest ways that arrow-java offers to read from and write to a byte array. */
final class ArrowJava implements AutoCloseable {
  private final BufferAllocator allocator = new RootAllocator();
  private final List<AutoCloseable> held = new ArrayList<>();

  /** Work on one batch, whose vectors are reused for the next. */
  interface BatchWork {
    long on(VectorSchemaRoot batch, ArrowReader reader) throws IOException;
  }

  /** Opens bytes through a channel, which unlike an InputStream copies them only once. */
  ArrowReader open(byte[] bytes) {
    ByteArrayReadableSeekableByteChannel channel = new ByteArrayReadableSeekableByteChannel(bytes);
    return bytes[0] == 'A'
        ? new ArrowFileReader(channel, allocator, CommonsCompressionFactory.INSTANCE)
        : new ArrowStreamReader(channel, allocator, CommonsCompressionFactory.INSTANCE);
  }

  /** Returns the sum of the work on each batch. */
  long sum(byte[] bytes, BatchWork work) throws IOException {
    long sum = 0;
    try (ArrowReader reader = open(bytes)) {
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
