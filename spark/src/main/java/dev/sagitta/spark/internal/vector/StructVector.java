package dev.sagitta.spark.internal.vector;

import dev.sagitta.table.Batch;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.vectorized.ColumnVector;

/** Structs, or another type that Spark reads through child vectors, such as a variant. */
public final class StructVector extends BatchVector {
  private final ColumnVector[] members;

  /** Creates structs with the nulls of a batch. */
  public StructVector(DataType type, Batch batch, ColumnVector[] members) {
    super(type, batch);
    this.members = members;
  }

  /** Creates structs of which none is null. */
  StructVector(DataType type, ColumnVector[] members) {
    super(type);
    this.members = members;
  }

  @Override
  public ColumnVector getChild(int position) {
    return members[position];
  }
}
