package dev.sagitta.cli;

import dev.sagitta.error.ArrowException;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.text.TextFormat;
import dev.sagitta.text.TextWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;

/** Writes a command's input as text. */
final class TextOutput implements CommandOutput {
  private final String formatName;
  private final TextFormat format;
  private boolean headerChanged;
  private long guardedCells;

  /** Prepares to write a format, given by its name in {@code --format}. */
  TextOutput(String formatName, Invocation invocation) {
    this.formatName = formatName;
    this.format =
        named(formatName, invocation)
            .withFormulaGuard(!invocation.has(Option.NO_FORMULA_GUARD))
            .withMapsAsObjects(invocation.has(Option.MAPS_AS_OBJECTS));
  }

  private static TextFormat named(String name, Invocation invocation) {
    return switch (name) {
      case "markdown" -> TextFormat.markdown();
      case "csv" -> TextFormat.csv();
      case "tsv" -> TextFormat.tsv();
      case "json" -> TextFormat.json();
      case "jsonl" -> TextFormat.jsonLines();
      case "geojson" -> TextFormat.geoJson();
      default ->
          TextFormat.table().withWidth(invocation.width()).withCellWidth(invocation.cellWidth());
    };
  }

  @Override
  public void write(BatchSource source, OutputStream out) throws IOException {
    List<String> header = source.schema().names();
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
    guardedCells = writer.guardedCellCount();
  }

  @Override
  public void printNotes(StatusLine status) {
    if (headerChanged && (formatName.equals("csv") || formatName.equals("tsv"))) {
      status.message(
          "the streams have different columns, so the "
              + formatName.toUpperCase(Locale.ROOT)
              + " has several headers, each after an empty line");
    }
    if (guardedCells > 0) {
      status.message(
          "put ' before "
              + Quantities.count(guardedCells, "cell", "cells")
              + " that a spreadsheet could run as a formula; "
              + Option.NO_FORMULA_GUARD.flag
              + " keeps the exact text");
    }
  }
}
