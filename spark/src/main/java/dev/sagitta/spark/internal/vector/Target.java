package dev.sagitta.spark.internal.vector;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.SchemaException;
import dev.sagitta.type.Field;
import java.util.Arrays;
import org.apache.spark.sql.execution.vectorized.ConstantColumnVector;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.UserDefinedType;
import org.apache.spark.sql.vectorized.ColumnVector;

/**
 * The Spark type that a field is read as, and the rules for getting there.
 *
 * @param path the column's name and those of the fields within it, for errors
 */
public record Target(DataType type, String path, boolean caseSensitive, boolean truncatesNanos) {
  /** Replaces a user-defined type with the type that Spark stores it as. */
  public Target {
    type = type instanceof UserDefinedType<?> userDefined ? userDefined.sqlType() : type;
  }

  Target child(String name, DataType childType) {
    return new Target(childType, path + "." + name, caseSensitive, truncatesNanos);
  }

  /** Returns a vector that has only nulls, and at least one. */
  public ColumnVector nulls(int rows) {
    // The object getters of Spark's constant vector do not return null for a null row, so it is
    // wrapped in a vector whose getters do.
    int[] positions = new int[Math.max(rows, 1)];
    Arrays.fill(positions, IndirectVector.NOWHERE);
    return new IndirectVector(new ConstantColumnVector(1, type), positions);
  }

  ArrowException mismatch(Field field) {
    String extension = field.extensionName() == null ? "" : " (" + field.extensionName() + ")";
    return new SchemaException(
            "expected "
                + type.sql()
                + ", found "
                + field.type()
                + extension
                + "; set the option mergeSchema to true, or correct the schema if you gave one")
        .at(ErrorPlace.ofColumn(path));
  }
}
