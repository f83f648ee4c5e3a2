package dev.sagitta.cli;

import static dev.sagitta.cli.ReportWriter.object;

import dev.sagitta.error.ConversionException;
import dev.sagitta.table.Batch;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Statistics;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.notation.Notation;
import dev.sagitta.text.internal.CellPreviews;
import dev.sagitta.text.internal.DisplayWidth;
import dev.sagitta.text.internal.Grid;
import dev.sagitta.type.Field;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What {@code stats} prints of one part of an input. */
final class StatsReport {
  private final List<Field> fields;
  private final Statistics[] columns;
  private final Notation[] notations;
  private long rows;

  /** Reads the part. */
  StatsReport(Parts source) throws IOException {
    this.fields = source.schema().fields();
    this.columns = fields.stream().map(Statistics::new).toArray(Statistics[]::new);
    for (RecordBatch batch = source.read(); batch != null; batch = source.read()) {
      rows += batch.numRows();
      for (int i = 0; i < columns.length; i++) {
        columns[i].add(batch.column(i));
      }
    }
    this.notations = Notation.of(source.schema());
  }

  void write(String file, ReportWriter report) throws IOException {
    if (report.isJson) {
      report.jsonLine(
          object(
              "file",
              file,
              "rows",
              rows,
              "columns",
              IntStream.range(0, columns.length)
                  .mapToObj(this::jsonOf)
                  .collect(Collectors.toList())));
    } else {
      writeText(report);
    }
    report.out.flush();
  }

  private Object jsonOf(int position) {
    Statistics column = columns[position];
    boolean hasSum = column.isNumeric() && column.count() > 0;
    List<ReportWriter.Cell> bounds = new ArrayList<>();
    for (Batch bound : boundsOf(column)) {
      bounds.add(cells -> cells.cell(BaseBatch.of(bound), 0, notations[position]));
    }
    return object(
        "name",
        fields.get(position).name(),
        "count",
        column.count(),
        "nulls",
        column.nullCount(),
        "min",
        bounds.isEmpty() ? null : bounds.get(0),
        "max",
        bounds.isEmpty() ? null : bounds.get(1),
        "sum",
        hasSum ? column.sum() : null,
        "mean",
        hasSum ? column.mean() : null);
  }

  private void writeText(ReportWriter report) throws IOException {
    CellPreviews previews = new CellPreviews(report.cellWidth);
    Grid grid = report.grid("count", "nulls", "min", "max", "sum", "mean");
    for (int i = 0; i < columns.length; i++) {
      Statistics column = columns[i];
      List<String> row =
          new ArrayList<>(
              List.of(
                  ReportWriter.name(fields.get(i)),
                  Long.toString(column.count()),
                  Long.toString(column.nullCount())));
      for (Batch bound : boundsOf(column)) {
        String text = previews.of(BaseBatch.of(bound), 0, notations[i]);
        row.add(column.isNumeric() ? text : DisplayWidth.cut(text, report.cellWidth));
      }
      if (column.isNumeric() && column.count() > 0) {
        row.add(previews.of(column.sum()));
        row.add(previews.of(column.mean()));
      }
      while (row.size() < 7) {
        row.add("");
      }
      grid.add(row.toArray(new String[0]));
    }
    grid.flush();
  }

  /** Returns the least and the greatest value, or nothing if the values have no order. */
  private static List<Batch> boundsOf(Statistics column) {
    try {
      return column.bounds().batches();
    } catch (ConversionException e) {
      return List.of(); // The ordered dictionaries of its batches contradict each other.
    }
  }
}
