package dev.sagitta.jmh.report;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.lang.reflect.InvocationTargetException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import javax.management.JMException;
import javax.management.ObjectName;

/**
 * Runs the sides in this JVM, in short slices and in turn. A change in the host's speed then hits
 * all sides of a round alike, and leaves their ratio as it was.
 */
final class InTurnTimer implements Timer {
  private static final long SLICE_NANOS = 20_000_000;
  private static final int IDLE_ROUNDS = 3;
  private static final int MIN_ROUNDS = 5;

  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private final Options options;
  private final Libraries standard;
  private final Libraries unchecked;
  private final Libraries other;

  InTurnTimer(Options options) throws Exception {
    this.options = options;
    standard = Libraries.standard(options.withRivals);
    unchecked = Libraries.uncheckedArrowJava();
    other = options.against == null ? null : Libraries.otherSagitta(options.against);
  }

  @Override
  public Map<String, Timing> time(Workload workload, List<String> rivals) throws Exception {
    return time(workload, rivals, options.pace(PATIENCE));
  }

  Map<String, Timing> time(Workload workload, List<String> rivals, Pace pace) throws Exception {
    List<Side> sides = sides(workload, rivals);
    requireSameAnswers(workload, sides);
    System.gc();
    warmUp(sides, pace);
    sides.forEach(Side::forgetSlices);
    long end = System.nanoTime() + pace.measuring().toNanos();
    long latestEnd = end + pace.patience().toNanos();
    for (int round = 0; System.nanoTime() < (round < MIN_ROUNDS ? latestEnd : end); round++) {
      runRound(sides);
    }
    Map<String, Timing> timings = new LinkedHashMap<>();
    sides.forEach(side -> timings.put(side.name, side.timing()));
    return timings;
  }

  private List<Side> sides(Workload workload, List<String> rivals) throws Exception {
    List<Side> sides = new ArrayList<>();
    sides.add(new Side(Workload.SAGITTA, standard.call(workload, Workload.SAGITTA)));
    if (!rivals.contains(UNCHECKED)) {
      unchecked.release();
    }
    for (String rival : rivals) {
      sides.add(
          new Side(
              rival,
              rival.equals(UNCHECKED)
                  ? unchecked.call(workload, Workload.ARROW_JAVA)
                  : standard.call(workload, rival)));
    }
    if (options.withRivals) {
      for (NativePeer peer : standard.fixture(workload).nativePeers(workload)) {
        if (!standard.fixture(workload).agreesWith(peer, workload)) {
          throw new IllegalStateException(workload.name() + ": " + peer.name + " disagrees");
        }
        sides.add(new Side(peer, workload.job()));
      }
    }
    if (other != null) {
      String name = options.against.getFileName().toString();
      try {
        sides.add(new Side(name, other.call(workload, Workload.SAGITTA)));
      } catch (InvocationTargetException e) {
        System.err.println(name + " cannot run " + workload.name() + ": " + e.getCause());
      }
    }
    return sides;
  }

  /** Compares checksums at full size. Larger answers are left to the smoke pass. */
  private static void requireSameAnswers(Workload workload, List<Side> sides) {
    Object expected = sides.get(0).checksum;
    for (Side side : sides) {
      if (expected != null
          && !NativePeer.NAMES.contains(side.name)
          && !expected.equals(side.checksum)) {
        throw new IllegalStateException(
            workload.name() + ": " + side.name + " gives " + side.checksum + ", not " + expected);
      }
    }
  }

  /** Warms up until the JIT compiler has nothing left to do, since a side may be waiting for it. */
  private static void warmUp(List<Side> sides, Pace pace) throws Exception {
    long start = System.nanoTime();
    int idleRounds = 0;
    while (idleRounds < IDLE_ROUNDS || System.nanoTime() - start < pace.warmup().toNanos()) {
      runRound(sides);
      long spent = System.nanoTime() - start;
      if (spent > pace.patience().toNanos() && spent > pace.warmup().toNanos()) {
        return;
      }
      idleRounds = isCompiling() ? 0 : idleRounds + 1;
    }
  }

  /** Tells whether HotSpot lists a method, written as Class::name, as being or to be compiled. */
  private static boolean isCompiling() throws JMException {
    Object queues =
        ManagementFactory.getPlatformMBeanServer()
            .invoke(
                new ObjectName("com.sun.management:type=DiagnosticCommand"),
                "compilerQueue",
                null,
                null);
    return queues.toString().contains("::");
  }

  /** Shuffles the order, so that no side always inherits the cache and the garbage of another. */
  private static void runRound(List<Side> sides) throws Exception {
    List<Side> order = new ArrayList<>(sides);
    Collections.shuffle(order);
    for (Side side : order) {
      side.runSlice();
    }
  }

  /** Does a job so many times, and returns the nanoseconds that they took in all. */
  private interface Repeater {
    long time(long calls) throws Exception;
  }

  /** One side's call, and the slices that it has run so far. */
  private static final class Side {
    private final String name;
    private final Repeater repeater;
    private final Object checksum;
    private final List<Double> micros = new ArrayList<>();
    private long callsPerSlice = 1;
    private double bytesPerCall;

    Side(String name, Callable<Object> call) throws Exception {
      this.name = name;
      repeater =
          calls -> {
            long start = System.nanoTime();
            for (long i = 0; i < calls; i++) {
              call.call();
            }
            return System.nanoTime() - start;
          };
      Object answer = call.call();
      checksum = answer instanceof Number || answer instanceof String ? answer : null;
    }

    Side(NativePeer peer, String job) {
      name = peer.name;
      repeater = calls -> peer.time(job, calls);
      checksum = null;
    }

    void runSlice() throws Exception {
      long allocatedBefore = THREADS.getCurrentThreadAllocatedBytes();
      double nanos = (double) repeater.time(callsPerSlice) / callsPerSlice;
      long allocated = THREADS.getCurrentThreadAllocatedBytes() - allocatedBefore;
      bytesPerCall = (double) allocated / callsPerSlice;
      micros.add(nanos / 1000);
      callsPerSlice = Math.max(1, Math.round(SLICE_NANOS / nanos));
    }

    void forgetSlices() {
      micros.clear();
    }

    Timing timing() {
      return new Timing(micros, bytesPerCall);
    }
  }
}
