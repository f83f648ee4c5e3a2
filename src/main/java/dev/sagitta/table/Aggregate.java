package dev.sagitta.table;

import static java.util.Objects.requireNonNull;

/**
 * One value to work out for each {@linkplain Table#groupBy group} of rows. All but {@link #count()}
 * skip nulls, and a sum, mean, least or greatest value of no values is null. Immutable.
 */
public final class Aggregate {
  enum Kind {
    ROWS,
    COUNT,
    SUM,
    MEAN,
    MIN,
    MAX
  }

  final Kind kind;
  final String column;
  final String name;

  private Aggregate(Kind kind, String column, String name) {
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

  /** Returns this aggregate with another name for its column. */
  public Aggregate withName(String name) {
    return new Aggregate(kind, column, name);
  }
}
