package dev.sagitta.spark.internal.type;

import dev.sagitta.spark.internal.version.SparkLine;
import dev.sagitta.table.Batch;
import dev.sagitta.type.Field;
import java.io.Serializable;
import java.util.Optional;
import java.util.function.Function;
import org.apache.spark.sql.catalyst.expressions.SpecializedGetters;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.jspecify.annotations.Nullable;

/**
 * A family of types that only some versions of Spark have. No other code names their classes, so
 * the rest of the module loads in every version.
 */
public interface NewerType extends Serializable {
  /** Returns the family of a type, if it has one. */
  static Optional<NewerType> of(DataType type) {
    return SparkLine.NEWER_TYPES.stream().filter(family -> family.includes(type)).findFirst();
  }

  /** Tells whether a type is of this family. */
  boolean includes(DataType type);

  /** Tells whether a session allows these types. */
  boolean isTurnedOn(SQLConf session);

  /** Returns the type of this family that stands for a field, or null if none does. */
  @Nullable DataType typeOf(Field field);

  /** Returns the field that holds a type's values. */
  Field fieldOf(String name, DataType type);

  /** Returns what turns a field's batches into vectors, or null if it holds other values. */
  @Nullable Function<Batch, ColumnVector> conversion(
      Field field, DataType type, boolean truncatesNanos);

  /** Returns a value that is not null, in a form that a builder accepts. */
  Object get(SpecializedGetters holder, int position, DataType type);

  /** Tells whether Spark's view of a struct in a vector fails to get or to copy such a member. */
  default boolean failsInStructVectors() {
    return false;
  }

  /** Tells whether the values are geometries, which bytes can stand in for. */
  default boolean isSpatial() {
    return false;
  }

  /** Tells whether a type is a geometry or a geography. */
  static boolean isSpatial(DataType type) {
    return of(type).filter(family -> family.isSpatial()).isPresent();
  }
}
