package dev.sagitta.type;

/** The unit in which a time, timestamp or duration is stored. */
public enum TimeUnit {
  /** Seconds. */
  SECOND("s", 1),
  /** Thousandths of a second. */
  MILLISECOND("ms", 1_000),
  /** Millionths of a second. */
  MICROSECOND("us", 1_000_000),
  /** Billionths of a second. */
  NANOSECOND("ns", 1_000_000_000);

  private final String symbol;
  private final long perSecond;

  TimeUnit(String symbol, long perSecond) {
    this.symbol = symbol;
    this.perSecond = perSecond;
  }

  /** Returns how many of this unit make a second. */
  public long perSecond() {
    return perSecond;
  }

  /** Returns how many nanoseconds make one of this unit. */
  public long nanos() {
    return NANOSECOND.perSecond / perSecond;
  }

  String symbol() {
    return symbol;
  }
}
