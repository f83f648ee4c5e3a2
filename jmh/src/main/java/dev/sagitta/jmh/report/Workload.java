package dev.sagitta.jmh.report;

import dev.sagitta.jmh.Title;
import dev.sagitta.jmh.flight.CppServer;
import dev.sagitta.jmh.flight.FlightBenchmark;
import dev.sagitta.jmh.program.ProgramBenchmark;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.BenchmarkListEntry;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * One job that Sagitta and its rivals each do, with a value for each parameter: one row of a
 * report. The benchmark methods are named after the job and then the side, as in {@code
 * sumSagitta}, {@code sumArrowJava} and {@code sumFloor}.
 */
record Workload(Class<?> benchmark, String job, Map<String, String> parameters) {
  static final String SAGITTA = "Sagitta";
  static final String ARROW_JAVA = "ArrowJava";

  /**
   * Returns the workloads whose title or {@link #name} contains a match of the pattern. The whole
   * programs come first, and workloads that can share their setup are next to each other.
   */
  static List<Workload> find(String pattern, Map<String, String> overrides)
      throws ReflectiveOperationException {
    Map<String, Map<String, String[]>> choicesByClass = new TreeMap<>();
    for (BenchmarkListEntry entry :
        BenchmarkList.defaultList()
            .getAll(
                OutputFormatFactory.createFormatInstance(System.err, VerboseMode.SILENT),
                List.of())) {
      choicesByClass.put(entry.getUserClassQName(), entry.getParams().orElse(Map.of()));
    }
    Pattern wanted = Pattern.compile(pattern);
    List<Workload> found = new ArrayList<>();
    for (Map.Entry<String, Map<String, String[]>> choices : choicesByClass.entrySet()) {
      Class<?> benchmark = Class.forName(choices.getKey());
      if (benchmark == FlightBenchmark.class && !CppServer.isInstalled()) {
        System.err.println("Flight is left out: run .ci/flight first.");
        continue;
      }
      for (Map<String, String> parameters : combinations(choices.getValue(), overrides)) {
        for (String job : jobs(benchmark)) {
          Workload workload = new Workload(benchmark, job, parameters);
          if (workload.isReported(overrides)
              && (wanted.matcher(workload.title()).find()
                  || wanted.matcher(workload.name()).find())) {
            found.add(workload);
          }
        }
      }
    }
    found.sort(
        Comparator.comparing(each -> !ProgramBenchmark.class.isAssignableFrom(each.benchmark)));
    return found;
  }

  private static List<Map<String, String>> combinations(
      Map<String, String[]> choices, Map<String, String> overrides) {
    List<Map<String, String>> combinations = List.of(Map.of());
    for (Map.Entry<String, String[]> parameter : choices.entrySet()) {
      String override = overrides.get(parameter.getKey());
      List<Map<String, String>> longer = new ArrayList<>();
      for (Map<String, String> earlier : combinations) {
        for (String value : override == null ? parameter.getValue() : new String[] {override}) {
          Map<String, String> next = new TreeMap<>(earlier);
          next.put(parameter.getKey(), value);
          longer.add(next);
        }
      }
      combinations = longer;
    }
    return combinations;
  }

  private static List<String> methodNames(Class<?> benchmark) {
    return Arrays.stream(benchmark.getMethods())
        .filter(method -> method.isAnnotationPresent(Benchmark.class))
        .map(Method::getName)
        .sorted()
        .toList();
  }

  private static List<String> jobs(Class<?> benchmark) {
    return methodNames(benchmark).stream()
        .filter(name -> name.endsWith(SAGITTA))
        .map(name -> name.substring(0, name.length() - SAGITTA.length()))
        .sorted()
        .toList();
  }

  static Method method(Class<?> benchmark, String name) {
    return Arrays.stream(benchmark.getMethods())
        .filter(method -> method.getName().equals(name))
        .findFirst()
        .orElseThrow();
  }

  /** Returns the sides other than Sagitta's. A method belongs to the longest job that starts it. */
  List<String> rivals() {
    List<String> longerJobs =
        jobs(benchmark).stream().filter(other -> other.length() > job.length()).toList();
    return methodNames(benchmark).stream()
        .filter(name -> name.startsWith(job) && longerJobs.stream().noneMatch(name::startsWith))
        .map(name -> name.substring(job.length()))
        .filter(side -> !side.equals(SAGITTA))
        .toList();
  }

  /** Returns a name such as {@code Scan.sum}. */
  String name() {
    return shortClassName() + "." + job;
  }

  /** Returns the words that name this row in a report. */
  String title() throws ReflectiveOperationException {
    String title = annotation().value().replace("{class}", shortClassName());
    for (String parameter : parameters.keySet()) {
      title = title.replace("{" + parameter + "}", inWords(parameter));
    }
    return title;
  }

  /** Returns a parameter's value as the type of its field, in any class loader's benchmark. */
  Object valueOf(String parameter, Class<?> type) throws ReflectiveOperationException {
    String value = parameters.get(parameter);
    if (type == int.class) {
      return Integer.valueOf(value);
    } else if (type == boolean.class) {
      return Boolean.valueOf(value);
    }
    return type.isEnum() ? type.getField(value).get(null) : value;
  }

  private String inWords(String parameter) throws ReflectiveOperationException {
    Object value = valueOf(parameter, benchmark.getField(parameter).getType());
    if (value instanceof Boolean present) {
      return (present ? "with " : "without ") + parameter;
    } else if (value instanceof Enum<?> constant && constant.name().equals(value.toString())) {
      return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
    return value.toString();
  }

  private boolean isReported(Map<String, String> overrides) {
    String[] only = annotation().only().split("=");
    return only.length == 1
        || overrides.containsKey(only[0])
        || only[1].equals(parameters.get(only[0]));
  }

  private Title annotation() {
    Title title = method(benchmark, job + SAGITTA).getAnnotation(Title.class);
    if (title == null) {
      throw new IllegalStateException(name() + SAGITTA + " has no @Title");
    }
    return title;
  }

  private String shortClassName() {
    return benchmark.getSimpleName().replace("Benchmark", "");
  }
}
