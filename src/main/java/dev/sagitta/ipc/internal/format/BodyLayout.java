package dev.sagitta.ipc.internal.format;

import dev.sagitta.compress.Compression;
import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.ipc.internal.flatbuf.FlatBuilder;

/**
 * Collects what {@link BatchHeader} reads: the arrays of a body, and buffers at 8-byte boundaries.
 */
public final class BodyLayout {
  private final int length;
  private final Compression compression;
  private final ByteSink nodes = new ByteSink(4 * Slots.PAIR_BYTES);
  private final ByteSink buffers = new ByteSink(8 * Slots.PAIR_BYTES);
  private final ByteSink variadicCounts = new ByteSink(0);
  private long size;

  /** Starts the layout of a batch of {@code length} rows. */
  public BodyLayout(int length, Compression compression) {
    this.length = length;
    this.compression = compression;
  }

  /** Adds the next array, in depth-first order. */
  public void addNode(int rows, int nullCount) {
    nodes.putLong(rows);
    nodes.putLong(nullCount);
  }

  /** Adds the next view array's number of data buffers. */
  public void addVariadicCount(int count) {
    variadicCounts.putLong(count);
  }

  /** Adds the next buffer, and returns how many bytes of padding must follow it. */
  public int addBuffer(long bytes) {
    buffers.putLong(size);
    buffers.putLong(bytes);
    int padding = (int) (-bytes & 7);
    size += bytes + padding;
    return padding;
  }

  /** Returns the size of the body. */
  public long size() {
    return size;
  }

  int encode(FlatBuilder out) {
    int codec = 0;
    if (compression != Compression.NONE) {
      int tag = compression == Compression.ZSTD ? Slots.CODEC_ZSTD : Slots.CODEC_LZ4_FRAME;
      codec = out.startTable().addByte(Slots.COMPRESSION_CODEC, tag).endTable();
    }
    int counts = variadicCounts.size() == 0 ? 0 : out.structs(variadicCounts.toBytes(), Long.BYTES);
    int bufferVector = out.structs(buffers.toBytes(), Slots.PAIR_BYTES);
    int nodeVector = out.structs(nodes.toBytes(), Slots.PAIR_BYTES);
    return out.startTable()
        .addLong(Slots.BATCH_LENGTH, length)
        .addReference(Slots.BATCH_NODES, nodeVector)
        .addReference(Slots.BATCH_BUFFERS, bufferVector)
        .addReference(Slots.BATCH_COMPRESSION, codec)
        .addReference(Slots.BATCH_VARIADIC_COUNTS, counts)
        .endTable();
  }
}
