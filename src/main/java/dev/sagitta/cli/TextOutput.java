package dev.sagitta.cli;

import static java.util.stream.Collectors.toList;

import dev.sagitta.error.ArrowException;
import dev.sagitta.table.Batch;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.text.TextFormat;
import dev.sagitta.text.TextWriter;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Writes a command's input as text. */
final class TextOutput implements CommandOutput {
  private final String formatName;
  private final TextFormat format;
  private final boolean writesStorage;
  private boolean headerChanged;
  private long guardedCells;

  /** Prepares to write a format, given by its name in {@code --format}. */
  TextOutput(String formatName, Invocation invocation, boolean toTerminal) {
    this.formatName = formatName;
    this.writesStorage = invocation.has(Option.STORAGE);
    this.format =
        named(formatName, invocation)
            .withControlsEscaped(toTerminal)
            .withGeoJsonCheck(!invocation.has(Option.NO_GEOJSON_CHECK))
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
  public void write(Parts source, OutputStream out) throws IOException {
    List<String> header = source.schema().names();
    TextWriter writer = format.open(out, asWritten(source.schema()));
    try {
      do {
        headerChanged |= !source.schema().names().equals(header);
        Schema schema = asWritten(source.schema());
        writer.switchTo(schema);
        for (RecordBatch batch = source.read(); batch != null; batch = source.read()) {
          writer.write(writesStorage ? storageOf(batch, schema) : batch);
        }
      } while (source.nextPart());
    } catch (ArrowException e) {
      writer.flush(); // The rows before the fault are valid, so they are still shown.
      throw e;
    }
    writer.finish();
    guardedCells = writer.guardedCellCount();
  }

  private Schema asWritten(Schema schema) {
    // The schema's own metadata goes too, since it can mark a column as geometry.
    return writesStorage
        ? new Schema(schema.fields().stream().map(Field::withoutExtension).collect(toList()))
        : schema;
  }

  private static RecordBatch storageOf(RecordBatch batch, Schema plain) {
    List<Batch> columns = new ArrayList<>();
    for (int i = 0; i < batch.numCols(); i++) {
      columns.add(batch.column(i).storage());
    }
    return RecordBatch.of(plain, batch.numRows(), columns);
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
          "put ' in "
              + Quantities.count(guardedCells, "cell", "cells")
              + " that a spreadsheet could run as a formula; "
              + Option.NO_FORMULA_GUARD.flag
              + " keeps the exact text");
    }
  }
}
