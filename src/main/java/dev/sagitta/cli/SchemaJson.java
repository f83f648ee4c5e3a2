package dev.sagitta.cli;

import dev.sagitta.internal.text.TextBuffer;
import dev.sagitta.text.internal.CellStyle;
import dev.sagitta.text.internal.CellWriter;
import dev.sagitta.text.internal.TextSettings;
import dev.sagitta.type.Field;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import dev.sagitta.type.internal.Fields;
import java.io.IOException;
import java.util.List;

/** Writes a schema as one line of JSON, for {@code schema --format json}. */
final class SchemaJson {
  private final TextBuffer out;
  private final CellWriter cells;

  SchemaJson(TextBuffer out) {
    this.out = out;
    this.cells = new CellWriter(out, new TextSettings(CellStyle.JSON));
  }

  void write(Schema schema) throws IOException {
    out.ascii("{\"fields\":");
    writeFields(schema.fields());
    writeMetadata(schema.metadata());
    out.ascii("}\n");
  }

  private void writeFields(List<Field> fields) throws IOException {
    out.put('[');
    for (int i = 0; i < fields.size(); i++) {
      Field field = fields.get(i);
      out.ascii(i == 0 ? "{\"name\":" : ",{\"name\":");
      cells.object(field.name(), true);
      out.ascii(",\"type\":");
      cells.object(field.type().toString(), true);
      out.ascii(",\"nullable\":" + field.nullable());
      writeMetadata(field.metadata());
      out.ascii(",\"children\":");
      writeFields(Fields.childrenOfValues(field));
      out.put('}');
    }
    out.put(']');
  }

  private void writeMetadata(Metadata metadata) throws IOException {
    out.ascii(",\"metadata\":{");
    for (int i = 0; i < metadata.size(); i++) {
      out.ascii(i == 0 ? "" : ",");
      cells.object(metadata.key(i), true);
      out.put(':');
      cells.object(metadata.value(i), true);
    }
    out.put('}');
  }
}
