package dev.sagitta.table.internal.cast;

import static java.util.Objects.requireNonNull;

import dev.sagitta.internal.value.Numbers;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.NumberBlock;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DateType;
import dev.sagitta.type.DecimalType;
import dev.sagitta.type.IntType;
import dev.sagitta.type.TimeType;
import dev.sagitta.type.TimeUnit;
import dev.sagitta.type.TimestampType;
import dev.sagitta.type.internal.Layouts;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/**
 * A type that stores each value as a whole number of some unit: an integer, a decimal, a bool, or a
 * date, time, timestamp or duration.
 */
final class CountFormat {
  static final long SECONDS_PER_DAY = 86_400;

  /** No type has digits further than this from the decimal point. */
  private static final int FURTHEST_DIGIT = 1100;

  /** What a count of 1 stands for. For dates and times it is in seconds. */
  final BigDecimal unit;

  /** Every count is a multiple of this. Only date64, which counts whole days, has more than 1. */
  final long step;

  /** The count that stands for infinity, as DuckDB has it, or 0 if the type has none. */
  final long infinity;

  /** The least finite count that a {@code long} holds, leaving out {@link NumberBlock#TOO_WIDE}. */
  final long low;

  /** The greatest finite count that a {@code long} holds. */
  final long high;

  private final BigInteger min;
  private final BigInteger max;

  /** Describes a type. */
  CountFormat(DataType type) {
    this(type, false, false);
  }

  /**
   * Describes a type.
   *
   * @param asInteger whether a count of time stands for itself, as it does beside an integer type
   * @param ignoresPrecision whether a decimal may have as many digits as its width holds
   */
  CountFormat(DataType type, boolean asInteger, boolean ignoresPrecision) {
    int bits = Byte.SIZE * Layouts.byteWidth(type);
    if (type instanceof DecimalType decimal && !ignoresPrecision) {
      max = BigInteger.TEN.pow(decimal.precision()).subtract(BigInteger.ONE);
      min = max.negate();
    } else if (type instanceof TimeType time) {
      max = BigInteger.valueOf(SECONDS_PER_DAY * time.unit().perSecond());
      min = BigInteger.ZERO;
    } else {
      boolean unsigned = bits == 0 || (type instanceof IntType integers && !integers.signed());
      max =
          BigInteger.ONE
              .shiftLeft(unsigned ? Math.max(bits, 1) : bits - 1)
              .subtract(BigInteger.ONE);
      min = unsigned ? BigInteger.ZERO : max.not();
    }
    unit = asInteger ? BigDecimal.ONE : unitOf(type);
    step = type instanceof DateType && bits == Long.SIZE ? 1000 * SECONDS_PER_DAY : 1;
    boolean hasInfinity = !asInteger && (type instanceof DateType || type instanceof TimestampType);
    infinity = hasInfinity ? max.longValue() : 0;
    low = hasInfinity ? 1 - infinity : min.max(BigInteger.valueOf(-Long.MAX_VALUE)).longValue();
    high = hasInfinity ? infinity - 1 : max.min(BigInteger.valueOf(Long.MAX_VALUE)).longValue();
  }

  private static BigDecimal unitOf(DataType type) {
    if (type instanceof DecimalType decimal) {
      return BigDecimal.valueOf(1, decimal.scale());
    } else if (type instanceof DateType date && date.bitWidth() == Integer.SIZE) {
      return BigDecimal.valueOf(SECONDS_PER_DAY);
    }
    TimeUnit unit = TypeKinds.timeUnitOf(type);
    return BigDecimal.ONE.divide(BigDecimal.valueOf(unit == null ? 1 : unit.perSecond()));
  }

  /** Tells whether every count of another format is one of this. */
  boolean covers(CountFormat other) {
    return other.step % step == 0 && min.compareTo(other.min) <= 0 && max.compareTo(other.max) >= 0;
  }

  /** Returns the exact value of a row of an array of this format. */
  BigDecimal valueAt(BaseBatch source, int row) {
    return switch (source.kind()) {
      case BOOL -> source.getBoolean(row, false) ? BigDecimal.ONE : BigDecimal.ZERO;
      case INT, DECIMAL ->
          requireNonNull(Numbers.toDecimal((Number) requireNonNull(source.get(row))));
      default -> BigDecimal.valueOf(source.getLong(row)).multiply(unit);
    };
  }

  /** Returns the count for a value, or throws {@link Unfit}. */
  BigInteger countOf(BigDecimal value, RoundingMode rounding) {
    BigInteger count;
    try {
      BigDecimal steps = tamed(value).divide(unit.multiply(BigDecimal.valueOf(step)), 0, rounding);
      count = steps.toBigInteger().multiply(BigInteger.valueOf(step));
    } catch (ArithmeticException e) {
      throw Unfit.inexact();
    }
    boolean looksInfinite = infinity != 0 && count.abs().equals(max);
    if (count.compareTo(min) < 0 || count.compareTo(max) > 0 || looksInfinite) {
      throw Unfit.outOfRange();
    }
    return count;
  }

  /**
   * Returns a number that every type treats as it would this one, and whose exponent is small.
   * Arithmetic on text such as 1e-999999999 would otherwise take a billion digits.
   */
  static BigDecimal tamed(BigDecimal value) {
    long exponent = (long) value.precision() - value.scale();
    return Math.abs(exponent) <= FURTHEST_DIGIT
        ? value
        : BigDecimal.valueOf(value.signum(), exponent < 0 ? FURTHEST_DIGIT : -FURTHEST_DIGIT);
  }
}
