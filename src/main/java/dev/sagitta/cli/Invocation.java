package dev.sagitta.cli;

import static java.util.Objects.requireNonNull;

import dev.sagitta.internal.value.Spelling;
import dev.sagitta.ipc.ReadOptions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;

/** A parsed command line. */
final class Invocation {
  private static final String BYTE_SUFFIXES = "KMG";

  final Command command;
  final List<String> files = new ArrayList<>();
  final Query query;

  /** Whether standard input is read because no file was named. */
  final boolean impliesInput;

  private final Map<Option, String> values = new EnumMap<>(Option.class);
  private final List<String> headers = new ArrayList<>();

  /** Parses the words after the command, in which options and files may come in any order. */
  Invocation(Command command, List<String> words) {
    this.command = command;
    Iterator<String> rest = words.iterator();
    boolean onlyFiles = false;
    while (rest.hasNext()) {
      String word = rest.next();
      if (onlyFiles || word.equals("-") || !word.startsWith("-")) {
        files.add(word);
      } else if (word.equals("--")) {
        onlyFiles = true;
      } else if (word.matches("-[0-9]+") && command.takes(Option.ROWS)) {
        values.put(Option.ROWS, word.substring(1));
      } else {
        parseOption(word, rest);
      }
    }
    query = new Query(values.get(Option.WHERE), values.get(Option.SORT));
    impliesInput = checkFiles();
    // The widths are checked now, so that a bad one is reported even if the format ignores it.
    cellWidth();
    if (has(Option.WIDTH)) {
      width();
    }
  }

  /**
   * Makes the files the inputs alone, and takes standard input if the only one is missing. Tells
   * whether it did that.
   */
  private boolean checkFiles() {
    if (command == Command.CONVERT
        && !has(Option.OUTPUT)
        && files.size() == 2
        && !files.contains("")) {
      values.put(Option.OUTPUT, files.remove(1));
    }
    boolean lacksOutput = command == Command.CONVERT && !has(Option.OUTPUT);
    if (files.isEmpty() && !lacksOutput && command != Command.DIFF && Terminal.mayHaveInput()) {
      return files.add("-");
    }
    boolean countFits =
        command.takesManyInputs()
            ? !files.isEmpty()
            : files.size() == (command == Command.DIFF ? 2 : 1);
    if (!countFits || lacksOutput || files.contains("")) {
      throw wrongFiles(files);
    }
    return false;
  }

  UsageException wrongFiles(List<String> given) {
    StringJoiner found = new StringJoiner("\", \"", "\"", "\"").setEmptyValue("nothing");
    given.forEach(file -> found.add(InputFile.shown(file)));
    return new UsageException(
        command.word()
            + " expects "
            + String.join(" and ", command.operands())
            + " (a path or -), found "
            + found);
  }

  /**
   * Parses one option, written as {@code --flag value}, {@code --flag=value}, {@code -n 5} or
   * {@code -n5}.
   */
  private void parseOption(String word, Iterator<String> rest) {
    int equals = word.indexOf('=');
    int flagEnd = equals >= 0 ? equals : word.startsWith("-n") ? 2 : word.length();
    Option option = optionFor(word.substring(0, flagEnd).replaceFirst("^-o$", Option.OUTPUT.flag));
    String value = word.substring(equals >= 0 ? equals + 1 : flagEnd);
    boolean attached = flagEnd < word.length();
    if (option.valueName.isEmpty() ? attached : !attached && !rest.hasNext()) {
      throw new UsageException(option.flag + (attached ? " takes no value" : " needs a value"));
    } else if (!attached && !option.valueName.isEmpty()) {
      value = rest.next();
    }
    String earlier = values.get(option);
    if (option == Option.HEADER) {
      headers.add(value);
    } else if (earlier != null && option == Option.WHERE) {
      value = "(" + earlier + ") and (" + value + ")";
    } else if (earlier != null && (option == Option.COLUMNS || option == Option.SORT)) {
      value = earlier + "," + value;
    }
    values.put(option, value);
  }

  private Option optionFor(String flag) {
    List<String> flags = new ArrayList<>();
    for (Option option : Option.values()) {
      if (command.takes(option)) {
        if (option.flag.equals(flag)) {
          return option;
        }
        flags.add(option.flag);
      }
    }
    String hint = Spelling.suggestion(flag, flags);
    throw new UsageException(
        command.word()
            + " has no option "
            + flag
            + (hint.isEmpty() ? "; see " + command.word() + " --help" : hint));
  }

  boolean has(Option option) {
    return values.containsKey(option);
  }

  /** Returns the option's value, which must be one of these; the first is the default. */
  String choice(Option option, String... choices) {
    String value = values.getOrDefault(option, choices[0]);
    List<String> allowed = List.of(choices);
    if (!allowed.contains(value)) {
      throw unexpected(
          option, "one of " + String.join(", ", choices), Spelling.suggestion(value, allowed));
    }
    return value;
  }

  /**
   * Returns the value of an option that was given, which must lie from {@code min} to {@code max}.
   */
  long number(Option option, long min, long max) {
    String text = requireNonNull(values.get(option)).toUpperCase(Locale.ROOT);
    int power =
        text.isEmpty() || !option.flag.endsWith("bytes")
            ? 0
            : 1 + BYTE_SUFFIXES.indexOf(text.charAt(text.length() - 1));
    long number;
    try {
      number =
          Math.multiplyExact(
              Long.parseLong(power == 0 ? text : text.substring(0, text.length() - 1)),
              1L << (10 * power));
    } catch (NumberFormatException | ArithmeticException e) {
      number = -1;
    }
    if (number < min || number > max) {
      throw unexpected(
          option,
          "a whole number from " + min + (max == Long.MAX_VALUE ? " up" : " to " + max),
          "");
    }
    return number;
  }

