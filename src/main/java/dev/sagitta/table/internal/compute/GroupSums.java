package dev.sagitta.table.internal.compute;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.memory.LittleEndian;
import dev.sagitta.internal.value.Numbers;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.table.internal.batch.NumberBlock;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DecimalType;
import dev.sagitta.type.Field;
import dev.sagitta.type.FloatType;
import dev.sagitta.type.Types;
import dev.sagitta.type.internal.Layouts;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** The sum of a column's values in each group of rows. */
public final class GroupSums {
  private static final long EXACT_IN_DOUBLE = 1L << 53;

  private final Field field;
  private final Groups groups;
  private final boolean isFloats;

  /**
   * For each group side by side: its sum, as an integer or the bits of a double, and the bits of
   * what rounding took.
   */
  private final long[] totals;

  /** How many values of each group are in {@link #totals}. */
  private final int[] counts;

  /** What {@link #totals} cannot hold, for the groups that have any. */
  private @Nullable Sum[] rests = {};

  /** Adds up a column for each group, or throws if its values are not numbers. */
  public GroupSums(Field field, Chunks column, Groups groups) {
    new Sum(field).total(); // A column that has no sum is an error even if it has no rows.
    this.field = field;
    this.groups = groups;
    this.isFloats = field.type().decoded() instanceof FloatType;
    this.totals = new long[Heap.arrayLength((isFloats ? 2L : 1L) * groups.count(), Long.BYTES)];
    this.counts = groups.sizes().clone();
    NumberBlock block = new NumberBlock(column.length());
    for (int chunk = 0; chunk < column.chunkCount(); chunk++) {
      add(column.chunk(chunk), (int) column.index().start(chunk), block);
    }
  }

  private void add(BaseBatch batch, int firstRow, NumberBlock block) {
    if (!Sum.addsByBlocks(batch)) {
      for (int row = 0; row < batch.length(); row++) {
        addToRest(batch, row, firstRow);
      }
      return;
    }
    for (int first = 0, rows; first < batch.length(); first += rows) {
      rows = Math.min(batch.length() - first, NumberBlock.SIZE);
      boolean fitLong = Sum.load(batch, first, rows, block);
      int at = firstRow + first;
      for (int i = block.nextNull(0); i < rows; i = block.nextNull(i + 1)) {
        counts[groups.ofRow[at + i]]--;
      }
      for (int i = 0; i < rows; i++) {
        i =
            isFloats
                ? addDoubles(block.values, i, rows, at)
                : addLongs(block.values, i, rows, at, fitLong);
        if (i < rows) {
          addToRest(batch, first + i, firstRow);
        }
      }
    }
  }

  /** Adds values up to the first that its group's total cannot take, and returns where that is. */
  private int addLongs(long[] values, int from, int to, int at, boolean fitLong) {
    int[] groupOfRow = groups.ofRow;
    for (int i = from; i < to; i++) {
      int group = groupOfRow[at + i];
      long sum = totals[group] + values[i];
      if (((totals[group] ^ sum) & (values[i] ^ sum)) < 0
          || (!fitLong && values[i] == NumberBlock.TOO_WIDE)) {
        return i;
      }
      totals[group] = sum;
    }
    return to;
  }

  private int addDoubles(long[] bits, int from, int to, int at) {
    int[] groupOfRow = groups.ofRow;
    for (int i = from; i < to; i++) {
      int slot = 2 * groupOfRow[at + i];
      double sum = Double.longBitsToDouble(totals[slot]);
      double value = Double.longBitsToDouble(bits[i]);
      double lost = Sum.lostIn(sum, value);
      if (Double.isNaN(lost)) {
        return i; // The value or the sum is not finite.
      }
      totals[slot] = Double.doubleToRawLongBits(sum + value);
      totals[slot + 1] =
          Double.doubleToRawLongBits(Double.longBitsToDouble(totals[slot + 1]) + lost);
    }
    return to;
  }

  private void addToRest(BaseBatch batch, int row, int firstRow) {
    int group = groups.ofRow[firstRow + row];
    rests = rests.length == 0 ? new Sum[counts.length] : rests;
    Sum rest = rests[group] == null ? new Sum(field) : rests[group];
    rests[group] = rest;
    rest.addRow(batch, row, 1, Sum.mayHaveExtension(batch));
    counts[group]--;
  }

