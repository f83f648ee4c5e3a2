package dev.sagitta.build;

import dev.sagitta.error.ConversionException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.Row;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DecimalType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.FloatType;
import dev.sagitta.type.IntType;
import dev.sagitta.type.Interval;
import dev.sagitta.type.NullType;
import dev.sagitta.type.UnionType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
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
    boolean wasOnTrial = context.onTrial;
    boolean wasUsualOnly = context.usualFormsOnly;
    try {
      context.onTrial = true;
      context.usualFormsOnly = true;
      int child = tryChildren(value);
      if (child < 0 && !wasUsualOnly) {
        context.usualFormsOnly = false;
        child = tryChildren(value);
      }
      if (child < 0) {
        throw refuse(value, ", which no child takes exactly");
      }
      return child;
    } finally {
      context.onTrial = wasOnTrial;
      context.usualFormsOnly = wasUsualOnly;
    }
  }

  private int tryChildren(@Nullable Object value) {
    for (int i = 0; i < children.length; i++) {
      Appender child = children[i];
      if (value == null || !context.usualFormsOnly || child.isUsual(value)) {
        int rows = child.length;
        int mark = context.mark();
        try {
          child.append(value);
          return i;
        } catch (ConversionException | SchemaException e) {
          context.undo(child, rows, mark);
        }
      }
    }
    return -1;
  }

  /** Tells whether {@code get} on a type gives values of this form. */
  static boolean isUsualForm(DataType type, Object value) {
    if (type instanceof IntType integers) {
      int bits = integers.signed() ? integers.bitWidth() : 2 * integers.bitWidth();
      return switch (bits) {
        case 8 -> value instanceof Byte;
        case 16 -> value instanceof Short;
        case 32 -> value instanceof Integer;
        case 64 -> value instanceof Long;
        default -> value instanceof BigInteger;
      };
    } else if (type instanceof FloatType floats) {
      return floats.bitWidth() == 64 ? value instanceof Double : value instanceof Float;
    } else if (type instanceof DecimalType decimals) {
      return value instanceof BigDecimal decimal && decimal.scale() == decimals.scale();
    } else if (type instanceof DictionaryType dictionary) {
      return isUsualForm(dictionary.valueType(), value);
    }
    return switch (type.kind()) {
      case BOOL -> value instanceof Boolean;
      case DATE -> value instanceof LocalDate;
      case TIME -> value instanceof LocalTime;
      case TIMESTAMP -> value instanceof Instant || value instanceof LocalDateTime;
      case DURATION -> value instanceof Duration;
      case INTERVAL -> value instanceof Interval;
      case UTF8 -> value instanceof String || value instanceof Character;
      case BINARY, FIXED_SIZE_BINARY -> value instanceof byte[];
      case LIST, FIXED_SIZE_LIST -> value instanceof List;
      case MAP -> value instanceof Map;
      case STRUCT ->
          value instanceof Row row
              ? StructAppender.hasNames(row, type.children())
              : value instanceof Map.Entry;
      default -> !(type instanceof NullType);
    };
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
