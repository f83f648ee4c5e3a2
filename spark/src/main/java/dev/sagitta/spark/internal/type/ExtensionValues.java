package dev.sagitta.spark.internal.type;

import static dev.sagitta.Arrow.columnBuilder;

import dev.sagitta.build.Buffers;
import dev.sagitta.error.SchemaException;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Column;
import dev.sagitta.type.Field;
import dev.sagitta.variant.Variants;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The extension types whose stored values would mean nothing in Spark, by what they stand for. */
public enum ExtensionValues {
  BOOLEANS,
  INTEGERS,
  TEXT,
  VARIANTS;

  private static final String DUCKDB_PREFIX = "duckdb.";

  /** Returns what a field's values stand for, or null if Spark is to get the stored ones. */
  public static @Nullable ExtensionValues of(Field field) {
    ExtensionValues values =
        switch (shortName(field)) {
          case "arrow.bool8" -> BOOLEANS;
          case "hugeint", "uhugeint", "bignum", "varint" -> INTEGERS;
          case "arrow.uuid", "bit", "time_tz" -> TEXT;
          case "arrow.parquet.variant" -> VARIANTS;
          default -> null;
        };
    boolean hasRightStorage =
        values == VARIANTS ? storesVariants(field) : values != null && hasJavaValues(field);
    return hasRightStorage ? values : null;
  }

  private static String shortName(Field field) {
    String name = field.extensionName();
    if (name == null) {
      return "";
    } else if (name.equals("arrow.opaque")) {
      return ExtensionParameters.of(field).path("type_name").asText();
    }
    return name.startsWith(DUCKDB_PREFIX) ? name.substring(DUCKDB_PREFIX.length()) : name;
  }

  /** Tells whether a field is a struct in the shape of variants, with or without their name. */
  public static boolean storesVariants(Field field) {
    try {
      Variants.decode(Column.of(field, List.of()));
      return true;
    } catch (SchemaException e) {
      return false;
    }
  }

  private static boolean hasJavaValues(Field field) {
    Batch empty = withJavaValues(field, columnBuilder(field.type()).flush());
    return !empty.storage().equals(empty);
  }

  /** Returns a view of stored values whose {@code get} gives those of the field's extension. */
  public static Batch withJavaValues(Field field, Batch stored) {
    return Buffers.wrap(
        field,
        stored.length(),
        stored.nullCount(),
        stored.borrowBuffers(),
        stored.children(),
        List.of());
  }
}
