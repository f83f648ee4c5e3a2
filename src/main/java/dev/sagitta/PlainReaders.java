package dev.sagitta;

import dev.sagitta.build.BuildOptions;
import dev.sagitta.build.internal.append.BuildSettings;
import dev.sagitta.build.internal.input.JsonValues;
import dev.sagitta.geo.Geometries;
import dev.sagitta.geo.Geometry;
import dev.sagitta.table.internal.geo.GeoSchema;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import dev.sagitta.type.Utf8Type;
import dev.sagitta.variant.Variant;
import dev.sagitta.variant.Variants;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Lets builders that take JSON values take WKT for geometry and any value for a variant. It is here
 * because the packages that encode those depend on the builders.
 */
final class PlainReaders implements JsonValues.Readers {
  /** For each field that only the schema's metadata calls geometry, one with its GeoArrow type. */
  private final Map<Field, Field> described = new HashMap<>();

  private PlainReaders(Schema schema) {
    List<Field> fields = GeoSchema.fields(schema);
    for (int i = 0; i < fields.size(); i++) {
      described.put(schema.field(i), fields.get(i));
    }
  }

  static BuildOptions addedTo(BuildOptions options) {
    return addedTo(options, new Schema(List.of()));
  }

  static BuildOptions addedTo(BuildOptions options, Schema schema) {
    return BuildSettings.of(options).jsonValues == null
        ? options
        : options.withExtension(new PlainReaders(schema));
  }

  @Override
  public @Nullable UnaryOperator<Object> readerFor(Field given) {
    Field field = described.getOrDefault(given, given);
    Mapping geometries = Geometries.extension().bind(field);
    if (geometries != null && !(field.type().decoded() instanceof Utf8Type)) {
      return value ->
          geometries.toStorage(value instanceof String wkt ? Geometry.fromWkt(wkt) : value);
    }
    Mapping variants = Variants.extension().bind(field);
    return variants == null
        ? null
        : value -> isStoredVariant(value) ? value : variants.toStorage(Variant.of(value));
  }

  private static boolean isStoredVariant(Object value) {
    return value instanceof Map<?, ?> members && members.get("metadata") instanceof byte[];
  }
}
