package dev.sagitta.cli;

import dev.sagitta.error.ConversionException;
import dev.sagitta.internal.text.TextBuffer;
import dev.sagitta.ipc.Encoding;
import dev.sagitta.ipc.Format;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.ipc.internal.format.FeatherFooter;
import dev.sagitta.table.Batch;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Statistics;
import dev.sagitta.table.Validation;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.notation.Notation;
import dev.sagitta.text.internal.CellPreviews;
import dev.sagitta.text.internal.DisplayWidth;
import dev.sagitta.text.internal.Escaper;
import dev.sagitta.text.internal.Grid;
import dev.sagitta.type.Field;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import dev.sagitta.type.internal.Fields;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * The commands that describe their input: {@code schema}, {@code info}, {@code stats} and {@code
 * validate}.
 */
final class Report {
  private static final String NEXT_STREAM = "\nNext stream:\n";
  private static final int LABEL_WIDTH = 13;
  private static final int LONGEST_ALIGNED_NAME = 30;

  private final Invocation invocation;
  private final InputOpener opener;
  private final TextBuffer out;
  private final ReadOptions options;
  private final int width;
  private final int cellWidth;

  Report(Invocation invocation, OutputStream out, StatusLine status) {
    this.invocation = invocation;
    this.opener = new InputOpener(invocation, status);
    this.out = TextBuffer.to(out);
    this.options = invocation.readOptions();
    this.width = invocation.command.takes(Option.WIDTH) ? invocation.width() : 0;
    this.cellWidth = invocation.cellWidth();
  }

  void schema() throws IOException {
    boolean asJson = invocation.choice(Option.SCHEMA_FORMAT, "text", "json").equals("json");
    try (CommandInput source = opener.open(CommandInput.withoutRows(options))) {
      if (source.encoding().format() == Format.FILE) {
        source
            .read(); // On a pipe this reaches the footer, where Polars puts the schema's metadata.
      }
      String heading = "";
      do {
        if (asJson) {
          new SchemaJson(out).write(source.schema());
        } else {
          out.ascii(heading);
          fields(source.schema());
          metadataOf(source.schema());
        }
        out.flush();
        heading = NEXT_STREAM;
      } while (source.skipToNextPart());
    }
  }

  private void fields(Schema schema) throws IOException {
    int nameWidth = 0;
    for (Field field : schema.fields()) {
      nameWidth = Math.max(nameWidth, Math.min(DisplayWidth.of(name(field)), LONGEST_ALIGNED_NAME));
    }
    for (Field field : schema.fields()) {
      line(
          padded(name(field), nameWidth + 2)
              + field.toString().substring(field.name().length() + 2));
    }
    out.ascii(schema.size() == 0 ? "(no columns)\n" : "");
  }

  void info() throws IOException {
    try (CommandInput source = opener.open(options)) {
      Encoding encoding = source.encoding();
      labelledLine(
          "format",
          encoding.format().name().toLowerCase(Locale.ROOT)
              + (encoding.wrapper() == null ? "" : ", wrapped in " + encoding.wrapper()));
      int version = encoding.metadataVersion();
      labelledLine(
          "version", version == FeatherFooter.METADATA_VERSION ? "Feather V1" : "V" + version);
      labelledLine(
          "byte order",
          encoding.byteOrder() == ByteOrder.BIG_ENDIAN ? "big-endian" : "little-endian");
      if (source.size() >= 0) {
        labelledLine("size", Quantities.bytes(source.size()));
      }
      do {
        infoOfPart(source);
      } while (nextPart(source));
    }
  }

