package dev.sagitta.jmh.cold;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.jmh.flight.CppServer;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Starts a new JVM for each reading of a small file, as a serverless function does, and prints the
 * median time, peak memory and class count. JMH cannot measure the start of its own JVM. Linux
 * only.
 */
public final class ColdStart {
  private static final int ROUNDS = 21;
  private static final String FILE = "testdata/flights.arrow";

  private static final String ARROW_JAVA_JARS =
      "(arrow-(?!compression)|netty|jackson|flatbuffers|slf4j|commons-codec).*";
  private static final String GRPC_JARS =
      "(grpc-(api|core|util)|guava|failureaccess|gson|perfmark|protobuf).*";
  private static final List<String> ARROW_JAVA_FLAGS =
      List.of("--add-opens=java.base/java.nio=ALL-UNNAMED", "-Dio.netty.noUnsafe=false");

  private ColdStart() {}

  /** A program with the jars that it would ship with. */
  private record Side(
      String name, Class<?> main, String jars, List<String> flags, String... arguments) {
    /** Returns the nanoseconds until the program's answer, and then its output, each on a line. */
    String run(String... extraFlags) throws IOException, InterruptedException {
      List<String> command =
          new ArrayList<>(
              List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
      command.addAll(flags);
      command.addAll(List.of(extraFlags));
      String classPath =
          Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
              .filter(
                  entry ->
                      !entry.endsWith(".jar")
                          || Path.of(entry).getFileName().toString().matches(jars))
              .collect(Collectors.joining(File.pathSeparator));
      command.addAll(List.of("-cp", classPath, main.getName(), FILE));
      command.addAll(List.of(arguments));
      long start = System.nanoTime();
      Process process =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
      char first = (char) process.getInputStream().read();
      String output =
          (System.nanoTime() - start)
              + "\n"
              + first
              + new String(process.getInputStream().readAllBytes(), UTF_8);
      if (process.waitFor() != 0) {
        throw new IllegalStateException("this failed: " + String.join(" ", command));
      }
      return output;
    }
  }

  public static void main(String[] arguments) throws IOException, InterruptedException {
    if (!List.of(arguments).equals(List.of("flight"))) {
      compare(
          new Side("Sagitta", SagittaProgram.class, "sagitta\\.jar", List.of()),
          new Side("arrow-java", ArrowJavaProgram.class, ARROW_JAVA_JARS, ARROW_JAVA_FLAGS));
      return;
    }
    try (CppServer server = new CppServer(1000)) {
      String[] where = {String.valueOf(server.port), CppServer.NAME};
      compare(
          new Side(
              "Sagitta",
              SagittaFlightProgram.class,
              "sagitta(-flight)?\\.jar|(grpc-okhttp|okio|kotlin-stdlib).*|" + GRPC_JARS,
              List.of(),
              where),
          new Side(
              "arrow-java",
              ArrowJavaFlightProgram.class,
              "(flight|grpc-(netty|protobuf|stub)|proto-).*|" + ARROW_JAVA_JARS + "|" + GRPC_JARS,
              ARROW_JAVA_FLAGS,
              where));
    }
  }

  private static void compare(Side sagitta, Side arrowJava)
      throws IOException, InterruptedException {
    List<Side> sides =
        List.of(new Side("bare JVM", BareProgram.class, "", List.of()), sagitta, arrowJava);
    if (!sides
        .get(1)
        .run()
        .lines()
        .skip(1)
        .findFirst()
        .equals(sides.get(2).run().lines().skip(1).findFirst())) {
      throw new IllegalStateException("the two libraries count different values");
    }
    double[][] millis = new double[sides.size()][ROUNDS];
    double[][] mebibytes = new double[sides.size()][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      for (int side = 0; side < sides.size(); side++) {
        String status = sides.get(side).run();
        millis[side][round] = Long.parseLong(status.substring(0, status.indexOf('\n'))) / 1e6;
        mebibytes[side][round] =
            Long.parseLong(status.replaceAll("(?s).*VmHWM:\\s*(\\d+).*", "$1")) / 1024.0;
      }
    }
    System.out.println(
        "| Program | Time | Above bare | Peak memory | Above bare | Classes loaded |");
    System.out.println("|---|--:|--:|--:|--:|--:|");
    for (int side = 0; side < sides.size(); side++) {
      long classes =
          sides
              .get(side)
              .run("-verbose:class")
              .lines()
              .filter(line -> line.contains("source:"))
              .count();
      double time = median(millis[side]);
      double memory = median(mebibytes[side]);
      System.out.printf(
          Locale.ROOT,
          "| %s | %.0f ms | %.0f ms | %.1f MiB | %.1f MiB | %d |%n",
          sides.get(side).name(),
          time,
          time - median(millis[0]),
          memory,
          memory - median(mebibytes[0]),
          classes);
    }
    double bare = median(millis[0]);
    System.out.printf(
        Locale.ROOT,
        "%nSagitta's time above the bare JVM is %.1f%% of arrow-java's.%n",
        100 * (median(millis[1]) - bare) / (median(millis[2]) - bare));
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
