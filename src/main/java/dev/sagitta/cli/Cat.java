package dev.sagitta.cli;

import dev.sagitta.error.ArrowException;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.text.TextFormat;
import dev.sagitta.text.TextWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** The commands that print rows: {@code cat} and {@code head}. */
final class Cat {
  private Cat() {}

  static void run(Invocation invocation, OutputStream out, StatusLine status) throws IOException {
    String name =
        invocation.choice(Option.TEXT_FORMAT, "table", "markdown", "csv", "json", "jsonl");
    TextFormat format =
        switch (name) {
          case "markdown" -> TextFormat.markdown();
          case "csv" -> TextFormat.csv().withFormulaGuard(!invocation.has(Option.NO_FORMULA_GUARD));
          case "json" -> TextFormat.json();
          case "jsonl" -> TextFormat.jsonLines();
          default ->
              TextFormat.table()
                  .withWidth(invocation.width())
                  .withCellWidth(invocation.cellWidth());
        };
    try (CommandInput source = new CommandInput(invocation, invocation.readOptions(), status)) {
      List<String> header = source.schema().names();
      boolean headerChanged = false;
      TextWriter writer = format.open(out, source.schema());
      try {
        do {
          headerChanged |= !source.schema().names().equals(header);
          writer.switchTo(source.schema());
          for (RecordBatch batch = source.read(); batch != null; batch = source.read()) {
            writer.write(batch);
          }
        } while (source.nextPart());
      } catch (ArrowException e) {
        writer.flush(); // The rows before the fault are valid, so they are still shown.
        throw e;
      }
      writer.finish();
      if (headerChanged && name.equals("csv")) {
        status.message(
            "the streams have different columns, so the CSV has several headers, each after an empty line");
      }
    }
  }
}
