package dev.sagitta.spark.internal.type;

import dev.sagitta.type.Field;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.PythonUserDefinedType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * What a field's metadata keeps of its Spark column: the column's own metadata, and a type that
 * Arrow cannot express, such as a collation. The values can be read without either, so a note that
 * cannot be parsed is ignored.
 */
final class SparkNotes {
  private static final String TYPE_KEY = "sagitta:spark:type";

  /** Spark uses the same key when it hands Arrow data to Python. */
  private static final String METADATA_KEY = "SPARK::metadata::json";

  private SparkNotes() {}

  static Field withType(Field field, DataType type) {
    // Spark writes a collation to JSON only for a member of a struct, so the type is wrapped in
    // one.
    String json = new StructType().add("value", type).json();
    return field.withMetadata(field.metadata().plus(TYPE_KEY, json));
  }

  /** Returns the noted type, unless another program has since changed the field's own. */
  static @Nullable DataType typeOf(Field field) {
    String json = field.metadata().get(TYPE_KEY);
    if (json == null) {
      return null;
    }
    try {
      DataType noted = ((StructType) DataType.fromJson(json)).apply(0).dataType();
      // PySpark would unpickle the class of such a type, and so run code that a file brought.
      boolean holdsCode = noted.existsRecursively(type -> type instanceof PythonUserDefinedType);
      boolean fits = ArrowFields.layoutOf(noted).equals(field.type());
      return fits && !holdsCode ? noted : null;
    } catch (Exception e) {
      // The JSON is not a type, or names a class that is missing. Scala declares neither error.
      return null;
    }
  }

  static Field withMetadata(Field field, StructField column) {
    return column.metadata().equals(org.apache.spark.sql.types.Metadata.empty())
        ? field
        : field.withMetadata(field.metadata().plus(METADATA_KEY, column.metadata().json()));
  }

  static Metadata metadataOf(Field field) {
    String json = field.metadata().get(METADATA_KEY);
    try {
      return json == null ? Metadata.empty() : Metadata.fromJson(json);
    } catch (Exception e) {
      return Metadata.empty();
    }
  }
}
