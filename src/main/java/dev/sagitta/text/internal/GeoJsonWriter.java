package dev.sagitta.text.internal;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ArrowException;
import dev.sagitta.geo.internal.GeoJson;
import dev.sagitta.geo.internal.GeoJsonCheck;
import dev.sagitta.geo.internal.GeometryCodec;
import dev.sagitta.internal.text.TextBuffer;
import dev.sagitta.table.Batch;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.internal.batch.Cell;
import dev.sagitta.table.internal.geo.GeoSchema;
import dev.sagitta.table.internal.geo.GeometryStorage;
import dev.sagitta.table.internal.geo.Shape;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Writes a FeatureCollection of RFC 7946, with each row as a feature on a line of its own. */
public final class GeoJsonWriter implements FormatWriter {
  private static final String START = "{\"type\":\"FeatureCollection\",\"features\":[";

  private final TextBuffer out;
  private final JsonObjects properties;
  private final boolean checks;
  private @Nullable GeoJsonCheck check;
  private int position;
  private @Nullable GeometryStorage storage;
  private boolean hasRows;

  /** Creates a writer into a buffer. */
  public GeoJsonWriter(TextBuffer out, TextSettings settings) {
    this.out = out;
    checks = settings.checksGeoJson;
    properties = new JsonObjects(out, settings);
  }

  @Override
  public void startSchema(Schema next) {
    position = GeoSchema.primaryColumn(next);
    Field field = GeoSchema.fields(next).get(position);
    storage = GeometryStorage.of(field);
    check = checks ? new GeoJsonCheck(field) : null;
    properties.startSchema(next, position);
  }

  @Override
  public void writeRows(RecordBatch batch) throws IOException {
    ColumnCells[] columns = properties.startBatch(batch);
    for (int row = 0; row < batch.numRows(); row++) {
      out.ascii(hasRows ? "," : START);
      hasRows = true;
      out.ascii("\n{\"type\":\"Feature\",\"geometry\":");
      geometry(batch.column(position), row);
      out.ascii(",\"properties\":");
      properties.write(columns, row);
      out.put('}');
    }
  }

  private void geometry(Batch column, int row) throws IOException {
    try {
      Cell cell = Cell.of(column, row);
      if (cell == null) {
        out.ascii("null");
        return;
      }
      Shape shape = GeometryCodec.read(requireNonNull(storage), cell);
      if (check != null) {
        check.check(shape);
      }
      GeoJson.write(out, shape);
    } catch (ArrowException e) {
      throw Cell.located(e, column, row);
    }
  }

  @Override
  public void writeEnd() throws IOException {
    out.ascii(hasRows ? "\n]}\n" : START + "]}\n");
  }
}
