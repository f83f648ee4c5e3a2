package dev.sagitta.jmh.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs each side under JMH, in a new JVM for each round. */
final class ForkingTimer implements Timer {
  private final Options options;

  ForkingTimer(Options options) {
    this.options = options;
  }

  @Override
  public Map<String, Timing> time(Workload workload, List<String> rivals) throws RunnerException {
    List<String> sides = new ArrayList<>(List.of(Workload.SAGITTA));
    sides.addAll(rivals);
    Map<String, Timing> timings = new LinkedHashMap<>();
    for (int round = 0; round < options.forks; round++) {
      for (String side : sides) {
        timings.merge(side, fork(workload, side), Timing::followedBy);
      }
    }
    return timings;
  }

  private Timing fork(Workload workload, String side) throws RunnerException {
    List<String> flags = new ArrayList<>(List.of("-Dfresh=" + options.fresh));
    String method = workload.job() + side;
    if (side.equals(UNCHECKED)) {
      method = workload.job() + Workload.ARROW_JAVA;
      Libraries.UNCHECKED.forEach((name, value) -> flags.add("-D" + name + "=" + value));
    }
    ChainedOptionsBuilder jmh =
        new OptionsBuilder()
            .include(Pattern.quote(workload.benchmark().getName() + "." + method) + "$")
            .jvmArgsAppend(flags.toArray(new String[0]))
            .warmupIterations(1)
            .warmupTime(TimeValue.milliseconds(options.warmup.toMillis()))
            .measurementIterations(1)
            .measurementTime(TimeValue.milliseconds(options.measuring.toMillis()))
            .timeUnit(TimeUnit.MICROSECONDS)
            .addProfiler(GCProfiler.class)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    workload.parameters().forEach(jmh::param);
    RunResult run = new Runner(jmh.build()).runSingle();
    return new Timing(
        List.of(run.getPrimaryResult().getScore()),
        run.getSecondaryResults().get("gc.alloc.rate.norm").getScore());
  }
}
