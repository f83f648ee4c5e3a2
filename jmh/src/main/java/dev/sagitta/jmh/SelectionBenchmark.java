package dev.sagitta.jmh;

import static dev.sagitta.Arrow.columnFromArray;
import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.utf8;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.table.Column;
import dev.sagitta.table.Row;
import dev.sagitta.table.Table;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * Takes random rows from a table, keeps a random half of them, and sorts them. The tables are in
 * batches of 65,536 rows, and hold an int64 and a float64, text, or dictionary text. The floors do
 * the same to plain arrays of the same layout. Each side answers with its length and middle row.
 */
public class SelectionBenchmark extends BaseBenchmark {
  private static final int BATCH_ROWS = 1 << 16;
  private static final int ROW_BITS = 24;
  private static final long KEY_LIMIT = 1L << (63 - ROW_BITS);
  private static final int DICTIONARY_SIZE = 1000;

  @Param("1000000")
  public int rows;

  private int[] randomRows;
  private boolean[] keep;
  private Column mask;

  private long[] keys;
  private double[] values;
  private Table numbers;

  private String[] words;
  private int[] offsets;
  private byte[] utf8;
  private Table text;

  private String[] sortedDictionary;
  private int[] indices;
  private Table dictionaryText;

  @Setup
  public void setUp() {
    SplittableRandom random = new SplittableRandom(1);
    randomRows = random.ints(rows, 0, rows).toArray();
    keep = new boolean[rows];
    for (int i = 0; i < rows; i++) {
      keep[i] = random.nextBoolean();
    }
    mask = columnFromArray(keep);
    makeNumbers(random);
    makeText(random);
    makeDictionaryText(random);
  }

  private void makeNumbers(SplittableRandom random) {
    keys = random.longs(rows, 0, KEY_LIMIT).toArray();
    values = random.doubles(rows).toArray();
    numbers =
        tableBuilder().column("key", keys).column("value", values).build().rechunk(BATCH_ROWS);
  }

  private void makeText(SplittableRandom random) {
    words = random.ints(rows, 0, rows).mapToObj(n -> "customer " + n).toArray(String[]::new);
    utf8 = String.join("", words).getBytes(UTF_8);
    offsets = new int[rows + 1];
    for (int i = 0; i < rows; i++) {
      offsets[i + 1] = offsets[i] + words[i].length();
    }
    text = tableBuilder().column("key", words, utf8()).build().rechunk(BATCH_ROWS);
  }

  private void makeDictionaryText(SplittableRandom random) {
    sortedDictionary =
        IntStream.range(0, DICTIONARY_SIZE)
            .mapToObj(n -> "city " + n)
            .sorted()
            .toArray(String[]::new);
    indices = random.ints(rows, 0, DICTIONARY_SIZE).toArray();
    String[] cities =
        Arrays.stream(indices).mapToObj(i -> sortedDictionary[i]).toArray(String[]::new);
    dictionaryText =
        tableBuilder().column("key", cities, dictionary(utf8())).build().rechunk(BATCH_ROWS);
  }

  @Benchmark
  @Title("Take numbers")
  public String takeNumbersSagitta() {
    return numbersAnswer(numbers.take(randomRows));
  }

  @Benchmark
  public String takeNumbersFloor() {
    return gatherNumbers(randomRows, rows);
  }

  @Benchmark
  @Title("Take text")
  public String takeTextSagitta() {
    return textAnswer(text.take(randomRows));
  }

  @Benchmark
  public String takeTextFloor() {
    return gatherText(randomRows, rows);
  }

  @Benchmark
  @Title("Take dictionary text")
  public String takeDictionarySagitta() {
    return textAnswer(dictionaryText.take(randomRows));
  }

  @Benchmark
  public String takeDictionaryFloor() {
    return gatherIndices(randomRows, rows);
  }

  @Benchmark
  @Title("Filter numbers by a mask")
  public String filterNumbersSagitta() {
    return numbersAnswer(numbers.filter(mask));
  }

  @Benchmark
  public String filterNumbersFloor() {
    int[] kept = new int[rows];
    return gatherNumbers(kept, listKeptRows(kept));
  }

  @Benchmark
  @Title("Filter text by a mask")
  public String filterTextSagitta() {
    return textAnswer(text.filter(mask));
  }

  @Benchmark
  public String filterTextFloor() {
    int[] kept = new int[rows];
    return gatherText(kept, listKeptRows(kept));
  }

