package dev.sagitta.jmh;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.type.TimeUnit.MICROSECOND;
import static dev.sagitta.type.TimeUnit.NANOSECOND;
import static dev.sagitta.type.Types.decimal;
import static dev.sagitta.type.Types.decimal64;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.float32;
import static dev.sagitta.type.Types.float64;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.timestamp;
import static dev.sagitta.type.Types.utf8;
import static dev.sagitta.type.Types.utf8View;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.sagitta.table.Column;
import dev.sagitta.type.DataType;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * Casts a column in batches of 65,536 rows. Each floor is a loop from one plain array into a new
 * one, with the same checks. The arrays have the layout of the column: two longs for a decimal128,
 * and offsets and bytes for text. Each side answers with its middle value.
 */
public class CastBenchmark extends BaseBenchmark {
  private static final int BATCH_ROWS = 1 << 16;
  private static final int CITIES = 1000;

  @Param("1000000")
  public int rows;

  private int middle;
  private int[] ints;
  private long[] longs;
  private long[] wordPairs;
  private long[] nanos;
  private double[] prices;
  private Text digits;
  private Text priceText;
  private Text fullDoubles;
  private Text cityNames;
  private Text cities;
  private int[] cityKeys;

  private Column intColumn;
  private Column longColumn;
  private Column nanoColumn;
  private Column priceColumn;
  private Column decimalColumn;
  private Column digitColumn;
  private Column priceTextColumn;
  private Column fullDoubleColumn;
  private Column cityColumn;
  private Column cityViews;
  private Column cityDictionary;

  /** Text in Arrow's plain layout. */
  private record Text(int[] offsets, byte[] bytes) {
    static Text of(List<String> ascii) {
      int[] offsets = new int[ascii.size() + 1];
      for (int i = 0; i < ascii.size(); i++) {
        offsets[i + 1] = offsets[i] + ascii.get(i).length();
      }
      return new Text(offsets, String.join("", ascii).getBytes(US_ASCII));
    }

    String get(int row) {
      return new String(bytes, offsets[row], offsets[row + 1] - offsets[row], US_ASCII);
    }
  }

  @Setup
  public void setUp() {
    SplittableRandom random = new SplittableRandom(1);
    middle = rows / 2;
    ints = random.ints(rows, -10_000_000, 10_000_000).toArray();
    longs = Arrays.stream(ints).asLongStream().toArray();
    wordPairs = Arrays.stream(longs).flatMap(low -> LongStream.of(low, low >> 63)).toArray();
    nanos = random.longs(rows, 0, 1L << 60).toArray();
    prices = Arrays.stream(ints).mapToDouble(cents -> cents / 100.0).toArray();
    List<String> numbers = Arrays.stream(ints).mapToObj(Integer::toString).toList();
    List<String> amounts =
        Arrays.stream(ints).mapToObj(cents -> BigDecimal.valueOf(cents, 2).toString()).toList();
    List<String> names =
        IntStream.range(0, CITIES).mapToObj(n -> "city " + (long) n * n * n).toList();
    cityKeys = random.ints(rows, 0, CITIES).toArray();
    List<String> visited = Arrays.stream(cityKeys).mapToObj(names::get).toList();
    digits = Text.of(numbers);
    priceText = Text.of(amounts);
    List<String> measured = random.doubles(rows).mapToObj(Double::toString).toList();
    fullDoubles = Text.of(measured);
    cityNames = Text.of(names);
    cities = Text.of(visited);

    intColumn = column(ints, int32());
    longColumn = column(longs, int64());
    nanoColumn = column(nanos, timestamp(NANOSECOND));
    priceColumn = column(prices, float64());
    decimalColumn = column(prices, decimal(18, 2));
    digitColumn = column(numbers, utf8());
    priceTextColumn = column(amounts, utf8());
    fullDoubleColumn = column(measured, utf8());
    cityColumn = column(visited, utf8());
    cityViews = column(visited, utf8View());
    cityDictionary = column(visited, dictionary(utf8()));
  }

  private static Column column(Object values, DataType type) {
    return tableBuilder().column("x", values, type).build().rechunk(BATCH_ROWS).column(0);
  }

