package dev.sagitta.cli;

import dev.sagitta.error.ArrowException;
import dev.sagitta.internal.compute.DictionaryMerger;
import dev.sagitta.internal.format.ForeignFormats;
import java.util.List;

/** What the command line adds to the library's errors, so that the user knows what to do next. */
final class Hints {
  private static final char UNDECODED = (char) 0xFFFD;

  private Hints() {}

  /** Returns the advice for an error about the data, which is empty if there is none. */
  static String forError(ArrowException error) {
    String problem = error.problem();
    if (problem.startsWith(DictionaryMerger.INDICES_OVERFLOW)) {
      return "; " + Option.PLAIN_LAYOUTS.flag + " widens the indices";
    }
    return ForeignFormats.isAboutTable(problem)
        ? "; see the DuckDB recipe \"From CSV, JSON or Parquet\" in docs/duckdb.md"
        : "";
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
