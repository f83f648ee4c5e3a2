package dev.sagitta.table.internal.batch;

import dev.sagitta.table.Tensor;
import org.jspecify.annotations.Nullable;

/** Names the call after which {@code get} gives a class that it does not give unasked. */
final class DecodingAdvice {
  private DecodingAdvice() {}

  /** Returns null for any other class. It goes by name, so that it loads and keeps none of them. */
  static @Nullable String forClass(Class<?> type) {
    return switch (type.getName()) {
      case "dev.sagitta.geo.Geometry" -> advice("Geometries");
      case "dev.sagitta.variant.Variant" -> advice("Variants");
      default -> type == Tensor.class ? advice("Tensors") : null;
    };
  }

  private static String advice(String owner) {
    return "first call "
        + owner
        + ".decode(column), or read with "
        + owner
        + ".extension() in the options";
  }
}
