package dev.sagitta.table;

import dev.sagitta.error.ConversionException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.IndirectBatch;
import dev.sagitta.table.internal.batch.SequenceBatch;
import dev.sagitta.table.internal.batch.UnionBatch;
import dev.sagitta.type.DataType;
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
      case UNION, RUN_END -> new Choices((IndirectBatch) trimmed);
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
    boolean hasRuns = batch.kind() == DataType.Kind.RUN_END;
    int[] starts = new int[batch.length()];
    int row = 0;
    while (row < starts.length) {
      int end = row + (hasRuns ? Math.max(batch.equalRowsFrom(row), 1) : 1);
      Arrays.fill(starts, row, end, child(row) == child && size(row) > 0 ? start(row) : NONE);
      row = end;
    }
    return starts;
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
  }

  /** Unions and runs, in which each row picks one value. */
  private static final class Choices extends ChildRanges {
    private static final int VALUES_OF_RUNS = 1;

    private final IndirectBatch rows;

    Choices(IndirectBatch rows) {
      super(rows);
      this.rows = rows;
    }

    @Override
    public int child(int row) {
      checked(row);
      return rows instanceof UnionBatch union ? union.selectedChild(row) : VALUES_OF_RUNS;
    }

    @Override
    public int start(int row) {
      return rows.position(checked(row));
    }

    @Override
    public int size(int row) {
      checked(row);
      return 1;
    }
  }
}
