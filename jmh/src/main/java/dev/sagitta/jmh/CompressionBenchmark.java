package dev.sagitta.jmh;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;

import dev.sagitta.compress.Compression;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.jmh.events.EventFiles;
import dev.sagitta.jmh.events.Events;
import dev.sagitta.table.Table;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.apache.arrow.vector.compression.CompressionUtil.CodecType;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.ipc.message.ArrowRecordBatch;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/**
 * Reads and writes whole compressed tables. arrow-java calls lz4-java, and native Zstandard at
 * level 3.
 */
public class CompressionBenchmark extends TableBenchmark {
  public enum Data {
    FLIGHTS,
    ADDRESSES,
    EVENTS
  }

  @Param public Data data;

  /** The size of the events. The other two tables have 200,000 rows. */
  @Param("1000000")
  public int rows;

  private Table table;
  private byte[] lz4;
  private byte[] zstd;
  private ArrowReader held;
  private List<ArrowRecordBatch> heldBatches;

  /** Both sides read what the reference encoders wrote. */
  @Override
  byte[] prepare() throws IOException {
    table =
        switch (data) {
          case FLIGHTS -> Tables.flights();
          case ADDRESSES -> Tables.addresses();
          case EVENTS -> tableFromIPC(EventFiles.of(Events.USUAL, rows).read(EventFiles.PLAIN));
        };
    lz4 =
        tableToIPC(
            table, WriteOptions.stream().withCodec(new ReferenceEncoder(Compression.LZ4_FRAME)));
    zstd =
        tableToIPC(table, WriteOptions.stream().withCodec(new ReferenceEncoder(Compression.ZSTD)));
    byte[] plain = tableToIPC(table);
    held = arrowJava.hold(plain);
    heldBatches = arrowJava.holdBatches(plain);
    return plain;
  }

  @Benchmark
  @Title("Read an LZ4 table of {data}")
  public long readLz4Sagitta() {
    return tableFromIPC(lz4).numRows();
  }

  @Benchmark
  public long readLz4ArrowJava() throws IOException {
    return arrowJava.sum(lz4, (batch, reader) -> batch.getRowCount());
  }

  @Benchmark
  @Title("Read a Zstandard table of {data}")
  public long readZstdSagitta() {
    return tableFromIPC(zstd).numRows();
  }

  @Benchmark
  public long readZstdArrowJava() throws IOException {
    return arrowJava.sum(zstd, (batch, reader) -> batch.getRowCount());
  }

  @Benchmark
  @Title("Write an LZ4 table of {data}")
  public Encoded writeLz4Sagitta() {
    return new Encoded(
        ByteBuffer.wrap(
            tableToIPC(table, WriteOptions.stream().withCompression(Compression.LZ4_FRAME))));
  }

  @Benchmark
  public Encoded writeLz4ArrowJava() throws IOException {
    return new Encoded(ArrowJava.write(held, heldBatches, CodecType.LZ4_FRAME, roomFor(lz4)));
  }

  @Benchmark
  @Title("Write a Zstandard table of {data}")
  public Encoded writeZstdSagitta() {
    return new Encoded(
        ByteBuffer.wrap(
            tableToIPC(table, WriteOptions.stream().withCompression(Compression.ZSTD))));
  }

  @Benchmark
  public Encoded writeZstdArrowJava() throws IOException {
    return new Encoded(ArrowJava.write(held, heldBatches, CodecType.ZSTD, roomFor(zstd)));
  }

  private static int roomFor(byte[] reference) {
    return reference.length + reference.length / 8 + 4096;
  }
}
