package dev.sagitta.text.cell;

import dev.sagitta.internal.variant.VariantJson;
import dev.sagitta.internal.variant.VariantLayout;
import dev.sagitta.type.Field;
import org.jspecify.annotations.Nullable;

/** Writes variants as JSON. */
public final class VariantNotation implements Notation {
  /** Creates the notation. */
  public VariantNotation() {}

  @Override
  public @Nullable ValueWriter writerFor(Field field) {
    VariantLayout layout = VariantLayout.of(field);
    return layout == null ? null : (out, cell) -> VariantJson.write(out, layout.read(cell));
  }

  @Override
  public boolean isJson() {
    return true;
  }
}
