package dev.sagitta.table;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ConversionException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.internal.value.Values;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.condition.ColumnFilter;
import dev.sagitta.table.internal.condition.Operator;
import dev.sagitta.table.internal.condition.RowFilter;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.internal.Fields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A test of rows for {@link Table#filter(Condition)}, which is faster than a lambda. Immutable.
 *
 * <pre>{@code
 * Table late = flights.filter(greater("delay", 60).and(not(in("origin", "OSL", "TRD"))));
 * }</pre>
 *
 * <p>As in SQL, a comparison with a null is neither true nor false, and nor is its negation.
 * Numbers of any class are compared exactly, and NaN is the greatest. A time is a {@code java.time}
 * value or ISO text. Other values are in the order of a {@linkplain Table#sort(SortKey...) sort}.
 */
public final class Condition {
  /** What is asked of {@link #column}, or null if this joins {@link #parts}. */
  private final @Nullable Operator operator;

  private final String column;
  private final List<@Nullable Object> constants;
  private final List<Condition> parts;
  private final boolean needsAll;
  private final boolean negated;

  private Condition(String column, Operator operator, Object value) {
    this(
        operator,
        column,
        Collections.singletonList(
            kept(requireNonNull(value, "nothing can be compared with null; use isNull"))),
        List.of(),
        false,
        false);
  }

  private Condition(
      @Nullable Operator operator,
      String column,
      List<@Nullable Object> constants,
      List<Condition> parts,
      boolean needsAll,
      boolean negated) {
    this.operator = operator;
    this.column = requireNonNull(column);
    this.constants = constants;
    this.parts = parts;
    this.needsAll = needsAll;
    this.negated = negated;
  }

  /** Returns a constant in a form that cannot change. */
  private static Object kept(Object value) {
    if (value instanceof Enum<?> constant) {
      return constant.name();
    } else if (value instanceof byte[] bytes) {
      return bytes.clone();
    }
    return value instanceof CharSequence || value instanceof Character ? value.toString() : value;
  }

  /** Returns the condition that a column's value is equal to a constant. */
  public static Condition equal(String column, Object value) {
    return new Condition(column, Operator.EQUAL, value);
  }

  /** Returns the condition that a column's value is not null, and differs from a constant. */
  public static Condition notEqual(String column, Object value) {
    return not(equal(column, value));
  }

  /** Returns the condition that a column's value is less than a constant. */
  public static Condition less(String column, Object value) {
    return new Condition(column, Operator.LESS, value);
  }

  /** Returns the condition that a column's value is at most a constant. */
  public static Condition lessOrEqual(String column, Object value) {
    return new Condition(column, Operator.LESS_OR_EQUAL, value);
  }

  /** Returns the condition that a column's value is greater than a constant. */
  public static Condition greater(String column, Object value) {
    return new Condition(column, Operator.GREATER, value);
  }

  /** Returns the condition that a column's value is at least a constant. */
  public static Condition greaterOrEqual(String column, Object value) {
    return new Condition(column, Operator.GREATER_OR_EQUAL, value);
  }

  /**
   * Returns the condition that a column's value is one of these. If one is null, it is never false.
   */
  public static Condition in(String column, @Nullable Object... values) {
    return in(column, Arrays.asList(values));
  }

  /** Does what {@link #in(String, Object...)} does, with a collection. */
  public static Condition in(String column, Collection<?> values) {
    List<@Nullable Object> constants = new ArrayList<>();
    for (Object value : values) {
      constants.add(value == null ? null : kept(value));
    }
    return new Condition(Operator.IN, column, constants, List.of(), false, false);
  }

  /** Returns the condition that a column is null, which is always true or false. */
  public static Condition isNull(String column) {
    return new Condition(Operator.IS_NULL, column, List.of(), List.of(), false, false);
  }

  /** Returns the condition that a column's text starts with other text, in the same letter case. */
  public static Condition startsWith(String column, String start) {
    return new Condition(column, Operator.STARTS_WITH, start);
  }

  /** Returns the condition that a column's text contains other text, in the same letter case. */
  public static Condition contains(String column, String part) {
    return new Condition(column, Operator.CONTAINS, part);
  }

  /** Returns the condition that is true where another is false. */
  public static Condition not(Condition other) {
    return new Condition(
        other.operator, other.column, other.constants, other.parts, other.needsAll, !other.negated);
  }

  /** Returns the condition that both this one and another are true. */
  public Condition and(Condition other) {
    return joined(other, true);
  }

  /** Returns the condition that this one or another is true. */
  public Condition or(Condition other) {
    return joined(other, false);
  }

  /** A chain becomes one list, so that its length is no depth on the stack. */
  private Condition joined(Condition other, boolean all) {
    List<Condition> both = new ArrayList<>();
    for (Condition side : List.of(this, other)) {
      both.addAll(
          side.operator == null && side.needsAll == all && !side.negated
              ? side.parts
              : List.of(side));
    }
    return new Condition(null, "", List.of(), both, all, false);
  }

  /**
   * Returns the test for the rows of a table where this is true, or else for those where it is
   * false.
   */
  RowFilter bind(Table table, boolean wantsTrue) {
    boolean holds = wantsTrue != negated;
    if (operator == null) {
      List<RowFilter> tests = new ArrayList<>();
      for (Condition part : parts) {
        tests.add(part.bind(table, holds));
      }
      return RowFilter.combining(tests, needsAll == holds);
    }
    int position = table.schema().positionOf(column);
    Field field = table.schema().field(position);
    if (operator == Operator.IS_NULL) {
      return RowFilter.ofNulls(position, holds);
    }
    List<Object> known = new ArrayList<>();
    for (Object constant : constants) {
      if (constant != null) {
        known.add(constant);
      }
    }
    RowFilter test = ColumnFilter.of(field, position, table.numRows(), operator, known, !holds);
    if (!holds && known.size() < constants.size()) {
      return RowFilter.combining(List.of(), false);
    }
    return operator.needsOrder()
            && field.type() instanceof DictionaryType type
            && type.ordered()
            && table.numRows() > 0
        ? byLevels(table, operator, known.get(0)).bind(table, holds)
        : test;
  }

  /**
   * Returns a comparison with a level of an ordered dictionary as a test for the levels that pass
   * it.
   */
  private Condition byLevels(Table table, Operator comparison, Object level) {
    BaseBatch levels = Selection.levelsOf(table.column(column));
    Field field = Fields.dictionaryValues(table.schema().field(column)).withName(column);
    Table all = Table.of(List.of(new Column(field, new BaseBatch[] {levels})));
    Table found = all.filter(equal(column, level));
    if (found.numRows() == 0) {
      throw new ConversionException(Values.text(level) + " is no level of the ordered dictionary")
          .advise("cast the column to its value type to compare by value")
          .at(ErrorPlace.ofColumn(column));
    }
    int place = (int) all.column(0).indexOf(found.column(0).get(0));
    List<Object> passing = new ArrayList<>();
    for (int i = 0; i < levels.length(); i++) {
      if (comparison.accepts(i - place) && !levels.isNull(i)) {
        passing.add(requireNonNull(levels.get(i)));
      }
    }
    return in(column, passing);
  }

  /** Returns text such as {@code (delay > 60 and not origin = OSL)}. */
  @Override
  public String toString() {
    String text;
    if (operator == null) {
      StringJoiner joined = new StringJoiner(needsAll ? " and " : " or ", "(", ")");
      parts.forEach(part -> joined.add(part.toString()));
      text = joined.toString();
    } else {
      text =
          column
              + " "
              + operator.symbol
              + (operator == Operator.IS_NULL
                  ? ""
                  : " " + Values.text(operator == Operator.IN ? constants : constants.get(0)));
    }
    return negated ? "not " + text : text;
  }
}
