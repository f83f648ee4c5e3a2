package dev.sagitta.cli;

import static dev.sagitta.cli.ReportWriter.object;

import dev.sagitta.ipc.Format;
import dev.sagitta.text.internal.DisplayWidth;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import dev.sagitta.type.internal.Fields;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What {@code schema} prints. */
final class SchemaReport {
  private static final int LONGEST_ALIGNED_NAME = 30;

  private SchemaReport() {}

  /**
   * Describes each part of an input that was opened without its rows. JSON has the file's name if
   * one is given.
   */
  static void write(CommandInput source, @Nullable String file, ReportWriter report)
      throws IOException {
    if (source.encoding().format() == Format.FILE) {
      source.read(); // On a pipe this reaches the footer, where Polars puts the schema's metadata.
    }
    do {
      Schema schema = source.schema();
      if (report.isJson) {
        Map<String, @Nullable Object> json = file == null ? object() : object("file", file);
        json.putAll(object("fields", jsonOf(schema.fields()), "metadata", schema.metadata()));
        report.jsonLine(json);
      } else {
        writeFields(schema, report);
        report.metadataOf(schema);
      }
      report.out.flush();
    } while (report.startsPart(source.skipToNextPart(), "stream"));
  }

  private static List<Object> jsonOf(List<Field> fields) {
    List<Object> json = new ArrayList<>();
    for (Field field : fields) {
      json.add(
          object(
              "name",
              field.name(),
              "type",
              field.type().toString(),
              "nullable",
              field.nullable(),
              "metadata",
              field.metadata(),
              "children",
              jsonOf(Fields.childrenOfValues(field))));
    }
    return json;
  }

  private static void writeFields(Schema schema, ReportWriter report) throws IOException {
    int nameWidth = 0;
    for (Field field : schema.fields()) {
      nameWidth =
          Math.max(
              nameWidth, Math.min(DisplayWidth.of(ReportWriter.name(field)), LONGEST_ALIGNED_NAME));
    }
    for (Field field : schema.fields()) {
      report.line(
          ReportWriter.padded(ReportWriter.name(field), nameWidth + 2)
              + field.toString().substring(field.name().length() + 2));
    }
    report.out.ascii(schema.size() == 0 ? "(no columns)\n" : "");
  }
}
