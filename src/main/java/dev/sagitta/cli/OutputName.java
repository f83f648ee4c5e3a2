package dev.sagitta.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What the extensions of an output's name, such as {@code .csv.gz}, ask for. */
final class OutputName {
  /** Sagitta's readers take off no more wrappers than this. */
  private static final int MAX_WRAPPERS = 2;

  /** Arrow data under one of these extensions would mislead whoever opens the file. */
  private static final Set<String> UNWRITABLE =
      Set.of(
          ("parquet parq pq geoparquet orc avro lance vortex "
                  + "xlsx xlsm xlsb xls ods numbers "
                  + "db sqlite sqlite3 duckdb mdb accdb dbf sql "
                  + "h5 hdf hdf5 nc zarr npy npz pkl pickle mat rds rda rdata dta sav sas7bdat xpt "
                  + "xml html htm yaml yml toml txt psv pdf docx bson cbor msgpack "
                  + "gpkg shp fgb kml "
                  + "bz2 bzip2 xz lzma lz lzo br snappy sz z zlib "
                  + "zip 7z rar tar tgz tbz tbz2 txz tzst")
              .split(" "));

  /** The compression around the whole output, outermost first. */
  final List<OutputWrapper> wrappers = new ArrayList<>();

  private final String name;

  /** The extension before those of the wrappers, in lower case. It is empty if there is none. */
  private final String extension;

  OutputName(String name) {
    this.name = name;
    String[] parts = name.toLowerCase(Locale.ROOT).split("\\.", -1);
    int last = parts.length - 1;
    for (; last > 0; last--) {
      OutputWrapper wrapper = OutputWrapper.forExtension(parts[last]);
      if (wrapper == null) {
        break;
      }
      wrappers.add(wrapper);
    }
    extension = last > 0 ? parts[last] : "";
    if (wrappers.size() > MAX_WRAPPERS) {
      throw new UsageException(
          name
              + " asks for "
              + wrappers.size()
              + " layers of compression; the limit is "
              + MAX_WRAPPERS);
    }
  }

  /** Returns the format that the name asks for, as {@code --format} spells it. */
  String format() {
    if (UNWRITABLE.contains(extension)) {
      throw new UsageException(
          "cannot write the ."
              + extension
              + " format that "
              + name
              + " asks for; use .arrow, .arrows, .csv, .tsv, .json, .jsonl, .geojson or .md, perhaps with .gz, .zst or .lz4 after it, or choose with --format");
    }
    return switch (extension) {
      case "csv", "tsv", "json", "jsonl", "geojson", "markdown" -> extension;
      case "ndjson" -> "jsonl";
      case "md" -> "markdown";
      case "arrows" -> "stream";
      default -> name.equals("-") ? "stream" : "file";
    };
  }
}
