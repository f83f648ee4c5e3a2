package dev.sagitta.jmh.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;

/** Prints a Markdown table of how many times faster Sagitta is than each rival. */
public final class Report {
  private Report() {}

  public static void main(String[] arguments) throws Exception {
    Options options = new Options(arguments);
    List<Workload> workloads = workloads(options);
    if (options.list) {
      for (Workload workload : workloads) {
        System.out.printf("%-28s %s%n", workload.name(), workload.title());
      }
      return;
    }
    if (options.fresh) {
      System.setProperty("fresh", "true");
    }
    Timer timer = options.forks > 0 ? new ForkingTimer(options) : new InTurnTimer(options);
    System.out.println(
        "| Workload | Sagitta | Allocates | × arrow-java | × unchecked | × others |");
    System.out.println("|---|--:|--:|--:|--:|---|");
    Map<Map<String, String>, List<Double>> nativeFigures = new LinkedHashMap<>();
    for (Workload workload : workloads) {
      Map<String, Timing> timings = timer.time(workload, rivals(workload, options));
      System.out.println(row(workload.title(), timings));
      // The filters by a lambda repeat those by a condition, and so do not count for the mean.
      fasterNativePeer(timings)
          .filter(peer -> !workload.job().startsWith("lambda"))
          .map(peer -> timings.get(Workload.SAGITTA).speedOver(timings.get(peer)))
          .ifPresent(
              figure ->
                  nativeFigures
                      .computeIfAbsent(workload.parameters(), unused -> new ArrayList<>())
                      .add(figure));
    }
    nativeFigures.forEach(Report::printGeometricMean);
  }

  private static Optional<String> fasterNativePeer(Map<String, Timing> timings) {
    Timing sagitta = timings.get(Workload.SAGITTA);
    return NativePeer.NAMES.stream()
        .filter(timings::containsKey)
        .min(Comparator.comparingDouble(peer -> sagitta.speedOver(timings.get(peer))));
  }

  private static void printGeometricMean(Map<String, String> parameters, List<Double> figures) {
    double mean = Math.exp(figures.stream().mapToDouble(Math::log).average().orElseThrow());
    System.out.printf(
        "%nGeometric mean of %d jobs against the faster native peer, with %s: %s%n",
        figures.size(), parameters, Timing.significant(mean));
  }

  private static List<Workload> workloads(Options options) throws ReflectiveOperationException {
    List<Workload> workloads = new ArrayList<>(Workload.find(options.pattern, options.parameters));
    boolean ownFile = options.parameters.containsKey("file");
    workloads.removeIf(workload -> workload.parameters().containsKey("file") != ownFile);
    if (options.quick) {
      Set<String> seen = new HashSet<>();
      workloads.removeIf(workload -> !seen.add(workload.name()));
    }
    if (workloads.isEmpty()) {
      throw new IllegalArgumentException("no workload matches " + options.pattern);
    }
    return workloads;
  }

  private static List<String> rivals(Workload workload, Options options) {
    List<String> rivals = new ArrayList<>(options.withRivals ? workload.rivals() : List.of());
    if (rivals.contains(Workload.ARROW_JAVA)) {
      if (options.quick) {
        return List.of(Workload.ARROW_JAVA);
      } else if (options.withUnchecked) {
        rivals.add(Timer.UNCHECKED);
      }
    }
    return rivals;
  }

  private static String row(String title, Map<String, Timing> timings) {
    Map<String, Timing> rest = new TreeMap<>(timings);
    Timing sagitta = rest.remove(Workload.SAGITTA);
    StringJoiner row = new StringJoiner(" | ", "| ", " |");
    row.add(title).add(sagitta.time()).add(sagitta.allocation());
    for (String side : List.of(Workload.ARROW_JAVA, Timer.UNCHECKED)) {
      row.add(rest.containsKey(side) ? sagitta.ratioTo(rest.remove(side)) : "");
    }
    StringJoiner others = new StringJoiner(", ");
    fasterNativePeer(timings)
        .ifPresent(
            peer -> others.add("**" + peer + " " + sagitta.ratioTo(rest.remove(peer)) + "**"));
    rest.forEach((side, timing) -> others.add(side + " " + sagitta.ratioTo(timing)));
    return row.add(others.toString()).toString();
  }
}