  private void infoOfPart(CommandInput source) throws IOException {
    Schema schema = source.schema();
    ColumnSize[] sizes = new ColumnSize[schema.size()];
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = new ColumnSize();
    }
    long[] nulls = new long[sizes.length];
    long batches = 0;
    long rows = 0;
    long batchesWithMetadata = 0;
    Metadata firstBatchMetadata = Metadata.empty();
    Set<String> codecs = new LinkedHashSet<>();
    for (RecordBatch batch = source.read(); batch != null; batch = source.read()) {
      batches++;
      rows += batch.numRows();
      codecs.add(
          source.encoding().compression().name().toLowerCase(Locale.ROOT).replace("_frame", ""));
      if (!batch.metadata().isEmpty() && batchesWithMetadata++ == 0) {
        firstBatchMetadata = batch.metadata();
      }
      for (int i = 0; i < sizes.length; i++) {
        sizes[i].add(batch.column(i));
        nulls[i] += batch.column(i).nullCount();
      }
    }
    if (source.streams() > 1) {
      labelledLine("streams", Long.toString(source.streams()));
    }
    labelledLine("compression", codecs.isEmpty() ? "none" : String.join(", ", codecs));
    labelledLine("batches", Long.toString(batches));
    labelledLine("rows", Long.toString(rows));
    labelledLine("columns", Integer.toString(sizes.length));
    out.put('\n');
    Grid grid = grid("type", "size", "nulls");
    for (int i = 0; i < sizes.length; i++) {
      Field field = schema.field(i);
      grid.add(
          name(field),
          CellPreviews.typeOf(field),
          Quantities.bytes(sizes[i].bytes()),
          Long.toString(nulls[i]));
    }
    grid.flush();
    metadataOf(source.schema());
    metadata(
        source.encoding().format() == Format.FILE ? "the footer" : "the stream",
        source.footerMetadata());
    metadata(
        batchesWithMetadata == 1
            ? "one batch"
            : "the first of " + batchesWithMetadata + " batches that have some",
        firstBatchMetadata);
  }

  void stats() throws IOException {
    try (CommandInput source = opener.open(options)) {
      do {
        statsOfPart(source);
      } while (nextPart(source));
    }
  }

  private void statsOfPart(CommandInput source) throws IOException {
    List<Field> fields = source.schema().fields();
    Statistics[] columns = new Statistics[fields.size()];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = new Statistics(fields.get(i));
    }
    for (RecordBatch batch = source.read(); batch != null; batch = source.read()) {
      for (int i = 0; i < columns.length; i++) {
        columns[i].add(batch.column(i));
      }
    }
    Notation[] notations = Notation.of(source.schema());
    CellPreviews previews = new CellPreviews(cellWidth);
    Grid grid = grid("count", "nulls", "min", "max", "sum", "mean");
    for (int i = 0; i < columns.length; i++) {
      Statistics column = columns[i];
      List<String> row =
          new ArrayList<>(
              List.of(
                  name(fields.get(i)),
                  Long.toString(column.count()),
                  Long.toString(column.nullCount())));
      for (Batch bound : boundsOf(column)) {
        String text = previews.of(BaseBatch.of(bound), 0, notations[i]);
        row.add(column.isNumeric() ? text : DisplayWidth.cut(text, cellWidth));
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

  void validate() throws IOException {
    Validation depth = invocation.has(Option.STRICT) ? Validation.STRICT : Validation.FULL;
    long rows = 0;
    long batches = 0;
    long streams = 0;
    try (CommandInput source = opener.open(options.withValidation(depth))) {
      do {
        for (RecordBatch batch = source.read(); batch != null; batch = source.read()) {
          rows += batch.numRows();
          batches++;
        }
        streams += source.streams();
      } while (source.nextPart());
    }
    line(
        "valid: "
            + Quantities.count(rows, "row", "rows")
            + " in "
            + Quantities.count(batches, "batch", "batches")
            + (streams > 1 ? " of " + streams + " streams" : ""));
    out.flush();
  }

  /**
   * Flushes the report on one part. If another part follows, prints its heading and returns true.
   */
  private boolean nextPart(CommandInput source) throws IOException {
    out.flush();
    boolean more = source.nextPart();
    out.ascii(more ? NEXT_STREAM : "");
    return more;
  }

  /** Returns an empty grid whose first heading is "column", followed by these headings. */
  private Grid grid(String... headings) {
    Grid grid = new Grid(out, width, cellWidth).column("column", null, false);
    for (String heading : headings) {
      grid.column(heading, null, !heading.equals("type"));
    }
    return grid;
  }

  private void metadataOf(Schema schema) throws IOException {
    metadataOf("", schema.fields());
    metadata("the schema", schema.metadata());
  }

  private void metadataOf(String parent, List<Field> fields) throws IOException {
    for (Field field : fields) {
      String path = parent + field.name();
      // The type already shows an extension's name, and most extensions have no parameters.
      Metadata metadata = field.metadata().without("ARROW:extension:name");
      metadata(
          "column \"" + path + "\"",
          "".equals(field.extensionMetadata())
              ? metadata.without("ARROW:extension:metadata")
              : metadata);
      metadataOf(path + ".", Fields.childrenOfValues(field));
    }
  }

  private void metadata(String owner, Metadata metadata) throws IOException {
    if (!metadata.isEmpty()) {
      out.put('\n');
      line("Metadata of " + owner + ":");
    }
    for (int i = 0; i < metadata.size(); i++) {
      line("  " + metadata.key(i) + " = " + metadata.value(i));
    }
  }

  private void labelledLine(String label, String value) throws IOException {
    line(padded(label, LABEL_WIDTH) + value);
  }

  private void line(String untrusted) throws IOException {
    String text = Escaper.escapeControls(untrusted);
    out.text(width == 0 ? text : DisplayWidth.cut(text, width));
    out.put('\n');
  }

  private static String name(Field field) {
    return Escaper.escapeControls(field.name());
  }

  private static String padded(String text, int width) {
    return text + DisplayWidth.repeat(' ', Math.max(2, width - DisplayWidth.of(text)));
  }
}