  /** Returns the whole sum of a group, which is slower to work with than its total. */
  private Sum exactSum(int group) {
    Sum sum = hasRest(group) ? new Sum(requireNonNull(rests[group])) : new Sum(field);
    if (isFloats) {
      sum.addPartial(
          counts[group],
          0,
          Double.longBitsToDouble(totals[2 * group]),
          Double.longBitsToDouble(totals[2 * group + 1]));
    } else {
      sum.addPartial(counts[group], totals[group], 0, 0);
    }
    return sum;
  }

  private boolean hasRest(int group) {
    return rests.length > 0 && rests[group] != null;
  }

  /** Stores a group's sum or mean if its total alone tells that exactly, as it mostly does. */
  private boolean storeFromTotal(int group, DataType type, boolean means, byte[] values) {
    if (hasRest(group)) {
      return false;
    }
    long bits;
    if (isFloats) {
      double sum =
          Double.longBitsToDouble(totals[2 * group])
              + Double.longBitsToDouble(totals[2 * group + 1]);
      if (!Double.isFinite(sum)) {
        return false;
      }
      bits = Double.doubleToRawLongBits(means ? sum / counts[group] : sum);
    } else if (means
        && !(field.type().decoded() instanceof DecimalType)
        && totals[group] > -EXACT_IN_DOUBLE
        && totals[group] < EXACT_IN_DOUBLE) {
      bits = Double.doubleToRawLongBits((double) totals[group] / counts[group]);
    } else if (!means && !(type instanceof DecimalType)) {
      bits = totals[group];
    } else {
      return false;
    }
    LittleEndian.putLong(values, group * Long.BYTES, bits);
    return true;
  }

  /** Returns the type of the sums of a field, which depends on none of its values. */
  public static DataType typeOfSums(Field field) {
    DataType type = field.type().decoded();
    if (type instanceof DecimalType decimal) {
      return Types.decimal(decimal.bitWidth() == 256 ? 76 : 38, decimal.scale());
    }
    return switch (type.kind()) {
      case FLOAT -> Types.float64();
      case DURATION -> type;
      case BOOL, INT -> type.equals(Types.uint64()) ? Types.decimal(38, 0) : Types.int64();
      default -> Types.decimal(76, 0); // An extension type, such as DuckDB's 128-bit integers.
    };
  }

  /** Returns the sum of each group, which is null if the group has no value. */
  public BaseBatch sums() {
    return toBatch(typeOfSums(field), false);
  }

  /** Returns the mean of each group, which is null if the group has no value. */
  public BaseBatch means() {
    return toBatch(Types.float64(), true);
  }

  private BaseBatch toBatch(DataType type, boolean means) {
    int width = Layouts.byteWidth(type);
    byte[] values = Heap.bytes((long) counts.length * width);
    byte[] validity = Heap.bytes(Bitmap.byteCount(counts.length));
    for (int group = 0; group < counts.length; group++) {
      if (counts[group] > 0 && storeFromTotal(group, type, means, values)) {
        Bitmap.set(validity, group);
        continue;
      }
      Sum sum = exactSum(group);
      if (sum.count() == 0) {
        continue;
      }
      Bitmap.set(validity, group);
      Number total = sum.total();
      if (type instanceof FloatType) {
        double value =
            !means
                ? toDouble(total, group)
                : total instanceof Double floats ? floats / (double) sum.count() : sum.mean();
        LittleEndian.putLong(values, group * width, Double.doubleToRawLongBits(value));
      } else {
        NumberBlock.storeOne(toDigits(total, type, group), values, width, group);
      }
    }
    return Batches.of(type, counts.length, -1, Bytes.of(validity), new Bytes[] {Bytes.of(values)});
  }

  private double toDouble(Number total, int group) {
    if (total instanceof Double value) {
      return value;
    }
    throw doesNotFit(total, Types.float64(), group);
  }

  private BigInteger toDigits(Number total, DataType type, int group) {
    if (type instanceof DecimalType decimal) {
      BigDecimal exact = Numbers.toDecimal(total);
      if (exact != null
          && exact.scale() == decimal.scale()
          && exact.precision() <= decimal.precision()) {
        return exact.unscaledValue();
      }
    } else if (total instanceof BigInteger whole && whole.bitLength() < Long.SIZE) {
      return whole;
    }
    throw doesNotFit(total, type, group);
  }

  private ArrowException doesNotFit(Number total, DataType type, int group) {
    return new ConversionException(
            "the sum "
                + total
                + " of group "
                + group
                + " does not fit "
                + type
                + "; cast the column to a wider decimal first")
        .at(ErrorPlace.ofColumn(field.name()));
  }
}
