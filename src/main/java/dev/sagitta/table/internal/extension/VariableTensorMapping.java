package dev.sagitta.table.internal.extension;

import dev.sagitta.error.ConversionException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.table.Extension;
import dev.sagitta.table.Row;
import dev.sagitta.table.Tensor;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.FixedSizeListType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** {@code arrow.variable_shape_tensor}: a struct of a tensor's elements and its shape. */
public final class VariableTensorMapping implements Extension.Mapping {
  /** The name of the extension type. */
  public static final String NAME = "arrow.variable_shape_tensor";

  private final int dimensions;
  private final Map<?, ?> parameters;

  private VariableTensorMapping(int dimensions, Map<?, ?> parameters) {
    this.dimensions = dimensions;
    this.parameters = parameters;
  }

  /**
   * Returns the mapping if a field has this type, with fitting storage and parameters; or else
   * null.
   */
  public static Extension.@Nullable Mapping of(Field field) {
    if (!NAME.equals(field.extensionName()) || CanonicalExtensions.fault(field) != null) {
      return null;
    }
    DataType shape = field.type().decoded().children().get(1).type();
    return new VariableTensorMapping(
        ((FixedSizeListType) shape).size(), JsonParameters.members(field.extensionMetadata()));
  }

  @Override
  public Object fromStorage(Object stored) {
    Row row = (Row) stored;
    if (!(row.get(0) instanceof List<?> values) || !(row.get(1) instanceof List<?> extents)) {
      throw new MalformedDataException("a tensor that is not null has no data or no shape");
    }
    List<Integer> shape = new ArrayList<>();
    for (Object extent : extents) {
      if (!(extent instanceof Integer size)) {
        throw new MalformedDataException("a tensor's shape has a null in it");
      }
      shape.add(size);
    }
    if (!isUniform(shape)) {
      throw new MalformedDataException(notUniform(shape));
    }
    try {
      return TensorMapping.described(Tensor.of(shape, values), parameters);
    } catch (IllegalArgumentException e) {
      throw new MalformedDataException(String.valueOf(e.getMessage()), e);
    }
  }

  @Override
  public Object toStorage(Object value) {
    if (!(value instanceof Tensor tensor)) {
      return value;
    }
    List<Integer> shape = tensor.shape();
    if (shape.size() != dimensions) {
      throw new ConversionException(
          "expected a tensor of " + dimensions + " dimensions, found the shape " + shape);
    } else if (!isUniform(shape)) {
      throw new ConversionException(notUniform(shape));
    }
    TensorMapping.requireSameDimensions(
        TensorMapping.described(Tensor.of(shape, tensor.values()), parameters), tensor);
    return new Object[] {tensor.values(), shape};
  }

  /** Tells whether a shape has each extent that the parameters promise for all tensors. */
  private boolean isUniform(List<Integer> shape) {
    if (parameters.get("uniform_shape") instanceof List<?> uniform) {
      for (int i = 0; i < dimensions; i++) {
        if (uniform.get(i) instanceof Integer extent && !extent.equals(shape.get(i))) {
          return false;
        }
      }
    }
    return true;
  }

  private static String notUniform(List<Integer> shape) {
    return "the shape " + shape + " differs from the field's uniform_shape";
  }
}
