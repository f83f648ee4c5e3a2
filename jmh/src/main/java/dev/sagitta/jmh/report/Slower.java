package dev.sagitta.jmh.report;

import dev.sagitta.jmh.VerbScaleBenchmark;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Lists the workloads that take over 10% longer than with another build of Sagitta. Each gets a
 * short look, and those that seem slower are then measured as in a report.
 */
public final class Slower {
  private static final double SLOWER = 1 / 1.1;
  private static final double SUSPECT = 0.93;

  private Slower() {}

  public static void main(String[] arguments) throws Exception {
    Options options = new Options(arguments);
    options.withRivals = false;
    options.parameters.putIfAbsent("rows", "200000");
    options.parameters.putIfAbsent("times", "1");
    Pace glance = new Pace(Duration.ofMillis(100), Duration.ofMillis(600), Duration.ofMillis(150));
    InTurnTimer timer = new InTurnTimer(options);
    String other = options.against.getFileName().toString();
    List<String> slower = new ArrayList<>();
    int compared = 0;
    List<Workload> workloads = new ArrayList<>(Workload.find(options.pattern, options.parameters));
    if (options.pattern.isEmpty()) {
      // One call of these can take minutes in a build that does quadratic work.
      workloads.removeIf(workload -> workload.benchmark() == VerbScaleBenchmark.class);
    }
    for (Workload workload : workloads) {
      Map<String, Timing> timings = timer.time(workload, List.of(), glance);
      if (!timings.containsKey(other)) {
        continue;
      }
      compared++;
      if (speed(timings, other) < SUSPECT) {
        timings = timer.time(workload, List.of(), options.pace(Duration.ofSeconds(3)));
      }
      String row =
          "| %s | %s | %s |"
              .formatted(
                  workload.title(),
                  timings.get(Workload.SAGITTA).time(),
                  timings.get(Workload.SAGITTA).ratioTo(timings.get(other)));
      System.err.println(row);
      if (speed(timings, other) < SLOWER) {
        slower.add(row);
      }
    }
    System.out.printf(
        "%nOf %d workloads, %s runs %d, and %d now take over 10%% longer.%n%n",
        workloads.size(), other, compared, slower.size());
    System.out.println("| Workload | Sagitta | × " + other + " |");
    System.out.println("|---|--:|--:|");
    slower.forEach(System.out::println);
    System.exit(slower.isEmpty() && compared > 0 ? 0 : 1);
  }

  private static double speed(Map<String, Timing> timings, String other) {
    return timings.get(Workload.SAGITTA).speedOver(timings.get(other));
  }
}
