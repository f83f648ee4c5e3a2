package dev.sagitta.cli;

import static java.util.Objects.requireNonNull;

import dev.sagitta.cli.ValueComparison.Mismatch;
import dev.sagitta.internal.text.TextBuffer;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Expansion;
import dev.sagitta.table.internal.batch.NumberBlock;
import dev.sagitta.table.internal.batch.Order;
import dev.sagitta.table.internal.compute.BlockEquality;
import dev.sagitta.table.internal.notation.Notation;
import dev.sagitta.text.internal.Escaper;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import dev.sagitta.type.internal.Fields;
import dev.sagitta.type.internal.TypeDifference;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The command that compares two inputs row by row: {@code diff}. */
final class Diff {
  private final Invocation invocation;
  private final InputOpener opener;
  private final TextBuffer out;
  private final ValueComparison comparison = new ValueComparison();
  private final BlockEquality blocks = new BlockEquality(NumberBlock.SIZE);
  private final DiffLines wording;
  private final OrderDiff orders;
  private final long wantedLines;
  private final List<ColumnPair> columns = new ArrayList<>();
  private long lines;
  private long row;

  Diff(Invocation invocation, OutputStream out, StatusLine status) {
    this.invocation = invocation;
    this.opener = new InputOpener(invocation, status);
    this.out = TextBuffer.to(out);
    this.wording = new DiffLines(invocation.cellWidth());
    this.orders = new OrderDiff(wording);
    this.wantedLines = invocation.rowCount();
    this.row = invocation.rowOffset();
  }

  /** Prints the first differences, and tells whether there are any. */
  boolean run() throws IOException {
    if (invocation.files.equals(List.of("-", "-"))) {
      throw new UsageException("only one of A and B can be standard input");
    }
    try (Parts a = open(0);
        Parts b = open(1)) {
      compare(new Cursor(a, 0), new Cursor(b, 1));
    } finally {
      out.flush();
    }
    return lines > 0;
  }

  private Parts open(int operand) throws IOException {
    return opener.openRows(new InputFile(invocation.files.get(operand)), schema -> false);
  }

  private void compare(Cursor a, Cursor b) throws IOException {
    long firstRow = row;
    compareSchemas(a.input.schema(), b.input.schema(), "");
    while (!isDone()) {
      Step inA = a.advance();
      Step inB = b.advance();
      orders.compareReplacements();
      if (inA == Step.NEW_SCHEMA || inB == Step.NEW_SCHEMA) {
        compareSchemas(a.input.schema(), b.input.schema(), "from row " + row + ", ");
      } else if (inA == Step.ROWS && inB == Step.ROWS) {
        compareRows(a, b);
      } else {
        for (String line : orders.lines()) {
          print(line);
        }
        if (inA != inB) {
          long common = row - firstRow;
          print(DiffLines.of("rows", common + a.countRest(), common + b.countRest()));
        }
        return;
      }
    }
  }

  /** Prints how two schemas differ, and pairs their columns for the rows that follow. */
  private void compareSchemas(Schema a, Schema b, String prefix) throws IOException {
    List<TypeDifference> differences = TypeDifference.between(a.fields(), b.fields());
    differences.addAll(TypeDifference.between(a.metadata(), b.metadata()));
    for (TypeDifference difference : differences) {
      print(DiffLines.of(prefix + difference.subject, difference.first, difference.second));
    }
    columns.clear();
    Notation[] ours = Notation.of(a);
    Notation[] theirs = Notation.of(b);
    int[] inB = Fields.positions(a.fields(), b.fields());
    for (int i = 0; i < inB.length; i++) {
      if (inB[i] >= 0) {
        columns.add(new ColumnPair(new Side(a, i, ours), new Side(b, inB[i], theirs)));
      }
    }
  }

  /** Compares the rows up to where the first of the two current batches ends. */
  private void compareRows(Cursor a, Cursor b) throws IOException {
    int rows = Math.min(a.rowsLeft(), b.rowsLeft());
    for (ColumnPair column : columns) {
      column.ours.moveTo(a);
      column.theirs.moveTo(b);
    }
    List<ColumnPair> doubtful = new ArrayList<>(columns);
    doubtful.removeIf(
        column ->
            column.hasOneType
                && blocks.areSurelyEqual(
                    column.ours.batch(),
                    column.ours.firstRow,
                    column.theirs.batch(),
                    column.theirs.firstRow,
                    rows));
    for (int i = 0, equal; i < rows && !isDone(); i += equal) {
      equal = rows - i;
      for (ColumnPair column : doubtful) {
        equal = Math.min(equal, compareCells(column, i));
      }
    }
    a.taken += rows;
    b.taken += rows;
    row += rows;
  }

