package dev.sagitta.text.internal;

import dev.sagitta.geo.internal.GeoSchema;
import dev.sagitta.geo.internal.GeometryStorage;
import dev.sagitta.geo.internal.WktWriter;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import dev.sagitta.type.Utf8Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes geometry as WKT. */
public final class GeometryNotation implements Notation {
  /** Creates the notation. */
  public GeometryNotation() {}

  @Override
  public List<Field> fieldsOf(Schema schema) {
    return GeoSchema.fields(schema);
  }

  @Override
  public @Nullable ValueWriter writerFor(Field field) {
    GeometryStorage storage = field.extensionName() == null ? null : GeometryStorage.of(field);
    // Stored WKT is written as it is, which also keeps an SRID or a curve.
    return storage == null || field.type().decoded() instanceof Utf8Type
        ? null
        : (out, cell) -> WktWriter.write(out, storage.read(cell));
  }

  @Override
  public boolean isJson() {
    return false;
  }
}
