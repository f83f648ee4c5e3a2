package dev.sagitta.table;

import dev.sagitta.error.ConversionException;
import dev.sagitta.error.ErrorPlace;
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
final class Sum {
  private final Field field;
  private final DataType type;
  private boolean numeric;
  private boolean foundOther;
  private boolean floating;
  private long count;

  // The sum is that of all these parts. What does not fit the primitive ones goes into the last.
  private long whole;
  private double real;
  private double roundedAway;
  private double notFinite;
  private BigDecimal large;

  Sum(Field field) {
    this.field = field;
    this.type = field.type().decoded();
    this.numeric = isNumber(type) || type instanceof BoolType || type instanceof DurationType;
    this.floating = type instanceof FloatType;
    this.large = BigDecimal.valueOf(0, type instanceof DecimalType decimal ? decimal.scale() : 0);
  }

  static Sum of(Column column) {
    Sum sum = new Sum(column.field());
    for (Batch batch : column.batches()) {
      sum.add(batch);
    }
    return sum;
  }

  private static boolean isNumber(DataType type) {
    return type instanceof IntType || type instanceof FloatType || type instanceof DecimalType;
  }

  /** Tells whether a batch's values are numbers that no extension type stands between. */
  static boolean holdsPlainNumbers(Batch batch) {
    return isNumber(batch.type().decoded()) && !mayBeMapped(batch);
  }

  /** The values of runs are a field of their own, which may have an extension type. */
  private static boolean mayBeMapped(Batch batch) {
    DataType stored = batch.type() instanceof DictionaryType keys ? keys.valueType() : batch.type();
    return batch.storage() != batch || stored instanceof RunEndType;
  }

  private static boolean hasExtension(Field field) {
    return field.extensionName() != null
        || (field.type() instanceof RunEndType runs && hasExtension(runs.values()));
  }

  void add(Batch batch) {
    boolean mapped = mayBeMapped(batch);
    if (!numeric && !mapped) {
      return;
    }
    boolean fitsLong =
        type instanceof DurationType
            || (type instanceof IntType ints && (ints.signed() || ints.bitWidth() < 64));
    int i = 0;
    while (i < batch.length() && !foundOther) {
      int times = batch.repeats(i);
      if (!batch.isNull(i)) {
        count += times;
        if (mapped) {
          add(type instanceof DurationType ? (Object) batch.getLong(i) : valueOf(batch, i), times);
        } else if (fitsLong) {
          addWhole(batch.getLong(i));
        } else if (floating) {
          addReal(batch.getDouble(i));
        } else {
          add(batch.get(i), 1);
        }
      }
      i += times;
    }
  }

  /** Returns null for a value that has no Java form, such as a date out of range: no number. */
  private static @Nullable Object valueOf(Batch batch, int index) {
    try {
      return batch.get(index);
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
      floating |= Contents.isFloat(number);
      if (Contents.isFloat(number) && !Double.isFinite(number.doubleValue())) {
        notFinite += number.doubleValue();
      } else {
        BigDecimal exact = Contents.exact(number);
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

  boolean isNumeric() {
    return numeric;
  }

  Number total() {
    BigDecimal total = finitePart();
    if (notFinite != 0) {
      return notFinite;
    } else if (floating) {
      double nearest = Contents.nearestDouble(total);
      return Double.isFinite(nearest) ? (Number) nearest : total;
    }
    return type instanceof DecimalType || total.scale() > 0 ? total : total.toBigInteger();
  }

  double mean() {
    BigDecimal total = finitePart();
    if (count == 0) {
      return Double.NaN;
    }
    return notFinite != 0
        ? notFinite
        : Contents.nearestDouble(total.divide(BigDecimal.valueOf(count), MathContext.DECIMAL128));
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
