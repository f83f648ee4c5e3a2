package dev.sagitta.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.text.TextBuffer;
import dev.sagitta.ipc.internal.io.AtomicFile;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.text.internal.CellOptions;
import dev.sagitta.text.internal.CellStyle;
import dev.sagitta.text.internal.GeometryNotation;
import dev.sagitta.text.internal.VariantNotation;
import dev.sagitta.type.Schema;
import java.io.ByteArrayOutputStream;
import java.io.File;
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
  private static final int MIN_WIDTH = 20;
  private static final int MAX_CELL_WIDTH = 10_000;

  /**
   * Makes the writer of a format. Each factory names its own, so a shrinker can drop the others.
   */
  private interface Opener {
    TextWriter open(TextFormat format, TextBuffer out, Schema schema);
  }

  private final Opener opener;
  private final CellStyle style;
  private final CellOptions options;
  private final int width;
  private final int cellWidth;

  private TextFormat(
      Opener opener, CellStyle style, CellOptions options, int width, int cellWidth) {
    this.opener = opener;
    this.style = style;
    this.options = options;
    this.width = width;
    this.cellWidth = cellWidth;
  }

  private static TextFormat of(CellStyle style, CellOptions options, Opener opener) {
    return new TextFormat(opener, style, options, DEFAULT_WIDTH, DEFAULT_CELL_WIDTH);
  }

  private static TextFormat delimited(CellStyle style) {
    return of(
        style,
        CellOptions.STORED,
        (format, out, schema) -> new DelimitedWriter(out, schema, format.style, format.options));
  }

  private static TextFormat ofJson(boolean lines) {
    return of(
        CellStyle.JSON,
        CellOptions.STORED,
        (format, out, schema) -> new JsonWriter(out, schema, lines, format.options));
  }

  /**
   * Returns aligned columns for a terminal, with types in the header, long cells cut and control
   * characters spelled out. Columns that do not fit the line continue below. Geometry shows as WKT,
   * and variants as JSON.
   */
  public static TextFormat table() {
    return of(
        CellStyle.PLAIN,
        CellOptions.forPeople(),
        (format, out, schema) ->
            new AlignedWriter(out, schema, format.width, format.cellWidth, format.options));
  }

  /** Returns a table of GitHub Flavored Markdown, in which no cell is cut or acts as markup. */
  public static TextFormat markdown() {
    return delimited(CellStyle.MARKDOWN);
  }

  /**
   * Returns CSV by RFC 4180, with a header. A null is an empty field, empty text is {@code ""}, a
   * nested value is JSON, and {@linkplain #withFormulaGuard formulas are guarded}.
   */
  public static TextFormat csv() {
    return delimited(CellStyle.GUARDED_CSV);
  }

  /**
   * Returns tab-separated values, with a header. Fields are written and quoted as in {@link
   * #csv()}, and each line ends in a line feed alone.
   */
  public static TextFormat tsv() {
    return delimited(CellStyle.GUARDED_TSV);
  }

  /** Returns a JSON array with an object for each row. */
  public static TextFormat json() {
    return ofJson(false);
  }

  /** Returns JSON Lines: an object for each row, each on a line of its own. */
  public static TextFormat jsonLines() {
    return ofJson(true);
  }

  /**
   * Returns a FeatureCollection of GeoJSON (RFC 7946), with a feature for each row. Its geometry is
   * the column that {@code Geometries.primaryColumn} picks, and the other columns are its
   * properties. Writing a schema with no geometry column is a {@link SchemaException}.
   *
   * <p>The coordinates are not reprojected, although GeoJSON expects longitude and latitude. {@code
   * Geometries.isLongitudeLatitude} tells whether they are.
   */
  public static TextFormat geoJson() {
    return of(
            CellStyle.JSON,
            CellOptions.STORED,
            (format, out, schema) -> new GeoJsonWriter(out, schema, format.options))
        .withGeometryAsWkt(true);
  }

  /**
   * Sets how wide a line of an aligned table may be: 20 or more, or 0 for no limit. The default is
   * 80. Other formats ignore it.
   *
   * @throws IllegalArgumentException if the width is below 20 and not 0
   */
  public TextFormat withWidth(int columns) {
    if (columns != 0 && columns < MIN_WIDTH) {
      throw new IllegalArgumentException(
          "expected a width of " + MIN_WIDTH + " or more, or 0 for no limit, found " + columns);
    }
    return new TextFormat(opener, style, options, columns, cellWidth);
  }

  /**
   * Sets the width, from 1 to 10,000, at which an aligned table cuts a cell that is not a number.
   * The default is 40. Other formats ignore it.
   *
   * @throws IllegalArgumentException if the width is outside that range
   */
  public TextFormat withCellWidth(int columns) {
    if (columns < 1 || columns > MAX_CELL_WIDTH) {
      throw new IllegalArgumentException(
          "expected a cell width from 1 to " + MAX_CELL_WIDTH + ", found " + columns);
    }
    return new TextFormat(opener, style, options, width, columns);
  }

  /**
   * Says whether CSV and TSV put an apostrophe before text and names that a spreadsheet would run
   * as a formula, as they do by default. Turn it off where a program needs the exact text. Numbers
   * are never touched. Other formats ignore it.
   */
  public TextFormat withFormulaGuard(boolean guard) {
    return new TextFormat(opener, style.withFormulaGuard(guard), options, width, cellWidth);
  }

  /**
   * Says whether JSON has a map with text keys as an object, in which a key may repeat. By default
   * every map is an array of objects of a {@code key} and a {@code value}. It applies to the JSON
   * in CSV and TSV too.
   */
  public TextFormat withMapsAsObjects(boolean asObjects) {
    return with(new CellOptions(asObjects, options.geometry(), options.variants()));
  }

  /**
   * Says whether geometry is written as WKT, or as the bytes and lists that store it. WKT is the
   * default of {@link #table()} and of the properties of {@link #geoJson()} alone. A column whose
   * {@code get} gives geometries is always written as WKT.
   */
  public TextFormat withGeometryAsWkt(boolean asWkt) {
    return with(
        new CellOptions(
            options.mapsAsObjects(), asWkt ? new GeometryNotation() : null, options.variants()));
  }

  /**
   * Says whether variants are written as JSON, or as the structs that store them. It also applies
   * to a struct of that shape with no extension name. JSON is the default of {@link #table()}
   * alone. A column whose {@code get} gives variants is always written as JSON.
   */
  public TextFormat withVariantsAsJson(boolean asJson) {
    return with(
        new CellOptions(
            options.mapsAsObjects(), options.geometry(), asJson ? new VariantNotation() : null));
  }

  private TextFormat with(CellOptions changed) {
    return new TextFormat(opener, style, changed, width, cellWidth);
  }

  /**
   * Returns a whole table as text.
   *
   * @throws LimitExceededException if the text does not fit in the heap
   * @throws ArrowException if a value is malformed, such as text that is not UTF-8
   */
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

  /**
   * Writes a whole table to a stream, which is flushed and stays open.
   *
   * @throws ArrowException if a value is malformed, such as text that is not UTF-8
   * @throws IOException if the stream cannot be written
   */
  public void write(Table table, OutputStream out) throws IOException {
    TextWriter writer = open(out, table.schema());
    for (RecordBatch batch : table.batches()) {
      writer.write(batch);
    }
    writer.finish();
  }

  /**
   * Writes a whole table to a file, which is replaced only if all goes well.
   *
   * @throws ArrowException if a value is malformed, such as text that is not UTF-8
   * @throws IOException if the file cannot be written
   */
  public void write(Table table, Path path) throws IOException {
    try (AtomicFile file = new AtomicFile(path)) {
      write(table, file.stream());
      file.commit();
    }
  }

  /** Does what {@link #write(Table, Path)} does, for a {@code File}. */
  public void write(Table table, File file) throws IOException {
    write(table, file.toPath());
  }

  /**
   * Starts text that is written one record batch at a time, in constant memory.
   *
   * @throws IOException if the stream cannot be written
   */
  public TextWriter open(OutputStream out, Schema schema) throws IOException {
    TextWriter writer = opener.open(this, TextBuffer.to(out), schema);
    writer.startSchema(schema);
    return writer;
  }
}
