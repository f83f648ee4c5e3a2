package dev.sagitta.jmh;

import java.io.IOException;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/**
 * A benchmark of one table. Unless its comment says otherwise, a workload starts from the bytes of
 * a stream in an array, as after a download, and so includes opening them.
 */
public abstract class TableBenchmark extends BaseBenchmark {
  final ArrowJava arrowJava = new ArrowJava();
  byte[] bytes;

  /** Prepares the benchmark, and returns the bytes that it reads. */
  abstract byte[] prepare() throws IOException;

  @Setup
  public void setUp() throws IOException {
    bytes = prepare();
  }

  @TearDown
  public void tearDown() throws Exception {
    arrowJava.close();
  }
}
