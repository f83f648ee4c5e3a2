package dev.sagitta.cli;

import dev.sagitta.error.ArrowException;
import java.util.List;

/** What the command line adds to the library's errors, so that the user knows what to do next. */
final class Hints {
  /** What to do about a full heap. */
  static final String MORE_MEMORY =
      "give Java more memory, as in java -Xmx8g -jar, read less with "
          + Option.COLUMNS.flag
          + ", or map an uncompressed file with "
          + Option.MAP.flag;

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
          case MAX_BUFFERED_BYTES ->
              "name an uncompressed file, or " + raise(Option.MAX_BUFFERED_BYTES);
          case INDEX_OVERFLOW -> Option.PLAIN_LAYOUTS.flag + " widens the indices";
          case HEAP_FULL -> MORE_MEMORY;
          case NEEDS_ROUNDING -> null;
          case ZIP_ARCHIVE -> "unzip it first";
          case NEEDS_SEEKING -> "name the file itself, uncompressed";
          case NOT_FOR_GEOJSON -> Option.NO_GEOJSON_CHECK.flag + " writes it all the same";
          case NO_END_MARKER ->
              "if its producer sends none, leave out "
                  + Option.REQUIRE_END_MARKER.flag
                  + " and "
                  + Option.STRICT.flag;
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
