package dev.sagitta.spark.internal.type;

/** The Spark type that decimal columns get: the values of the option {@code decimalsAs}. */
public enum DecimalForm {
  /** Spark's decimal, which has at most 38 digits. */
  DECIMAL,
  /** The exact digits as text. */
  STRING,
  /** The nearest double. */
  DOUBLE
}
