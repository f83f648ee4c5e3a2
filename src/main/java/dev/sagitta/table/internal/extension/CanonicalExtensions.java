package dev.sagitta.table.internal.extension;

import dev.sagitta.error.ConversionException;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.RunEndType;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Checks fields against the specifications of the canonical extension types, and adapts them for
 * writing. Sagitta reads a field that departs from them, but Arrow C++ refuses the whole file.
 */
public final class CanonicalExtensions {
  /**
   * The metadata keys that preserve the name and parameters of an extension type that does not fit
   * its field.
   */
  private static final String INVALID_NAME = "sagitta:invalid_extension:name";

  private static final String INVALID_PARAMETERS = "sagitta:invalid_extension:metadata";

  private CanonicalExtensions() {}

  /**
   * Returns the field to write instead of this one, which gives the same values. Its buffers are
   * the same too, unless its dictionary encoding was removed, in which case the caller must decode
   * the rows. The field's children are not adapted, so call this for each of them.
   *
   * @throws ConversionException if the field would have to lose an ordered dictionary
   */
  public static Field conforming(Field field) {
    String name = field.extensionName();
    if (name == null || !isCanonical(name)) {
      return field;
    } else if (fault(field) != null) {
      Field plain = field.withoutExtension();
      return plain.withMetadata(
          plain.metadata().plus(INVALID_NAME, name).plus(INVALID_PARAMETERS, parametersOf(field)));
    } else if (name.equals("arrow.opaque")) {
      return field;
    }
    String parameters = conformingParameters(name, parametersOf(field));
    if (field.type() instanceof RunEndType runs) {
      return field.withoutExtension().withType(withExtension(runs, name, parameters));
    }
    if (!(field.type() instanceof DictionaryType encoded)) {
      return parameters.equals(parametersOf(field)) ? field : field.withExtension(name, parameters);
    }
    if (encoded.valueType() instanceof RunEndType runs) {
      return field
          .withoutExtension()
          .withType(
              new DictionaryType(
                  withExtension(runs, name, parameters), encoded.indexType(), encoded.ordered()));
    } else if (encoded.ordered()) {
      throw new ConversionException(
          name
              + " allows no dictionary, and decoding an ordered one would lose its order; drop the extension type or the order from the field \""
              + field.name()
              + "\"");
    }
    return conforming(field.withType(encoded.valueType()));
  }

  private static RunEndType withExtension(RunEndType runs, String name, String parameters) {
    return new RunEndType(runs.runEnds(), runs.values().withExtension(name, parameters));
  }

  private static boolean isCanonical(String name) {
    return requirement(name) != null;
  }

  /** Returns what a canonical type needs, in words, or null for any other type. */
  private static @Nullable String requirement(String name) {
    return switch (name) {
      case "arrow.uuid" -> "fixed-size binary of 16 bytes";
      case "arrow.bool8" -> "int8";
      case "arrow.json" -> "text";
      case "arrow.opaque" -> "the parameters type_name and vendor_name";
      case "arrow.fixed_shape_tensor" ->
          "a fixed-size list, with a shape and any dim_names and permutation that fit it";
      case "arrow.variable_shape_tensor" ->
          "a struct of a list and a fixed-size list of int32, with parameters that fit it";
      case "arrow.timestamp_with_offset" ->
          "a struct of a zoned timestamp and int16 offset_minutes";
      case "arrow.parquet.variant" -> "a struct of binary metadata and a value or typed_value";
      default -> null;
    };
  }

  /**
   * Returns why a field does not fit its canonical extension type in a way that rewriting cannot
   * mend. Returns null if it fits, can be made to fit, or has no such type.
   */
  public static @Nullable String fault(Field field) {
    String name = field.extensionName();
    if (name == null || !isCanonical(name) || fits(name, field)) {
      return null;
    }
    String parameters = parametersOf(field);
    return name
        + " needs "
        + requirement(name)
        + ", found "
        + field.type()
        + (parameters.isEmpty() ? "" : " with the parameters " + parameters);
  }

  private static boolean fits(String name, Field field) {
    DataType storage = field.type().decoded();
    Map<?, ?> parameters = JsonParameters.members(field.extensionMetadata());
    if (name.equals("arrow.opaque")) {
      return parameters.get("type_name") instanceof String
          && parameters.get("vendor_name") instanceof String;
    } else if (Extensions.runValuesHaveExtension(field.type())) {
      return false;
    }
    return switch (name) {
      case "arrow.json" -> storage.kind() == DataType.Kind.UTF8;
      case "arrow.variable_shape_tensor" ->
          TensorParameters.isValidVariableShape(storage, parametersOf(field));
      case "arrow.parquet.variant" -> isVariant(storage);
      default -> Extensions.bind(field, List.of()) != null;
    };
  }

  private static boolean isVariant(DataType storage) {
    boolean hasMetadata = false;
    boolean hasValue = false;
    for (Field member : storage.children()) {
      boolean isBinary = member.type().decoded().kind() == DataType.Kind.BINARY;
      hasMetadata |= isBinary && member.name().equals("metadata");
      hasValue |=
          (isBinary && member.name().equals("value")) || member.name().equals("typed_value");
    }
    return storage.kind() == DataType.Kind.STRUCT && hasMetadata && hasValue;
  }

  private static String conformingParameters(String name, String parameters) {
    return switch (name) {
      case "arrow.json" -> parameters;
      case "arrow.fixed_shape_tensor", "arrow.variable_shape_tensor" ->
          TensorParameters.conforming(parameters);
      default -> "";
    };
  }

  private static String parametersOf(Field field) {
    String parameters = field.extensionMetadata();
    return parameters == null ? "" : parameters;
  }
}
