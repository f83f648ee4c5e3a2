package dev.sagitta.table;

import static java.util.Objects.requireNonNull;

import dev.sagitta.internal.value.ShortestDecimal;

/**
 * One value to work out for each {@linkplain Table#groupBy group} of rows, or for {@linkplain
 * Table#aggregate all rows}. As in SQL, all but {@link #count()}, {@link #first}, {@link #last} and
 * {@link #list} skip nulls, and all but the counts are null where there is no value. Immutable.
 */
public final class Aggregate {
  enum Kind {
    ROWS,
    COUNT,
    SUM,
    MEAN,
    MIN,
    MAX,
    DISTINCT,
    QUANTILE,
    DEVIATION,
    FIRST,
    LAST,
    LIST
  }

  final Kind kind;
  final String column;
  final String name;

  /** What a quantile is of. */
  final double fraction;

  private Aggregate(Kind kind, String column, String name) {
    this(kind, column, name, 0);
  }

  private Aggregate(Kind kind, String column, String name, double fraction) {
    this.fraction = fraction;
    this.kind = kind;
    this.column = requireNonNull(column);
    this.name = requireNonNull(name);
  }

  /** Returns the number of rows, as int64 under the name {@code count}. */
  public static Aggregate count() {
    return new Aggregate(Kind.ROWS, "", "count");
  }

  /** Returns the number of a column's values that are not null, named as in {@code delay_count}. */
  public static Aggregate count(String column) {
    return new Aggregate(Kind.COUNT, column, column + "_count");
  }

  /**
   * Returns the sum of a column, named as in {@code delay_sum}. It is int64 for integers and
   * booleans, float64 for floats, a duration for durations, and a decimal of 38 digits for uint64
   * and decimals, or of 76 for decimal256.
   */
  public static Aggregate sum(String column) {
    return new Aggregate(Kind.SUM, column, column + "_sum");
  }

  /** Returns the mean of a column as float64, named as in {@code delay_mean}. */
  public static Aggregate mean(String column) {
    return new Aggregate(Kind.MEAN, column, column + "_mean");
  }

  /** Returns what {@link Column#min} does in the column's type, named as in {@code delay_min}. */
  public static Aggregate min(String column) {
    return new Aggregate(Kind.MIN, column, column + "_min");
  }

  /** Returns what {@link Column#max} does in the column's type, named as in {@code delay_max}. */
  public static Aggregate max(String column) {
    return new Aggregate(Kind.MAX, column, column + "_max");
  }

  /** Returns the number of a column's distinct values, named as in {@code delay_distinct}. */
  public static Aggregate countDistinct(String column) {
    return new Aggregate(Kind.DISTINCT, column, column + "_distinct");
  }

  /** Returns the {@link #quantile} 0.5, named as in {@code delay_median}. */
  public static Aggregate median(String column) {
    return quantile(column, 0.5).withName(column + "_median");
  }

  /**
   * Returns the number that a fraction of a column's values lies below, interpolated between the
   * two nearest. It is a float64, named as in {@code delay_p90} for 0.9.
   *
   * @throws IllegalArgumentException unless the fraction is from 0 to 1
   */
  public static Aggregate quantile(String column, double fraction) {
    if (!(fraction >= 0 && fraction <= 1)) {
      throw new IllegalArgumentException("expected a fraction from 0 to 1, found " + fraction);
    }
    String percent =
        fraction == 0
            ? "0"
            : ShortestDecimal.of(fraction, false)
                .movePointRight(2)
                .stripTrailingZeros()
                .toPlainString();
    return new Aggregate(Kind.QUANTILE, column, column + "_p" + percent, fraction);
  }

  /**
   * Returns the standard deviation of a sample as float64, named as in {@code delay_stddev}. That
   * of one value is null.
   */
  public static Aggregate stddev(String column) {
    return new Aggregate(Kind.DEVIATION, column, column + "_stddev");
  }

  /** Returns a column's value in the first row, even a null, named as in {@code delay_first}. */
  public static Aggregate first(String column) {
    return new Aggregate(Kind.FIRST, column, column + "_first");
  }

  /** Returns a column's value in the last row, even a null, named as in {@code delay_last}. */
  public static Aggregate last(String column) {
    return new Aggregate(Kind.LAST, column, column + "_last");
  }

  /**
   * Returns a list of a column's values in order, with the nulls, named as in {@code delay_list}.
   */
  public static Aggregate list(String column) {
    return new Aggregate(Kind.LIST, column, column + "_list");
  }

  /** Returns this aggregate with another name for its column. */
  public Aggregate withName(String name) {
    return new Aggregate(kind, column, name, fraction);
  }
}
