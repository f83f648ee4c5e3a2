package dev.sagitta.table.internal.geo;

import dev.sagitta.error.SchemaException;
import dev.sagitta.table.internal.extension.JsonParameters;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Finds the geometry columns of a schema. They have a GeoArrow extension type, or are named in the
 * schema's {@code geo} metadata, which GeoPandas and GDAL write as GeoParquet defines it.
 */
public final class GeoSchema {
  /**
   * GeoParquet means this by a column with no {@code crs} key, but GeoArrow means an unknown
   * system.
   */
  private static final String DEFAULT_CRS = "\"OGC:CRS84\"";

  /** The key in the schema's metadata. */
  public static final String KEY = "geo";

  private GeoSchema() {}

  /**
   * Returns a schema's fields, with an extension type on each that only the metadata calls
   * geometry.
   */
  public static List<Field> fields(Schema schema) {
    Map<String, String> described =
        JsonParameters.membersAsJson(
            JsonParameters.membersAsJson(schema.metadata().get(KEY)).get("columns"));
    List<Field> fields = new ArrayList<>();
    for (Field field : schema.fields()) {
      String description = described.get(field.name());
      fields.add(description == null ? field : withDescription(field, description));
    }
    return fields;
  }

  private static Field withDescription(Field field, String description) {
    Map<String, String> given = JsonParameters.membersAsJson(description);
    Map<String, String> parameters = new TreeMap<>();
    parameters.put("crs", given.getOrDefault("crs", DEFAULT_CRS));
    parameters.put("edges", given.getOrDefault("edges", "null").replace("\"planar\"", "null"));
    String name = field.extensionName();
    if (name != null) {
      // A producer may name the type on the field, but give its parameters only in the schema.
      boolean lacksParameters = Objects.toString(field.extensionMetadata(), "").isEmpty();
      return lacksParameters && GeometryStorage.of(field) != null
          ? field.withExtension(name, Crs.toObject(parameters))
          : field;
    }
    String encoding =
        String.valueOf(JsonParameters.stringOf(given.get("encoding"))).toLowerCase(Locale.ROOT);
    Field named =
        field.withExtension(
            encoding.startsWith("geoarrow.") ? encoding : "geoarrow." + encoding,
            Crs.toObject(parameters));
    return GeometryStorage.of(named) == null ? field : named;
  }

  /**
   * Returns the position of the geometry column that the metadata calls primary, or else of the
   * first.
   */
  public static int primaryColumn(Schema schema) {
    String primary =
        JsonParameters.stringOf(
            JsonParameters.membersAsJson(schema.metadata().get(KEY)).get("primary_column"));
    List<Field> fields = fields(schema);
    int found = -1;
    for (int i = 0; i < fields.size(); i++) {
      if (GeometryStorage.of(fields.get(i)) == null) {
        continue;
      }
      if (fields.get(i).name().equals(primary)) {
        return i;
      }
      found = found < 0 ? i : found;
    }
    if (found < 0) {
      throw new SchemaException(
          "expected a geometry column, found none among "
              + schema.names()
              + "; it needs a GeoArrow extension type, or the schema's geo metadata");
    }
    return found;
  }
}
