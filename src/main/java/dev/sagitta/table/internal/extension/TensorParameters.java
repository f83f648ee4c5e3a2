package dev.sagitta.table.internal.extension;

import dev.sagitta.internal.value.JsonStrings;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.FixedSizeListType;
import dev.sagitta.type.Layout;
import dev.sagitta.type.ListType;
import dev.sagitta.type.StructType;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Checks the JSON parameters of the tensor types, and rewrites them in a form fit for writing. */
final class TensorParameters {
  private static final List<String> KEYS =
      List.of("shape", "dim_names", "permutation", "uniform_shape");

  private TensorParameters() {}

  /** Tells whether storage and parameters are those of {@code arrow.variable_shape_tensor}. */
  static boolean isValidVariableShape(DataType storage, String text) {
    List<Field> members = storage.children();
    if (!(storage instanceof StructType
        && members.size() == 2
        && members.get(0).type() instanceof ListType data
        && data.layout() == Layout.PLAIN
        && members.get(1).type() instanceof FixedSizeListType shape
        && Extensions.isInt(shape.item().type(), 32, true))) {
      return false;
    }
    Map<?, ?> parameters = JsonParameters.members(text);
    if (parameters.isEmpty()) {
      return text.isEmpty() || JsonParameters.isObject(text);
    }
    Object order = parameters.get("permutation");
    return isAbsentOrOnePerDimension(
            parameters.get("dim_names"), shape.size(), item -> item instanceof String)
        && isAbsentOrOnePerDimension(
            parameters.get("uniform_shape"),
            shape.size(),
            item -> item == JsonParameters.NULL || (item instanceof Integer size && size >= 0))
        && isAbsentOrOnePerDimension(
            order, shape.size(), item -> item instanceof Integer at && at >= 0 && at < shape.size())
        && (!(order instanceof List<?> list) || new HashSet<>(list).size() == list.size());
  }

  /** Tells whether a parameter is absent, or is a list with a valid item for each dimension. */
  private static boolean isAbsentOrOnePerDimension(
      @Nullable Object parameter, int dimensions, Predicate<Object> valid) {
    return parameter == null
        || parameter == JsonParameters.NULL
        || (parameter instanceof List<?> items
            && items.size() == dimensions
            && items.stream().allMatch(valid));
  }

  /**
   * Rewrites valid parameters in the form that Arrow C++ accepts. It needs a JSON object even if
   * there are no parameters, and an absent parameter must be left out instead of being null.
   */
  static String conforming(String text) {
    Map<?, ?> parameters = JsonParameters.members(text);
    if (!text.isEmpty() && !parameters.containsValue(JsonParameters.NULL)) {
      return text;
    }
    StringJoiner object = new StringJoiner(",", "{", "}");
    for (String key : KEYS) {
      if (parameters.get(key) instanceof List<?> items) {
        StringJoiner array = new StringJoiner(",", "[", "]");
        for (Object item : items) {
          array.add(
              item instanceof String name
                  ? JsonStrings.quote(name)
                  : item instanceof Integer ? item.toString() : "null");
        }
        object.add(JsonStrings.quote(key) + ":" + array);
      }
    }
    return object.toString();
  }
}
