package dev.sagitta.table.internal.mapping;

import static dev.sagitta.table.internal.batch.ValueBlock.ASK_GETTER;
import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ConversionException;
import dev.sagitta.internal.value.Numbers;
import dev.sagitta.internal.value.Values;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.NumberBlock;
import dev.sagitta.table.internal.batch.ValueBlock;
import dev.sagitta.type.Interval;
import java.time.Instant;
import java.time.Period;
import java.util.Date;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads what a batch converts by itself, and enums. Numbers are decoded a block at a time. */
final class PlainReader extends ValueReader {
  /** A block is this small after a jump, and doubles while the rows are read in order. */
  private static final int FIRST_BLOCK = 16;

  private final Class<?> javaClass;
  private final Class<?> boxed;
  private final @Nullable Map<String, Object> constants;
  private final ValueBlock.@Nullable Getter getter;

  private @Nullable ValueBlock block;
  private long[] decoded = {};
  private int first;
  private int count;

  PlainReader(PlainShape shape, String path) {
    super(path);
    this.javaClass = shape.javaClass;
    this.boxed = Numbers.boxed(javaClass);
    this.constants = shape.constants;
    if (boxed == Integer.class || boxed == Long.class) {
      this.getter = ValueBlock.Getter.LONG;
    } else if (boxed == Double.class) {
      this.getter = ValueBlock.Getter.DOUBLE;
    } else {
      this.getter = boxed == Boolean.class ? ValueBlock.Getter.BOOLEAN : null;
    }
  }

  @Override
  public void bind(BaseBatch source) {
    if (source != batch) {
      super.bind(source);
      count = 0;
    }
  }

  /** Returns what a {@link ValueBlock} has for a row. */
  private long decoded(int row) {
    int index = row - first;
    return index >= 0 && index < count ? decoded[index] : decodeFrom(row);
  }

  private long decodeFrom(int row) {
    int wanted = row == first + count ? Math.max(2 * count, FIRST_BLOCK) : FIRST_BLOCK;
    count = Math.min(Math.min(wanted, NumberBlock.SIZE), batch.length() - row);
    first = row;
    if (block == null || decoded.length < count) {
      block = new ValueBlock(requireNonNull(getter), count);
      decoded = block.values;
    }
    block.decode(batch, first, count, ASK_GETTER);
    return decoded[0];
  }

  @Override
  public int readInt(int row) {
    long value = boxed == Integer.class ? decoded(row) : ASK_GETTER;
    return value == (int) value ? (int) value : super.readInt(row);
  }

  @Override
  public long readLong(int row) {
    long value = boxed == Long.class ? decoded(row) : ASK_GETTER;
    return value != ASK_GETTER ? value : super.readLong(row);
  }

  @Override
  public double readDouble(int row) {
    long value = boxed == Double.class ? decoded(row) : ASK_GETTER;
    return value != ASK_GETTER ? Double.longBitsToDouble(value) : super.readDouble(row);
  }

  @Override
  public boolean readBoolean(int row) {
    long value = boxed == Boolean.class ? decoded(row) : ASK_GETTER;
    return value != ASK_GETTER ? value != 0 : super.readBoolean(row);
  }

  @Override
  public @Nullable Object read(int row) {
    long value = getter == null ? ASK_GETTER : decoded(row);
    if (value == ASK_GETTER || (boxed == Integer.class && value != (int) value)) {
      return ask(row);
    } else if (boxed == Integer.class) {
      return (int) value;
    } else if (boxed == Long.class) {
      return value;
    }
    return boxed == Double.class ? (Object) Double.longBitsToDouble(value) : (Object) (value != 0);
  }

  private @Nullable Object ask(int row) {
    if (javaClass.isPrimitive() && batch.isNull(row)) {
      throw nullFor(javaClass);
    }
    try {
      return javaClass == String.class ? batch.getString(row) : convert(row);
    } catch (ConversionException e) {
      throw located(e);
    }
  }

  @SuppressWarnings("JavaUtilDate")
  private @Nullable Object convert(int row) {
    if (constants != null) {
      Object given = fromExtension(batch, row, javaClass);
      return given != null ? given : constant(constants, batch.getString(row));
    } else if (boxed == Character.class) {
      return character(row);
    } else if (javaClass == Period.class) {
      Interval interval = batch.get(row, Interval.class);
      return interval == null ? null : exact(interval.nanos() == 0, interval).period().normalized();
    } else if (javaClass == Date.class) {
      Instant instant = batch.get(row, Instant.class);
      return instant == null ? null : Date.from(exact(fitsDate(instant), instant));
    }
    return batch.get(row, javaClass);
  }

  private static @Nullable Object constant(Map<String, Object> constants, @Nullable String name) {
    Object constant = constants.get(name);
    if (constant == null && name != null) {
      throw new ConversionException(
          "expected one of " + constants.keySet() + ", found " + Values.text(name));
    }
    return constant;
  }

  private @Nullable Object character(int row) {
    Object value = batch.get(row);
    if (value instanceof String text) {
      return exact(text.length() == 1, text).charAt(0);
    } else if (value == null) {
      return null;
    }
    int code = batch.getInt(row);
    return (char) (int) exact(code == (char) code, code);
  }

  private static boolean fitsDate(Instant instant) {
    return instant.getNano() % 1_000_000 == 0
        && Math.abs(instant.getEpochSecond()) < Long.MAX_VALUE / 1000;
  }

  private <T> T exact(boolean fits, T value) {
    if (!fits) {
      throw inexact(javaClass.getSimpleName(), value);
    }
    return value;
  }
}
