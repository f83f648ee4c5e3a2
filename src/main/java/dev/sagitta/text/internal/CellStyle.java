package dev.sagitta.text.internal;

/** The rules by which a cell is written. */
public enum CellStyle {
  /** Text for a terminal. Bytes that are not UTF-8 show as U+FFFD. */
  PLAIN,
  /** Text as for a terminal, but with Markdown's special characters escaped. */
  MARKDOWN,
  /** A JSON value. */
  JSON,
  /** A CSV field, with JSON in it if the value is nested. */
  CSV,
  /** A CSV field, with an apostrophe before text that a spreadsheet would take for a formula. */
  GUARDED_CSV,
  /** A field as in CSV, but between tabs. */
  TSV,
  /** A TSV field, guarded as in {@link #GUARDED_CSV}. */
  GUARDED_TSV;

  boolean isForPeople() {
    return this == PLAIN || this == MARKDOWN;
  }

  /** Tells whether cells are quoted by the rules of CSV, which TSV follows too. */
  boolean isCsvOrTsv() {
    return this == CSV || this == GUARDED_CSV || isTsv();
  }

  /** Tells whether tabs separate the cells. */
  public boolean isTsv() {
    return this == TSV || this == GUARDED_TSV;
  }

  boolean guardsFormulas() {
    return this == GUARDED_CSV || this == GUARDED_TSV;
  }

  /** Returns this style with or without the formula guard, which only CSV and TSV have. */
  public CellStyle withFormulaGuard(boolean guard) {
    return switch (this) {
      case CSV, GUARDED_CSV -> guard ? GUARDED_CSV : CSV;
      case TSV, GUARDED_TSV -> guard ? GUARDED_TSV : TSV;
      case PLAIN, MARKDOWN, JSON -> this;
    };
  }
}
