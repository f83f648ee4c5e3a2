package dev.sagitta.table.internal.extension;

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
    try {
      List<Integer> shape = listOf(Integer.class, parameters.get("shape"));
      return new TensorMapping(
          described(Tensor.of(shape, Collections.nCopies(list.size(), 0)), parameters));
    } catch (IllegalArgumentException malformed) {
      return null;
    }
  }

  /** Returns a tensor with the dimension names and the permutation that some parameters give. */
  static Tensor described(Tensor plain, Map<?, ?> parameters) {
    Object names = parameters.get("dim_names");
    Object permutation = parameters.get("permutation");
    Tensor named = isGiven(names) ? plain.withDimensionNames(listOf(String.class, names)) : plain;
    return isGiven(permutation) ? named.withPermutation(listOf(Integer.class, permutation)) : named;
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
    requireSameDimensions(template, tensor);
    return tensor.values();
  }

  /** Throws if a tensor has a permutation or names that its field would not give back. */
  static void requireSameDimensions(Tensor expected, Tensor found) {
    if (!found.permutation().isEmpty()) {
      requireSame("permutation", expected.permutation(), found.permutation());
    }
    if (!found.dimensionNames().isEmpty()) {
      requireSame("dimension names", expected.dimensionNames(), found.dimensionNames());
    }
  }

  private static void requireSame(String what, List<?> expected, List<?> found) {
    if (!expected.equals(found)) {
      throw new ConversionException(
          "expected a tensor with the " + what + " " + expected + ", found " + found);
    }
  }
}
