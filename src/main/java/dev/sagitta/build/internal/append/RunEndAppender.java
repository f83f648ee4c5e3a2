package dev.sagitta.build.internal.append;

import dev.sagitta.build.internal.input.Scalars;
import dev.sagitta.internal.memory.LittleEndian;
import dev.sagitta.table.internal.batch.StoredValue;
import dev.sagitta.type.Field;
import dev.sagitta.type.IntType;
import dev.sagitta.type.internal.Layouts;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Appends run-end encoded values. A value that is stored like the previous one extends its run. */
final class RunEndAppender extends Appender {
  private final FixedWidthAppender ends;
  private final Appender values;
  private final long maxRows;

  /** The value of the last run, or null if that value is null or there is no run. */
  private @Nullable StoredValue lastValue;

  /** The Java value of the last row, if an equal one is sure to extend the run. */
  private @Nullable Object lastGiven;

  RunEndAppender(Field field, String path, BuildContext context) {
    super(field, path, context);
    ends = (FixedWidthAppender) children[0];
    values = children[1];
    maxRows = Layouts.maxValue((IntType) ends.type);
  }

  @Override
  void store(Object value) {
    if (lastGiven != null && lastGiven.equals(value) && length < maxRows) {
      setLastEnd(length + 1);
      return;
    }
    values.append(value);
    endRow();
    lastGiven = Scalars.isExactKey(value) && values.storesEqualValuesAlike() ? value : null;
  }

  @Override
  void storeNull() {
    values.append(null);
    endRow();
  }

  @Override
  void storePlaceholder() {
    values.appendPlaceholder();
    endRow();
  }

  /**
   * Completes a row whose value was appended, and removes that value again if it repeats the last.
   */
  private void endRow() {
    if (length == maxRows) {
      throw context.overflow();
    }
    lastGiven = null;
    int runs = ends.length;
    StoredValue value = values.storedValue(runs);
    if (runs > 0 && Objects.equals(value, lastValue)) {
      values.truncate(runs);
    } else {
      ends.appendPlaceholder();
      lastValue = value;
    }
    setLastEnd(length + 1);
  }

  private void setLastEnd(int end) {
    ends.values.setElement(ends.length - 1, ends.width, end);
  }

  private int runOf(int row) {
    int low = 0;
    int high = ends.length - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (end(middle) > row) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private int end(int run) {
    return ends.width == Short.BYTES
        ? LittleEndian.getShort(ends.values.array(), run * Short.BYTES)
        : ends.values.getCount(run, ends.width);
  }

  @Override
  void discardFrom(int rows) {
    int runs = rows == 0 ? 0 : runOf(rows - 1) + 1;
    ends.truncate(runs);
    values.truncate(runs);
    if (runs > 0) {
      setLastEnd(rows);
    }
    lastValue = runs > 0 ? values.storedValue(runs - 1) : null;
    lastGiven = null;
  }

  @Override
  void reset() {
    lastValue = null;
    lastGiven = null;
  }
}
