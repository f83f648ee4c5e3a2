package dev.sagitta.table;

import dev.sagitta.internal.value.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One value of an {@code arrow.fixed_shape_tensor} or {@code arrow.variable_shape_tensor} column: a
 * shape, and the elements as one flat list in row-major order. Both describe the tensor as it is
 * stored; {@link #permutation()} says how its producer would order the dimensions.
 *
 * <p>For the elements in one bulk copy, ask a column of fixed shape: {@code column.get(row,
 * float[].class)}.
 */
public final class Tensor {
  private final List<Integer> shape;
  private final List<?> values;
  private final List<String> dimensionNames;
  private final List<Integer> permutation;

  private Tensor(
      List<Integer> shape, List<?> values, List<String> dimensionNames, List<Integer> permutation) {
    long size = 1;
    for (int extent : shape) {
      require(extent >= 0, "a shape with no negative extent", shape);
      // No list is longer, and the product must not overflow.
      size = Math.min(size * extent, Integer.MAX_VALUE + 1L);
    }
    if (size != values.size()) {
      throw new IllegalArgumentException(
          "the shape " + shape + " does not hold " + values.size() + " values");
    }
    this.shape = shape;
    this.values = values;
    this.dimensionNames = dimensionNames;
    this.permutation = permutation;
  }

  /**
   * Returns a tensor over {@code values}, which are not copied.
   *
   * @throws IllegalArgumentException unless there are as many values as the shape holds
   */
  public static Tensor of(List<Integer> shape, List<?> values) {
    return new Tensor(List.copyOf(shape), values, List.of(), List.of());
  }

  /** Returns a tensor like this one with other elements, which are not copied. */
  public Tensor withValues(List<?> values) {
    return new Tensor(shape, values, dimensionNames, permutation);
  }

  /** Returns this tensor with a name for each dimension. */
  public Tensor withDimensionNames(List<String> names) {
    require(names.size() == shape.size(), "a name for each dimension", names);
    return new Tensor(shape, values, List.copyOf(names), permutation);
  }

  /** Returns this tensor with a {@linkplain #permutation() permutation} of its dimensions. */
  public Tensor withPermutation(List<Integer> order) {
    List<Integer> identity = new ArrayList<>();
    for (int i = 0; i < shape.size(); i++) {
      identity.add(i);
    }
    List<Integer> sorted = new ArrayList<>(order);
    Collections.sort(sorted);
    require(sorted.equals(identity), "each dimension once", order);
    return new Tensor(
        shape, values, dimensionNames, order.equals(identity) ? List.of() : List.copyOf(order));
  }

  private static void require(boolean holds, String expected, Object found) {
    if (!holds) {
      throw new IllegalArgumentException("expected " + expected + ", found " + found);
    }
  }

  /** Returns the extent of each dimension. */
  public List<Integer> shape() {
    return shape;
  }

  /** Returns an unmodifiable view of all elements, with the last dimension changing fastest. */
  public List<@Nullable Object> values() {
    return Collections.unmodifiableList(values);
  }

  /** Returns the name of each dimension, or an empty list if they have none. */
  public List<String> dimensionNames() {
    return dimensionNames;
  }

  /**
   * Returns, for each logical dimension, its position in {@link #shape()}; or an empty list if the
   * logical order is the stored one.
   */
  public List<Integer> permutation() {
    return permutation;
  }

  /** Returns the element at one index for each dimension of {@link #shape()}. */
  public @Nullable Object get(int... indices) {
    require(indices.length == shape.size(), "an index for each dimension", indices.length);
    int position = 0;
    for (int i = 0; i < indices.length; i++) {
      position = position * shape.get(i) + Objects.checkIndex(indices[i], shape.get(i));
    }
    return values.get(position);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Tensor that
        && shape.equals(that.shape)
        && dimensionNames.equals(that.dimensionNames)
        && permutation.equals(that.permutation)
        && values.equals(that.values);
  }

  @Override
  public int hashCode() {
    return 31 * shape.hashCode() + values.hashCode();
  }

  /** Returns text such as {@code {shape=[2, 2], values=[1, 2, 3, 4]}}. */
  @Override
  public String toString() {
    return "{shape=" + shape + ", values=" + Values.listText(values) + "}";
  }
}
