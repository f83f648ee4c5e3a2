package dev.sagitta.text;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.text.TextBuffer;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.text.internal.CellOptions;
import dev.sagitta.text.internal.CellPreviews;
import dev.sagitta.text.internal.CellStyle;
import dev.sagitta.text.internal.CellWriter;
import dev.sagitta.text.internal.FieldNotation;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes CSV, TSV and Markdown: a header, and then each row as a line of cells between delimiters.
 */
final class DelimitedWriter extends TextWriter {
  private final CellOptions options;
  private final CellWriter cells;
  private final boolean markdown;
  private final String lineStart;
  private final String delimiter;
  private final String lineEnd;
  private @Nullable List<String> header;
  private FieldNotation[] notations = {};

  DelimitedWriter(TextBuffer out, Schema schema, CellStyle style, CellOptions options) {
    super(out, schema);
    this.options = options;
    cells = new CellWriter(out, style, options.mapsAsObjects());
    markdown = style == CellStyle.MARKDOWN;
    lineStart = markdown ? "| " : "";
    delimiter = markdown ? " | " : style.isTsv() ? "\t" : ",";
    lineEnd = markdown ? " |\n" : style.isTsv() ? "\n" : "\r\n";
  }

  @Override
  void startSchema(Schema next) throws IOException {
    notations = options.notationsOf(next);
    if (next.names().equals(header)) {
      return;
    } else if (header != null) {
      out.ascii(markdown ? "\n" : lineEnd);
    }
    header = next.names();
    Bytes[] names = CellWriter.encode(header);
    out.ascii(lineStart);
    for (int i = 0; i < names.length; i++) {
      out.ascii(i == 0 ? "" : delimiter);
      cells.name(names[i]);
    }
    out.ascii(lineEnd);
    if (markdown) {
      out.ascii(names.length == 0 ? "| --- |" : "|");
      for (Field field : next.fields()) {
        out.ascii(CellPreviews.isNumeric(field) ? " ---: |" : " --- |");
      }
      out.put('\n');
    }
  }

  @Override
  void writeRows(RecordBatch batch) throws IOException {
    cells.clearCaches();
    for (int row = 0; row < batch.numRows(); row++) {
      out.ascii(lineStart);
      for (int i = 0; i < batch.numCols(); i++) {
        if (i > 0) {
          out.ascii(delimiter);
        }
        cells.cell(BaseBatch.of(batch.column(i)), row, notations[i]);
      }
      out.ascii(lineEnd);
    }
  }

  @Override
  public long guardedCellCount() {
    return cells.guardedCellCount();
  }
}
