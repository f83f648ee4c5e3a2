package dev.sagitta.fuzz;

import static dev.sagitta.fuzz.Exercise.attempt;
import static dev.sagitta.fuzz.Exercise.require;

import com.google.gson.JsonElement;
import dev.sagitta.variant.Variant;
import java.util.Arrays;

/**
 * The Jazzer target for variants. The first byte is the size of the metadata, and the value follows
 * that.
 */
public final class VariantFuzzer {
  private VariantFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    if (bytes.length > 0) {
      int end = Math.min(1 + (bytes[0] & 0xFF), bytes.length);
      agreesWithItself(
          attempt(
              () ->
                  Variant.fromBytes(
                      Arrays.copyOfRange(bytes, 1, end),
                      Arrays.copyOfRange(bytes, end, bytes.length))));
    }
  }

  static void agreesWithItself(Variant variant) {
    if (variant == null) {
      return;
    }
    attempt(() -> variant.at("$.a[1].b"));
    String json = attempt(variant::toJson);
    Variant copy = attempt(() -> Variant.of(variant));
    require((json == null) == (copy == null), "only one of printing and copying refuses");
    if (json != null) {
      GeometryFuzzer.STRICT_JSON.fromJson(json, JsonElement.class);
      require(copy.equals(variant) && copy.toJson().equals(json), "a copy differs");
      for (String name : variant.fieldNames()) {
        require(copy.field(name).equals(variant.field(name)), "a field is not found by its name");
      }
    }
  }
}
