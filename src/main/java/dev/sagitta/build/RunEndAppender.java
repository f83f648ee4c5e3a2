package dev.sagitta.build;

import dev.sagitta.internal.array.Layouts;
import dev.sagitta.internal.memory.LittleEndian;
import dev.sagitta.type.Field;
import dev.sagitta.type.IntType;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs: a value that is stored just as the one before it only makes that run longer. */
final class RunEndAppender extends Appender {
  private final FixedWidthAppender ends;
  private final Appender values;
  private final long maxRows;

  RunEndAppender(Field field, String path, BuildContext context) {
    super(field, path, context);
    ends = (FixedWidthAppender) children[0];
    values = children[1];
    maxRows = Layouts.maxValue((IntType) ends.type);
  }

  @Override
  void store(Object value) {
    values.append(value);
    seal();
  }

  @Override
  void storeNull() {
    values.append(null);
    seal();
  }

  @Override
  void storeBlank() {
    values.appendFiller();
    seal();
  }

  private void seal() {
    if (length == maxRows) {
      throw context.batchIsFull();
    }
    int runs = ends.length;
    if (runs > 0 && Objects.equals(values.key(runs - 1), values.key(runs))) {
      values.truncate(runs);
    } else {
      ends.appendFiller();
    }
    setLastEnd(length + 1);
  }

  private void setLastEnd(int end) {
    ends.values.set(ends.length - 1, ends.width, end);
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
        ? LittleEndian.getShort(ends.values.room(0), run * Short.BYTES)
        : ends.values.count(run, ends.width);
  }

  @Override
  void drop(int rows) {
    int runs = rows == 0 ? 0 : runOf(rows - 1) + 1;
    ends.truncate(runs);
    values.truncate(runs);
    if (runs > 0) {
      setLastEnd(rows);
    }
  }

  @Override
  @Nullable Object storedKey(int row) {
    return values.key(runOf(row));
  }
}
