package dev.sagitta.text.internal;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.text.TextBuffer;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.internal.notation.Notation;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes CSV, TSV and Markdown: a header, and then each row as a line of cells between delimiters.
 */
public final class DelimitedWriter implements FormatWriter {
  private final TextBuffer out;
  private final CellWriter cells;
  private final boolean markdown;
  private final String lineStart;
  private final String delimiter;
  private final String lineEnd;
  private @Nullable List<String> header;
  private Notation[] notations = {};

  /** Creates a writer into a buffer. */
  public DelimitedWriter(TextBuffer out, TextSettings settings) {
    this.out = out;
    cells = new CellWriter(out, settings);
    CellStyle style = settings.style;
    markdown = style == CellStyle.MARKDOWN;
    lineStart = markdown ? "| " : "";
    delimiter = markdown ? " | " : style == CellStyle.TSV ? "\t" : ",";
    lineEnd = markdown ? " |\n" : style == CellStyle.TSV ? "\n" : "\r\n";
  }

  @Override
  public void startSchema(Schema next) throws IOException {
    notations = Notation.of(next);
    if (next.names().equals(header)) {
      return;
    } else if (header != null) {
      out.ascii(markdown ? "\n" : lineEnd);
    }
    header = next.names();
    Bytes[] names = CellWriter.encode(header);
    long start = startLine();
    for (int i = 0; i < names.length; i++) {
      out.ascii(i == 0 ? "" : delimiter);
      cells.name(names[i]);
    }
    endLine(start);
    if (markdown) {
      out.ascii(names.length == 0 ? "| --- |" : "|");
      for (Field field : next.fields()) {
        out.ascii(CellPreviews.isNumeric(field) ? " ---: |" : " --- |");
      }
      out.put('\n');
    }
  }

  @Override
  public void writeRows(RecordBatch batch) throws IOException {
    ColumnCells[] columns = ColumnCells.of(batch, notations, cells);
    for (int row = 0; row < batch.numRows(); row++) {
      long start = startLine();
      for (int i = 0; i < columns.length; i++) {
        if (i > 0) {
          out.ascii(delimiter);
        }
        columns[i].write(row);
      }
      endLine(start);
    }
  }

  /** Starts a line, and returns its position. */
  private long startLine() throws IOException {
    long start = out.position();
    out.ascii(lineStart);
    return start;
  }

  private void endLine(long start) throws IOException {
    if (out.position() == start) {
      // Most parsers skip an empty line, and so would lose a row whose only value is null.
      out.ascii("\"\"");
    }
    out.ascii(lineEnd);
  }

  @Override
  public long guardedCellCount() {
    return cells.guardedCellCount();
  }
}
