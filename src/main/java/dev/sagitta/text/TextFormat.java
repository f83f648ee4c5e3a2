package dev.sagitta.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.text.TextBuffer;
import dev.sagitta.ipc.internal.io.AtomicFile;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.text.internal.AlignedWriter;
import dev.sagitta.text.internal.CellStyle;
import dev.sagitta.text.internal.DelimitedWriter;
import dev.sagitta.text.internal.FormatWriter;
import dev.sagitta.text.internal.GeoJsonWriter;
import dev.sagitta.text.internal.JsonWriter;
import dev.sagitta.text.internal.TextSettings;
import dev.sagitta.type.Schema;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/**
 * A way to turn tables into text. The text is UTF-8, and depends on neither the locale nor the
 * default time zone. Geometry is written as WKT, and a variant as JSON; a column's {@code
 * storage()} is written as it is stored. Immutable.
 *
 * <pre>{@code
 * System.out.print(TextFormat.table().format(table));
 * TextFormat.csv().write(table, path);
 * }</pre>
 */
public final class TextFormat {
  private static final int MIN_WIDTH = 20;
  private static final int MAX_CELL_WIDTH = 10_000;

  /**
   * Makes the writer of a format. Only its own factory method names a writer's class, so a shrinker
   * can drop those of unused formats.
   */
  private interface Opener {
    FormatWriter open(TextBuffer out, TextSettings settings);
  }

  private final Opener opener;
  private final TextSettings settings;

  private TextFormat(Opener opener, TextSettings settings) {
    this.opener = opener;
    this.settings = settings;
  }

  private static TextFormat of(CellStyle style, Opener opener) {
    return new TextFormat(opener, new TextSettings(style));
  }

  /**
   * Returns aligned columns for a terminal, with types in the header, long cells cut and control
   * characters spelled out. Columns that do not fit the line continue below.
   */
  public static TextFormat table() {
    return of(CellStyle.PLAIN, AlignedWriter::new);
  }

  /** Returns a table of GitHub Flavored Markdown, in which no cell is cut or acts as markup. */
  public static TextFormat markdown() {
    return of(CellStyle.MARKDOWN, DelimitedWriter::new);
  }

  /**
   * Returns CSV by RFC 4180, with a header. A null is an empty field, empty text is {@code ""}, a
   * nested value is JSON, and {@linkplain #withFormulaGuard formulas are guarded}. A line that
   * would be empty, as for a null in the only column, is {@code ""} too.
   */
  public static TextFormat csv() {
    return of(CellStyle.CSV, DelimitedWriter::new);
  }

  /**
   * Returns tab-separated values, with a header. Fields are written and quoted as in {@link
   * #csv()}, and each line ends in a line feed alone.
   */
  public static TextFormat tsv() {
    return of(CellStyle.TSV, DelimitedWriter::new);
  }

  /** Returns a JSON array with an object for each row. */
  public static TextFormat json() {
    return of(CellStyle.JSON, (out, settings) -> new JsonWriter(out, settings, false));
  }

  /** Returns JSON Lines: an object for each row, each on a line of its own. */
  public static TextFormat jsonLines() {
    return of(CellStyle.JSON, (out, settings) -> new JsonWriter(out, settings, true));
  }

  /**
   * Returns a FeatureCollection of GeoJSON (RFC 7946), with a feature for each row. Its geometry is
   * the column that {@code Geometries.primaryColumn} picks, and the other columns are its
   * properties. Writing a schema with no geometry column is a {@link SchemaException}.
   *
   * <p>GeoJSON has only longitude, latitude and height, and nothing is reprojected. So other
   * coordinates and M values are {@linkplain #withGeoJsonCheck refused}.
   */
  public static TextFormat geoJson() {
    return of(CellStyle.JSON, GeoJsonWriter::new);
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
    TextSettings changed = settings.copy();
    changed.width = columns;
    return new TextFormat(opener, changed);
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
    TextSettings changed = settings.copy();
    changed.cellWidth = columns;
    return new TextFormat(opener, changed);
  }

  /**
   * Says whether CSV and TSV put an apostrophe wherever a spreadsheet could see a formula in text
   * or a name, as they do by default. That is at the start, and after a line break or a separator
   * such as {@code ;}. Turn it off where a program needs the exact text. Numbers are never touched,
   * nor is text that is a plain number. Other formats ignore it.
   */
  public TextFormat withFormulaGuard(boolean guard) {
    TextSettings changed = settings.copy();
    changed.guardsFormulas = guard;
    return new TextFormat(opener, changed);
  }

  /**
   * Says whether CSV and TSV spell out control characters and the marks that reorder text, such as
   * {@code \n} for a line feed. Turn it on for a terminal, which such characters could steer. It is
   * off by default, because no parser of CSV undoes it. The other formats always escape them.
   */
  public TextFormat withControlsEscaped(boolean escaped) {
    TextSettings changed = settings.copy();
    changed.escapesControls = escaped;
    return new TextFormat(opener, changed);
  }

  /**
   * Says whether JSON has a map with text keys as an object, in which a key may repeat. By default
   * every map is an array of objects of a {@code key} and a {@code value}. It applies to the JSON
   * in CSV and TSV too.
   */
  public TextFormat withMapsAsObjects(boolean asObjects) {
    TextSettings changed = settings.copy();
    changed.mapsAsObjects = asObjects;
    return new TextFormat(opener, changed);
  }

  /**
   * Says whether GeoJSON throws a {@link ConversionException}, as it does by default, for geometry
   * that it would misstate: a CRS that is not known to be longitude and latitude, coordinates
   * beyond their range if there is no CRS, and M values. With the check off, coordinates are
   * written as they are and M is left out. Other formats ignore it.
   */
  public TextFormat withGeoJsonCheck(boolean check) {
    TextSettings changed = settings.copy();
    changed.checksGeoJson = check;
    return new TextFormat(opener, changed);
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
    TextBuffer buffer = TextBuffer.to(out);
    return new TextWriter(buffer, opener.open(buffer, settings), schema);
  }
}
