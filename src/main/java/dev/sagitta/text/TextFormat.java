package dev.sagitta.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.internal.io.AtomicFile;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.text.cell.Output;
import dev.sagitta.text.cell.Style;
import dev.sagitta.type.Schema;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/**
 * A way to turn tables into text. The text is UTF-8, and depends on neither the locale nor the
 * default time zone. Immutable.
 *
 * <pre>{@code
 * System.out.print(TextFormat.table().format(table));
 * TextFormat.csv().write(table, path);
 * }</pre>
 */
public final class TextFormat {
  private static final int DEFAULT_WIDTH = 80;
  private static final int DEFAULT_CELL_WIDTH = 40;
  private static final int LEAST_WIDTH = 20;
  private static final int LARGEST_CELL_WIDTH = 10_000;

  private final Style style;
  private final boolean jsonLines;
  private final int width;
  private final int cellWidth;

  private TextFormat(Style style, boolean jsonLines, int width, int cellWidth) {
    this.style = style;
    this.jsonLines = jsonLines;
    this.width = width;
    this.cellWidth = cellWidth;
  }

  private static TextFormat of(Style style, boolean jsonLines) {
    return new TextFormat(style, jsonLines, DEFAULT_WIDTH, DEFAULT_CELL_WIDTH);
  }

  /**
   * Returns aligned columns for a terminal, with types in the header, long cells cut and control
   * characters spelled out. Columns that do not fit the line continue below.
   */
  public static TextFormat table() {
    return of(Style.PLAIN, false);
  }

  /** Returns a table of GitHub Flavored Markdown, in which no cell is cut or acts as markup. */
  public static TextFormat markdown() {
    return of(Style.MARKDOWN, false);
  }

  /**
   * Returns CSV by RFC 4180, with a header. A null is an empty field, empty text is {@code ""}, a
   * nested value is JSON, and {@linkplain #withFormulaGuard formulas are guarded}.
   */
  public static TextFormat csv() {
    return of(Style.GUARDED_CSV, false);
  }

  /** Returns a JSON array with an object for each row. */
  public static TextFormat json() {
    return of(Style.JSON, false);
  }

  /** Returns JSON Lines: an object for each row, each on a line of its own. */
  public static TextFormat jsonLines() {
    return of(Style.JSON, true);
  }

  /**
   * Sets how wide a line of an aligned table may be: 20 or more, or 0 for no limit. The default is
   * 80. Other formats ignore it.
   */
  public TextFormat withWidth(int columns) {
    if (columns != 0 && columns < LEAST_WIDTH) {
      throw new IllegalArgumentException(
          "expected a width of " + LEAST_WIDTH + " or more, or 0 for no limit, found " + columns);
    }
    return new TextFormat(style, jsonLines, columns, cellWidth);
  }

  /**
   * Sets the width, from 1 to 10,000, at which an aligned table cuts a cell that is not a number.
   * The default is 40. Other formats ignore it.
   */
  public TextFormat withCellWidth(int columns) {
    if (columns < 1 || columns > LARGEST_CELL_WIDTH) {
      throw new IllegalArgumentException(
          "expected a cell width from 1 to " + LARGEST_CELL_WIDTH + ", found " + columns);
    }
    return new TextFormat(style, jsonLines, width, columns);
  }

  /**
   * Says whether CSV puts an apostrophe before text and names that a spreadsheet would run as a
   * formula, as it does by default. Turn it off where a program needs the exact text. Numbers are
   * never touched. Other formats ignore it.
   */
  public TextFormat withFormulaGuard(boolean guard) {
    boolean csv = style == Style.CSV || style == Style.GUARDED_CSV;
    return csv
        ? new TextFormat(guard ? Style.GUARDED_CSV : Style.CSV, false, width, cellWidth)
        : this;
  }

  /** Returns a whole table as text. */
  public String format(Table table) {
    try {
      return new String(toBytes(table), UTF_8);
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted("the text of " + table.numRows() + " rows", e);
    }
  }

  private byte[] toBytes(Table table) {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    try {
      write(table, text);
    } catch (IOException e) {
      throw new AssertionError(e);
    }
    return text.toByteArray();
  }

  /** Writes a whole table to a stream, which is flushed and stays open. */
  public void write(Table table, OutputStream out) throws IOException {
    TextWriter writer = open(out, table.schema());
    for (RecordBatch batch : table.batches()) {
      writer.write(batch);
    }
    writer.finish();
  }

  /** Writes a whole table to a file, which is replaced only if all goes well. */
  public void write(Table table, Path path) throws IOException {
    try (AtomicFile file = new AtomicFile(path)) {
      write(table, file.stream());
      file.commit();
    }
  }

  /** Starts text that is written one record batch at a time, in constant memory. */
  public TextWriter open(OutputStream out, Schema schema) throws IOException {
    Output output = Output.to(out);
    TextWriter writer =
        switch (style) {
          case PLAIN -> new AlignedWriter(output, schema, width, cellWidth);
          case JSON -> new JsonWriter(output, schema, jsonLines);
          case MARKDOWN, CSV, GUARDED_CSV -> new DelimitedWriter(output, schema, style);
        };
    writer.begin(schema);
    return writer;
  }
}
