package dev.sagitta.cli;

import dev.sagitta.internal.value.Spelling;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The commands, with the options and examples of each. */
enum Command {
  SCHEMA(
      "Print the columns' names and types, and their metadata",
      "data.arrow",
      Option.REPORT_FORMAT,
      Option.COLUMNS),
  INFO(
      "Describe the format, batches, sizes, nulls and metadata",
      "data.arrow",
      Option.REPORT_FORMAT,
      Option.COLUMNS,
      Option.WIDTH,
      Option.CELL_WIDTH),
  COUNT(
      "Print the number of rows",
      "--where 'delay > 60' flights.arrow",
      Option.WHERE,
      Option.OFFSET,
      Option.LIMIT),
  HEAD(
      "Print the first rows",
      "-n 5 --columns origin,delay flights.arrow",
      Option.ROWS,
      Option.OUTPUT,
      Option.TEXT_FORMAT,
      Option.COLUMNS,
      Option.WHERE,
      Option.SORT,
      Option.OFFSET,
      Option.LIMIT,
      Option.WIDTH,
      Option.CELL_WIDTH),
  TAIL(
      "Print the last rows",
      "-n 5 flights.arrow",
      Option.ROWS,
      Option.OUTPUT,
      Option.TEXT_FORMAT,
      Option.COLUMNS,
      Option.WHERE,
      Option.SORT,
      Option.WIDTH,
      Option.CELL_WIDTH),
  CAT(
      "Print all rows as a table, Markdown, CSV, TSV, JSON or GeoJSON",
      "--format csv flights.arrow > flights.csv",
      Option.OUTPUT,
      Option.TEXT_FORMAT,
      Option.COLUMNS,
      Option.WHERE,
      Option.SORT,
      Option.OFFSET,
      Option.LIMIT,
      Option.WIDTH,
      Option.CELL_WIDTH),
  STATS(
      "Print each column's count, nulls, min, max, sum and mean",
      "--columns delay - < flights.arrow",
      Option.REPORT_FORMAT,
      Option.COLUMNS,
      Option.WHERE,
      Option.OFFSET,
      Option.LIMIT,
      Option.WIDTH,
      Option.CELL_WIDTH),
  VALIDATE(
      "Check every value",
      "--strict data.arrow",
      Option.STRICT,
      Option.COLUMNS,
      Option.WHERE,
      Option.OFFSET,
      Option.LIMIT),
  DIFF(
      "Name the first differences in schema and values",
      "old.arrow new.arrow",
      Option.DIFFERENCES,
      Option.COLUMNS,
      Option.WHERE,
      Option.SORT,
      Option.OFFSET,
      Option.LIMIT,
      Option.CELL_WIDTH),
  CONCAT(
      "Join files, and directories of them, into one",
      "shards --output all.arrow --unify",
      Option.OUTPUT,
      Option.UNIFY,
      Option.OUTPUT_FORMAT,
      Option.COMPRESSION,
      Option.BATCH_ROWS,
      Option.PLAIN_LAYOUTS,
      Option.TRIM_DICTIONARIES,
      Option.COLUMNS,
      Option.WHERE,
      Option.SORT),
  CONVERT(
      "Rewrite as the extension of OUT asks, such as .arrows or .csv.gz",
      "data.arrows data.arrow --compression zstd",
      Option.OUTPUT,
      Option.OUTPUT_FORMAT,
      Option.COMPRESSION,
      Option.BATCH_ROWS,
      Option.PLAIN_LAYOUTS,
      Option.TRIM_DICTIONARIES,
      Option.COLUMNS,
      Option.WHERE,
      Option.SORT,
      Option.OFFSET,
      Option.LIMIT);

  final String summary;
  private final String example;

  @SuppressWarnings("ImmutableEnumChecker") // The set is never changed or handed out.
  private final Set<Option> options;

  Command(String summary, String example, Option first, Option... more) {
    this.summary = summary;
    this.example = example;
    this.options = EnumSet.of(first, more);
  }

  /** Returns the command as it is typed. */
  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  List<String> operands() {
    return switch (this) {
      case CONVERT -> List.of("IN", "OUT");
      case CONCAT -> List.of("IN...");
      case DIFF -> List.of("A", "B");
      default -> List.of(takesManyInputs() ? "FILE..." : "FILE");
    };
  }

  /** Tells whether it takes any number of files and directories. */
  boolean takesManyInputs() {
    return this == CONCAT
        || this == SCHEMA
        || this == INFO
        || this == COUNT
        || this == STATS
        || this == VALIDATE;
  }

  String example() {
    return word() + " " + example;
  }

  boolean takes(Option option) {
    boolean writesRows =
        options.contains(Option.TEXT_FORMAT) || options.contains(Option.OUTPUT_FORMAT);
    return options.contains(option)
        || option.isAboutReading()
        || (writesRows && option.isAboutText());
  }

  static Command named(String word) {
    List<String> words = new ArrayList<>();
    for (Command command : values()) {
      if (command.word().equals(word)) {
        return command;
      }
      words.add(command.word());
    }
    String hint = Spelling.suggestion(word, words);
    if (hint.isEmpty()) {
      hint = Spelling.suggestion(word, List.of("help", "--help", "--version"));
    }
    throw new UsageException(
        "unknown command \""
            + word
            + "\""
            + (hint.isEmpty() ? "; the commands are " + String.join(", ", words) : hint));
  }
}
