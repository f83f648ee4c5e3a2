package dev.sagitta.jmh.report;

import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.Blackhole;

/** Runs each side of each workload once, untimed, and fails unless they compute the same answer. */
public final class Smoke {
  /** Few enough rows for arrow-java's LZ4 writer. */
  private static final Map<String, String> SMALL = Map.of("rows", "2000");

  /** JMH hands one out only for this password. */
  private static final Blackhole SINK =
      new Blackhole(
          "Today's password is swordfish. I understand instantiating Blackholes directly is dangerous.");

  private Smoke() {}

  public static void main(String[] arguments) throws ReflectiveOperationException {
    int passed = 0;
    int failed = 0;
    for (Workload workload : Workload.find(arguments.length > 0 ? arguments[0] : "")) {
      for (Map<String, String> parameters : new LinkedHashSet<>(workload.cases(SMALL))) {
        Object expected = answer(workload, Workload.SAGITTA, parameters);
        for (String side : workload.sides().keySet()) {
          if (side.equals(Workload.SAGITTA)) {
            continue;
          } else if (expected != null
              && Objects.deepEquals(expected, answer(workload, side, parameters))) {
            passed++;
          } else {
            failed++;
            System.out.println(
                workload.label(parameters) + ": " + side + " disagrees with Sagitta");
          }
        }
      }
    }
    System.out.println("smoke: " + passed + " passed, " + failed + " failed");
    System.exit(failed == 0 && passed > 0 ? 0 : 1);
  }

  /** Gives each side its own instance, so that none can see what another left behind. */
  private static Object answer(Workload workload, String side, Map<String, String> parameters)
      throws ReflectiveOperationException {
    Class<?> type = Class.forName(workload.className());
    Object benchmark = type.getConstructor().newInstance();
    for (Map.Entry<String, String> parameter : parameters.entrySet()) {
      Field field = type.getField(parameter.getKey());
      field.set(benchmark, parse(field.getType(), parameter.getValue()));
    }
    invokeAll(benchmark, Setup.class);
    Method job =
        Arrays.stream(type.getMethods())
            .filter(method -> method.getName().equals(workload.job() + side))
            .findFirst()
            .orElseThrow();
    Object answer =
        job.getParameterCount() == 0 ? job.invoke(benchmark) : job.invoke(benchmark, SINK);
    invokeAll(benchmark, TearDown.class);
    return answer;
  }

  private static Object parse(Class<?> type, String value) throws ReflectiveOperationException {
    if (type == int.class) {
      return Integer.valueOf(value);
    } else if (type == boolean.class) {
      return Boolean.valueOf(value);
    }
    return type.isEnum() ? type.getField(value).get(null) : value;
  }

  private static void invokeAll(Object benchmark, Class<? extends Annotation> phase)
      throws ReflectiveOperationException {
    for (Method method : benchmark.getClass().getMethods()) {
      if (method.isAnnotationPresent(phase)) {
        method.invoke(benchmark);
      }
    }
  }
}
