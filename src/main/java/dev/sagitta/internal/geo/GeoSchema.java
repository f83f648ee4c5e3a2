package dev.sagitta.internal.geo;

import dev.sagitta.batch.extension.JsonParameters;
import dev.sagitta.error.SchemaException;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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

  private GeoSchema() {}

  /**
   * Returns a schema's fields, with an extension type on each that only the metadata calls
   * geometry.
   */
  public static List<Field> fields(Schema schema) {
    Map<String, String> described =
        JsonParameters.membersAsJson(
            JsonParameters.membersAsJson(schema.metadata().get("geo")).get("columns"));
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
      // GDAL names the type on the field, but gives the reference system only in the schema.
      boolean lacksCrs = GeometryStorage.of(field) != null && Crs.of(field) == null;
      parameters.putAll(JsonParameters.membersAsJson(field.extensionMetadata()));
      return lacksCrs && given.containsKey("crs")
          ? field.withExtension(name, Crs.toObject(parameters))
          : field;
    }
    String encoding =
        String.valueOf(JsonParameters.members(description).get("encoding"))
            .toLowerCase(Locale.ROOT);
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
    Object primary = JsonParameters.members(schema.metadata().get("geo")).get("primary_column");
    List<Field> fields = fields(schema);
    int found = -1;
    for (int i = fields.size() - 1; i >= 0; i--) {
      boolean beatsLater =
          found < 0
              || fields.get(i).name().equals(primary)
              || !fields.get(found).name().equals(primary);
      found = beatsLater && GeometryStorage.of(fields.get(i)) != null ? i : found;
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
