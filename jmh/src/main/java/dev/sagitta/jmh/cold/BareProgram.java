package dev.sagitta.jmh.cold;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Loads a file's bytes and no more: what any JVM function pays. */
public final class BareProgram {
  private BareProgram() {}

  public static void main(String[] arguments) throws IOException {
    Files.readAllBytes(Path.of(arguments[0]));
    report(0);
  }

  /** Prints the answer, and then the process's status, which has its peak memory on Linux. */
  static void report(long answer) throws IOException {
    System.out.println(answer);
    System.out.write(Files.readAllBytes(Path.of("/proc/self/status")));
    System.out.flush();
  }
}
