package dev.sagitta.jmh;

import static dev.sagitta.Arrow.tableToIPC;

import dev.sagitta.compress.Compression;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.Table;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.apache.arrow.vector.compression.CompressionUtil.CodecType;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.ipc.message.ArrowRecordBatch;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** Writes flights with LZ4. The table is small, because arrow-java takes seconds for a megabyte. */
public class Lz4WriteBenchmark extends TableBenchmark {
  @Param("5000")
  public int rows;

  private Table table;
  private ArrowReader held;
  private List<ArrowRecordBatch> heldBatches;

  @Override
  byte[] prepare() throws IOException {
    table = Tables.flights().slice(0, rows);
    byte[] plain = tableToIPC(table);
    held = arrowJava.hold(plain);
    heldBatches = arrowJava.holdBatches(plain);
    return plain;
  }

  @Benchmark
  @Title("Write an LZ4 table of {rows} flights")
  public Encoded writeSagitta() {
    return new Encoded(
        ByteBuffer.wrap(
            tableToIPC(table, WriteOptions.stream().withCompression(Compression.LZ4_FRAME))));
  }

  @Benchmark
  public Encoded writeArrowJava() throws IOException {
    return new Encoded(ArrowJava.write(held, heldBatches, CodecType.LZ4_FRAME, 2 * bytes.length));
  }
}
