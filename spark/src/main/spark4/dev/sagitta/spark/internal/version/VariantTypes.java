package dev.sagitta.spark.internal.version;

import dev.sagitta.error.SchemaException;
import dev.sagitta.spark.internal.type.NewerType;
import dev.sagitta.spark.internal.vector.Casts;
import dev.sagitta.spark.internal.vector.Converter;
import dev.sagitta.spark.internal.vector.Converters;
import dev.sagitta.spark.internal.vector.StructVector;
import dev.sagitta.spark.internal.vector.Target;
import dev.sagitta.spark.internal.vector.UsedRows;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Column;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import dev.sagitta.variant.Variants;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.catalyst.expressions.SpecializedGetters;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.VariantType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.unsafe.types.VariantVal;
import org.jspecify.annotations.Nullable;

/** Variants. Spark has the same encoding, but a shredded value must first be put together. */
record VariantTypes() implements NewerType {
  private static final String VALUE = "value";

  @Override
  public boolean includes(DataType type) {
    return type instanceof VariantType;
  }

  @Override
  public boolean isTurnedOn(SQLConf session) {
    return true;
  }

  @Override
  public @Nullable DataType typeOf(Field field) {
    String name = field.extensionName();
    boolean isNamed = "arrow.parquet.variant".equals(name) || "parquet.variant".equals(name);
    return isNamed && storesVariants(field) ? DataTypes.VariantType : null;
  }

  /** Tells whether a field is a struct in the shape of variants, with or without their name. */
  private static boolean storesVariants(Field field) {
    try {
      Variants.decode(Column.of(field, List.of()));
      return true;
    } catch (SchemaException e) {
      return false;
    }
  }

  @Override
  public Field fieldOf(String name, DataType type) {
    return Variants.field(name);
  }

  @Override
  public @Nullable Function<Batch, ColumnVector> conversion(
      Field field, DataType type, boolean truncatesNanos) {
    if (!storesVariants(field)) {
      return null;
    }
    Function<Batch, ColumnVector> ofJoined = ofUnshredded(Variants.field(""));
    Function<Batch, ColumnVector> joining =
        batch ->
            ofJoined.apply(Casts.onlyBatch(Variants.build("", Column.of(field, List.of(batch)))));
    Schema members = new Schema(field.type().children());
    if (members.contains("typed_value")) {
      return joining;
    }
    Function<Batch, ColumnVector> asStored = ofUnshredded(field);
    int value = members.positionOf(VALUE);
    // A row may lack its value, which Spark does not allow. Rebuilding the column stores the
    // variant null there.
    return batch -> (batch.children().get(value).nullCount() > 0 ? joining : asStored).apply(batch);
  }

  private static Function<Batch, ColumnVector> ofUnshredded(Field field) {
    Function<Batch, ColumnVector> values = member(field, VALUE);
    Function<Batch, ColumnVector> metadata = member(field, "metadata");
    return batch ->
        new StructVector(
            DataTypes.VariantType,
            batch,
            new ColumnVector[] {values.apply(batch), metadata.apply(batch)});
  }

  private static Function<Batch, ColumnVector> member(Field variant, String name) {
    Schema members = new Schema(variant.type().children());
    int position = members.positionOf(name);
    Converter bytes =
        Converters.of(members.field(name), new Target(DataTypes.BinaryType, name, true, false));
    return batch ->
        bytes.convert(
            batch.children().get(position), UsedRows.all(batch.length()).notNullIn(batch));
  }

  @Override
  public Object get(SpecializedGetters holder, int position, DataType type) {
    VariantVal variant = holder.getVariant(position);
    return List.of(variant.getMetadata(), variant.getValue());
  }
}
