package dev.sagitta.spark.internal.read;

import dev.sagitta.spark.internal.type.FieldNames;
import dev.sagitta.spark.internal.vector.Converter;
import dev.sagitta.spark.internal.vector.Converters;
import dev.sagitta.spark.internal.vector.Target;
import dev.sagitta.spark.internal.vector.UsedRows;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnVector;

/** Which of a file's columns a query needs, and how each becomes a vector. */
final class ColumnPlan {
  private final StructType wanted;
  private final ReadSettings settings;
  private final List<Function<RecordBatch, ColumnVector>> columns = new ArrayList<>();

  ColumnPlan(StructType wanted, ReadSettings settings) {
    this.wanted = wanted;
    this.settings = settings;
  }

  /** Plans for the batches of a schema, and returns the positions of the columns to fetch. */
  int[] choose(Schema schema) {
    FieldNames names = new FieldNames(schema.uniqueNames(), settings.caseSensitive());
    List<Integer> positions = new ArrayList<>();
    columns.clear();
    for (StructField column : wanted.fields()) {
      Target target = settings.targetFor(column);
      int position = names.positionOf(column.name());
      if (position == FieldNames.ABSENT) {
        columns.add(batch -> target.nulls(batch.numRows()));
      } else {
        Converter converter = Converters.of(schema.field(position), target);
        int fetched = positions.size();
        positions.add(position);
        columns.add(
            batch -> converter.convert(batch.column(fetched), UsedRows.all(batch.numRows())));
      }
    }
    return positions.stream().mapToInt(Integer::intValue).toArray();
  }

  /** Returns a vector for each wanted column, from a batch of the latest schema. */
  List<ColumnVector> convert(RecordBatch batch) {
    return columns.stream().map(column -> column.apply(batch)).toList();
  }
}
