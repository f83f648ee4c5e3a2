package dev.sagitta.cli;

import java.io.IOException;

/** The commands that print rows: {@code cat}, {@code head} and {@code tail}. */
final class Cat {
  private Cat() {}

  static void run(Invocation invocation, StandardOutput out, StatusLine status) throws IOException {
    String format =
        invocation.choice(
            Option.TEXT_FORMAT, "table", "markdown", "csv", "tsv", "json", "jsonl", "geojson");
    TextOutput text = new TextOutput(format, invocation, out.isTerminal());
    try (Parts source =
        new InputOpener(invocation, status)
            .openRows(new InputFile(invocation.files.get(0)), schema -> false)) {
      text.write(source, out);
    }
    text.printNotes(status);
  }
}
