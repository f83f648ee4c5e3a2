package dev.sagitta.jmh.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.BenchmarkListEntry;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * One job that Sagitta and its rivals each do. Their benchmark methods are named after the job and
 * then the side: {@code sumSagitta}, {@code sumArrowJava}, {@code sumFloor}.
 */
record Workload(String className, String job, Map<String, BenchmarkListEntry> sides) {
  static final String SAGITTA = "Sagitta";
  static final String ARROW_JAVA = "ArrowJava";

  /** Returns the workloads whose {@link #name} contains a match of the pattern. */
  static List<Workload> find(String pattern) {
    Set<BenchmarkListEntry> all =
        BenchmarkList.defaultList()
            .getAll(
                OutputFormatFactory.createFormatInstance(System.err, VerboseMode.SILENT),
                List.of());
    TreeMap<String, Workload> byPrefix = new TreeMap<>();
    for (BenchmarkListEntry entry : all) {
      String name = entry.getUsername();
      if (name.endsWith(SAGITTA)) {
        String prefix = name.substring(0, name.length() - SAGITTA.length());
        byPrefix.put(
            prefix,
            new Workload(
                entry.getUserClassQName(),
                prefix.substring(prefix.lastIndexOf('.') + 1),
                new TreeMap<>()));
      }
    }
    for (BenchmarkListEntry entry : all) {
      String name = entry.getUsername();
      String longest =
          byPrefix.descendingKeySet().stream()
              .filter(name::startsWith)
              .findFirst()
              .orElseThrow(() -> new IllegalStateException(name + " has no Sagitta side"));
      byPrefix.get(longest).sides.put(name.substring(longest.length()), entry);
    }
    return byPrefix.values().stream()
        .filter(workload -> Pattern.compile(pattern).matcher(workload.name()).find())
        .toList();
  }

  /** Returns a name such as {@code Scan.sum}. */
  String name() {
    return className.substring(className.lastIndexOf('.') + 1).replace("Benchmark", "") + "." + job;
  }

  boolean isSingleShot(String side) {
    return sides.get(side).getMode() == Mode.SingleShotTime;
  }

  /** Returns every combination of the benchmark's parameters, after applying the overrides. */
  List<Map<String, String>> cases(Map<String, String> overrides) {
    List<Map<String, String>> cases = List.of(Map.of());
    for (Map.Entry<String, String[]> parameter :
        sides.get(SAGITTA).getParams().orElse(Map.of()).entrySet()) {
      String override = overrides.get(parameter.getKey());
      List<Map<String, String>> longer = new ArrayList<>();
      for (Map<String, String> earlier : cases) {
        for (String value : override == null ? parameter.getValue() : new String[] {override}) {
          Map<String, String> next = new TreeMap<>(earlier);
          next.put(parameter.getKey(), value);
          longer.add(next);
        }
      }
      cases = longer;
    }
    return cases;
  }

  String label(Map<String, String> parameters) {
    return parameters.entrySet().stream()
        .map(
            p ->
                p.getValue().matches("true|false|\\d+")
                    ? " " + p
                    : " " + p.getValue().toLowerCase(Locale.ROOT))
        .collect(Collectors.joining("", name(), ""));
  }
}
