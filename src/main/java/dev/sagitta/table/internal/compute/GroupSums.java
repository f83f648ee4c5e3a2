package dev.sagitta.table.internal.compute;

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

/** The sum of a column's values in each group of rows. */
public final class GroupSums {
  private final Field field;
  private final Sum[] sums;

  /**
   * Adds up a column.
   *
   * @throws ConversionException if its values are not numbers
   */
  public GroupSums(Field field, Chunks column, Groups groups) {
    new Sum(field).total(); // A column that has no sum is an error even if it has no rows.
    this.field = field;
    this.sums = new Sum[groups.count()];
    for (int group = 0; group < sums.length; group++) {
      sums[group] = new Sum(field);
    }
    for (int chunk = 0; chunk < column.chunkCount(); chunk++) {
      add(column.chunk(chunk), groups.ofRow, (int) column.index().start(chunk));
    }
  }

  private void add(BaseBatch array, int[] groupOfRow, int firstRow) {
    boolean mayHaveExtension = Sum.mayHaveExtension(array);
    boolean isDoubles = array.type().equals(Types.float64());
    boolean isStoredSum = ValueIds.isInteger(array) || array.kind() == DataType.Kind.DECIMAL;
    if (mayHaveExtension || !(isDoubles || isStoredSum)) {
      for (int row = 0; row < array.length(); row++) {
        sums[groupOfRow[firstRow + row]].addRow(array, row, 1, mayHaveExtension);
      }
      return;
    }
    NumberBlock block = new NumberBlock(array.length());
    Bitmap validity = array.validity();
    for (int first = 0, rows; first < array.length(); first += rows) {
      rows = Math.min(array.length() - first, NumberBlock.SIZE);
      block.load(array, first, rows);
      int at = firstRow + first;
      for (int i = 0, end; i < rows; i = end + 1) {
        end = validity == null ? rows : validity.next(false, first + i, first + rows) - first;
        if (isDoubles) {
          addDoubles(block.values, i, end, groupOfRow, at);
          continue;
        }
        for (; i < end; i++) {
          if (block.values[i] != NumberBlock.TOO_WIDE) {
            sums[groupOfRow[at + i]].addStored(block.values[i]);
          } else {
            sums[groupOfRow[at + i]].addRow(array, first + i, 1, false);
          }
        }
      }
    }
  }

  private void addDoubles(long[] bits, int from, int to, int[] groupOfRow, int at) {
    for (int i = from; i < to; i++) {
      sums[groupOfRow[at + i]].addFloat(Double.longBitsToDouble(bits[i]));
    }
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
    byte[] values = Heap.bytes((long) sums.length * width);
    byte[] validity = Heap.bytes(Bitmap.byteCount(sums.length));
    for (int group = 0; group < sums.length; group++) {
      Sum sum = sums[group];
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
    return Batches.of(type, sums.length, -1, Bytes.of(validity), new Bytes[] {Bytes.of(values)});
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
