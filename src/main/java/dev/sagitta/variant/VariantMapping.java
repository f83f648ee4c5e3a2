package dev.sagitta.variant;

import dev.sagitta.build.internal.append.ExtensionColumns;
import dev.sagitta.error.ConversionException;
import dev.sagitta.table.Extension;
import dev.sagitta.table.internal.batch.Cell;
import dev.sagitta.table.internal.variant.VariantLayout;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.variant.internal.VariantEncoder;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives and takes {@link Variant} values for a variant's struct. */
final class VariantMapping implements Extension.Mapping, Cell.Reader {
  private final DataType type;
  private final VariantLayout layout;

  /** Whether a builder's value of any class is a variant's content, and not a stored struct. */
  private final boolean takesAnyValue;

  private VariantMapping(DataType type, VariantLayout layout, boolean takesAnyValue) {
    this.takesAnyValue = takesAnyValue;
    this.type = type;
    this.layout = layout;
  }

  static Extension.@Nullable Mapping of(Field field, boolean takesAnyValue) {
    VariantLayout layout = VariantLayout.of(field);
    return layout == null
        ? null
        : new VariantMapping(field.type().decoded(), layout, takesAnyValue);
  }

  @Override
  public Object read(Cell cell) {
    return new Variant(layout.read(cell), cell);
  }

  @Override
  public Object fromStorage(Object stored) {
    return new Variant(layout.read(ExtensionColumns.cellOf(type, stored)), null);
  }

  @Override
  public Object toStorage(Object value) {
    if (!takesAnyValue && !(value instanceof Variant)) {
      return value;
    } else if (layout.isShredded()) {
      throw new ConversionException("only unshredded variants can be built; use Variants.field");
    }
    VariantEncoder encoder = Variant.encoder(value);
    return Map.of("metadata", encoder.metadata().asBuffer(), "value", encoder.value().asBuffer());
  }
}
