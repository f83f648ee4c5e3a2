package dev.sagitta.cli;

import java.io.IOException;
import java.io.OutputStream;

/** The commands that print rows: {@code cat}, {@code head} and {@code tail}. */
final class Cat {
  private Cat() {}

  static void run(Invocation invocation, OutputStream out, StatusLine status) throws IOException {
    String format =
        invocation.choice(
            Option.TEXT_FORMAT, "table", "markdown", "csv", "tsv", "json", "jsonl", "geojson");
    TextOutput text = new TextOutput(format, invocation);
    try (BatchSource source =
        invocation.command == Command.TAIL
            ? new LastRows(invocation, status)
            : new CommandInput(invocation, invocation.readOptions(), status)) {
      text.write(source, out);
    }
    text.printNotes(status);
  }
}
