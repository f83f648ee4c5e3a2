package dev.sagitta.jmh;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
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
 * The ground of the reading benchmarks. Unless its name says otherwise, a workload starts from the
 * bytes of a stream in an array, as after a download, and so includes opening them.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
@State(Scope.Benchmark)
public abstract class TableBenchmark {
  /** Set this system property to measure in a JVM that has first read every kind of data. */
  static final String MIXED = "mixed";

  final ArrowJava arrowJava = new ArrowJava();
  byte[] bytes;

  /** Prepares the benchmark, and returns the bytes that it reads. */
  abstract byte[] prepare() throws IOException;

  @Setup
  public void setUp() throws IOException {
    if (Boolean.getBoolean(MIXED)) {
      MixedUse.run(arrowJava);
    }
    bytes = prepare();
  }

  @TearDown
  public void tearDown() throws Exception {
    arrowJava.close();
  }
}