  @Benchmark
  @Title("Cast int32 to int64")
  public long widenSagitta() {
    return intColumn.cast(int64()).getLong(middle);
  }

  @Benchmark
  public long widenFloor() {
    long[] result = new long[rows];
    for (int i = 0; i < result.length; i++) {
      result[i] = ints[i];
    }
    return result[middle];
  }

  @Benchmark
  @Title("Cast int64 to int32")
  public int narrowSagitta() {
    return longColumn.cast(int32()).getInt(middle);
  }

  @Benchmark
  public int narrowFloor() {
    int[] result = new int[rows];
    for (int i = 0; i < result.length; i++) {
      result[i] = Math.toIntExact(longs[i]);
    }
    return result[middle];
  }

  @Benchmark
  @Title("Cast int64 to float64")
  public double toDoubleSagitta() {
    return longColumn.cast(float64()).getDouble(middle);
  }

  @Benchmark
  public double toDoubleFloor() {
    double[] result = new double[rows];
    for (int i = 0; i < result.length; i++) {
      require(longs[i] >= -(1L << 53) && longs[i] <= 1L << 53);
      result[i] = (double) longs[i];
    }
    return result[middle];
  }

  @Benchmark
  @Title("Cast float64 to float32, rounded")
  public float toFloatSagitta() {
    return priceColumn.cast(float32(), RoundingMode.HALF_EVEN).getFloat(middle);
  }

  @Benchmark
  public float toFloatFloor() {
    float[] result = new float[rows];
    for (int i = 0; i < result.length; i++) {
      result[i] = (float) prices[i];
      require(Float.isFinite(result[i]) || !Double.isFinite(prices[i]));
    }
    return result[middle];
  }

  @Benchmark
  @Title("Cast float64 to a decimal")
  public long toDecimalSagitta() {
    return unscaled(priceColumn.cast(decimal64(18, 2)));
  }

  @Benchmark
  public long toDecimalFloor() {
    long[] result = new long[rows];
    for (int i = 0; i < result.length; i++) {
      double cents = Math.rint(prices[i] * 100);
      require(Math.abs(cents) < 1e15 && cents / 100 == prices[i]);
      result[i] = (long) cents;
    }
    return result[middle];
  }

  @Benchmark
  @Title("Cast decimal128 to float64")
  public double fromDecimalSagitta() {
    return decimalColumn.cast(float64()).getDouble(middle);
  }

  @Benchmark
  public double fromDecimalFloor() {
    double[] result = new double[rows];
    for (int i = 0; i < result.length; i++) {
      long low = wordPairs[2 * i];
      require(wordPairs[2 * i + 1] == low >> 63 && Math.abs(low) < 1_000_000_000_000_000L);
      result[i] = (double) low / 100;
    }
    return result[middle];
  }

  @Benchmark
  @Title("Cast nanoseconds to microseconds, rounded")
  public long toMicrosSagitta() {
    return nanoColumn.cast(timestamp(MICROSECOND), RoundingMode.FLOOR).getLong(middle);
  }

  @Benchmark
  public long toMicrosFloor() {
    long[] result = new long[rows];
    for (int i = 0; i < result.length; i++) {
      result[i] = Math.floorDiv(nanos[i], 1000L);
    }
    return result[middle];
  }

  @Benchmark
  @Title("Cast int64 to text")
  public String printSagitta() {
    return String.valueOf(longColumn.cast(utf8()).getString(middle));
  }

  @Benchmark
  public String printFloor() {
    int[] offsets = new int[rows + 1];
    byte[] bytes = new byte[8 * rows];
    int size = 0;
    for (int i = 0; i < rows; i++) {
      bytes = size + 20 <= bytes.length ? bytes : Arrays.copyOf(bytes, 2 * size + 20);
      if (longs[i] < 0) {
        bytes[size++] = '-';
      }
      long rest = Math.abs(longs[i]);
      int start = size++;
      for (long bound = 10; rest >= bound; bound *= 10) {
        size++;
      }
      for (int at = size - 1; at >= start; at--, rest /= 10) {
        bytes[at] = (byte) ('0' + rest % 10);
      }
      offsets[i + 1] = size;
    }
    return new Text(offsets, bytes).get(middle);
  }

