package dev.sagitta.table.internal.condition;

import dev.sagitta.internal.value.Numbers;
import dev.sagitta.internal.value.ShortestDecimal;
import dev.sagitta.internal.value.Values;
import dev.sagitta.table.internal.batch.NumberBlock;
import dev.sagitta.table.internal.cast.TypeKinds;
import dev.sagitta.type.BoolType;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DecimalType;
import dev.sagitta.type.FloatType;
import dev.sagitta.type.TimeUnit;
import dev.sagitta.type.internal.TimeParser;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import org.jspecify.annotations.Nullable;

/**
 * Where a constant lies among the integers that stand for a column's values. If none stands for it,
 * the ceiling is one above the floor.
 *
 * @param floor the greatest integer whose value is at most the constant
 * @param ceiling the least integer whose value is at least the constant
 */
record Position(BigInteger floor, BigInteger ceiling) {
  /** Beyond every integer that a column can store. */
  private static final BigInteger BEYOND = BigInteger.ONE.shiftLeft(300);

  private static final int MAX_DIGITS = 80;
  private static final long NANOS_PER_SECOND = 1_000_000_000;

  /**
   * Returns the position of a constant among the stored integers of a type, or among the sort words
   * of its floats.
   */
  static Position of(DataType type, Object constant) {
    if (type instanceof BoolType && constant instanceof Boolean truth) {
      return among(truth ? BigDecimal.ONE : BigDecimal.ZERO, 1);
    } else if (TypeKinds.isTemporal(type)) {
      return amongTimes(type, constant);
    } else if (type instanceof BoolType || !(constant instanceof Number number)) {
      throw ColumnFilter.mismatch(type.toString(), constant);
    } else if (type instanceof FloatType floats) {
      return amongFloats(floats.bitWidth() < Double.SIZE, number);
    } else {
      BigDecimal exact = digitsOf(number);
      if (exact == null) {
        return beyond(number.doubleValue() < 0);
      }
      int scale = type instanceof DecimalType decimal ? decimal.scale() : 0;
      // An exponent of millions must not be written out in digits.
      long wholeDigits = (long) exact.precision() - exact.scale() + scale;
      if (exact.signum() != 0 && wholeDigits > MAX_DIGITS) {
        return beyond(exact.signum() < 0);
      }
      return among(
          wholeDigits < 0 || exact.signum() == 0
              ? BigDecimal.valueOf(exact.signum(), 1)
              : exact.scaleByPowerOfTen(scale),
          1);
    }
  }

  /**
   * Returns a number as casts take it, for which a float with a fraction is the digits that it is
   * printed with. Null if it is not finite.
   */
  static @Nullable BigDecimal digitsOf(Number number) {
    double value = number.doubleValue();
    return Numbers.isFloat(number) && Double.isFinite(value) && value != Math.rint(value)
        ? ShortestDecimal.of(value, number instanceof Float)
        : Numbers.toDecimal(number);
  }

  private static Position beyond(boolean isBelow) {
    BigInteger end = isBelow ? BEYOND.negate() : BEYOND;
    return new Position(end, end);
  }

  private static Position among(BigDecimal value, long step) {
    BigDecimal divisor = BigDecimal.valueOf(step);
    return new Position(
        value.divide(divisor, 0, RoundingMode.FLOOR).toBigInteger(),
        value.divide(divisor, 0, RoundingMode.CEILING).toBigInteger());
  }

  private static Position amongFloats(boolean single, Number number) {
    double nearest = number.doubleValue();
    int order = 0;
    if (!Numbers.isFloat(number)) {
      nearest = single ? number.floatValue() : Numbers.nearestDouble(number);
      BigDecimal digits = digitsOf(single ? (Number) (float) nearest : (Number) nearest);
      order =
          digits == null ? (int) Math.signum(nearest) : digits.compareTo(Numbers.toDecimal(number));
    }
    // The two zeros are one number, though they have two sort words.
    long lowest = NumberBlock.sortWordOf(nearest == 0 ? -0.0 : nearest);
    long highest = NumberBlock.sortWordOf(nearest == 0 ? 0.0 : nearest);
    return new Position(
        BigInteger.valueOf(order > 0 ? lowest - 1 : highest),
        BigInteger.valueOf(order < 0 ? highest + 1 : lowest));
  }

  private static Position amongTimes(DataType type, Object constant) {
    Object time =
        constant instanceof ZonedDateTime zoned
            ? zoned.toInstant()
            : constant instanceof OffsetDateTime offset ? offset.toInstant() : constant;
    TimeParser parser =
        new TimeParser(time instanceof Duration ? Values.text(time) : time.toString());
    if (!(time instanceof String || time instanceof Temporal || time instanceof Duration)
        || !parser.parse(type)) {
      throw ColumnFilter.mismatch(type.toString(), constant)
          .advise("give " + TimeParser.expectedForm(type));
    }
    TimeUnit unit = TypeKinds.timeUnitOf(type);
    return among(
        BigDecimal.valueOf(parser.seconds, -9).add(BigDecimal.valueOf(parser.nanos)),
        unit == null ? 86_400 * NANOS_PER_SECOND : NANOS_PER_SECOND / unit.perSecond());
  }

  /** Returns the sign of an integer's value minus the constant. */
  int orderOf(BigInteger stored) {
    return stored.compareTo(ceiling) < 0 ? -1 : stored.compareTo(floor) > 0 ? 1 : 0;
  }
}
