package dev.sagitta.jmh.report;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** The command line of a report. The top of {@code jmh/run} explains it. */
final class Options {
  final Map<String, String> parameters = new HashMap<>();
  String pattern = "";
  Duration warmup = seconds("1");
  Duration measuring = seconds("1.5");
  boolean quick;
  boolean fresh;
  boolean list;
  boolean withRivals = true;
  boolean withUnchecked = true;
  int forks;
  Path against;

  Options(String[] arguments) {
    for (Iterator<String> rest = List.of(arguments).iterator(); rest.hasNext(); ) {
      String argument = rest.next();
      switch (argument) {
        case "--warmup" -> warmup = seconds(valueOf(argument, rest));
        case "--measure" -> measuring = seconds(valueOf(argument, rest));
        case "--quick" -> quick = true;
        case "--fresh" -> fresh = true;
        case "--list" -> list = true;
        case "--no-rivals" -> withRivals = false;
        case "--default-only" -> withUnchecked = false;
        case "--forks" -> forks = Integer.parseInt(valueOf(argument, rest));
        case "--against" -> against = Path.of(valueOf(argument, rest));
        case "--file" -> parameters.put("file", valueOf(argument, rest));
        default -> addPatternOrParameter(argument);
      }
    }
    if (forks > 0 && against != null) {
      throw new IllegalArgumentException("--against works only in one JVM, not with --forks");
    }
  }

  Pace pace(Duration patience) {
    return new Pace(warmup, patience, measuring);
  }

  private void addPatternOrParameter(String argument) {
    if (argument.startsWith("--")) {
      throw new IllegalArgumentException("unknown option " + argument + "; see the top of jmh/run");
    } else if (argument.matches("\\w+=.*")) {
      String[] parameter = argument.split("=", 2);
      parameters.put(parameter[0], parameter[1]);
    } else {
      pattern = pattern.isEmpty() ? argument : pattern + "|" + argument;
    }
  }

  private static String valueOf(String option, Iterator<String> rest) {
    if (!rest.hasNext()) {
      throw new IllegalArgumentException(option + " needs a value");
    }
    return rest.next();
  }

  private static Duration seconds(String text) {
    return Duration.ofMillis(Math.round(Double.parseDouble(text) * 1000));
  }
}
