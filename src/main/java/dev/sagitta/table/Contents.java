package dev.sagitta.table;

import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.value.Values;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.StructType;
import dev.sagitta.type.UnionType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Compares, hashes, searches and descends into the values of columns, wherever their batches end.
 */
final class Contents {
  private static final int HASHED_ROWS = 64;

  private Contents() {}

  /** Tells whether two columns of one type and length store the same values. */
  static boolean equal(Column left, Column right) {
    List<Batch> ours = left.batches();
    List<Batch> theirs = right.batches();
    long row = 0;
    while (row < left.length()) {
      int ourBatch = left.index.batchOf(row);
      int theirBatch = right.index.batchOf(row);
      int i = left.index.within(ourBatch, row);
      int j = right.index.within(theirBatch, row);
      if (ours.get(ourBatch).compare(i, theirs.get(theirBatch), j, true) != 0) {
        return false;
      }
      row += Math.min(ours.get(ourBatch).repeats(i), theirs.get(theirBatch).repeats(j));
    }
    return true;
  }

  /** Hashes evenly spaced rows, so that the cost does not grow with the length. */
  static int hash(Column column) {
    int hash = Long.hashCode(column.length());
    for (long row = 0; row < column.length(); row += column.length() / HASHED_ROWS + 1) {
      int number = column.index.batchOf(row);
      Batch batch = column.batches().get(number);
      int i = column.index.within(number, row);
      hash = 31 * hash + (batch.isNull(i) ? -1 : Long.hashCode(batch.sortWord(i, 0)));
    }
    return hash;
  }

  static Column child(Column parent, int position) {
    DataType type = parent.type().decoded();
    if (position < 0 || position >= type.children().size()) {
      throw new SchemaException(type + " has no child at position " + position)
          .at(ErrorPlace.ofColumn(parent.name()));
    }
    Field field = type.children().get(position);
    boolean inheritsNulls =
        type instanceof UnionType || (type instanceof StructType && parent.field().nullable());
    try {
      List<Batch> children = new ArrayList<>();
      for (Batch batch : parent.batches()) {
        children.add(batch.child(position));
      }
      return Column.of(inheritsNulls ? field.withNullable(true) : field, children);
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted("a child of " + parent.length() + " rows", e);
    }
  }

  static long indexOf(Column column, @Nullable Object wanted) {
    double nearest = wanted instanceof Number number ? nearestDouble(number) : Double.NaN;
    long first = 0;
    for (Batch batch : column.batches()) {
      // Equal numbers have the same nearest double, which rules out most rows without boxing.
      boolean sieve = !Double.isNaN(nearest) && Sum.holdsPlainNumbers(batch);
      for (int i = 0; i < batch.length(); i += batch.repeats(i)) {
        boolean candidate =
            batch.isNull(i)
                ? wanted == null
                : (wanted != null && (!sieve || batch.getDouble(i) == nearest));
        if (candidate && matches(column.get(first + i), wanted)) {
          return first + i;
        }
      }
      first += batch.length();
    }
    return -1;
  }

  private static boolean matches(@Nullable Object value, @Nullable Object wanted) {
    if (!(value instanceof Number ours && wanted instanceof Number theirs)) {
      return Values.equal(value, wanted);
    }
    if (isFinite(ours) && isFinite(theirs)) {
      return exact(ours).compareTo(exact(theirs)) == 0;
    }
    return isFloat(ours)
        && isFloat(theirs)
        && Double.compare(ours.doubleValue(), theirs.doubleValue()) == 0;
  }

  /** Parsing rounds correctly, which {@code BigDecimal.doubleValue} does not before JDK 21. */
  static double nearestDouble(Number number) {
    return number instanceof BigDecimal
        ? Double.parseDouble(number.toString())
        : number.doubleValue();
  }

  static boolean isFloat(Number number) {
    return number instanceof Double || number instanceof Float;
  }

  private static boolean isFinite(Number number) {
    return !isFloat(number) || Double.isFinite(number.doubleValue());
  }

  /** Returns the exact value of a finite number. */
  static BigDecimal exact(Number number) {
    if (number instanceof BigDecimal decimal) {
      return decimal;
    } else if (number instanceof BigInteger integer) {
      return new BigDecimal(integer);
    }
    return isFloat(number)
        ? new BigDecimal(number.doubleValue())
        : BigDecimal.valueOf(number.longValue());
  }
}
