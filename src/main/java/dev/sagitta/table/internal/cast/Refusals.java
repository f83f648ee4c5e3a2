package dev.sagitta.table.internal.cast;

import dev.sagitta.error.ArrowException;
import dev.sagitta.table.internal.batch.BaseBatch;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;

/** Collects the rows that a cast could not convert. */
@FunctionalInterface
interface Refusals {
  /** Reports a row. The error is made and thrown only if a row of the table uses that value. */
  void add(int row, Supplier<ArrowException> error);

  /**
   * Keeps the refused rows of a child array, until its parent has seen which of them it reaches.
   */
  final class OfChild implements Refusals {
    private final TreeMap<Integer, Supplier<ArrowException>> byRow = new TreeMap<>();

    @Override
    public void add(int row, Supplier<ArrowException> error) {
      byRow.putIfAbsent(row, error);
    }

    /** Tells whether no row was refused. */
    public boolean isEmpty() {
      return byRow.isEmpty();
    }

    /** Throws the error of the first refused row, if there is one. */
    public void throwAny() {
      if (!isEmpty()) {
        throw byRow.firstEntry().getValue().get();
      }
    }

    /**
     * Refuses each row of a parent that is not null and leads to a refused row of the child.
     *
     * @param start gives the first row of the child that a row of the parent leads to
     * @param end gives, for the parent's row and that start, the row after the last
     */
    public void passOn(
        BaseBatch parent, IntUnaryOperator start, IntBinaryOperator end, Refusals outer) {
      for (int row = 0; !isEmpty() && row < parent.length(); row++) {
        if (!parent.isMarkedNull(row)) {
          int first = start.applyAsInt(row);
          Map.Entry<Integer, Supplier<ArrowException>> next = byRow.ceilingEntry(first);
          if (next != null && next.getKey() < end.applyAsInt(row, first)) {
            outer.add(row, next.getValue());
          }
        }
      }
    }

    /**
     * Does the same where each row of the parent leads to one row of the child, or to -1 for none.
     */
    public void passOn(BaseBatch parent, IntUnaryOperator position, Refusals outer) {
      passOn(parent, position, (row, first) -> first + 1, outer);
    }
  }
}
