package dev.sagitta.table;

import dev.sagitta.error.ConversionException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.IndirectBatch;
import dev.sagitta.table.internal.batch.SequenceBatch;
import dev.sagitta.table.internal.batch.UnionBatch;
import java.util.Arrays;
import java.util.Objects;

/**
 * Where the rows of a batch lie in its {@linkplain Batch#children() children}. A list of any layout
 * or a map is a range of its only child. A row of a union or of runs is one value of one child.
 *
 * <pre>{@code
 * ChildRanges ranges = ChildRanges.of(lists);
 * Batch items = lists.children().get(0);
 * for (int i = 0; i < ranges.size(row); i++) {
 *   sum += items.getLong(ranges.start(row) + i);
 * }
 * }</pre>
 *
 * <p>A row outside the batch is an {@link IndexOutOfBoundsException}, and an offset or type id that
 * points at nothing is a {@link MalformedDataException}.
 */
public abstract class ChildRanges {
  /** The position that {@link #startsIn} gives a row that has nothing in the child. */
  public static final int NONE = -1;

  private final BaseBatch batch;

  private ChildRanges(BaseBatch batch) {
    this.batch = batch;
  }

  /**
   * Returns the ranges of a batch.
   *
   * @throws ConversionException unless the batch is of lists, maps, unions or runs
   */
  public static ChildRanges of(Batch batch) {
    BaseBatch trimmed = BaseBatch.of(batch).trimmed().storage();
    return switch (batch.type().kind()) {
      case LIST, FIXED_SIZE_LIST, MAP -> new Lists((SequenceBatch) trimmed);
      case UNION -> new Unions((UnionBatch) trimmed);
      case RUN_END -> new Runs((IndirectBatch) trimmed);
      default ->
          throw new ConversionException(
                  "expected a batch of lists, maps, unions or runs, found " + batch.type())
              .at(trimmed.place());
    };
  }

  /**
   * Returns the position of the child that holds a row: 0 for a list or map, 1 for runs, and for a
   * union that of the member which the row's type id selects.
   */
  public abstract int child(int row);

  /** Returns where a row starts in its {@link #child}. */
  public abstract int start(int row);

  /** Returns the number of a list's items, which is 0 for a null list. For other rows it is 1. */
  public abstract int size(int row);

  /**
   * Returns the {@link #start} of every row that has values in one child, and {@link #NONE} for the
   * other rows.
   */
  public final int[] startsIn(int child) {
    Objects.checkIndex(child, batch.type().children().size());
    int[] starts = new int[batch.length()];
    fillStarts(child, starts);
    return starts;
  }

  abstract void fillStarts(int child, int[] starts);

  /**
   * Copies the {@link #start} and {@link #size} of every row into two arrays, each at least as long
   * as the batch. This is faster than asking for them row by row.
   */
  public void copyTo(int[] starts, int[] sizes) {
    for (int row = 0; row < batch.length(); row++) {
      starts[row] = start(row);
      sizes[row] = size(row);
    }
  }

  final int checked(int row) {
    return Objects.checkIndex(row, batch.length());
  }

  private static final class Lists extends ChildRanges {
    private final SequenceBatch lists;

    Lists(SequenceBatch lists) {
      super(lists);
      this.lists = lists;
    }

    @Override
    public int child(int row) {
      checked(row);
      return 0;
    }

    @Override
    public int start(int row) {
      return lists.start(checked(row));
    }

    @Override
    public int size(int row) {
      if (lists.isMarkedNull(row)) {
        return 0;
      }
      int start = lists.start(row);
      return lists.end(row, start) - start;
    }

    @Override
    public void copyTo(int[] starts, int[] sizes) {
      int rows = lists.length();
      for (int row = 0; row < rows; row++) {
        int start = lists.start(row);
        starts[row] = start;
        sizes[row] = lists.end(row, start) - start;
      }
      for (int row = lists.nextNull(0, rows); row < rows; row = lists.nextNull(row + 1, rows)) {
        sizes[row] = 0;
      }
    }

    @Override
    void fillStarts(int child, int[] starts) {
      for (int row = 0; row < starts.length; row++) {
        starts[row] = size(row) > 0 ? lists.start(row) : NONE;
      }
    }
  }

  /** Rows that are each one value of a child. */
  private abstract static class SingleValues extends ChildRanges {
    final IndirectBatch rows;

    SingleValues(IndirectBatch rows) {
      super(rows);
      this.rows = rows;
    }

    @Override
    public final int start(int row) {
      return rows.position(checked(row));
    }

    @Override
    public final int size(int row) {
      checked(row);
      return 1;
    }
  }

  private static final class Unions extends SingleValues {
    private final UnionBatch union;

    Unions(UnionBatch union) {
      super(union);
      this.union = union;
    }

    @Override
    public int child(int row) {
      return union.selectedChild(checked(row));
    }

    @Override
    void fillStarts(int child, int[] starts) {
      for (int row = 0; row < starts.length; row++) {
        starts[row] = union.selectedChild(row) == child ? union.position(row) : NONE;
      }
    }
  }

  private static final class Runs extends SingleValues {
    private static final int VALUES = 1;

    Runs(IndirectBatch runs) {
      super(runs);
    }

    @Override
    public int child(int row) {
      checked(row);
      return VALUES;
    }

    @Override
    void fillStarts(int child, int[] starts) {
      // The last run reaches the last row, even if the ends before it are out of order.
      Batch ends = rows.child(0);
      int row = 0;
      for (int run = 0; row < starts.length; run++) {
        int end = (int) Math.min(Math.max(ends.getLong(run), row), starts.length);
        Arrays.fill(starts, row, end, child == VALUES ? run : NONE);
        row = end;
      }
    }
  }
}
