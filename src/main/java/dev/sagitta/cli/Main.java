package dev.sagitta.cli;

import dev.sagitta.error.ArrowException;
import dev.sagitta.internal.value.UnknownColumnException;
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
  private static final List<String> HELP = List.of("help", "--help", "-h");

  private final StatusLine status = new StatusLine(System.err, StatusLine.now());
  private final StandardOutput out = new StandardOutput(status);
  private String errorPrefix = "";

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
    try {
      run(words.get(0), words.subList(1, words.size()));
      status.clear();
      return 0;
    } catch (UsageException | InvalidPathException e) {
      return fail(BAD_USAGE, String.valueOf(e.getMessage()));
    } catch (ArrowException e) {
      boolean mistyped = e.getCause() instanceof UnknownColumnException;
      return fail(
          mistyped ? BAD_USAGE : BAD_DATA, errorPrefix + Option.replaceMethodNames(e.getMessage()));
    } catch (IOException e) {
      return out.isPipeBroken() ? 0 : fail(BAD_DATA, describe(e));
    } catch (OutOfMemoryError e) {
      return fail(BAD_DATA, errorPrefix + "out of memory; give Java more, as in java -Xmx8g -jar");
    } catch (RuntimeException | InternalError e) {
      // An InternalError is how the JVM reports a mapped file that was cut while it was read.
      return fail(BAD_DATA, errorPrefix + "unexpected " + e);
    }
  }

  private int fail(int exitCode, String message) {
    status.message(message);
    return exitCode;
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

  private void run(String first, List<String> rest) throws IOException {
    if (first.equals("--version") || rest.contains("--version")) {
      String version = Main.class.getPackage().getImplementationVersion();
      out.print("sagitta " + (version == null ? "(unknown version)" : version) + "\n");
    } else if (HELP.contains(first)) {
      out.print(HELP.containsAll(rest) ? Help.overview() : Help.of(Command.named(rest.get(0))));
    } else if (rest.contains("--help") || rest.contains("-h")) {
      out.print(Help.of(Command.named(first)));
    } else {
      run(new Invocation(Command.named(first), rest));
    }
  }

  private void run(Invocation invocation) throws IOException {
    String name = invocation.files.get(0);
    errorPrefix = (name.equals("-") ? "standard input" : name) + ": ";
    switch (invocation.command) {
      case HEAD, CAT -> Cat.run(invocation, out, status);
      case CONVERT -> new Convert(invocation, out, status).run();
      case SCHEMA -> new Report(invocation, out, status).schema();
      case INFO -> new Report(invocation, out, status).info();
      case STATS -> new Report(invocation, out, status).stats();
      case VALIDATE -> new Report(invocation, out, status).validate();
    }
  }
}
