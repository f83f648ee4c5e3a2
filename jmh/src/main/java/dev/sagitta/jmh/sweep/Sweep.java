package dev.sagitta.jmh.sweep;

import dev.sagitta.jmh.sweep.Steps.Step;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;

/**
 * Times every step briefly, on ten rows and on a million, to find what is far slower than it need
 * be. Each time is the best of a few calls: enough to show a factor of two, and not of 10%.
 */
public final class Sweep {
  private static final int FEW_ROWS = 10;
  private static final long FEW_ROWS_NANOS = 30_000_000;
  private static final long MANY_ROWS_NANOS = 250_000_000;
  private static final int WORST = 15;

  /** Receives every result, so that the compiler cannot drop the work. */
  private static volatile Object sink;

  private Sweep() {}

  private record Result(Step step, double fewRowsNanos, double nanosPerRow, double yardstick) {
    double gap() {
      return nanosPerRow / yardstick;
    }

    void print() {
      System.out.printf(
          Locale.ROOT,
          "| %s | %s | %.1f | %.1f | %s %.1f | %.1f |%n",
          step.name(),
          step.subject(),
          fewRowsNanos / 1000,
          nanosPerRow,
          step.yardstick().name().toLowerCase(Locale.ROOT),
          yardstick,
          gap());
    }
  }

  public static void main(String[] arguments) throws Exception {
    int rows = 1_000_000;
    Pattern wanted = Pattern.compile("");
    for (String argument : arguments) {
      if (argument.startsWith("rows=")) {
        rows = Integer.parseInt(argument.substring("rows=".length()));
      } else {
        wanted = Pattern.compile(argument);
      }
    }
    Subjects few = new Subjects(FEW_ROWS);
    Subjects many = new Subjects(rows);
    Map<String, Double> yardsticks = new HashMap<>();
    List<Result> results = new ArrayList<>();
    printHeading("All steps");
    for (Step step : Steps.all()) {
      if (!wanted.matcher(step.name() + " " + step.subject()).find()) {
        continue;
      }
      String key = step.yardstick() + " " + step.subject();
      if (!yardsticks.containsKey(key)) {
        Callable<?> yardstick = step.yardstick().on(many.get(step.subject()));
        yardsticks.put(key, bestNanos(yardstick, MANY_ROWS_NANOS) / rows);
      }
      double large = bestNanos(step.preparation().on(many.get(step.subject())), MANY_ROWS_NANOS);
      double small = bestNanos(step.preparation().on(few.get(step.subject())), FEW_ROWS_NANOS);
      // The difference leaves out what a call costs whatever its size, such as a command's JVM.
      double perRow = Math.max(0, large - small) / (rows - FEW_ROWS);
      Result result = new Result(step, small, perRow, yardsticks.get(key));
      result.print();
      results.add(result);
    }
    // A command runs in a cold JVM, and so is ranked only among commands.
    List<Result> commands = results.stream().filter(result -> result.step.isCommand()).toList();
    results.removeAll(commands);
    printWorst("The widest gaps", results, Comparator.comparingDouble(Result::gap));
    printWorst("The widest gaps of commands", commands, Comparator.comparingDouble(Result::gap));
    printWorst(
        "The slowest calls on ten rows", results, Comparator.comparingDouble(Result::fewRowsNanos));
  }

  /** Calls until the time is up, and twice unless one call takes four times that. */
  private static double bestNanos(Callable<?> work, long nanos) throws Exception {
    long begin = System.nanoTime();
    long best = Long.MAX_VALUE;
    for (int calls = 0; System.nanoTime() - begin < (calls < 2 ? 4 * nanos : nanos); calls++) {
      long start = System.nanoTime();
      sink = work.call();
      best = Math.min(best, System.nanoTime() - start);
      sink = null;
    }
    return best;
  }

  private static void printWorst(String heading, List<Result> results, Comparator<Result> order) {
    printHeading(heading);
    results.stream().sorted(order.reversed()).limit(WORST).forEach(Result::print);
  }

  private static void printHeading(String heading) {
    System.out.printf("%n## %s%n%n", heading);
    System.out.println("| Step | On | Ten rows, µs | ns a row | Yardstick, ns a row | Gap |");
    System.out.println("|---|---|--:|--:|--:|--:|");
  }
}
