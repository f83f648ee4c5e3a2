package dev.sagitta.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Paths;
import org.jspecify.annotations.Nullable;

/** Finds out what the standard streams are connected to. Java 17 has no API for that. */
final class Terminal {
  static final int INPUT = 0;
  static final int OUTPUT = 1;
  static final int ERROR = 2;
  static final int MIN_WIDTH = 20;
  private static final int DEFAULT_WIDTH = 80;

  private Terminal() {}

  /** Returns what Linux says a standard stream leads to, or null on other systems. */
  static @Nullable String target(int descriptor) {
    try {
      return Files.readSymbolicLink(Paths.get("/proc/self/fd/" + descriptor)).toString();
    } catch (IOException | UnsupportedOperationException e) {
      return null;
    }
  }

  @SuppressWarnings("SystemConsoleNull") // Only Java 22 to 24 have a console without a terminal.
  static boolean isTerminal(int descriptor) {
    String target = target(descriptor);
    if (target != null) {
      return isDevice(target);
    }
    try {
      return new ProcessBuilder("/bin/sh", "-c", "test -t " + descriptor)
              .inheritIO()
              .start()
              .waitFor()
          == 0;
    } catch (IOException | InterruptedException e) {
      // Windows has no such shell. There, a console means that input and output are a terminal.
      return System.console() != null;
    }
  }

  /** Tells whether data may come on standard input. */
  static boolean mayHaveInput() {
    return !isTerminal(INPUT) && !"/dev/null".equals(target(INPUT));
  }

  /** Tells whether a path with no links in it names a terminal. */
  static boolean isDevice(String path) {
    return path.startsWith("/dev/pts/")
        || path.startsWith("/dev/tty")
        || path.equals("/dev/console");
  }

  /** Returns the variable COLUMNS, or else the width of the terminal on standard output, or 80. */
  static int width() {
    try {
      String columns = System.getenv("COLUMNS");
      if (columns == null && isTerminal(OUTPUT)) {
        columns = askForColumns();
      }
      int width = columns == null ? 0 : Integer.parseInt(columns);
      return width <= 0 ? DEFAULT_WIDTH : Math.max(width, MIN_WIDTH);
    } catch (IOException | NumberFormatException e) {
      return DEFAULT_WIDTH;
    }
  }

  private static @Nullable String askForColumns() throws IOException {
    Process stty = new ProcessBuilder("stty", "size").redirectInput(new File("/dev/tty")).start();
    try (BufferedReader answer =
        new BufferedReader(new InputStreamReader(stty.getInputStream(), UTF_8))) {
      String rowsAndColumns = answer.readLine();
      return rowsAndColumns == null
          ? null
          : rowsAndColumns.substring(rowsAndColumns.indexOf(' ') + 1);
    }
  }
}
