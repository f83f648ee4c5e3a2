package dev.sagitta.spark.internal.read;

import dev.sagitta.spark.internal.type.NewerType;
import java.io.Serializable;
import java.util.Arrays;
import org.apache.spark.sql.types.CalendarIntervalType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * What a query wants of each file.
 *
 * @param partitionColumns the columns whose values come from the names of folders
 */
public record Query(StructType columns, StructType partitionColumns, ReadSettings settings)
    implements Serializable {

  /** Returns the columns of the rows that the query gets. */
  StructType schema() {
    StructType all = columns;
    for (StructField column : partitionColumns.fields()) {
      all = all.add(column);
    }
    return all;
  }

  /**
   * Tells whether Spark can take these columns as columnar batches. Its view of a struct in a
   * vector fails to get or to copy members of a few types, so those are handed over as rows.
   */
  public static boolean suitsBatches(StructType columns) {
    return Arrays.stream(columns.fields())
        .noneMatch(column -> column.dataType().existsRecursively(Query::hasAwkwardMember));
  }

  private static boolean hasAwkwardMember(DataType type) {
    return type instanceof StructType struct
        && Arrays.stream(struct.fields())
            .map(StructField::dataType)
            .anyMatch(
                member ->
                    member instanceof CalendarIntervalType
                        || NewerType.of(member)
                            .filter(NewerType::failsInStructVectors)
                            .isPresent());
  }
}
