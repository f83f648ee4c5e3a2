package dev.sagitta.jmh;

import static dev.sagitta.Arrow.columnFromArray;
import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.type.Types.bool;
import static dev.sagitta.type.Types.date32;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.float64;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.utf8;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.table.Column;
import dev.sagitta.type.DataType;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.BigIntVector;
import org.apache.arrow.vector.BitVector;
import org.apache.arrow.vector.DateDayVector;
import org.apache.arrow.vector.Float8Vector;
import org.apache.arrow.vector.IntVector;
import org.apache.arrow.vector.ValueVector;
import org.apache.arrow.vector.VarCharVector;
import org.apache.arrow.vector.dictionary.Dictionary;
import org.apache.arrow.vector.dictionary.DictionaryEncoder;
import org.apache.arrow.vector.types.pojo.DictionaryEncoding;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/**
 * Builds one column of a million values. Primitive arrays have their nulls in a mask. arrow-java
 * allocates once for the known count and calls {@code set}, or {@code setSafe} for text; it skips
 * nulls, which a new vector is full of. Both sides return the number of values that are not null.
 */
public class BuildBenchmark extends BaseBenchmark {
  private static final int ROWS = 1_000_000;
  private static final int TEXT_BYTES = 12;

  @Param({"0", "5"})
  public int percentNull;

  private final BufferAllocator allocator = new RootAllocator();

  /** Null where there are no nulls. */
  private boolean[] valid;

  private final int[] ints = new int[ROWS];
  private final long[] longs = new long[ROWS];
  private final double[] doubles = new double[ROWS];
  private final boolean[] bools = new boolean[ROWS];
  private final int[] days = new int[ROWS];
  private List<Integer> boxedInts;
  private List<Long> boxedLongs;
  private List<Double> boxedDoubles;
  private List<Boolean> boxedBools;
  private List<LocalDate> dates;
  private String[] texts;
  private String[] categories;

  @Setup
  public void makeValues() {
    SplittableRandom random = new SplittableRandom(1);
    valid = percentNull == 0 ? null : new boolean[ROWS];
    for (int i = 0; i < ROWS; i++) {
      ints[i] = random.nextInt();
      longs[i] = random.nextLong();
      doubles[i] = random.nextDouble();
      bools[i] = random.nextBoolean();
      days[i] = random.nextInt(20_000);
      if (valid != null) {
        valid[i] = random.nextInt(100) >= percentNull;
      }
    }
    boxedInts = values(i -> ints[i]);
    boxedLongs = values(i -> longs[i]);
    boxedDoubles = values(i -> doubles[i]);
    boxedBools = values(i -> bools[i]);
    dates = values(i -> LocalDate.ofEpochDay(days[i]));
    texts = values(i -> word(longs[i])).toArray(String[]::new);
    // Each is an object of its own, as it would be from a parser.
    categories = values(i -> word(longs[random.nextInt(1000)])).toArray(String[]::new);
  }

  private <T> List<T> values(IntFunction<T> value) {
    List<T> values = new ArrayList<>(ROWS);
    for (int i = 0; i < ROWS; i++) {
      values.add(isValid(i) ? value.apply(i) : null);
    }
    return values;
  }

  private static String word(long bits) {
    return Long.toHexString(bits | Long.MIN_VALUE).substring(16 - TEXT_BYTES);
  }

  private boolean isValid(int row) {
    return valid == null || valid[row];
  }

  @TearDown
  public void closeAllocator() {
    allocator.close();
  }

  private long fromArray(Object array, DataType type) {
    return count(
        valid == null ? columnFromArray(array, type) : columnFromArray(array, valid, type));
  }

  private static long count(Column column) {
    return column.length() - column.nullCount();
  }

  private static long count(ValueVector vector) {
    vector.setValueCount(ROWS);
    return ROWS - vector.getNullCount();
  }

  @Benchmark
  @Title("Build int32 from an array, {percentNull}% null")
  public long intArraySagitta() {
    return fromArray(ints, int32());
  }

  @Benchmark
  public long intArrayArrowJava() {
    try (IntVector vector = new IntVector("", allocator)) {
      vector.allocateNew(ROWS);
      for (int i = 0; i < ROWS; i++) {
        if (isValid(i)) {
          vector.set(i, ints[i]);
        }
      }
      return count(vector);
    }
  }

  @Benchmark
  @Title("Build int32 from a List, {percentNull}% null")
  public long intBoxedSagitta() {
    return count(columnFromValues(boxedInts, int32()));
  }

  @Benchmark
  public long intBoxedArrowJava() {
    try (IntVector vector = new IntVector("", allocator)) {
      vector.allocateNew(ROWS);
      for (int i = 0; i < ROWS; i++) {
        Integer value = boxedInts.get(i);
        if (value != null) {
          vector.set(i, value);
        }
      }
      return count(vector);
    }
  }

  @Benchmark
  @Title("Build int64 from an array, {percentNull}% null")
  public long longArraySagitta() {
    return fromArray(longs, int64());
  }

  @Benchmark
  public long longArrayArrowJava() {
    try (BigIntVector vector = new BigIntVector("", allocator)) {
      vector.allocateNew(ROWS);
      for (int i = 0; i < ROWS; i++) {
        if (isValid(i)) {
          vector.set(i, longs[i]);
        }
      }
      return count(vector);
    }
  }

