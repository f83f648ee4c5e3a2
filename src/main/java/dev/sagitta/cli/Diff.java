package dev.sagitta.cli;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ConversionException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.text.TextBuffer;
import dev.sagitta.table.Batch;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Order;
import dev.sagitta.table.internal.notation.Notation;
import dev.sagitta.text.internal.CellPreviews;
import dev.sagitta.text.internal.DisplayWidth;
import dev.sagitta.text.internal.Escaper;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import dev.sagitta.type.Utf8Type;
import dev.sagitta.type.internal.Fields;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The command that compares two inputs row by row: {@code diff}. */
final class Diff {
  private final Invocation invocation;
  private final StatusLine status;
  private final TextBuffer out;
  private final int cellWidth;
  private final CellPreviews previews;
  private final long wantedLines;
  private long lines;
  private long row;

  Diff(Invocation invocation, OutputStream out, StatusLine status) {
    this.invocation = invocation;
    this.status = status;
    this.out = TextBuffer.to(out);
    this.cellWidth = invocation.cellWidth();
    this.previews = new CellPreviews(cellWidth);
    this.wantedLines = invocation.rowCount();
    this.row =
        invocation.has(Option.OFFSET) ? invocation.number(Option.OFFSET, 0, Long.MAX_VALUE) : 0;
  }

  /** Prints the first differences, and tells whether there are any. */
  boolean run() throws IOException {
    if (invocation.files.equals(List.of("-", "-"))) {
      throw new UsageException("only one of A and B can be standard input");
    }
    try (CommandInput a = open(0);
        CommandInput b = open(1)) {
      compare(new Cursor(a), new Cursor(b));
    } finally {
      out.flush();
    }
    return lines > 0;
  }

  private CommandInput open(int operand) throws IOException {
    InputFile file = new InputFile(invocation.files.get(operand));
    return new CommandInput(invocation, file, invocation.readOptions(), status);
  }

  private void compare(Cursor a, Cursor b) throws IOException {
    long firstRow = row;
    List<Schema> compared = compareSchemas(a, b, List.of());
    // Both cursors must move on, so the second is asked even if the first is at its end.
    for (boolean inA = a.hasRows(), inB = b.hasRows();
        !isDone();
        inA = a.hasRows(), inB = b.hasRows()) {
      if (!inA || !inB) {
        if (inA || inB) {
          long same = row - firstRow;
          print(SchemaDiff.line("rows", same + a.countRest(), same + b.countRest()));
        } else {
          compareSchemas(a, b, compared); // A stream at the end may have a schema and no rows.
        }
        return;
      }
      compared = compareSchemas(a, b, compared);
      int rows = Math.min(a.rowsLeft(), b.rowsLeft());
      compareRows(a.take(rows), b.take(rows));
      row += rows;
    }
  }

  /** Compares the current schemas unless they are those of last time, and returns them. */
  private List<Schema> compareSchemas(Cursor a, Cursor b, List<Schema> last) throws IOException {
    List<Schema> current = List.of(a.input.schema(), b.input.schema());
    if (!current.equals(last)) {
      for (String line : SchemaDiff.of(current.get(0), current.get(1))) {
        print(last.isEmpty() ? line : "from row " + row + ", " + line);
      }
    }
    return current;
  }

  private void compareRows(Table a, Table b) throws IOException {
    List<Batch> ours = new ArrayList<>();
    List<Batch> theirs = new ArrayList<>();
    List<String> names = new ArrayList<>();
    List<Notation> notations = new ArrayList<>();
    int[] inB = Fields.positions(a.schema().fields(), b.schema().fields());
    for (int i = 0; i < inB.length; i++) {
      List<RecordBatch> both = inB[i] < 0 ? List.of() : inOneType(a.select(i), b.select(inB[i]));
      if (both.size() == 2) {
        ours.add(both.get(0).column(0));
        theirs.add(both.get(1).column(0));
        names.add(a.schema().field(i).name());
        notations.add(Notation.of(both.get(0).schema())[0]);
      }
    }
    for (int i = 0, equal; i < a.numRows() && !isDone(); i += equal) {
      equal = (int) a.numRows() - i;
      for (int column = 0; column < names.size(); column++) {
        BaseBatch left = BaseBatch.of(ours.get(column));
        BaseBatch right = BaseBatch.of(theirs.get(column));
        if (Order.areEqual(left, i, right, i)) {
          equal = Math.min(equal, Math.min(left.equalRowsFrom(i), right.equalRowsFrom(i)));
        } else {
          equal = 1;
          String subject = "row " + (row + i) + ", " + SchemaDiff.column(names.get(column));
          printValues(subject, ours.get(column), theirs.get(column), i, notations.get(column));
        }
      }
    }
  }

  /**
   * Returns a batch for each of two tables of one column, in a type that holds the values of both.
   * If there is none, the difference of their types is all that is reported.
   */
  private static List<RecordBatch> inOneType(Table a, Table b) {
    try {
      return Table.concatUnified(List.of(a, b)).batches();
    } catch (SchemaException | ConversionException e) {
      return List.of();
    }
  }

  /**
   * Prints two values that differ. If WKT or JSON would hide how, it prints them as they are
   * stored.
   */
  private void printValues(String subject, Batch ours, Batch theirs, int index, Notation notation)
      throws IOException {
    Notation shown =
        preview(ours, index, notation).equals(preview(theirs, index, notation))
            ? Notation.NONE
            : notation;
    print(SchemaDiff.line(subject, preview(ours, index, shown), preview(theirs, index, shown)));
  }

  private String preview(Batch batch, int index, Notation notation) throws IOException {
    String text = previews.of(BaseBatch.of(batch), index, notation);
    if (batch.type().decoded() instanceof Utf8Type
        && !batch.isNull(index)
        && !text.startsWith("\"")) {
      return '"' + DisplayWidth.cut(text, cellWidth) + '"';
    }
    return CellPreviews.isNumeric(new Field("", batch.type()))
        ? text
        : DisplayWidth.cut(text, cellWidth);
  }

  private boolean isDone() {
    return lines > wantedLines;
  }

  private void print(String line) throws IOException {
    if (lines < wantedLines) {
      out.text(Escaper.escapeControls(line) + "\n");
    } else if (lines == wantedLines && wantedLines > 0) {
      out.ascii("... and more; " + Option.DIFFERENCES.flag + " sets how many are shown\n");
    }
    lines++;
  }

  /** Walks through the rows of an input, wherever its batches and streams end. */
  private static final class Cursor {
    final CommandInput input;
    private @Nullable RecordBatch batch;
    private int taken;

    Cursor(CommandInput input) {
      this.input = input;
    }

    boolean hasRows() throws IOException {
      while (rowsLeft() == 0) {
        batch = input.read();
        taken = 0;
        if (batch == null && !input.nextPart()) {
          return false;
        }
      }
      return true;
    }

    int rowsLeft() {
      return batch == null ? 0 : batch.numRows() - taken;
    }

    Table take(int rows) {
      taken += rows;
      return requireNonNull(batch).slice(taken - rows, taken).toTable();
    }

    long countRest() throws IOException {
      long rows = 0;
      while (hasRows()) {
        rows += take(rowsLeft()).numRows();
      }
      return rows;
    }
  }
}
