package dev.sagitta.jmh.events;

import static dev.sagitta.Arrow.columnFromValues;

import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import dev.sagitta.type.DataType;
import dev.sagitta.type.TimeUnit;
import dev.sagitta.type.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Two seeded tables that have the same column names, and little else in common. */
public enum Events {
  /**
   * Shuffled int64 ids, sorted timestamps, one e-mail address for every five rows, 100 cities with
   * a skewed spread, int16, float64 with 7% nulls, and an even bool, in batches of 65,536.
   */
  USUAL(65_536) {
    @Override
    List<Column> columns(int rows, Random random) {
      List<Integer> ids = shuffled(rows, random);
      List<String> emails = emails(rows / 5, 4, 9, LETTERS, random);
      List<String> cities = words(100, 4, 13, LETTERS, random);
      return List.of(
          column("id", Types.int64(), rows, i -> (long) ids.get(i)),
          column(
              "time",
              Types.timestamp(TimeUnit.MICROSECOND, "UTC"),
              rows,
              i -> 1_700_000_000_000_000L + 250_000L * i + random.nextInt(250_000)),
          column("email", Types.utf8(), rows, i -> emails.get(random.nextInt(emails.size()))),
          column(
              "city",
              Types.utf8(),
              rows,
              i -> cities.get((int) (cities.size() * Math.pow(random.nextDouble(), 3)))),
          column("level", Types.int16(), rows, i -> random.nextInt(50)),
          column(
              "amount",
              Types.float64(),
              rows,
              i -> random.nextInt(100) < 7 ? null : random.nextInt(10_000) / 100.0),
          column("flag", Types.bool(), rows, i -> random.nextBoolean()));
    }
  },

  /**
   * A check on tuning, so never tune to it: sparse int32 ids, unsorted timestamps, fewer and longer
   * addresses with nulls, 2,000 accented cities spread evenly, int8, float32 with 30% nulls, and a
   * bool that is mostly false, in batches of 10,000.
   */
  UNLIKE(10_000) {
    @Override
    List<Column> columns(int rows, Random random) {
      List<Integer> ids = shuffled(rows, random);
      List<String> emails = emails(rows / 30, 10, 28, LETTERS, random);
      List<String> cities = words(2000, 3, 24, LETTERS + "éøüł", random);
      int spacing = Integer.MAX_VALUE / rows;
      return List.of(
          column("id", Types.int32(), rows, i -> (ids.get(i) - rows / 2) * spacing),
          column(
              "time",
              Types.timestamp(TimeUnit.MILLISECOND),
              rows,
              i -> 1_500_000_000_000L + random.nextLong(200_000_000_000L)),
          column(
              "email",
              Types.largeUtf8(),
              rows,
              i -> random.nextInt(25) == 0 ? null : emails.get(random.nextInt(emails.size()))),
          column("city", Types.utf8(), rows, i -> cities.get(random.nextInt(cities.size()))),
          column("level", Types.int8(), rows, i -> random.nextInt(-3, 4)),
          column(
              "amount",
              Types.float32(),
              rows,
              i -> random.nextInt(10) < 3 ? null : (float) random.nextGaussian(30, 20)),
          column("flag", Types.bool(), rows, i -> random.nextInt(7) == 0));
    }
  };

  private static final String LETTERS = "aaabcdeeeefghiiijkllmnnoooprrssttuuvwyz";
  private static final List<String> DOMAINS =
      List.of("example.com", "example.org", "mail.example.net", "post.example");

  private final int batchRows;

  Events(int batchRows) {
    this.batchRows = batchRows;
  }

  abstract List<Column> columns(int rows, Random random);

  /** Returns the table. A small one has smaller batches, so that it still has several. */
  public Table table(int rows) {
    return Table.of(columns(rows, new Random(7))).rechunk(Math.min(batchRows, rows / 3 + 1));
  }

  private static Column column(String name, DataType type, int rows, IntFunction<Object> value) {
    return columnFromValues(IntStream.range(0, rows).mapToObj(value).toList(), type).withName(name);
  }

  private static List<Integer> shuffled(int count, Random random) {
    List<Integer> numbers = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    Collections.shuffle(numbers, random);
    return numbers;
  }

  private static List<String> emails(
      int count, int shortest, int longest, String letters, Random random) {
    return words(count, shortest, longest, letters, random).stream()
        .map(name -> name + random.nextInt(1000) + "@" + DOMAINS.get(random.nextInt(4)))
        .toList();
  }

  private static List<String> words(
      int count, int shortest, int longest, String letters, Random random) {
    List<String> words = new ArrayList<>();
    while (words.size() < count) {
      StringBuilder word = new StringBuilder();
      random
          .ints(random.nextInt(shortest, longest + 1), 0, letters.length())
          .forEach(at -> word.append(letters.charAt(at)));
      words.add(word.toString());
    }
    return words;
  }
}
