package dev.sagitta.table.internal.compute;

import dev.sagitta.internal.value.Numbers;
import dev.sagitta.internal.value.Values;
import dev.sagitta.table.internal.batch.BaseBatch;
import java.math.BigDecimal;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** Finds a Java value in a column. */
public final class ColumnSearch {
  private ColumnSearch() {}

  /**
   * Returns the first row that has a value, or -1. Numbers match by their exact value.
   *
   * @param valueAt gives the Java value of a row of the column
   */
  public static long indexOf(
      Chunks column, LongFunction<@Nullable Object> valueAt, @Nullable Object wanted) {
    double nearest = wanted instanceof Number number ? Numbers.nearestDouble(number) : Double.NaN;
    for (int chunk = 0; chunk < column.chunkCount(); chunk++) {
      BaseBatch array = column.chunk(chunk);
      long first = column.index().start(chunk);
      // Equal numbers have the same nearest double, so comparing doubles first rules out most rows
      // without boxing them.
      boolean compareDoubles = !Double.isNaN(nearest) && Sum.holdsPlainNumbers(array);
      for (int i = 0; i < array.length(); i += array.equalRowsFrom(i)) {
        boolean candidate =
            array.isNull(i)
                ? wanted == null
                : (wanted != null && (!compareDoubles || array.getDouble(i) == nearest));
        if (candidate && matches(valueAt.apply(first + i), wanted)) {
          return first + i;
        }
      }
    }
    return -1;
  }

  private static boolean matches(@Nullable Object value, @Nullable Object wanted) {
    if (!(value instanceof Number ours && wanted instanceof Number theirs)) {
      return Values.equal(value, wanted);
    }
    BigDecimal ourDecimal = Numbers.toDecimal(ours);
    BigDecimal theirDecimal = Numbers.toDecimal(theirs);
    if (ourDecimal != null && theirDecimal != null) {
      return ourDecimal.compareTo(theirDecimal) == 0;
    }
    return ourDecimal == null
        && theirDecimal == null
        && Double.compare(ours.doubleValue(), theirs.doubleValue()) == 0;
  }
}