  /** Compares two cells, and returns how many rows from theirs on need no further look. */
  private int compareCells(ColumnPair column, int index) throws IOException {
    BaseBatch a = column.ours.batch();
    BaseBatch b = column.theirs.batch();
    int i = column.ours.firstRow + index;
    int j = column.theirs.firstRow + index;
    if (!(column.hasOneType && Order.areEqual(a, i, b, j))) {
      Expansion.requireBounded(a);
      Expansion.requireBounded(b);
      CellValue ours = new CellValue(a, i);
      CellValue theirs = new CellValue(b, j);
      Mismatch mismatch = comparison.firstMismatch(ours, theirs);
      if (mismatch != null && !areOneValueInTwoEncodings(column, ours, theirs)) {
        String subject = "row " + (row + index) + ", column \"" + column.ours.field.name() + '"';
        String inA = wording.shown(ours, column.ours.notation);
        String inB = wording.shown(theirs, column.theirs.notation);
        print(
            inA.equals(inB) ? wording.ofParts(subject, mismatch) : DiffLines.of(subject, inA, inB));
        return 1;
      }
    }
    return Math.min(a.equalRowsFrom(i), b.equalRowsFrom(j));
  }

  /** A geometry or a variant can be stored in several ways, and only its text is common to them. */
  private boolean areOneValueInTwoEncodings(ColumnPair column, CellValue ours, CellValue theirs)
      throws IOException {
    return !column.hasOneType
        && column.ours.field.extensionName() != null
        && column.theirs.field.extensionName() != null
        && !ours.isNull()
        && !theirs.isNull()
        && comparison.haveOneText(ours, column.ours.notation, theirs, column.theirs.notation);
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

  /** The columns of one name in A and in B. */
  private static final class ColumnPair {
    final Side ours;
    final Side theirs;
    final boolean hasOneType;

    ColumnPair(Side ours, Side theirs) {
      this.ours = ours;
      this.theirs = theirs;
      this.hasOneType = ours.field.type().equals(theirs.field.type());
    }
  }

  /** A column of one input, and where its next rows lie. */
  private static final class Side {
    final Field field;
    final Notation notation;
    private final int position;
    private @Nullable BaseBatch batch;
    int firstRow;

    Side(Schema schema, int position, Notation[] notations) {
      this.field = schema.field(position);
      this.notation = notations[position];
      this.position = position;
    }

    void moveTo(Cursor cursor) {
      batch = BaseBatch.of(requireNonNull(cursor.batch).column(position));
      firstRow = cursor.taken;
    }

    BaseBatch batch() {
      return requireNonNull(batch);
    }
  }

  /** What comes next in an input. */
  private enum Step {
    ROWS,
    NEW_SCHEMA,
    END
  }

  /** Walks through the rows of an input, wherever its batches and streams end. */
  private final class Cursor {
    final Parts input;
    private final int side;
    @Nullable RecordBatch batch;
    int taken;

    Cursor(Parts input, int side) {
      this.input = input;
      this.side = side;
    }

    /** Moves on to the next row, but stops at each new schema, which may have no rows. */
    Step advance() throws IOException {
      Schema schema = input.schema();
      while (rowsLeft() == 0) {
        batch = input.read();
        taken = 0;
        if (batch != null) {
          orders.add(side, batch);
        } else if (!input.nextPart()) {
          return Step.END;
        } else if (!input.schema().equals(schema)) {
          return Step.NEW_SCHEMA;
        }
      }
      return Step.ROWS;
    }

    int rowsLeft() {
      return batch == null ? 0 : batch.numRows() - taken;
    }

    long countRest() throws IOException {
      long rows = 0;
      while (advance() != Step.END) {
        rows += rowsLeft();
        taken += rowsLeft();
      }
      return rows;
    }
  }
}
