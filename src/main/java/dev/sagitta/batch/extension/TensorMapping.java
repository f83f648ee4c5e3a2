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
  /** Has what all tensors of the field share: everything but the elements. */
  private final Tensor model;

  private TensorMapping(Tensor model) {
    this.model = model;
  }

  /** Returns the mapping if the parameters are whole and agree with the storage, or else null. */
  static Extension.@Nullable Mapping of(DataType storage, Map<?, ?> parameters) {
    if (!(storage instanceof FixedSizeListType list)) {
      return null;
    }
    Object names = parameters.get("dim_names");
    Object permutation = parameters.get("permutation");
    try {
      List<Integer> shape = listOf(Integer.class, parameters.get("shape"));
      Tensor model = Tensor.of(shape, Collections.nCopies(list.size(), 0));
      if (isGiven(names)) {
        model = model.withDimensionNames(listOf(String.class, names));
      }
      if (isGiven(permutation)) {
        model = model.withPermutation(listOf(Integer.class, permutation));
      }
      return new TensorMapping(model);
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
    return model.withValues((List<?>) stored);
  }

  @Override
  public Object toStorage(Object value) {
    if (!(value instanceof Tensor tensor)) {
      return value;
    }
    requireSame("shape", model.shape(), tensor.shape());
    if (!tensor.permutation().isEmpty()) {
      requireSame("permutation", model.permutation(), tensor.permutation());
    }
    if (!tensor.dimensionNames().isEmpty()) {
      requireSame("dimension names", model.dimensionNames(), tensor.dimensionNames());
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
