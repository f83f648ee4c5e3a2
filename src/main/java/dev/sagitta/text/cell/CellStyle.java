package dev.sagitta.text.cell;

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
  GUARDED_CSV;

  boolean isForPeople() {
    return this == PLAIN || this == MARKDOWN;
  }

  boolean isCsv() {
    return this == CSV || this == GUARDED_CSV;
  }
}
