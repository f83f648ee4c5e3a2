package dev.sagitta.spark.internal.vector;

import static dev.sagitta.Arrow.columnBuilder;

import dev.sagitta.build.ColumnBuilder;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.spark.internal.type.ExtensionValues;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Column;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.Types;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.Function;

/** The library's casts, for one batch at a time. A batch that has the type already is kept. */
public final class Casts {
  private Casts() {}

  /** Casts exactly, or throws. */
  public static Batch to(Batch batch, DataType type) {
    return to(batch, type, RoundingMode.UNNECESSARY);
  }

  static Batch to(Batch batch, DataType type, RoundingMode rounding) {
    return batch.type().equals(type)
        ? batch
        : onlyBatch(Column.of(new Field("", batch.type()), List.of(batch)).cast(type, rounding));
  }

  /** Returns the stored values of a column that must fit in one batch. */
  public static Batch onlyBatch(Column column) {
    if (column.batches().size() > 1) {
      throw new LimitExceededException("the values of one batch take more than 2 GB in Spark");
    }
    return column.batches().get(0).storage();
  }

  /** Returns the step that replaces stored values with the booleans or text that they stand for. */
  static Function<Batch, Batch> withoutExtension(Field field) {
    ExtensionValues values = ExtensionValues.of(field);
    if (values == null) {
      return Function.identity();
    }
    boolean asText = values != ExtensionValues.BOOLEANS;
    return stored -> {
      Batch mapped = ExtensionValues.withJavaValues(field, stored);
      ColumnBuilder plain = columnBuilder(asText ? Types.utf8() : Types.bool());
      for (int row = 0; row < mapped.length(); row++) {
        Object value = mapped.get(row);
        plain.append(asText && value != null ? value.toString() : value);
      }
      return plain.flush();
    };
  }
}
