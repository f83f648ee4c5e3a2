package dev.sagitta.table;

import static java.util.Objects.requireNonNull;

import java.util.List;

/**
 * How {@link Table#join} pairs the rows of a left and a right table. Immutable.
 *
 * <pre>{@code
 * Table named = flights.join(airports, Join.left("origin").withRightKeys("code"));
 * }</pre>
 *
 * <p>Each method that takes keys throws an {@link IllegalArgumentException} if it is given none.
 */
public final class Join {
  enum Kind {
    INNER,
    LEFT,
    RIGHT,
    FULL,
    SEMI,
    ANTI
  }

  final Kind kind;
  final List<String> leftKeys;
  final List<String> rightKeys;
  final String suffix;

  private Join(Kind kind, List<String> leftKeys, List<String> rightKeys, String suffix) {
    this.kind = kind;
    this.leftKeys = leftKeys;
    this.rightKeys = rightKeys;
    this.suffix = suffix;
  }

  private static Join on(Kind kind, String[] keys) {
    if (keys.length == 0) {
      throw new IllegalArgumentException(
          "expected at least one key, found none; Join.cross() needs none");
    }
    return new Join(kind, List.of(keys), List.of(keys), "_right");
  }

  /** Gives each pair of rows whose keys are equal. */
  public static Join inner(String... keys) {
    return on(Kind.INNER, keys);
  }

  /** Gives the pairs, and each left row that has no match with nulls beside it. */
  public static Join left(String... keys) {
    return on(Kind.LEFT, keys);
  }

  /** Gives the pairs, and then each right row that has no match with nulls beside it. */
  public static Join right(String... keys) {
    return on(Kind.RIGHT, keys);
  }

  /** Gives the pairs, and the rows of either table that have no match. */
  public static Join full(String... keys) {
    return on(Kind.FULL, keys);
  }

  /** Gives each left row that has a match once, with only its own columns. */
  public static Join semi(String... keys) {
    return on(Kind.SEMI, keys);
  }

  /** Gives each left row that has no match, with only its own columns. */
  public static Join anti(String... keys) {
    return on(Kind.ANTI, keys);
  }

  /** Gives every pair of rows. */
  public static Join cross() {
    return new Join(Kind.INNER, List.of(), List.of(), "_right");
  }

  /**
   * Returns this join with the names that the keys have in the right table.
   *
   * @throws IllegalArgumentException unless there is one name for each key
   */
  public Join withRightKeys(String... names) {
    if (names.length != leftKeys.size()) {
      throw new IllegalArgumentException(
          "expected " + leftKeys.size() + " right keys, found " + names.length);
    }
    return new Join(kind, leftKeys, List.of(names), suffix);
  }

  /**
   * Returns this join with another suffix than {@code _right} for a right column whose name the
   * left table has too.
   */
  public Join withSuffix(String other) {
    return new Join(kind, leftKeys, rightKeys, requireNonNull(other));
  }
}
