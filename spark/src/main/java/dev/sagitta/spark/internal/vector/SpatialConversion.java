package dev.sagitta.spark.internal.vector;

import dev.sagitta.error.ConversionException;
import dev.sagitta.spark.internal.type.ArrowFields;
import dev.sagitta.spark.internal.type.SparkTypes;
import dev.sagitta.spark.internal.type.SpatialTypes;
import dev.sagitta.table.Batch;
import dev.sagitta.type.DataType.Kind;
import dev.sagitta.type.Field;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import org.apache.spark.sql.catalyst.util.STUtils;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.GeometryType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.jspecify.annotations.Nullable;

/** Converts well-known binary to Spark's geometry or geography, which Spark checks as it parses. */
final class SpatialConversion {
  private SpatialConversion() {}

  /** Returns null unless the field holds well-known binary that may be of this type. */
  static @Nullable Function<Batch, ColumnVector> of(Field field, DataType type) {
    if (SpatialTypes.hasMixedSrids(type)) {
      return field.type().equals(ArrowFields.layoutOf(type))
          ? batch -> convert(type, batch, batch.children().get(1), batch.children().get(0)::getInt)
          : null;
    }
    DataType declared = SparkTypes.ALL.of(field);
    boolean mayBeOfType = field.extensionName() == null || declared.equals(type);
    return field.type().kind() == Kind.BINARY && mayBeOfType
        ? batch -> convert(type, batch, batch, row -> SpatialTypes.srid(type))
        : null;
  }

  private static ColumnVector convert(DataType type, Batch rows, Batch wkb, IntUnaryOperator srid) {
    return ComputedVectors.of(
        type,
        rows,
        (vector, row) ->
            vector.putByteArray(row, parse(type, wkb.getBytes(row), srid.applyAsInt(row))));
  }

  private static byte[] parse(DataType type, byte @Nullable [] wkb, int srid) {
    try {
      return type instanceof GeometryType
          ? STUtils.stGeomFromWKB(wkb, srid).getBytes()
          : STUtils.stGeogFromWKB(wkb, srid).getBytes();
    } catch (IllegalArgumentException e) {
      throw new ConversionException(
          "Spark refuses a value of " + type.sql() + ": " + e.getMessage(), e);
    }
  }
}
