package dev.sagitta.table;

import dev.sagitta.error.ConversionException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.type.Field;
import java.util.List;

/**
 * Calls a primitive getter of a batch for {@link PrimitiveReads}, and names the column and row in
 * an error.
 *
 * <p>One method serves all getters, so that errors are placed once and the getters of {@link Row}
 * stay small.
 */
final class BatchCalls {
  static final int INT = 0;
  static final int INT_OR_FILL = 1;
  static final int LONG = 2;
  static final int LONG_OR_FILL = 3;
  static final int FLOAT = 4;
  static final int FLOAT_OR_FILL = 5;
  static final int DOUBLE = 6;
  static final int DOUBLE_OR_FILL = 7;
  static final int BOOLEAN = 8;
  static final int BOOLEAN_OR_FILL = 9;
  static final int IS_NULL = 10;

  private BatchCalls() {}

  /** Calls a getter. The fill and the result are integers, the bits of a float, or 0 and 1. */
  static long call(
      int getter, Batch batch, int index, long fill, List<Field> fields, int column, long row) {
    try {
      return switch (getter) {
        case INT -> batch.getInt(index);
        case INT_OR_FILL -> batch.getInt(index, (int) fill);
        case LONG -> batch.getLong(index);
        case LONG_OR_FILL -> batch.getLong(index, fill);
        case FLOAT -> Float.floatToRawIntBits(batch.getFloat(index));
        case FLOAT_OR_FILL ->
            Float.floatToRawIntBits(batch.getFloat(index, Float.intBitsToFloat((int) fill)));
        case DOUBLE -> Double.doubleToRawLongBits(batch.getDouble(index));
        case DOUBLE_OR_FILL ->
            Double.doubleToRawLongBits(batch.getDouble(index, Double.longBitsToDouble(fill)));
        case BOOLEAN -> batch.getBoolean(index) ? 1 : 0;
        case BOOLEAN_OR_FILL -> batch.getBoolean(index, fill != 0) ? 1 : 0;
        case IS_NULL -> batch.isNull(index) ? 1 : 0;
        default -> throw new IllegalArgumentException("there is no getter " + getter);
      };
    } catch (ConversionException e) {
      throw row < 0 ? e : e.at(ErrorPlace.ofColumn(fields.get(column).name()).withRow(row));
    } catch (MalformedDataException e) {
      throw row < 0 ? e : e.orAt(ErrorPlace.ofColumn(fields.get(column).name()));
    }
  }
}
