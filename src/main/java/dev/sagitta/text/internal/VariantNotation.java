package dev.sagitta.text.internal;

import dev.sagitta.type.Field;
import dev.sagitta.variant.internal.VariantJson;
import dev.sagitta.variant.internal.VariantLayout;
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
