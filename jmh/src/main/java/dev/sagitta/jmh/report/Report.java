package dev.sagitta.jmh.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs workloads under JMH, the sides of each straight after one another, and prints a Markdown
 * table of how many times as fast Sagitta is. The script {@code jmh/run} lists the options.
 */
public final class Report {
  private static final List<String> UNCHECKED =
      List.of(
          "-Darrow.enable_unsafe_memory_access=true", "-Darrow.enable_null_check_for_get=false");

  private static final String UNCHECKED_SIDE = "unchecked";

  private final Map<String, String> overrides = new HashMap<>();
  private String pattern = "^(?!File\\.)";
  private boolean quick;
  private boolean mixed;
  private int rounds = 2;
  private int warmups = 6;
  private int iterations = 10;
  private boolean defaultOnly;

  private Report(String[] arguments) {
    for (Iterator<String> rest = List.of(arguments).iterator(); rest.hasNext(); ) {
      String argument = rest.next();
      switch (argument) {
        case "--quick" -> {
          quick = true;
          defaultOnly = true;
          rounds = 1;
        }
        case "--rounds" -> rounds = Integer.parseInt(rest.next());
        case "--mixed" -> mixed = true;
        case "--warmups" -> warmups = Integer.parseInt(rest.next());
        case "--iterations" -> iterations = Integer.parseInt(rest.next());
        case "--default-only" -> defaultOnly = true;
        case "--file" -> {
          overrides.put("file", rest.next());
          pattern = "^File\\.";
        }
        default -> {
          String[] parameter = argument.split("=", 2);
          if (parameter.length == 2) {
            overrides.put(parameter[0], parameter[1]);
          } else {
            pattern = argument;
          }
        }
      }
    }
  }

  public static void main(String[] arguments) throws RunnerException {
    Report report = new Report(arguments);
    System.out.println(
        "| Workload | Sagitta | Allocates | × arrow-java | × unchecked | × others |");
    System.out.println("|---|--:|--:|--:|--:|---|");
    for (Workload workload : Workload.find(report.pattern)) {
      for (Map<String, String> parameters : workload.cases(report.overrides)) {

        System.out.println(report.row(workload, parameters));
        if (report.quick) {
          break;
        }
      }
    }
  }

  private String row(Workload workload, Map<String, String> parameters) throws RunnerException {
    Map<String, Timing> timings = new TreeMap<>();
    // A busy host only ever adds time, so the sides take turns and each keeps its best JVM.
    for (int round = 0; round < rounds; round++) {
      for (String side : workload.sides().keySet()) {
        boolean once = workload.isSingleShot(side);
        if (once && (quick || round > 0)) {
          continue;
        }
        if (!quick
            || side.equals(Workload.SAGITTA)
            || side.equals(Workload.ARROW_JAVA)
            || !workload.sides().containsKey(Workload.ARROW_JAVA)) {
          timings.merge(side, measure(workload, side, parameters, List.of()), Timing::faster);
        }
        if (side.equals(Workload.ARROW_JAVA) && !defaultOnly && !once) {
          timings.merge(
              UNCHECKED_SIDE, measure(workload, side, parameters, UNCHECKED), Timing::faster);
        }
      }
    }
    Timing sagitta = timings.remove(Workload.SAGITTA);
    String checked = ratio(sagitta, timings.remove(Workload.ARROW_JAVA));
    String unchecked = ratio(sagitta, timings.remove(UNCHECKED_SIDE));
    StringJoiner others = new StringJoiner(", ");
    timings.forEach((side, timing) -> others.add(side + " " + sagitta.ratioTo(timing)));
    return "| "
        + String.join(
            " | ",
            workload.label(parameters),
            sagitta.time(),
            sagitta.allocation(),
            checked,
            unchecked,
            others.toString())
        + " |";
  }

  private static String ratio(Timing sagitta, Timing rival) {
    return rival == null ? "" : sagitta.ratioTo(rival);
  }

  private Timing measure(
      Workload workload, String side, Map<String, String> parameters, List<String> flags)
      throws RunnerException {
    boolean once = workload.isSingleShot(side);
    List<String> jvmFlags = new ArrayList<>(flags);
    jvmFlags.addAll(workload.sides().get(side).getJvmArgsAppend().orElse(List.of()));
    jvmFlags.add("-Dmixed=" + mixed);
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(Pattern.quote(workload.sides().get(side).getUsername()) + "$")
            .jvmArgsAppend(jvmFlags.toArray(new String[0]))
            .forks(1)
            .warmupIterations(once ? 0 : warmups)
            .warmupTime(TimeValue.milliseconds(200))
            .measurementIterations(once ? 1 : iterations)
            .measurementTime(TimeValue.milliseconds(100))
            .timeUnit(TimeUnit.MICROSECONDS)
            .addProfiler(GCProfiler.class)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    parameters.forEach(options::param);
    RunResult run = new Runner(options.build()).runSingle();
    Result<?> time = run.getPrimaryResult();
    return new Timing(
        time.getScore(),
        time.getScoreError(),
        run.getSecondaryResults().get("gc.alloc.rate.norm").getScore());
  }
}
