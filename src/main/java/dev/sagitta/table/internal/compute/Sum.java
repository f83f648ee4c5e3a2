package dev.sagitta.table.internal.compute;

import dev.sagitta.error.ConversionException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.internal.value.Numbers;
import dev.sagitta.table.internal.batch.ArrayFiller;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.NumberBlock;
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
import java.math.BigInteger;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/** A running sum that is exact for integers and decimals, and that nothing can overflow. */
public final class Sum {
  private static final int LANES = NumberBlock.SIZE;

  private final Field field;
  private final DataType type;
  private final boolean fitsLong;
  private final int scale;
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
    this.fitsLong =
        type instanceof DurationType
            || (type instanceof IntType ints && (ints.signed() || ints.bitWidth() < 64));
    this.scale = type instanceof DecimalType decimal ? decimal.scale() : 0;
    this.decimalSum = BigDecimal.valueOf(0, scale);
  }

  /** Starts where another sum is. */
  Sum(Sum other) {
    this(other.field);
    numeric = other.numeric;
    foundNonNumber = other.foundNonNumber;
    floating = other.floating;
    count = other.count;
    longSum = other.longSum;
    doubleSum = other.doubleSum;
    roundingError = other.roundingError;
    nonFiniteSum = other.nonFiniteSum;
    decimalSum = other.decimalSum;
  }

  private static boolean isNumber(DataType type) {
    return type instanceof IntType || type instanceof FloatType || type instanceof DecimalType;
  }

  /** Tells whether an array holds numbers that no extension type can turn into other values. */
  static boolean holdsPlainNumbers(BaseBatch array) {
    return isNumber(array.type().decoded()) && !mayHaveExtension(array);
  }

  /**
   * Tells whether an extension type may apply: to the array itself, or to the values of its runs.
   */
  static boolean mayHaveExtension(BaseBatch array) {
    DataType stored = array.type() instanceof DictionaryType keys ? keys.valueType() : array.type();
    return array.storage() != array || stored instanceof RunEndType;
  }

  private static boolean hasExtension(Field field) {
    return field.extensionName() != null
        || (field.type() instanceof RunEndType runs && hasExtension(runs.values()));
  }

  /** Adds an array's values, if they are numbers. */
  public void add(BaseBatch array) {
    boolean mayHaveExtension = mayHaveExtension(array);
    if (!numeric && !mayHaveExtension) {
      return;
    }
    if (addsByBlocks(array)) {
      if (array.type() instanceof FloatType) {
        addFloats(array);
      } else {
        addIntegers(array);
      }
      return;
    }
    for (int i = 0, times; i < array.length() && !foundNonNumber; i += times) {
      times = array.equalRowsFrom(i);
      addRow(array, i, times, mayHaveExtension);
    }
  }

  /** Tells whether a batch is a plain one whose stored numbers are the ones to add. */
  static boolean addsByBlocks(BaseBatch batch) {
    return batch.storage() == batch
        && (isNumber(batch.type())
            || batch.type() instanceof BoolType
            || batch.type() instanceof DurationType);
  }

  /**
   * Loads the numbers of a batch that {@link #addsByBlocks}, with 0 for each null. Returns false if
   * some may be {@link NumberBlock#TOO_WIDE}.
   */
  static boolean load(BaseBatch batch, int first, int rows, NumberBlock block) {
    boolean fitLong = true;
    if (batch.type() instanceof FloatType) {
      block.loadDoubles(batch, first, rows);
    } else {
      fitLong = block.load(batch, first, rows);
    }
    block.loadNulls(batch, first, rows);
    block.fillNulls(0);
    return fitLong;
  }

  private void addIntegers(BaseBatch batch) {
    NumberBlock block = new NumberBlock(batch.length());
    for (int first = 0, rows; first < batch.length(); first += rows) {
      rows = Math.min(batch.length() - first, NumberBlock.SIZE);
      boolean fitLong = load(batch, first, rows, block);
      count += rows - block.nullCount();
      for (int i = 0; !fitLong && i < rows; i++) {
        if (block.values[i] == NumberBlock.TOO_WIDE) {
          add(batch.get(first + i), 1);
          block.values[i] = 0;
        }
      }
      addLongs(block.values, rows);
    }
  }

  /** Adds the upper and the lower halves apart, so that a block cannot overflow either sum. */
  private void addLongs(long[] values, int rows) {
    long uppers = 0;
    long wrapped = 0;
    for (int i = 0; i < rows; i++) {
      uppers += values[i] >> Integer.SIZE;
      wrapped += values[i];
    }
    addLong(wrapped - (uppers << Integer.SIZE));
    if (uppers == (int) uppers) {
      addLong(uppers << Integer.SIZE);
    } else {
      decimalSum =
          decimalSum.add(new BigDecimal(BigInteger.valueOf(uppers).shiftLeft(Integer.SIZE), scale));
    }
  }

  /**
   * Keeps a sum for each position in a block. No step then waits for the one before, and the JIT
   * compiler does several in one instruction.
   */
  private void addFloats(BaseBatch batch) {
    int lanes = Math.min(batch.length(), LANES);
    ArrayFiller filler = new ArrayFiller(double[].class, lanes);
    double[] values = new double[lanes];
    double[] sums = new double[lanes];
    double[] errors = new double[lanes];
    for (int first = 0, rows; first < batch.length(); first += rows) {
      rows = Math.min(batch.length() - first, lanes);
      filler.copy(batch, first, first + rows, 0.0, values, 0);
      addToLanes(values, sums, errors, rows);
    }
    double sum = doubleSum;
    double error = roundingError;
    for (int i = 0; i < lanes; i++) {
      error += errors[i] + lostIn(sum, sums[i]);
      sum += sums[i];
    }
    if (Double.isFinite(sum + error)) {
      doubleSum = sum;
      roundingError = error;
      count += batch.length() - (batch.validity == null ? 0 : batch.validity.countClear());
      return;
    }
    for (int i = 0; i < batch.length(); i++) {
      addRow(batch, i, 1, false);
    }
  }

  private static void addToLanes(double[] values, double[] sums, double[] errors, int count) {
    for (int i = 0; i < count; i++) {
      errors[i] += lostIn(sums[i], values[i]);
      sums[i] += values[i];
    }
  }

  /**
   * Returns exactly what rounding takes from the sum of two numbers, with no branch: Knuth's
   * two-sum.
   */
  static double lostIn(double left, double right) {
    double sum = left + right;
    double ofRight = sum - left;
    return (left - (sum - ofRight)) + (right - ofRight);
  }

  /** Adds one row of an array so many times, unless it is null. */
  void addRow(BaseBatch array, int i, int times, boolean mayHaveExtension) {
    if (array.isNull(i) || foundNonNumber) {
      return;
    }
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

  /**
   * Adds what a caller has added up itself, of so many values: stored integers, or floats and what
   * they lost in rounding.
   */
  void addPartial(long values, long stored, double floats, double lost) {
    count += values;
    addLong(stored);
    addDouble(floats);
    roundingError += lost;
  }

  /** Returns how many values were added. */
  long count() {
    return count;
  }

  /** Returns the Java value, or null if it has none, as with a date out of range. */
  private static @Nullable Object valueOf(BaseBatch array, int index) {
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
      decimalSum = decimalSum.add(BigDecimal.valueOf(longSum, scale));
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
    boolean hasOnlyDoubles = numeric && floating && longSum == 0 && decimalSum.signum() == 0;
    if (hasOnlyDoubles && nonFiniteSum == 0 && Double.isFinite(doubleSum + roundingError)) {
      return doubleSum + roundingError;
    }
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
    if (fitsLong && numeric && !floating && decimalSum.signum() == 0 && longSum == (int) longSum) {
      return (double) longSum / (double) count;
    }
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
    BigDecimal total =
        longSum == 0 ? decimalSum : decimalSum.add(BigDecimal.valueOf(longSum, scale));
    return floating
        ? total.add(new BigDecimal(doubleSum)).add(new BigDecimal(roundingError))
        : total;
  }
}
