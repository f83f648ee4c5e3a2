package dev.sagitta.cli;

import dev.sagitta.error.ArrowException;
import java.util.List;

/** What the command line adds to the library's errors, so that the user knows what to do next. */
final class Hints {
  private static final char UNDECODED = (char) 0xFFFD;

  private Hints() {}

  /** Returns an error's message, with advice that names flags in place of the library's methods. */
  static String messageOf(ArrowException error) {
    String advice =
        switch (error.reason()) {
          case MAX_DEPTH -> raise(Option.MAX_DEPTH);
          case MAX_FIELDS -> raise(Option.MAX_FIELDS);
          case MAX_METADATA_BYTES -> raise(Option.MAX_METADATA_BYTES);
          case MAX_MESSAGE_BYTES -> raise(Option.MAX_MESSAGE_BYTES);
          case MAX_DECOMPRESSED_BYTES -> raise(Option.MAX_DECOMPRESSED_BYTES);
          case MAX_BUFFERED_BYTES -> "name the file itself, or " + raise(Option.MAX_BUFFERED_BYTES);
          case INDEX_OVERFLOW ->
              error.advice() + "; " + Option.PLAIN_LAYOUTS.flag + " widens the indices";
          case OTHER_TABLE_FORMAT ->
              "see the DuckDB recipe \"From CSV, JSON or Parquet\" in docs/duckdb.md";
          default -> error.advice();
        };
    return String.valueOf(error.advise(advice).getMessage());
  }

  private static String raise(Option limit) {
    return "raise it with " + limit.flag;
  }

  /** Returns the advice for arguments that Java could not decode, which is empty if it could. */
  static String forArguments(List<String> words) {
    String encoding = System.getProperty("sun.jnu.encoding", "UTF-8");
    boolean isGarbled = words.stream().anyMatch(word -> word.indexOf(UNDECODED) >= 0);
    return isGarbled && !encoding.equals("UTF-8")
        ? "; the locale's encoding, "
            + encoding
            + ", cannot spell a name that was given; run with LC_ALL=C.UTF-8"
        : "";
  }
}
