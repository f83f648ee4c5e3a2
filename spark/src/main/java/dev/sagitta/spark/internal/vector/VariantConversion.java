package dev.sagitta.spark.internal.vector;

import dev.sagitta.spark.internal.type.ExtensionValues;
import dev.sagitta.spark.internal.vector.Converters.Member;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Column;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import dev.sagitta.variant.Variants;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.jspecify.annotations.Nullable;

/**
 * Converts variants. Spark has the same encoding, but a shredded value must first be put together.
 */
final class VariantConversion {
  private static final String VALUE = "value";

  private VariantConversion() {}

  /** Returns null unless the field holds variants. */
  static @Nullable Function<Batch, ColumnVector> of(Field field, Target target) {
    if (!ExtensionValues.storesVariants(field)) {
      return null;
    }
    Function<Batch, ColumnVector> ofJoined = ofUnshredded(Variants.field(""), target);
    Function<Batch, ColumnVector> joining =
        batch ->
            ofJoined.apply(Casts.onlyBatch(Variants.build("", Column.of(field, List.of(batch)))));
    Schema members = new Schema(field.type().children());
    if (members.contains("typed_value")) {
      return joining;
    }
    Function<Batch, ColumnVector> asStored = ofUnshredded(field, target);
    int value = members.positionOf(VALUE);
    // A row may lack its value, which Spark does not allow. Rebuilding the column stores the
    // variant null there.
    return batch -> (batch.children().get(value).nullCount() > 0 ? joining : asStored).apply(batch);
  }

  private static Function<Batch, ColumnVector> ofUnshredded(Field field, Target target) {
    Converter structs =
        Converters.ofStructs(
            List.of(member(field, VALUE, target), member(field, "metadata", target)), target);
    return batch -> structs.convert(batch, UsedRows.all(batch.length()));
  }

  private static Member member(Field variant, String name, Target target) {
    Schema members = new Schema(variant.type().children());
    return new Member(
        members.positionOf(name),
        Converters.of(members.field(name), target.child(name, DataTypes.BinaryType)));
  }
}
