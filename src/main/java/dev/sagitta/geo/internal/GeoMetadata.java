package dev.sagitta.geo.internal;

import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.value.JsonStrings;
import dev.sagitta.table.internal.extension.JsonParameters;
import dev.sagitta.table.internal.geo.Crs;
import dev.sagitta.table.internal.geo.GeoSchema;
import dev.sagitta.table.internal.geo.GeometryStorage;
import dev.sagitta.table.internal.geo.NativeLayout;
import dev.sagitta.table.internal.geo.Shape;
import dev.sagitta.type.Field;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Writes a schema's {@code geo} metadata, as GeoParquet defines it. */
public final class GeoMetadata {
  private GeoMetadata() {}

  /**
   * Returns a schema's metadata with a {@code geo} entry that describes its geometry fields as they
   * now are.
   */
  public static Metadata describe(Schema schema) {
    List<Field> fields = GeoSchema.fields(schema);
    Map<String, String> columns = new LinkedHashMap<>();
    for (Field field : fields) {
      GeometryStorage storage = GeometryStorage.of(field);
      if (storage != null) {
        Map<String, String> parameters = JsonParameters.membersAsJson(field.extensionMetadata());
        String edges = parameters.get("edges");
        // An empty list of types says that they are not known, and a null that the system is not.
        columns.put(
            field.name(),
            "{\"encoding\":\""
                + encoding(storage, field)
                + "\",\"geometry_types\":[],\"crs\":"
                + parameters.getOrDefault("crs", "null")
                + (edges == null ? "" : ",\"edges\":" + edges)
                + "}");
      }
    }
    String primary = JsonStrings.quote(fields.get(GeoSchema.primaryColumn(schema)).name());
    return schema
        .metadata()
        .without(GeoSchema.KEY)
        .plus(
            GeoSchema.KEY,
            "{\"version\":\"1.1.0\",\"primary_column\":"
                + primary
                + ",\"columns\":"
                + Crs.toObject(columns)
                + "}");
  }

  /** Returns what GeoParquet calls an encoding, or throws if it has none like it. */
  private static String encoding(GeometryStorage storage, Field field) {
    NativeLayout layout = storage.layout;
    if (storage.isText || storage.hasUnion() || storage.isBox()) {
      throw new SchemaException(
              "the geo metadata cannot describe "
                  + field.extensionName()
                  + "; convert the column to WKB")
          .at(ErrorPlace.ofColumn(field.name()));
    }
    return layout == null ? "WKB" : Shape.name(layout.type, 0).toLowerCase(Locale.ROOT);
  }
}
