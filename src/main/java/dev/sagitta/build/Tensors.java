package dev.sagitta.build;

import dev.sagitta.build.internal.append.ExtensionColumns;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.value.JsonStrings;
import dev.sagitta.table.Column;
import dev.sagitta.table.Extension;
import dev.sagitta.table.Tensor;
import dev.sagitta.table.internal.extension.VariableTensorMapping;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.Types;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Reads and builds columns of {@code arrow.variable_shape_tensor}, in which each row is a {@link
 * Tensor} with a shape of its own. Unless a program asks here, such a column gives its stored
 * structs. Tensors of fixed shape need no asking.
 */
public final class Tensors {
  private static final Extension EXTENSION = VariableTensorMapping::of;

  private Tensors() {}

  /**
   * Returns the extension for the read options and the build options. With it, such fields give and
   * take {@link Tensor} values at any depth.
   */
  public static Extension extension() {
    return EXTENSION;
  }

  /**
   * Returns a view of a column whose {@code get} gives {@link Tensor} values.
   *
   * @throws SchemaException unless the column has this extension type, and storage and parameters
   *     that fit it
   */
  public static Column decode(Column column) {
    return ExtensionColumns.decode(
        column,
        column.field(),
        EXTENSION,
        VariableTensorMapping.NAME + " with storage and parameters that fit it");
  }

  /**
   * Returns a field for tensors that have this many dimensions, and no names or permutation for
   * them.
   *
   * @throws IllegalArgumentException if the number of dimensions is negative
   */
  public static Field field(String name, DataType elementType, int dimensions) {
    DataType storage =
        Types.struct(
            new Field("data", Types.list(elementType)),
            new Field("shape", Types.fixedSizeList(Types.int32(), dimensions)));
    return new Field(name, storage).withExtension(VariableTensorMapping.NAME, "{}");
  }

  /**
   * Returns a column with a copy of each tensor, or a null. The first tensor gives the column its
   * number of dimensions, their names and their permutation.
   *
   * @throws ConversionException if another tensor differs in those, or the element type does not
   *     hold an element exactly
   * @throws IllegalArgumentException if there are only nulls; build such a column from {@link
   *     #field}
   */
  public static Column build(
      String name, DataType elementType, List<? extends @Nullable Tensor> tensors) {
    for (Tensor first : tensors) {
      if (first != null) {
        Field field =
            field(name, elementType, first.shape().size())
                .withExtension(VariableTensorMapping.NAME, parametersOf(first));
        return ExtensionColumns.build(field, tensors, List.of(EXTENSION));
      }
    }
    throw new IllegalArgumentException(
        "expected a tensor that shows the number of dimensions, found none; use Tensors.field with a ColumnBuilder");
  }

  private static String parametersOf(Tensor tensor) {
    StringJoiner parameters = new StringJoiner(",", "{", "}");
    if (!tensor.dimensionNames().isEmpty()) {
      StringJoiner names = new StringJoiner(",", "[", "]");
      for (String name : tensor.dimensionNames()) {
        names.add(JsonStrings.quote(name));
      }
      parameters.add("\"dim_names\":" + names);
    }
    if (!tensor.permutation().isEmpty()) {
      parameters.add("\"permutation\":" + tensor.permutation());
    }
    return parameters.toString();
  }
}
