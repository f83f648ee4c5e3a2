package dev.sagitta.jmh.events;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;

import dev.sagitta.compress.Compression;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.jmh.BaseBenchmark;
import dev.sagitta.jmh.Title;
import dev.sagitta.table.Table;
import java.io.IOException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ForkJoinPool;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** What a pool of two threads gains on compressed events. The rival is Sagitta with no executor. */
public class ExecutorBenchmark extends BaseBenchmark {
  @Param({"LZ4_FRAME", "ZSTD"})
  public Compression compression;

  @Param("1000000")
  public int rows;

  private final ExecutorService pool = new ForkJoinPool(2);
  private Table events;
  private byte[] compressed;

  @Setup
  public void setUp() throws IOException {
    EventFiles files = EventFiles.of(Events.USUAL, rows);
    events = tableFromIPC(files.read(EventFiles.PLAIN));
    compressed = files.read(compression == Compression.ZSTD ? EventFiles.ZSTD : EventFiles.LZ4);
  }

  @TearDown
  public void tearDown() {
    pool.shutdown();
  }

  @Benchmark
  @Title("Read events with an executor of two threads: {compression}")
  public Table readSagitta() {
    return tableFromIPC(compressed, ReadOptions.defaults().withExecutor(pool));
  }

  @Benchmark
  public Table readOneThread() {
    return tableFromIPC(compressed);
  }

  @Benchmark
  @Title("Write events with an executor of two threads: {compression}")
  public byte[] writeSagitta() {
    return tableToIPC(
        events, WriteOptions.stream().withCompression(compression).withExecutor(pool));
  }

  @Benchmark
  public byte[] writeOneThread() {
    return tableToIPC(events, WriteOptions.stream().withCompression(compression));
  }
}