  @Benchmark
  @Title("Build int64 from a List, {percentNull}% null")
  public long longBoxedSagitta() {
    return count(columnFromValues(boxedLongs, int64()));
  }

  @Benchmark
  public long longBoxedArrowJava() {
    try (BigIntVector vector = new BigIntVector("", allocator)) {
      vector.allocateNew(ROWS);
      for (int i = 0; i < ROWS; i++) {
        Long value = boxedLongs.get(i);
        if (value != null) {
          vector.set(i, value);
        }
      }
      return count(vector);
    }
  }

  @Benchmark
  @Title("Build float64 from an array, {percentNull}% null")
  public long doubleArraySagitta() {
    return fromArray(doubles, float64());
  }

  @Benchmark
  public long doubleArrayArrowJava() {
    try (Float8Vector vector = new Float8Vector("", allocator)) {
      vector.allocateNew(ROWS);
      for (int i = 0; i < ROWS; i++) {
        if (isValid(i)) {
          vector.set(i, doubles[i]);
        }
      }
      return count(vector);
    }
  }

  @Benchmark
  @Title("Build float64 from a List, {percentNull}% null")
  public long doubleBoxedSagitta() {
    return count(columnFromValues(boxedDoubles, float64()));
  }

  @Benchmark
  public long doubleBoxedArrowJava() {
    try (Float8Vector vector = new Float8Vector("", allocator)) {
      vector.allocateNew(ROWS);
      for (int i = 0; i < ROWS; i++) {
        Double value = boxedDoubles.get(i);
        if (value != null) {
          vector.set(i, value);
        }
      }
      return count(vector);
    }
  }

  @Benchmark
  @Title("Build bool from an array, {percentNull}% null")
  public long boolArraySagitta() {
    return fromArray(bools, bool());
  }

  @Benchmark
  public long boolArrayArrowJava() {
    try (BitVector vector = new BitVector("", allocator)) {
      vector.allocateNew(ROWS);
      for (int i = 0; i < ROWS; i++) {
        if (isValid(i)) {
          vector.set(i, bools[i] ? 1 : 0);
        }
      }
      return count(vector);
    }
  }

  @Benchmark
  @Title("Build bool from a List, {percentNull}% null")
  public long boolBoxedSagitta() {
    return count(columnFromValues(boxedBools, bool()));
  }

  @Benchmark
  public long boolBoxedArrowJava() {
    try (BitVector vector = new BitVector("", allocator)) {
      vector.allocateNew(ROWS);
      for (int i = 0; i < ROWS; i++) {
        Boolean value = boxedBools.get(i);
        if (value != null) {
          vector.set(i, value ? 1 : 0);
        }
      }
      return count(vector);
    }
  }

  @Benchmark
  @Title("Build date32 from an array, {percentNull}% null")
  public long dateArraySagitta() {
    return fromArray(days, date32());
  }

  @Benchmark
  public long dateArrayArrowJava() {
    try (DateDayVector vector = new DateDayVector("", allocator)) {
      vector.allocateNew(ROWS);
      for (int i = 0; i < ROWS; i++) {
        if (isValid(i)) {
          vector.set(i, days[i]);
        }
      }
      return count(vector);
    }
  }

  @Benchmark
  @Title("Build date32 from a List, {percentNull}% null")
  public long dateBoxedSagitta() {
    return count(columnFromValues(dates, date32()));
  }

  @Benchmark
  public long dateBoxedArrowJava() {
    try (DateDayVector vector = new DateDayVector("", allocator)) {
      vector.allocateNew(ROWS);
      for (int i = 0; i < ROWS; i++) {
        LocalDate value = dates.get(i);
        if (value != null) {
          vector.set(i, (int) value.toEpochDay());
        }
      }
      return count(vector);
    }
  }

  @Benchmark
  @Title("Build text, {percentNull}% null")
  public long utf8Sagitta() {
    return count(columnFromArray(texts, utf8()));
  }

  @Benchmark
  public long utf8ArrowJava() {
    try (VarCharVector vector = textVector(texts)) {
      return count(vector);
    }
  }

  @Benchmark
  @Title("Build dictionary text, {percentNull}% null")
  public long dictionarySagitta() {
    return count(columnFromArray(categories, dictionary(utf8())));
  }

  /** Collects the distinct values, then has DictionaryEncoder encode a vector of all of them. */
  @Benchmark
  public long dictionaryArrowJava() {
    Set<String> distinct = new LinkedHashSet<>(Arrays.asList(categories));
    distinct.remove(null);
    DictionaryEncoding encoding = new DictionaryEncoding(0, false, null);
    try (VarCharVector values = textVector(distinct.toArray(String[]::new));
        VarCharVector plain = textVector(categories);
        ValueVector indices = DictionaryEncoder.encode(plain, new Dictionary(values, encoding))) {
      return count(indices);
    }
  }

  private VarCharVector textVector(String[] strings) {
    VarCharVector vector = new VarCharVector("", allocator);
    vector.allocateNew((long) TEXT_BYTES * strings.length, strings.length);
    for (int i = 0; i < strings.length; i++) {
      if (strings[i] != null) {
        vector.setSafe(i, strings[i].getBytes(UTF_8));
      }
    }
    vector.setValueCount(strings.length);
    return vector;
  }
}
