package dev.sagitta.build;

import dev.sagitta.batch.nested.MapValue;
import dev.sagitta.internal.memory.Bytes;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Brings the many Java forms of a value to one. A null result means that it has no such form. */
final class JavaValues {
  private JavaValues() {}

  /** Returns what an optional or a holder stands for, and any other value as it is. */
  static @Nullable Object unwrap(@Nullable Object value) {
    if (value instanceof Optional<?> optional) {
      return unwrap(optional.orElse(null));
    } else if (value instanceof OptionalInt optional) {
      return optional.isPresent() ? optional.getAsInt() : null;
    } else if (value instanceof OptionalLong optional) {
      return optional.isPresent() ? optional.getAsLong() : null;
    } else if (value instanceof OptionalDouble optional) {
      return optional.isPresent() ? optional.getAsDouble() : null;
    }
    return value instanceof Unboxed number ? number.box() : value;
  }

  /** Returns an array as it is, and a collection's elements as an array. */
  static @Nullable Object items(Object value) {
    if (value.getClass().isArray()) {
      return value;
    }
    return value instanceof Collection<?> collection ? collection.toArray() : null;
  }

  /** Returns a map's entries; those of one that was read include its repeated keys. */
  static Object[] entries(Map<?, ?> map) {
    if (map instanceof MapValue read) {
      return read.storedEntries().toArray();
    }
    List<Object> entries = new ArrayList<>(map.size());
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      // Android's ArrayMap, for one, refills a single entry.
      entries.add(new AbstractMap.SimpleImmutableEntry<>(entry));
    }
    return entries.toArray();
  }

  /** Returns the values in a form that can be walked twice. */
  static List<?> toList(Iterable<?> values) {
    if (values instanceof List<?> list) {
      return list;
    }
    List<@Nullable Object> list = new ArrayList<>();
    for (Object value : values) {
      list.add(value);
    }
    return list;
  }

  /** Tells whether a list is known to hold its elements, where another may refill one object. */
  static boolean holdsItsElements(Object list) {
    return list instanceof ArrayList
        || list.getClass() == Arrays.asList().getClass()
        || list.getClass() == List.of().getClass();
  }

  static int length(@Nullable Object array) {
    if (array == null || !array.getClass().isArray()) {
      throw new IllegalArgumentException(
          "expected an array, or an Iterable with no mask, found " + Errors.describe(array));
    }
    return Array.getLength(array);
  }

  /** Does what {@link Array#get} does, many times as fast. */
  static @Nullable Object element(Object array, int index) {
    if (array instanceof Object[] objects) {
      return objects[index];
    } else if (array instanceof long[] longs) {
      return longs[index];
    } else if (array instanceof int[] ints) {
      return ints[index];
    } else if (array instanceof double[] doubles) {
      return doubles[index];
    } else if (array instanceof float[] floats) {
      return floats[index];
    } else if (array instanceof short[] shorts) {
      return shorts[index];
    } else if (array instanceof byte[] bytes) {
      return bytes[index];
    }
    return array instanceof char[] chars
        ? (Object) chars[index]
        : (Object) ((boolean[]) array)[index];
  }

  /** Returns a number as it is, and a character as its code. */
  static @Nullable Number number(Object value) {
    if (value instanceof Character character) {
      return (int) character;
    }
    return value instanceof Number number ? number : null;
  }

  static boolean isPrimitiveInteger(Object value) {
    return value instanceof Long
        || value instanceof Integer
        || value instanceof Short
        || value instanceof Byte;
  }

  /**
   * Returns a finite number as a decimal. A binary fraction gives its shortest digits, from which
   * it can be had again exactly.
   */
  static @Nullable BigDecimal decimal(Object value) {
    if (value instanceof BigDecimal decimal) {
      return decimal;
    } else if (value instanceof BigInteger integer) {
      return new BigDecimal(integer);
    }
    Number number = number(value);
    if (number == null) {
      return null;
    } else if (isPrimitiveInteger(number)) {
      return BigDecimal.valueOf(number.longValue());
    }
    double real = number.doubleValue();
    if (!Double.isFinite(real)) {
      return null;
    }
    try {
      return (number instanceof Double || number instanceof Float) && real == Math.rint(real)
          ? new BigDecimal(real)
          : new BigDecimal(number.toString());
    } catch (NumberFormatException e) {
      return null;
    }
  }

  /** Returns a decimal's digits at a scale, or null if that would drop some of them. */
  static @Nullable BigInteger unscaled(BigDecimal decimal, int scale) {
    if (decimal.signum() == 0) {
      return BigInteger.ZERO;
    } else if (integerDigits(decimal) + scale <= 0) {
      return null; // Finding this out by dividing could take a billion digits.
    }
    try {
      return decimal.setScale(scale).unscaledValue();
    } catch (ArithmeticException e) {
      return null;
    }
  }

  /** Counts the digits before the point; 0.01 has -1 of them. */
  static long integerDigits(BigDecimal decimal) {
    return decimal.signum() == 0 ? Integer.MIN_VALUE : (long) decimal.precision() - decimal.scale();
  }

  static @Nullable String text(Object value) {
    if (value instanceof String string) {
      return string;
    } else if (value instanceof Enum<?> constant) {
      return constant.name();
    }
    return value instanceof CharSequence || value instanceof Character ? value.toString() : null;
  }

  static @Nullable Bytes bytes(Object value) {
    if (value instanceof byte[] bytes) {
      return Bytes.of(bytes);
    }
    return value instanceof ByteBuffer buffer ? Bytes.of(buffer) : null;
  }

  @SuppressWarnings("JavaUtilDate")
  static @Nullable Instant instant(Object value) {
    if (value instanceof Instant instant) {
      return instant;
    } else if (value instanceof ZonedDateTime zoned) {
      return zoned.toInstant();
    } else if (value instanceof OffsetDateTime offset) {
      return offset.toInstant();
    } else if (value instanceof Date date) {
      try {
        return date.toInstant();
      } catch (UnsupportedOperationException e) {
        return null; // JDBC's dates and times are no points in time.
      }
    }
    return null;
  }

  /** Does what {@link LocalDate#toEpochDay} does, without its branches on month and leap year. */
  static long epochDay(LocalDate date) {
    int month = date.getMonthValue();
    int beforeMarch = (month - 3) >>> 31;
    // Years that start in March have their leap day last.
    int year = date.getYear() - beforeMarch;
    if (year < 0) {
      return date.toEpochDay();
    }
    int daysBeforeMonth = (153 * (month + 12 * beforeMarch - 3) + 2) / 5;
    int centuries = year / 100;
    long daysBeforeYear = 365L * year + (year >> 2) - centuries + (centuries >> 2);
    return daysBeforeYear + daysBeforeMonth + date.getDayOfMonth() - 719_469;
  }
}
