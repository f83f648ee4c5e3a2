package dev.sagitta.type;

/** Which parts of an {@link Interval} a column stores. */
public enum IntervalUnit {
  /** Months alone. */
  YEAR_MONTH,
  /** Days and milliseconds. */
  DAY_TIME,
  /** Months, days and nanoseconds. */
  MONTH_DAY_NANO
}
