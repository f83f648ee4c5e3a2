package dev.sagitta.batch.extension;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ConversionException;
import dev.sagitta.table.Extension;
import dev.sagitta.table.Tensor;
import dev.sagitta.type.DataType;
import dev.sagitta.type.FixedSizeListType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** {@code arrow.fixed_shape_tensor}: a fixed-size list, and a shape in the parameters. */
final class TensorMapping implements Extension.Mapping {
  /** A tensor with the field's shape, dimension names and permutation, and placeholder elements. */
  private final Tensor template;

  private TensorMapping(Tensor template) {
    this.template = template;
  }

  /**
   * Returns the mapping if the parameters are well-formed and agree with the storage, or else null.
   */
  static Extension.@Nullable Mapping of(DataType storage, Map<?, ?> parameters) {
    if (!(storage instanceof FixedSizeListType list)) {
      return null;
    }
    Object names = parameters.get("dim_names");
    Object permutation = parameters.get("permutation");
    try {
      List<Integer> shape = listOf(Integer.class, parameters.get("shape"));
      Tensor template = Tensor.of(shape, Collections.nCopies(list.size(), 0));
      if (isGiven(names)) {
        template = template.withDimensionNames(listOf(String.class, names));
      }
      if (isGiven(permutation)) {
        template = template.withPermutation(listOf(Integer.class, permutation));
      }
      return new TensorMapping(template);
    } catch (IllegalArgumentException malformed) {
      return null;
    }
  }

  // Some producers spell an absent parameter as null.
  private static boolean isGiven(@Nullable Object parameter) {
    return parameter != null && parameter != JsonParameters.NULL;
  }

  private static <T> List<T> listOf(Class<T> type, @Nullable Object parameter) {
    JsonParameters.require(parameter instanceof List);
    List<T> items = new ArrayList<>();
    for (Object item : (List<?>) requireNonNull(parameter)) {
      JsonParameters.require(type.isInstance(item));
      items.add(type.cast(item));
    }
    return items;
  }

  @Override
  public Object fromStorage(Object stored) {
    return template.withValues((List<?>) stored);
  }

  @Override
  public Object toStorage(Object value) {
    if (!(value instanceof Tensor tensor)) {
      return value;
    }
    requireSame("shape", template.shape(), tensor.shape());
    if (!tensor.permutation().isEmpty()) {
      requireSame("permutation", template.permutation(), tensor.permutation());
    }
    if (!tensor.dimensionNames().isEmpty()) {
      requireSame("dimension names", template.dimensionNames(), tensor.dimensionNames());
    }
    return tensor.values();
  }

  private static void requireSame(String what, List<?> expected, List<?> found) {
    if (!expected.equals(found)) {
      throw new ConversionException(
          "expected a tensor with the " + what + " " + expected + ", found " + found);
    }
  }
}
