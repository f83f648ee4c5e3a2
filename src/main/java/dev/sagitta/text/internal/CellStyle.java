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
  /** A field as in CSV, but between tabs. */
  TSV;

  boolean isForPeople() {
    return this == PLAIN || this == MARKDOWN;
  }

  /** Tells whether cells are quoted by the rules of CSV, which TSV follows too. */
  boolean isCsvOrTsv() {
    return this == CSV || this == TSV;
  }
}
