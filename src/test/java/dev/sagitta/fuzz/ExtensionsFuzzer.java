package dev.sagitta.fuzz;

import static dev.sagitta.fuzz.Exercise.attempt;

import dev.sagitta.build.Tensors;
import dev.sagitta.geo.Geometries;
import dev.sagitta.geo.Geometry;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import dev.sagitta.table.Tensor;
import dev.sagitta.text.TextFormat;
import dev.sagitta.variant.Variant;
import dev.sagitta.variant.Variants;
import java.util.List;
import java.util.function.Consumer;

/**
 * The Jazzer target for whole columns: native geometry, shredded variants and tensors of variable
 * shape.
 */
public final class ExtensionsFuzzer {
  /** Lists may share their items, so a value's size grows with a power of this limit. */
  private static final ReadOptions OPTIONS = Exercise.SMALL.withMaxArrayLength(40);

  private ExtensionsFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    List<Table> tables = attempt(() -> Exercise.tables(bytes, OPTIONS));
    for (Table table : tables == null ? List.<Table>of() : tables) {
      attempt(() -> TextFormat.table().format(table));
      attempt(() -> TextFormat.geoJson().format(table));
      for (Column column : Geometries.decode(table).toColumns().values()) {
        attempt(() -> Geometries.bounds(column));
        eachValue(
            attempt(() -> Geometries.decode(column)),
            Geometry.class,
            GeometryFuzzer::survivesEveryForm);
        eachValue(
            attempt(() -> Variants.decode(column)), Variant.class, VariantFuzzer::agreesWithItself);
        eachValue(
            attempt(() -> Tensors.decode(column)),
            Tensor.class,
            tensor -> attempt(() -> String.valueOf(tensor)));
      }
    }
  }

  private static <T> void eachValue(Column column, Class<T> type, Consumer<T> check) {
    for (int row = 0; column != null && row < column.length(); row++) {
      long at = row;
      check.accept(attempt(() -> column.get(at, type)));
    }
  }
}