  private UsageException unexpected(Option option, String expected, String hint) {
    return new UsageException(
        option.flag + " expects " + expected + ", found \"" + values.get(option) + "\"" + hint);
  }

  /** Returns the name of the file that the command writes. */
  String output() {
    String name = values.getOrDefault(Option.OUTPUT, "");
    if (name.isEmpty()) {
      throw new UsageException(
          command.word() + " needs " + Option.OUTPUT.flag + " OUT (a path or -)");
    } else if (InputFile.isAddress(name)) {
      throw new UsageException("cannot write to an address; name a file as OUT");
    }
    return name;
  }

  /**
   * Tells whether the command uses the metadata in a file's footer before it has read the last row.
   */
  boolean needsMetadataFirst() {
    return has(Option.OUTPUT) || command == Command.DIFF;
  }

  /** Returns the number that {@code -n} gives, or its default. */
  long rowCount() {
    Option option = command == Command.DIFF ? Option.DIFFERENCES : Option.ROWS;
    return has(option) ? count(option) : 10;
  }

  /** Returns how many rows are skipped. */
  long rowOffset() {
    return has(Option.OFFSET) ? count(Option.OFFSET) : 0;
  }

  /** Returns how many rows are read at most. */
  long rowLimit() {
    long limit = has(Option.LIMIT) ? count(Option.LIMIT) : Long.MAX_VALUE;
    boolean countApplies = command == Command.HEAD && (has(Option.ROWS) || !has(Option.LIMIT));
    return countApplies ? Math.min(limit, rowCount()) : limit;
  }

  /**
   * Returns the read options for the columns and limits that were asked for, and for the rows
   * unless a {@link QueriedInput} chooses those.
   */
  ReadOptions readOptions() {
    return query.isEmpty()
        ? readOptionsForAllRows().withRowOffset(rowOffset()).withRowLimit(rowLimit())
        : readOptionsForAllRows();
  }

  /** Returns the read options for all rows of the columns that are needed. */
  ReadOptions readOptionsForAllRows() {
    ReadOptions options = readOptionsForAll();
    return !choosesColumns()
        ? options
        : options.withColumnsChosenBy(
            schema -> {
              query.check(schema);
              return neededColumns().stream().mapToInt(schema::positionOf).toArray();
            });
  }

  /** Tells whether the command wants only the {@link #columns}. */
  boolean choosesColumns() {
    return has(Option.COLUMNS) || command == Command.COUNT;
  }

  /** Returns the chosen columns, and then those that only the query looks at. */
  List<String> neededColumns() {
    List<String> names = columns();
    query.columns().stream().filter(name -> !names.contains(name)).forEach(names::add);
    return names;
  }

  /** Returns the read options for all columns and rows. */
  ReadOptions readOptionsForAll() {
    ReadOptions options = ReadOptions.defaults();
    for (Option option : values.keySet()) {
      options =
          switch (option) {
            case MAX_DEPTH -> options.withMaxDepth((int) number(option, 0, 128));
            case MAX_FIELDS -> options.withMaxFields((int) number(option, 0, Integer.MAX_VALUE));
            case MAX_METADATA_BYTES -> options.withMaxMetadataBytes(count(option));
            case MAX_MESSAGE_BYTES -> options.withMaxMessageBytes(count(option));
            case MAX_DECOMPRESSED_BYTES -> options.withMaxDecompressedBytes(count(option));
            case MAX_BUFFERED_BYTES -> options.withMaxBufferedBytes(count(option));
            case MAP -> options.withMapAbove(0);
            case REQUIRE_END_MARKER -> options.withEndMarkerRequired(true);
            case TIMEOUT -> options.withTimeouts(timeout(), timeout());
            default -> options;
          };
    }
    for (String header : headers) {
      options = withHeader(options, header);
    }
    return options;
  }

  private Duration timeout() {
    return Duration.ofSeconds(number(Option.TIMEOUT, 1, Integer.MAX_VALUE));
  }

  private static ReadOptions withHeader(ReadOptions options, String header) {
    int colon = Math.max(header.indexOf(':'), 0);
    try {
      return options.withHeader(
          header.substring(0, colon),
          header.substring(Math.min(colon + 1, header.length())).trim());
    } catch (IllegalArgumentException e) {
      throw new UsageException(Option.HEADER.flag + " takes 'NAME: VALUE'; " + e.getMessage());
    }
  }

  /** Returns the value of an option that was given, which must not be negative. */
  long count(Option option) {
    return number(option, 0, Long.MAX_VALUE);
  }

  /** Returns the names in {@code --columns}, in a new list. */
  List<String> columns() {
    return has(Option.COLUMNS)
        ? names(requireNonNull(values.get(Option.COLUMNS)))
        : new ArrayList<>();
  }

  /** Splits names at commas. A comma with a backslash before it is part of a name. */
  static List<String> names(String list) {
    List<String> names = new ArrayList<>();
    for (String name : list.split("(?<!\\\\),", -1)) {
      names.add(name.replace("\\,", ","));
    }
    return names;
  }

  /** Returns how wide a line may be, or 0 for no limit. */
  int width() {
    if (!has(Option.WIDTH)) {
      return Terminal.width();
    }
    return count(Option.WIDTH) == 0
        ? 0
        : (int) number(Option.WIDTH, Terminal.MIN_WIDTH, Integer.MAX_VALUE);
  }

  int cellWidth() {
    return has(Option.CELL_WIDTH) ? (int) number(Option.CELL_WIDTH, 1, 10_000) : 40;
  }
}
