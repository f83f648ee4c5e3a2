package dev.sagitta.cli;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorReason;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.List;

/** Runs a command, and turns whatever goes wrong into one line and an exit code. */
public final class Main {
  private static final int BAD_DATA = 1;
  private static final int BAD_USAGE = 2;

  /** The exit code of diff if its inputs differ. Like the Unix tool, it gives 2 for any failure. */
  private static final int DIFFERENT = 1;

  private static final List<String> HELP = List.of("help", "--help", "-h");

  private final StatusLine status = new StatusLine(System.err, StatusLine.now());
  private final StandardOutput out = new StandardOutput(status);
  private List<String> arguments = List.of();
  private boolean isDiff;

  private Main() {}

  /** Runs the command line, and exits. */
  public static void main(String[] args) {
    System.exit(new Main().exitCodeOf(List.of(args)));
  }

  private int exitCodeOf(List<String> words) {
    if (words.isEmpty()) {
      status.print(Help.overview());
      return BAD_USAGE;
    }
    arguments = words;
    return attempt(() -> run(words.get(0), words.subList(1, words.size())));
  }

  /** Work that gives an exit code. */
  private interface Step {
    int run() throws IOException;
  }

  private int attempt(Step step) {
    try {
      int exitCode = step.run();
      status.clear();
      return exitCode;
    } catch (UsageException | InvalidPathException e) {
      return fail(BAD_USAGE, String.valueOf(e.getMessage()));
    } catch (ArrowException e) {
      boolean mistyped = e.reason() == ErrorReason.UNKNOWN_COLUMN;
      // The message starts with the input as it was typed, which may differ from the file that is
      // read.
      String message = Hints.messageOf(e.at(e.place().withFile(null)));
      return fail(mistyped ? BAD_USAGE : BAD_DATA, status.aboutInput(message));
    } catch (IOException e) {
      return !out.isPipeBroken() ? fail(BAD_DATA, describe(e)) : isDiff ? DIFFERENT : 0;
    } catch (OutOfMemoryError e) {
      return fail(BAD_DATA, status.aboutInput("out of memory; " + Hints.MORE_MEMORY));
    } catch (RuntimeException | InternalError e) {
      // An InternalError is how the JVM reports a mapped file that was cut while it was read.
      return fail(BAD_DATA, status.aboutInput("unexpected " + e));
    }
  }

  private int fail(int exitCode, String message) {
    status.message(message + Hints.forArguments(arguments));
    return isDiff ? BAD_USAGE : exitCode;
  }

  private static String describe(IOException e) {
    if (e instanceof FileSystemException failure && failure.getReason() == null) {
      if (e instanceof NoSuchFileException) {
        return failure.getFile() + ": no such file";
      } else if (e instanceof AccessDeniedException) {
        return failure.getFile() + ": permission denied";
      }
    }
    return e.getMessage() == null ? e.toString() : e.getMessage();
  }

  private int run(String first, List<String> rest) throws IOException {
    if (first.equals("--version") || rest.contains("--version")) {
      String version = Main.class.getPackage().getImplementationVersion();
      out.print("sagitta " + (version == null ? "(unknown version)" : version) + "\n");
    } else if (HELP.contains(first)) {
      out.print(HELP.containsAll(rest) ? Help.overview() : Help.of(Command.named(rest.get(0))));
    } else if (rest.contains("--help") || rest.contains("-h")) {
      out.print(Help.of(Command.named(first)));
    } else {
      return run(new Invocation(Command.named(first), rest));
    }
    return 0;
  }

  private int run(Invocation invocation) throws IOException {
    Command command = invocation.command;
    if (command == Command.DIFF) {
      isDiff = true;
      return new Diff(invocation, out, status).run() ? DIFFERENT : 0;
    } else if (command == Command.CONCAT || invocation.has(Option.OUTPUT)) {
      new Convert(invocation, out, status).run();
    } else if (command.takesManyInputs()) {
      return run(new Report(invocation, out, status));
    } else {
      Cat.run(invocation, out, status);
    }
    return 0;
  }

  /** Goes on after an input that is bad, so that one run names them all. */
  private int run(Report report) throws IOException {
    int worst = 0;
    for (Report.Subject subject : report.subjects()) {
      if (!out.isPipeBroken()) {
        worst =
            Math.max(
                worst,
                attempt(
                    () -> {
                      report.describe(subject);
                      return 0;
                    }));
      }
    }
    if (worst == 0 && !out.isPipeBroken()) {
      report.finish();
    }
    return worst;
  }
}
