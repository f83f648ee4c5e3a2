package dev.sagitta.cli;

/** The options of all commands. */
enum Option {
  ROWS("-n", "N", "print N rows (default 10)"),
  DIFFERENCES("-n", "N", "print N differences (default 10)"),
  OUTPUT("--output", "OUT", "the file to write, or - for standard output;\n-o for short"),
  UNIFY("--unify", "", "join unlike inputs in a schema that holds them all"),
  REPORT_FORMAT("--format", "FORMAT", "text (default) or json"),
  TEXT_FORMAT("--format", "FORMAT", "table (default), markdown, csv, tsv, json,\njsonl or geojson"),
  OUTPUT_FORMAT("--format", "FORMAT", "file, stream, csv, tsv, json, jsonl,\ngeojson or markdown"),
  COMPRESSION("--compression", "CODEC", "of Arrow buffers: none (default), lz4 or zstd"),
  BATCH_ROWS("--batch-rows", "N", "split and join batches to N rows each"),
  PLAIN_LAYOUTS("--plain-layouts", "", "use only layouts that the oldest readers know"),
  TRIM_DICTIONARIES("--trim-dictionaries", "", "drop the dictionary values that no row uses"),
  STRICT(
      "--strict",
      "",
      "also refuse harmless departures from the format,\nand a stream without its end marker"),
  COLUMNS("--columns", "A,B", "only these columns, in this order"),
  WHERE(
      "--where",
      "CONDITION",
      "only the rows that pass, as in\n\"delay > 60 and origin in ('OSL', 'TRD')\""),
  SORT("--sort", "A,B:desc", "sort the rows, before --offset and --limit"),
  OFFSET("--offset", "N", "skip the first N rows"),
  LIMIT("--limit", "N", "stop after N rows"),
  WIDTH("--width", "N", "fit tables into N columns; 0 is no limit"),
  CELL_WIDTH("--cell-width", "N", "cut a table's cells at N columns (default 40)"),
  NO_FORMULA_GUARD("--no-formula-guard", "", "put no ' before CSV or TSV text such as =1+2"),
  NO_GEOJSON_CHECK(
      "--no-geojson-check",
      "",
      "write GeoJSON even if it is not in longitude\nand latitude, or loses M values"),
  MAPS_AS_OBJECTS("--maps-as-objects", "", "write a map with text keys as a JSON object"),
  STORAGE(
      "--storage",
      "",
      "write columns of extension types as stored,\nsuch as geometry as the bytes of its WKB"),
  MAP(
      "--map",
      "",
      "map files into memory, for batches larger than\nthe heap; the files must not change meanwhile"),
  REQUIRE_END_MARKER("--require-end-marker", "", "refuse any stream that lacks its end marker"),
  HEADER("--header", "'NAME: VALUE'", "send this header to an http or https address"),
  TIMEOUT("--timeout", "SECONDS", "how long to wait for a server"),
  MAX_DEPTH("--max-depth", "N", "how deeply types may nest"),
  MAX_FIELDS("--max-fields", "N", "fields in a schema"),
  MAX_METADATA_BYTES("--max-metadata-bytes", "N", "metadata of one message or footer"),
  MAX_MESSAGE_BYTES("--max-message-bytes", "N", "body of one message"),
  MAX_DECOMPRESSED_BYTES("--max-decompressed-bytes", "N", "one batch once decompressed"),
  MAX_BUFFERED_BYTES(
      "--max-buffered-bytes",
      "N",
      "what is held of a pipe or a gzipped file,\nin memory or in a temporary file");

  final String flag;

  /** What the help calls the value. It is empty for an option that takes none. */
  final String valueName;

  final String help;

  Option(String flag, String valueName, String help) {
    this.flag = flag;
    this.valueName = valueName;
    this.help = help;
  }

  /**
   * Tells whether this option says how values are written as text. It goes with any {@code
   * --format} of rows.
   */
  boolean isAboutText() {
    return this == NO_FORMULA_GUARD
        || this == MAPS_AS_OBJECTS
        || this == NO_GEOJSON_CHECK
        || this == STORAGE;
  }

  /** Tells whether this option says how any input is read. Every command takes these options. */
  boolean isAboutReading() {
    return this == MAP
        || this == REQUIRE_END_MARKER
        || this == HEADER
        || this == TIMEOUT
        || isReadLimit();
  }

  /** Tells whether this option limits untrusted input. */
  boolean isReadLimit() {
    return flag.startsWith("--max-");
  }
}
