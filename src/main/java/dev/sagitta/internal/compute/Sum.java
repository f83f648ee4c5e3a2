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
  private boolean foundOther;
  private boolean floating;
  private long count;

  // The sum is the total of these five parts. What the primitive ones cannot hold goes into the
  // last.
  private long whole;
  private double real;
  private double roundedAway;
  private double notFinite;
  private BigDecimal large;

  /** Starts at zero for the arrays of a field. */
  public Sum(Field field) {
    this.field = field;
    this.type = field.type().decoded();
    this.numeric = isNumber(type) || type instanceof BoolType || type instanceof DurationType;
    this.floating = type instanceof FloatType;
    this.large = BigDecimal.valueOf(0, type instanceof DecimalType decimal ? decimal.scale() : 0);
  }

  private static boolean isNumber(DataType type) {
    return type instanceof IntType || type instanceof FloatType || type instanceof DecimalType;
  }

  /** Tells whether an array's values are numbers that no extension type stands between. */
  static boolean holdsPlainNumbers(Array array) {
    return isNumber(array.type().decoded()) && !mayBeMapped(array);
  }

  /**
   * Tells whether an extension type may apply: to the array itself, or to the values of its runs.
   */
  private static boolean mayBeMapped(Array array) {
    DataType stored = array.type() instanceof DictionaryType keys ? keys.valueType() : array.type();
    return array.storage() != array || stored instanceof RunEndType;
  }

  private static boolean hasExtension(Field field) {
    return field.extensionName() != null
        || (field.type() instanceof RunEndType runs && hasExtension(runs.values()));
  }

  /** Adds an array's values, if they are numbers. */
  public void add(Array array) {
    boolean mapped = mayBeMapped(array);
    if (!numeric && !mapped) {
      return;
    }
    boolean fitsLong =
        type instanceof DurationType
            || (type instanceof IntType ints && (ints.signed() || ints.bitWidth() < 64));
    int i = 0;
    while (i < array.length() && !foundOther) {
      int times = array.equalRowsFrom(i);
      if (!array.isNull(i)) {
        count += times;
        if (mapped) {
          add(type instanceof DurationType ? (Object) array.getLong(i) : valueOf(array, i), times);
        } else if (fitsLong) {
          addWhole(array.getLong(i));
        } else if (floating) {
          addReal(array.getDouble(i));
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
    foundOther = !numeric;
    if (value instanceof Boolean bool) {
      addWhole(bool ? times : 0);
    } else if (value instanceof Number number) {
      floating |= Numbers.isFloat(number);
      BigDecimal exact = Numbers.toDecimal(number);
      if (exact == null) {
        notFinite += number.doubleValue();
      } else {

        large = large.add(times == 1 ? exact : exact.multiply(BigDecimal.valueOf(times)));
      }
    }
  }

  private void addWhole(long value) {
    long sum = whole + value;
    if (((whole ^ sum) & (value ^ sum)) < 0) {
      large = large.add(BigDecimal.valueOf(whole));
      sum = value;
    }
    whole = sum;
  }

  private void addReal(double value) {
    double sum = real + value;
    if (Double.isFinite(sum)) {
      // Neumaier's compensation: the low digits that the smaller term loses are kept apart.
      roundedAway += Math.abs(real) >= Math.abs(value) ? real - sum + value : value - sum + real;
      real = sum;
    } else if (Double.isFinite(value)) {
      large = large.add(new BigDecimal(real));
      real = value;
    } else {
      notFinite += value;
    }
  }

  /** Tells whether the values can be added up. */
  public boolean isNumeric() {
    return numeric;
  }

  /** Returns the sum, or throws if the values are not numbers. */
  public Number total() {
    BigDecimal total = finitePart();
    if (notFinite != 0) {
      return notFinite;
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
    return notFinite != 0
        ? notFinite
        : Numbers.nearestDouble(total.divide(BigDecimal.valueOf(count), MathContext.DECIMAL128));
  }

  private BigDecimal finitePart() {
    // Only its values tell whether an extension type holds numbers.
    if (!numeric && (count > 0 || !hasExtension(field))) {
      throw new ConversionException("expected numbers to add up, found " + field.type())
          .at(ErrorPlace.ofColumn(field.name()));
    }
    BigDecimal total = whole == 0 ? large : large.add(BigDecimal.valueOf(whole));
    return floating ? total.add(new BigDecimal(real)).add(new BigDecimal(roundedAway)) : total;
  }
}
