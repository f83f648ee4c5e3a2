package dev.sagitta.cli;

import dev.sagitta.internal.text.TextBuffer;
import dev.sagitta.text.internal.CellStyle;
import dev.sagitta.text.internal.CellWriter;
import dev.sagitta.text.internal.DisplayWidth;
import dev.sagitta.text.internal.Escaper;
import dev.sagitta.text.internal.Grid;
import dev.sagitta.text.internal.TextSettings;
import dev.sagitta.type.Field;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import dev.sagitta.type.internal.Fields;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes the reports of commands, as lines and grids for people or as a line of JSON for each. */
final class ReportWriter {
  private static final int LABEL_WIDTH = 13;

  final TextBuffer out;
  final boolean isJson;
  final int cellWidth;
  private final int width;
  private final CellWriter cells;

  /** A value in JSON that writes itself. */
  interface Cell {
    void writeTo(CellWriter cells) throws IOException;
  }

  ReportWriter(Invocation invocation, OutputStream destination) {
    this.out = TextBuffer.to(destination);
    this.isJson = invocation.choice(Option.REPORT_FORMAT, "text", "json").equals("json");
    this.width = invocation.command.takes(Option.WIDTH) ? invocation.width() : 0;
    this.cellWidth = invocation.cellWidth();
    this.cells = new CellWriter(out, new TextSettings(CellStyle.JSON));
  }

  /** Returns a JSON object of keys and values in turn, to which more may be added. */
  static Map<String, @Nullable Object> object(@Nullable Object... keysAndValues) {
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      object.put(String.valueOf(keysAndValues[i]), keysAndValues[i + 1]);
    }
    return object;
  }

  void jsonLine(Map<String, @Nullable Object> object) throws IOException {
    json(object);
    out.put('\n');
  }

  private void json(@Nullable Object value) throws IOException {
    if (value instanceof Map<?, ?> object) {
      members(new ArrayList<>(object.entrySet()));
    } else if (value instanceof Metadata metadata) {
      List<Map.Entry<?, ?>> entries = new ArrayList<>();
      for (int i = 0; i < metadata.size(); i++) {
        entries.add(Map.entry(metadata.key(i), metadata.value(i)));
      }
      members(entries);
    } else if (value instanceof List<?> items) {
      out.put('[');
      for (int i = 0; i < items.size(); i++) {
        out.ascii(i == 0 ? "" : ",");
        json(items.get(i));
      }
      out.put(']');
    } else if (value instanceof Cell cell) {
      cell.writeTo(cells);
    } else if (value == null) {
      out.ascii("null");
    } else {
      cells.object(value, true);
    }
  }

  private void members(List<Map.Entry<?, ?>> entries) throws IOException {
    out.put('{');
    for (int i = 0; i < entries.size(); i++) {
      out.ascii(i == 0 ? "" : ",");
      json(entries.get(i).getKey());
      out.put(':');
      json(entries.get(i).getValue());
    }
    out.put('}');
  }

  /** Writes the heading of another part if there is one, and tells whether there is. */
  boolean startsPart(boolean hasNext, String kind) throws IOException {
    out.ascii(hasNext && !isJson ? "\nNext " + kind + ":\n" : "");
    return hasNext;
  }

  /** Returns an empty grid whose first heading is "column", followed by these headings. */
  Grid grid(String... headings) {
    Grid grid = new Grid(out, width, cellWidth).column("column", null, false);
    for (String heading : headings) {
      grid.column(heading, null, !heading.equals("type"));
    }
    return grid;
  }

  void metadataOf(Schema schema) throws IOException {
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

  void metadata(String owner, Metadata metadata) throws IOException {
    if (!metadata.isEmpty()) {
      out.put('\n');
      line("Metadata of " + owner + ":");
    }
    for (int i = 0; i < metadata.size(); i++) {
      line("  " + metadata.key(i) + " = " + metadata.value(i));
    }
  }

  void labelledLine(String label, String value) throws IOException {
    line(padded(label, LABEL_WIDTH) + value);
  }

  void line(String untrusted) throws IOException {
    String text = Escaper.escapeControls(untrusted);
    out.text(width == 0 ? text : DisplayWidth.cut(text, width));
    out.put('\n');
  }

  static String name(Field field) {
    return Escaper.escapeControls(field.name());
  }

  static String padded(String text, int width) {
    return text + DisplayWidth.repeat(' ', Math.max(2, width - DisplayWidth.of(text)));
  }
}
