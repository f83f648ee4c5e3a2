package dev.sagitta.cli;

import static dev.sagitta.cli.ReportWriter.object;

import dev.sagitta.ipc.Encoding;
import dev.sagitta.ipc.Format;
import dev.sagitta.ipc.internal.format.FeatherFooter;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.text.internal.CellPreviews;
import dev.sagitta.text.internal.Grid;
import dev.sagitta.type.Field;
import dev.sagitta.type.Metadata;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What {@code info} prints of one part of an input. */
final class InfoReport {
  private final CommandInput source;
  private final ColumnSize[] sizes;
  private final long[] nulls;
  private final Set<String> codecs = new LinkedHashSet<>();
  private long batches;
  private long rows;
  private long batchesWithMetadata;
  private Metadata firstBatchMetadata = Metadata.empty();

  /** Reads the part. */
  private InfoReport(CommandInput source) throws IOException {
    this.source = source;
    this.sizes = new ColumnSize[source.schema().size()];
    this.nulls = new long[sizes.length];
    Arrays.setAll(sizes, i -> new ColumnSize());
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
  }

  /** Describes an input and each of its parts. */
  static void write(CommandInput source, String file, ReportWriter report) throws IOException {
    Encoding encoding = source.encoding();
    String format = encoding.format().name().toLowerCase(Locale.ROOT);
    String version =
        encoding.metadataVersion() == FeatherFooter.METADATA_VERSION
            ? "Feather V1"
            : "V" + encoding.metadataVersion();
    String order = encoding.byteOrder() == ByteOrder.BIG_ENDIAN ? "big-endian" : "little-endian";
    if (!report.isJson) {
      report.labelledLine(
          "format",
          format + (encoding.wrapper() == null ? "" : ", wrapped in " + encoding.wrapper()));
      report.labelledLine("version", version);
      report.labelledLine("byte order", order);
      if (source.size() >= 0) {
        report.labelledLine("size", Quantities.bytes(source.size()));
      }
    }
    do {
      InfoReport part = new InfoReport(source);
      if (report.isJson) {
        Map<String, @Nullable Object> json =
            object(
                "file",
                file,
                "format",
                format,
                "wrapper",
                encoding.wrapper(),
                "version",
                version,
                "byteOrder",
                order,
                "size",
                source.size() < 0 ? null : source.size());
        json.putAll(part.toJson());
        report.jsonLine(json);
      } else {
        part.writeText(report);
      }
      report.out.flush();
    } while (report.startsPart(source.nextPart(), "stream"));
  }

  private String compression() {
    return codecs.isEmpty() ? "none" : String.join(", ", codecs);
  }

  private Map<String, @Nullable Object> toJson() {
    List<Object> columns = new ArrayList<>();
    for (int i = 0; i < sizes.length; i++) {
      Field field = source.schema().field(i);
      columns.add(
          object(
              "name",
              field.name(),
              "type",
              field.type().toString(),
              "size",
              sizes[i].bytes(),
              "nulls",
              nulls[i],
              "metadata",
              field.metadata()));
    }
    return object(
        "streams",
        source.streams(),
        "compression",
        compression(),
        "batches",
        batches,
        "rows",
        rows,
        "columns",
        columns,
        "metadata",
        source.schema().metadata(),
        "footerMetadata",
        source.footerMetadata());
  }

  private void writeText(ReportWriter report) throws IOException {
    if (source.streams() > 1) {
      report.labelledLine("streams", Long.toString(source.streams()));
    }
    report.labelledLine("compression", compression());
    report.labelledLine("batches", Long.toString(batches));
    report.labelledLine("rows", Long.toString(rows));
    report.labelledLine("columns", Integer.toString(sizes.length));
    report.out.put('\n');
    Grid grid = report.grid("type", "size", "nulls");
    for (int i = 0; i < sizes.length; i++) {
      Field field = source.schema().field(i);
      grid.add(
          ReportWriter.name(field),
          CellPreviews.typeOf(field),
          Quantities.bytes(sizes[i].bytes()),
          Long.toString(nulls[i]));
    }
    grid.flush();
    report.metadataOf(source.schema());
    report.metadata(
        source.encoding().format() == Format.FILE ? "the footer" : "the stream",
        source.footerMetadata());
    report.metadata(
        batchesWithMetadata == 1
            ? "one batch"
            : "the first of " + batchesWithMetadata + " batches that have some",
        firstBatchMetadata);
  }
}
