package dev.sagitta.build;

import dev.sagitta.error.ConversionException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.type.Field;
import dev.sagitta.type.UnionType;
import java.util.Arrays;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Dense and sparse unions. The caller's function picks each value's child, or else a trial does.
 */
final class UnionAppender extends Appender {
  private final UnionType union;
  private final @Nullable ToIntFunction<Object> picker;
  private final GrowingBuffer typeIds;
  private final GrowingBuffer offsets;

  /** How many complete rows have picked each child. */
  private final int[] picks;

  UnionAppender(Field field, String path, BuildContext context) {
    super(field, path, context);
    union = (UnionType) type;
    picker = context.options.unionPickers.get(union);
    typeIds = new GrowingBuffer(context);
    offsets = new GrowingBuffer(context);
    picks = new int[children.length];
  }

  @Override
  void store(Object value) {
    if (picker == null) {
      seal(appendToFirstTaker(value));
      return;
    }
    int child = picker.applyAsInt(value);
    if (child < 0 || child >= children.length) {
      throw refuse(value, ", for which the function picked child " + child);
    }
    children[child].append(value);
    seal(child);
  }

  @Override
  void storeNull() {
    seal(appendToFirstTaker(null));
  }

  @Override
  void storeBlank() {
    if (children.length == 0) {
      throw refuse(null, ", but a union without children has no rows");
    }
    children[0].appendFiller();
    seal(0);
  }

  /** Prefers a child that gives the value back as it came, so that 1.0 does not become 1. */
  private int appendToFirstTaker(@Nullable Object value) {
    Trial outer = context.trial;
    try {
      for (Trial trial : Trial.values()) {
        context.trial = trial;
        int child = tryChildren(trial, value);
        if (child >= 0) {
          return child;
        } else if (trial == outer) {
          break;
        }
      }
      throw refuse(value, ", which no child takes exactly");
    } finally {
      context.trial = outer;
    }
  }

  private int tryChildren(Trial trial, @Nullable Object value) {
    for (int i = 0; i < children.length; i++) {
      Appender child = children[i];
      int rows = child.length;
      int mark = context.mark();
      try {
        // Asking first spares most children the making of an exception.
        if (value == null || child.passes(trial, value)) {
          child.append(value);
          return i;
        }
      } catch (ConversionException | SchemaException e) {
        context.undo(child, rows, mark);
      }
    }
    return -1;
  }

  /** Completes a row whose value was appended to a child. */
  private void seal(int child) {
    typeIds.set(length, 1, union.typeIds().get(child));
    if (union.dense()) {
      offsets.set(length, Integer.BYTES, picks[child]);
    } else {
      for (int i = 0; i < children.length; i++) {
        if (i != child) {
          children[i].appendFiller();
        }
      }
    }
    picks[child]++;
  }

  private int childOf(int row) {
    return union.typeIds().indexOf((int) typeIds.room(0)[row]);
  }

  @Override
  void drop(int rows) {
    for (int row = rows; row < length; row++) {
      picks[childOf(row)]--;
    }
    for (int i = 0; i < children.length; i++) {
      children[i].truncate(union.dense() ? picks[i] : rows);
    }
  }

  @Override
  Object storedKey(int row) {
    int child = childOf(row);
    int position = union.dense() ? offsets.count(row, Integer.BYTES) : row;
    return Arrays.asList(child, children[child].key(position));
  }

  @Override
  long bufferBytes() {
    return union.dense() ? 5L * length : length;
  }

  @Override
  Bytes[] takeBuffers() {
    Arrays.fill(picks, 0);
    return new Bytes[] {typeIds.take(length), offsets.take(union.dense() ? 4 * length : 0)};
  }
}
