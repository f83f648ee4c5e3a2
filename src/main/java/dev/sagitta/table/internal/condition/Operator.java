package dev.sagitta.table.internal.condition;

/** What a condition asks of one column's value. */
public enum Operator {
  IN("in"),
  EQUAL("="),
  LESS("<"),
  LESS_OR_EQUAL("<="),
  GREATER(">"),
  GREATER_OR_EQUAL(">="),
  STARTS_WITH("starts with"),
  CONTAINS("contains"),
  IS_NULL("is null");

  /** How a condition spells it. */
  public final String symbol;

  Operator(String symbol) {
    this.symbol = symbol;
  }

  /** Tells whether this asks which of two values comes first. */
  public boolean needsOrder() {
    return this == LESS || this == LESS_OR_EQUAL || this == GREATER || this == GREATER_OR_EQUAL;
  }

  /** Tells whether a comparison holds, given the sign of the value minus the constant. */
  public boolean accepts(int order) {
    return switch (this) {
      case LESS -> order < 0;
      case LESS_OR_EQUAL -> order <= 0;
      case GREATER -> order > 0;
      case GREATER_OR_EQUAL -> order >= 0;

      default -> order == 0;
    };
  }
}
