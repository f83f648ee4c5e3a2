package dev.sagitta.internal.compute;

import dev.sagitta.error.ConversionException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.internal.array.Array;
import dev.sagitta.internal.value.Numbers;
import dev.sagitta.type.BoolType;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DecimalType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.DurationType;
import dev.sagitta.type.Field;
import dev.sagitta.type.FloatType;
import dev.sagitta.type.IntType;
import dev.sagitta.type.RunEndType;
import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/** A running sum that is exact for integers and decimals, and that nothing can overflow. */
public final class Sum {
  private final Field field;
  private final DataType type;
  private boolean numeric;
  private boolean foundNonNumber;
  private boolean floating;
  private long count;

  // The sum is the total of these five parts. Whatever does not fit in the primitive ones goes into
  // decimalSum.
  private long longSum;
  private double doubleSum;
  private double roundingError;
  private double nonFiniteSum;
  private BigDecimal decimalSum;

  /** Starts at zero for the arrays of a field. */
  public Sum(Field field) {
    this.field = field;
    this.type = field.type().decoded();
    this.numeric = isNumber(type) || type instanceof BoolType || type instanceof DurationType;
    this.floating = type instanceof FloatType;
    this.decimalSum =
        BigDecimal.valueOf(0, type instanceof DecimalType decimal ? decimal.scale() : 0);
  }

  private static boolean isNumber(DataType type) {
    return type instanceof IntType || type instanceof FloatType || type instanceof DecimalType;
  }

  /** Tells whether an array holds numbers that no extension type can turn into other values. */
  static boolean holdsPlainNumbers(Array array) {
    return isNumber(array.type().decoded()) && !mayHaveExtension(array);
  }

  /**
   * Tells whether an extension type may apply: to the array itself, or to the values of its runs.
   */
  private static boolean mayHaveExtension(Array array) {
    DataType stored = array.type() instanceof DictionaryType keys ? keys.valueType() : array.type();
    return array.storage() != array || stored instanceof RunEndType;
  }

  private static boolean hasExtension(Field field) {
    return field.extensionName() != null
        || (field.type() instanceof RunEndType runs && hasExtension(runs.values()));
  }

  /** Adds an array's values, if they are numbers. */
  public void add(Array array) {
    boolean mayHaveExtension = mayHaveExtension(array);
    if (!numeric && !mayHaveExtension) {
      return;
    }
    boolean fitsLong =
        type instanceof DurationType
            || (type instanceof IntType ints && (ints.signed() || ints.bitWidth() < 64));
    int i = 0;
    while (i < array.length() && !foundNonNumber) {
      int times = array.equalRowsFrom(i);
      if (!array.isNull(i)) {
        count += times;
        if (mayHaveExtension) {
          add(type instanceof DurationType ? (Object) array.getLong(i) : valueOf(array, i), times);
        } else if (fitsLong) {
          addLong(array.getLong(i));
        } else if (floating) {
          addDouble(array.getDouble(i));
        } else {
          add(array.get(i), 1);
        }
      }
      i += times;
    }
  }

  /** Returns the Java value, or null if it has none, as with a date out of range. */
  private static @Nullable Object valueOf(Array array, int index) {
    try {
      return array.get(index);
    } catch (ConversionException e) {
      return null;
    }
  }

  private void add(@Nullable Object value, int times) {
    numeric = value instanceof Number || value instanceof Boolean;
    foundNonNumber = !numeric;
    if (value instanceof Boolean bool) {
      addLong(bool ? times : 0);
    } else if (value instanceof Number number) {
      floating |= Numbers.isFloat(number);
      BigDecimal exact = Numbers.toDecimal(number);
      if (exact == null) {
        nonFiniteSum += number.doubleValue();
      } else {

        decimalSum = decimalSum.add(times == 1 ? exact : exact.multiply(BigDecimal.valueOf(times)));
      }
    }
  }

  private void addLong(long value) {
    long sum = longSum + value;
    if (((longSum ^ sum) & (value ^ sum)) < 0) {
      decimalSum = decimalSum.add(BigDecimal.valueOf(longSum));
      sum = value;
    }
    longSum = sum;
  }

  private void addDouble(double value) {
    double sum = doubleSum + value;
    if (Double.isFinite(sum)) {
      // Neumaier's compensation: the low digits that the smaller term loses are kept apart.
      roundingError +=
          Math.abs(doubleSum) >= Math.abs(value)
              ? doubleSum - sum + value
              : value - sum + doubleSum;
      doubleSum = sum;
    } else if (Double.isFinite(value)) {
      decimalSum = decimalSum.add(new BigDecimal(doubleSum));
      doubleSum = value;
    } else {
      nonFiniteSum += value;
    }
  }

  /** Tells whether the values can be added up. */
  public boolean isNumeric() {
    return numeric;
  }

  /** Returns the sum, or throws if the values are not numbers. */
  public Number total() {
    BigDecimal total = finitePart();
    if (nonFiniteSum != 0) {
      return nonFiniteSum;
    } else if (floating) {
      double nearest = Numbers.nearestDouble(total);
      return Double.isFinite(nearest) ? (Number) nearest : total;
    }
    return type instanceof DecimalType || total.scale() > 0 ? total : total.toBigInteger();
  }

  /** Returns the mean, or throws if the values are not numbers. */
  public double mean() {
    BigDecimal total = finitePart();
    if (count == 0) {
      return Double.NaN;
    }
    return nonFiniteSum != 0
        ? nonFiniteSum
        : Numbers.nearestDouble(total.divide(BigDecimal.valueOf(count), MathContext.DECIMAL128));
  }

  private BigDecimal finitePart() {
    // Only the values show whether an extension type holds numbers, so one without any sums to
    // zero.
    if (!numeric && (count > 0 || !hasExtension(field))) {
      throw new ConversionException("expected numbers to add up, found " + field.type())
          .at(ErrorPlace.ofColumn(field.name()));
    }
    BigDecimal total = longSum == 0 ? decimalSum : decimalSum.add(BigDecimal.valueOf(longSum));
    return floating
        ? total.add(new BigDecimal(doubleSum)).add(new BigDecimal(roundingError))
        : total;
  }
}