  @Benchmark
  @Title("Cast text to int64")
  public long parseSagitta() {
    return digitColumn.cast(int64()).getLong(middle);
  }

  @Benchmark
  public long parseFloor() {
    long[] result = new long[rows];
    for (int i = 0; i < result.length; i++) {
      result[i] = parse(digits, i, 0);
    }
    return result[middle];
  }

  @Benchmark
  @Title("Cast text to float64")
  public double parseDoubleSagitta() {
    return priceTextColumn.cast(float64()).getDouble(middle);
  }

  @Benchmark
  public double parseDoubleFloor() {
    double[] result = new double[rows];
    for (int i = 0; i < result.length; i++) {
      result[i] = (double) parse(priceText, i, 3) / 100;
    }
    return result[middle];
  }

  @Benchmark
  @Title("Cast text of 17 digits to float64")
  public double parseFullSagitta() {
    return fullDoubleColumn.cast(float64()).getDouble(middle);
  }

  @Benchmark
  public double parseFullFloor() {
    double[] result = new double[rows];
    for (int i = 0; i < result.length; i++) {
      result[i] = Double.parseDouble(fullDoubles.get(i));
    }
    return result[middle];
  }

  /** Parses digits, skipping a point that stands so many places before their end. */
  private static long parse(Text text, int row, int pointFromEnd) {
    int end = text.offsets[row + 1];
    boolean negative = text.bytes[text.offsets[row]] == '-';
    long value = 0;
    for (int at = text.offsets[row] + (negative ? 1 : 0); at < end; at++) {
      if (at != end - pointFromEnd) {
        int digit = text.bytes[at] - '0';
        require(digit >= 0 && digit <= 9);
        value = 10 * value + digit;
      }
    }
    return negative ? -value : value;
  }

  @Benchmark
  @Title("Cast views to plain text")
  public String fromViewsSagitta() {
    return String.valueOf(cityViews.cast(utf8()).getString(middle));
  }

  @Benchmark
  public String fromViewsFloor() {
    return copy(cities, null).get(middle);
  }

  @Benchmark
  @Title("Cast a dictionary to plain text")
  public String decodeSagitta() {
    return String.valueOf(cityDictionary.cast(utf8()).getString(middle));
  }

  @Benchmark
  public String decodeFloor() {
    return copy(cityNames, cityKeys).get(middle);
  }

  /** Copies the values with these keys one by one, or all values if there are no keys. */
  private Text copy(Text from, int @Nullable [] keys) {
    int[] offsets = new int[rows + 1];
    for (int i = 0; i < rows; i++) {
      int key = keys == null ? i : keys[i];
      offsets[i + 1] = offsets[i] + from.offsets[key + 1] - from.offsets[key];
    }
    byte[] bytes = new byte[offsets[rows]];
    for (int i = 0; i < rows; i++) {
      int start = from.offsets[keys == null ? i : keys[i]];
      System.arraycopy(from.bytes, start, bytes, offsets[i], offsets[i + 1] - offsets[i]);
    }
    return new Text(offsets, bytes);
  }

  @Benchmark
  @Title("Cast plain text to a dictionary")
  public String encodeSagitta() {
    return String.valueOf(cityColumn.cast(dictionary(utf8())).getString(middle));
  }

  @Benchmark
  public String encodeFloor() {
    Map<String, Integer> keyOf = new HashMap<>();
    List<String> values = new ArrayList<>();
    int[] keys = new int[rows];
    for (int i = 0; i < rows; i++) {
      keys[i] =
          keyOf.computeIfAbsent(cities.get(i), city -> values.add(city) ? values.size() - 1 : 0);
    }
    return values.get(keys[middle]);
  }

  private long unscaled(Column decimals) {
    return decimals.slice(middle, middle + 1L).batches().get(0).getUnscaled(0);
  }

  private static void require(boolean fits) {
    if (!fits) {
      throw new ArithmeticException("a value does not fit");
    }
  }
}
