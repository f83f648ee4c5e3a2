package dev.sagitta.cli;

import dev.sagitta.ipc.Encoding;
import dev.sagitta.ipc.Format;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.table.Batch;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Statistics;
import dev.sagitta.table.Validation;
import dev.sagitta.text.cell.Escaper;
import dev.sagitta.text.cell.Grid;
import dev.sagitta.text.cell.Output;
import dev.sagitta.text.cell.Previews;
import dev.sagitta.text.cell.Widths;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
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
  private static final int LABEL_WIDTH = 13;
  private static final int LONGEST_ALIGNED_NAME = 30;

  private final Invocation invocation;
  private final StatusLine status;
  private final Output out;
  private final ReadOptions options;
  private final int width;
  private final int cellWidth;

  Report(Invocation invocation, OutputStream out, StatusLine status) {
    this.invocation = invocation;
    this.status = status;
    this.out = Output.to(out);
    this.options = invocation.readOptions();
    this.width = invocation.command.takes(Option.WIDTH) ? invocation.width() : 0;
    this.cellWidth = invocation.cellWidth();
  }

  void schema() throws IOException {
    // Skipping every row finds later streams without decoding a batch.
    try (Source source = new Source(invocation, options.withRowOffset(Long.MAX_VALUE), status)) {
      do {
        fields(source.schema());
        metadataOf(source.schema());
        out.flush();
      } while (source.encoding().format() == Format.STREAM && skipPart(source) && nextPart(source));
    }
  }

  private static boolean skipPart(Source source) throws IOException {
    return source.read() == null;
  }

  private void fields(Schema schema) throws IOException {
    int nameWidth = 0;
    for (Field field : schema.fields()) {
      nameWidth = Math.max(nameWidth, Math.min(Widths.of(name(field)), LONGEST_ALIGNED_NAME));
    }
    for (Field field : schema.fields()) {
      line(
          padded(name(field), nameWidth + 2)
              + field.toString().substring(field.name().length() + 2));
    }
    out.ascii(schema.size() == 0 ? "(no columns)\n" : "");
  }

  void info() throws IOException {
    try (Source source = new Source(invocation, options, status)) {
      Encoding encoding = source.encoding();
      fact(
          "format",
          encoding.format().name().toLowerCase(Locale.ROOT)
              + (encoding.wrapper() == null ? "" : ", wrapped in " + encoding.wrapper()));
      fact("version", "V" + encoding.metadataVersion());
      fact(
          "byte order",
          encoding.byteOrder() == ByteOrder.BIG_ENDIAN ? "big-endian" : "little-endian");
      if (source.size() >= 0) {
        fact("size", Words.bytes(source.size()));
      }
      do {
        infoOfPart(source);
      } while (nextPart(source));
    }
  }

  private void infoOfPart(Source source) throws IOException {
    Schema schema = source.schema();
    Footprint[] sizes = new Footprint[schema.size()];
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = new Footprint();
    }
    long[] nulls = new long[sizes.length];
    long batches = 0;
    long rows = 0;
    long annotated = 0;
    Metadata firstAnnotation = Metadata.empty();
    Set<String> codecs = new LinkedHashSet<>();
    for (RecordBatch batch = source.read(); batch != null; batch = source.read()) {
      batches++;
      rows += batch.numRows();
      codecs.add(
          source.encoding().compression().name().toLowerCase(Locale.ROOT).replace("_frame", ""));
      if (!batch.metadata().isEmpty() && annotated++ == 0) {
        firstAnnotation = batch.metadata();
      }
      for (int i = 0; i < sizes.length; i++) {
        sizes[i].add(batch.column(i));
        nulls[i] += batch.column(i).nullCount();
      }
    }
    if (source.streams() > 1) {
      fact("streams", Long.toString(source.streams()));
    }
    fact("compression", codecs.isEmpty() ? "none" : String.join(", ", codecs));
    fact("batches", Long.toString(batches));
    fact("rows", Long.toString(rows));
    fact("columns", Integer.toString(sizes.length));
    out.put('\n');
    Grid grid = grid("type", "size", "nulls");
    for (int i = 0; i < sizes.length; i++) {
      Field field = schema.field(i);
      grid.add(
          name(field),
          Previews.typeOf(field),
          Words.bytes(sizes[i].bytes()),
          Long.toString(nulls[i]));
    }
    grid.flush();
    metadataOf(schema);
    metadata(
        source.encoding().format() == Format.FILE ? "the footer" : "the stream",
        source.footerMetadata());
    metadata(
        annotated == 1 ? "one batch" : "the first of " + annotated + " batches that have some",
        firstAnnotation);
  }

  void stats() throws IOException {
    try (Source source = new Source(invocation, options, status)) {
      do {
        statsOfPart(source);
      } while (nextPart(source));
    }
  }

  private void statsOfPart(Source source) throws IOException {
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
    Previews previews = new Previews(cellWidth);
    Grid grid = grid("count", "nulls", "min", "max", "sum", "mean");
    for (int i = 0; i < columns.length; i++) {
      Statistics column = columns[i];
      List<String> row =
          new ArrayList<>(
              List.of(
                  name(fields.get(i)),
                  Long.toString(column.count()),
                  Long.toString(column.nullCount())));
      for (Batch bound : column.bounds().batches()) {
        String text = previews.of(bound, 0);
        row.add(column.isNumeric() ? text : Widths.cut(text, cellWidth));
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

  void validate() throws IOException {
    Validation depth = invocation.has(Option.STRICT) ? Validation.STRICT : Validation.FULL;
    long rows = 0;
    long batches = 0;
    long streams = 0;
    try (Source source = new Source(invocation, options.withValidation(depth), status)) {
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
            + Words.count(rows, "row", "rows")
            + " in "
            + Words.count(batches, "batch", "batches")
            + (streams > 1 ? " of " + streams + " streams" : ""));
    out.flush();
  }

  /** Shows what was written of a part, and announces the next if there is one. */
  private boolean nextPart(Source source) throws IOException {
    out.flush();
    boolean more = source.nextPart();
    out.ascii(more ? "\nNext stream:\n" : "");
    return more;
  }

  /** Returns a grid with a row for each column of the input. */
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
      DataType type =
          field.type() instanceof DictionaryType encoded ? encoded.valueType() : field.type();
      metadataOf(path + ".", type.children());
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

  private void fact(String label, String value) throws IOException {
    line(padded(label, LABEL_WIDTH) + value);
  }

  private void line(String untrusted) throws IOException {
    String text = Escaper.neutralise(untrusted);
    out.text(width == 0 ? text : Widths.cut(text, width));
    out.put('\n');
  }

  private static String name(Field field) {
    return Escaper.neutralise(field.name());
  }

  private static String padded(String text, int width) {
    return text + Widths.repeat(' ', Math.max(2, width - Widths.of(text)));
  }
}
