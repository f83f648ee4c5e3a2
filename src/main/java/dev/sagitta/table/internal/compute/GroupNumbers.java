package dev.sagitta.table.internal.compute;

import dev.sagitta.error.ConversionException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.memory.LittleEndian;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.table.internal.batch.NumberBlock;
import dev.sagitta.type.DecimalType;
import dev.sagitta.type.Field;
import dev.sagitta.type.FloatType;
import dev.sagitta.type.Types;
import java.util.Arrays;

/**
 * The numbers of a column, sorted into their groups, for the statistics that need all of a group at
 * once.
 */
public final class GroupNumbers {
  /** A range of up to so many numbers is sorted rather than split. */
  private static final int SHORT_RANGE = 16;

  /** Where each group starts, and then where the last ends. */
  private final int[] starts;

  /** The sort word of each value's nearest double. Nulls are left out. */
  private final long[] words;

  /** Takes a column apart, or throws if its values are not numbers. */
  public GroupNumbers(Field field, Chunks column, Groups groups) {

    if (!new Sum(field).isNumeric() && field.extensionName() == null) {
      throw new ConversionException("expected numbers, found " + field.type())
          .at(ErrorPlace.ofColumn(field.name()));
    }
    starts = Groups.startsOf(groups.valueCounts(column));
    words = new long[Heap.arrayLength(starts[groups.count()], Long.BYTES)];
    int[] next = starts.clone();
    NumberBlock block = new NumberBlock(column.length());
    for (int chunk = 0; chunk < column.chunkCount(); chunk++) {
      BaseBatch batch = column.chunk(chunk);
      for (int first = 0, count; first < batch.length(); first += count) {
        count = Math.min(batch.length() - first, NumberBlock.SIZE);
        load(batch, first, count, block);
        int at = (int) column.index().start(chunk) + first;
        for (int from = 0, to; from < count; from = to + 1) {
          to = block.nextNull(from);
          for (int i = from; i < to; i++) {
            words[next[groups.ofRow[at + i]]++] = block.values[i];
          }
        }
      }
    }
  }

  private static void load(BaseBatch batch, int first, int count, NumberBlock block) {
    block.loadNulls(batch, first, count);
    boolean isPlain = Sum.addsByBlocks(batch) && !(batch.type() instanceof DecimalType);
    if (isPlain && batch.type() instanceof FloatType) {
      block.loadSortWords(batch, first, count);
    } else if (isPlain && block.load(batch, first, count)) {
      for (int i = 0; i < count; i++) {
        block.values[i] = NumberBlock.sortWordOf((double) block.values[i]);
      }
    } else {
      for (int i = 0; i < count; i++) {
        block.values[i] = block.isNull(i) ? 0 : NumberBlock.sortWordOf(numberAt(batch, first + i));
      }
    }
  }

  private static double numberAt(BaseBatch batch, int row) {
    return switch (batch.type().decoded().kind()) {
      case BOOL -> batch.getBoolean(row) ? 1 : 0;
      case DURATION -> (double) batch.getLong(row);
      default -> batch.getDouble(row);
    };
  }

  /**
   * Returns the value of each group that this fraction of its values lies below, interpolated
   * between the two nearest.
   */
  public BaseBatch quantiles(double fraction) {
    return forEachGroup(
        1,
        (from, to) -> {
          double rank = fraction * (to - from - 1);
          int at = from + (int) rank;
          select(from, to, at);
          double low = NumberBlock.floatOf(words[at]);
          double part = rank - (int) rank;
          if (part == 0) {
            return low;
          }
          long above = Long.MAX_VALUE;
          for (int i = at + 1; i < to; i++) {
            above = Math.min(above, words[i]);
          }
          double high = NumberBlock.floatOf(above);
          return Double.isFinite(high - low)
              ? low + (high - low) * part
              : low * (1 - part) + high * part;
        });
  }

  /**
   * Moves a range's words so that the one at a place is where a sort would put it, with none
   * greater before it.
   */
  private void select(int start, int end, int place) {
    int from = start;
    int to = end;
    // Splits that keep going wrong end in a sort, so that no input takes quadratic time.
    for (int splits = 0; to - from > SHORT_RANGE && splits < 2 * Integer.SIZE; splits++) {
      long a = words[from];
      long b = words[(from + to) >>> 1];
      long pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), words[to - 1]));
      int below = moveToFront(from, to, pivot);
      if (place < below) {
        to = below;
        continue;
      }
      from = below > from ? below : pivot == Long.MAX_VALUE ? to : moveToFront(from, to, pivot + 1);
      if (place < from) {
        return;
      }
    }
    Arrays.sort(words, from, to);
  }

  /**
   * Moves the words of a range that are less than a bound to its front, and returns where they end.
   */
  private int moveToFront(int from, int to, long bound) {
    int end = from;
    for (int i = from; i < to; i++) {
      long word = words[i];
      words[i] = words[end];
      words[end] = word;
      end += (int) NumberBlock.isLess(word, bound);
    }
    return end;
  }

  /** Returns the standard deviation of each group as a sample, which takes two values. */
  public BaseBatch deviations() {
    return forEachGroup(
        2,
        (from, to) -> {
          double greatest = 0;
          for (int i = from; i < to; i++) {
            greatest = Math.max(greatest, Math.abs(NumberBlock.floatOf(words[i])));
          }
          // Scaling by a power of two changes no digit, and keeps the squares within range.
          int exponent = Math.getExponent(greatest);
          double scale = Math.scalb(1.0, -exponent);
          double origin = scale * NumberBlock.floatOf(words[from]);
          double mean = 0;
          for (int i = from; i < to; i++) {
            mean += scale * NumberBlock.floatOf(words[i]) - origin;
          }
          mean /= to - from;
          double squares = 0;
          for (int i = from; i < to; i++) {
            double distance = scale * NumberBlock.floatOf(words[i]) - origin - mean;
            squares += distance * distance;
          }
          return Math.scalb(Math.sqrt(squares / (to - from - 1)), exponent);
        });
  }

  private interface Statistic {
    double of(int from, int to);
  }

  /** Returns a statistic of each group, and null for one that has fewer values than it needs. */
  private BaseBatch forEachGroup(int neededValues, Statistic statistic) {
    int groups = starts.length - 1;
    byte[] values = Heap.bytes((long) groups * Double.BYTES);
    byte[] validity = Heap.bytes(Bitmap.byteCount(groups));
    for (int group = 0; group < groups; group++) {
      if (starts[group + 1] - starts[group] >= neededValues) {
        Bitmap.set(validity, group);
        LittleEndian.putLong(
            values,
            group * Double.BYTES,
            Double.doubleToLongBits(statistic.of(starts[group], starts[group + 1])));
      }
    }
    return Batches.of(
        Types.float64(), groups, -1, Bytes.of(validity), new Bytes[] {Bytes.of(values)});
  }
}