  @Benchmark
  @Title("Filter dictionary text by a mask")
  public String filterDictionarySagitta() {
    return textAnswer(dictionaryText.filter(mask));
  }

  @Benchmark
  public String filterDictionaryFloor() {
    int[] kept = new int[rows];
    return gatherIndices(kept, listKeptRows(kept));
  }

  @Benchmark
  @Title("Filter numbers by a predicate on each Row")
  public String filterByRowSagitta() {
    return numbersAnswer(numbers.filter(row -> row.getDouble(1) < 0.5));
  }

  @Benchmark
  public String filterByRowFloor() {
    int[] kept = new int[rows];
    int count = 0;
    for (int i = 0; i < rows; i++) {
      kept[count] = i;
      count += values[i] < 0.5 ? 1 : 0;
    }
    return gatherNumbers(kept, count);
  }

  @Benchmark
  @Title("Sort numbers")
  public String sortNumbersSagitta() {
    return numbersAnswer(numbers.sort("key"));
  }

  @Benchmark
  public String sortNumbersJdk() {
    return gatherNumbers(sortedRows(i -> keys[i]), rows);
  }

  @Benchmark
  @Title("Sort text")
  public String sortTextSagitta() {
    return textAnswer(text.sort("key"));
  }

  @Benchmark
  public String sortTextJdk() {
    String[] sorted = words.clone();
    Arrays.sort(sorted);
    return rows + " " + sorted[rows / 2];
  }

  @Benchmark
  @Title("Sort dictionary text")
  public String sortDictionarySagitta() {
    return textAnswer(dictionaryText.sort("key"));
  }

  /** Sorts by index, which only a caller whose dictionary is already in order can do. */
  @Benchmark
  public String sortDictionaryJdk() {
    return gatherIndices(sortedRows(i -> indices[i]), rows);
  }

  private static String numbersAnswer(Table result) {
    Row middle = result.row(result.numRows() / 2);
    return result.numRows() + " " + middle.getLong(0) + " " + middle.getDouble(1);
  }

  private static String textAnswer(Table result) {
    return result.numRows() + " " + result.column(0).getString(result.numRows() / 2);
  }

  /** Fills an array with the rows that the mask keeps, and returns their number. */
  private int listKeptRows(int[] kept) {
    int count = 0;
    for (int i = 0; i < rows; i++) {
      kept[count] = i;
      count += keep[i] ? 1 : 0;
    }
    return count;
  }

  /** Packs each row's number below its key, so that the JDK's sort of longs is stable. */
  private int[] sortedRows(IntToLongFunction key) {
    long[] packed = new long[rows];
    for (int i = 0; i < rows; i++) {
      packed[i] = key.applyAsLong(i) << ROW_BITS | i;
    }
    Arrays.sort(packed);
    int[] order = new int[rows];
    for (int i = 0; i < rows; i++) {
      order[i] = (int) packed[i] & ((1 << ROW_BITS) - 1);
    }
    return order;
  }

  private String gatherNumbers(int[] chosen, int count) {
    long[] newKeys = new long[count];
    for (int i = 0; i < count; i++) {
      newKeys[i] = keys[chosen[i]];
    }
    double[] newValues = new double[count];
    for (int i = 0; i < count; i++) {
      newValues[i] = values[chosen[i]];
    }
    return count + " " + newKeys[count / 2] + " " + newValues[count / 2];
  }

  private String gatherText(int[] chosen, int count) {
    int[] newOffsets = new int[count + 1];
    for (int i = 0; i < count; i++) {
      newOffsets[i + 1] = newOffsets[i] + offsets[chosen[i] + 1] - offsets[chosen[i]];
    }
    byte[] newUtf8 = new byte[newOffsets[count]];
    for (int i = 0; i < count; i++) {
      int start = newOffsets[i];
      System.arraycopy(utf8, offsets[chosen[i]], newUtf8, start, newOffsets[i + 1] - start);
    }
    int middle = newOffsets[count / 2];
    return count + " " + new String(newUtf8, middle, newOffsets[count / 2 + 1] - middle, UTF_8);
  }

  private String gatherIndices(int[] chosen, int count) {
    int[] newIndices = new int[count];
    for (int i = 0; i < count; i++) {
      newIndices[i] = indices[chosen[i]];
    }
    return count + " " + sortedDictionary[newIndices[count / 2]];
  }
}
