package dev.sagitta.text.cell;

import dev.sagitta.internal.variant.VariantJson;
import dev.sagitta.internal.variant.VariantLayout;
import dev.sagitta.type.Field;
import dev.sagitta.type.StructType;
import org.jspecify.annotations.Nullable;

/** Writes variants as JSON. */
public final class VariantNotation implements Notation {
  /** Creates the notation. */
  public VariantNotation() {}

  @Override
  public @Nullable ValueWriter writerFor(Field field) {
    VariantLayout layout =
        field.type().decoded() instanceof StructType ? VariantLayout.of(field) : null;
    return layout == null ? null : (out, cell) -> VariantJson.write(out, layout.read(cell));
  }

  @Override
  public boolean isJson() {
    return true;
  }
}
