package dev.sagitta.cli;

import static java.util.Objects.requireNonNull;

import dev.sagitta.internal.value.Spelling;
import dev.sagitta.ipc.ReadOptions;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A parsed command line. */
final class Invocation {
  private static final String BYTE_SUFFIXES = "KMG";

  final Command command;
  final List<String> files = new ArrayList<>();
  private final Map<Option, String> values = new EnumMap<>(Option.class);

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
      } else {
        parseOption(word, rest);
      }
    }
    boolean countFits =
        command == Command.CONCAT ? !files.isEmpty() : files.size() == command.operands().size();
    if (!countFits || files.contains("")) {
      throw new UsageException(
          command.word()
              + " expects "
              + String.join(" and ", command.operands())
              + " (a path or -), found "
              + (files.isEmpty() ? "nothing" : '"' + String.join("\", \"", files) + '"'));
    }
    // The widths are checked now, so that a bad one is reported even if the format ignores it.
    cellWidth();
    if (has(Option.WIDTH)) {
      width();
    }
  }

  /**
   * Parses one option, written as {@code --flag value}, {@code --flag=value}, {@code -n 5} or
   * {@code -n5}.
   */
  private void parseOption(String word, Iterator<String> rest) {
    int equals = word.indexOf('=');
    int flagEnd = equals >= 0 ? equals : word.startsWith("-n") ? 2 : word.length();
    Option option = optionFor(word.substring(0, flagEnd));
    String value = word.substring(equals >= 0 ? equals + 1 : flagEnd);
    boolean attached = flagEnd < word.length();
    if (option.valueName.isEmpty() ? attached : !attached && !rest.hasNext()) {
      throw new UsageException(option.flag + (attached ? " takes no value" : " needs a value"));
    } else if (!attached && !option.valueName.isEmpty()) {
      value = rest.next();
    }
    String earlier = values.get(option);
    values.put(option, option == Option.COLUMNS && earlier != null ? earlier + "," + value : value);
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
    String name = command == Command.CONCAT ? values.getOrDefault(Option.OUTPUT, "") : files.get(1);
    if (name.isEmpty()) {
      throw new UsageException("concat needs " + Option.OUTPUT.flag + " OUT (a path or -)");
    }
    return name;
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

  /** Returns the read options for the columns, rows and limits that were asked for. */
  ReadOptions readOptions() {
    ReadOptions options = readOptionsForAll().withRowOffset(rowOffset()).withRowLimit(rowLimit());
    return has(Option.COLUMNS) ? options.withColumns(columns()) : options;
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
            default -> options;
          };
    }
    return options;
  }

  /** Returns the value of an option that was given, which must not be negative. */
  long count(Option option) {
    return number(option, 0, Long.MAX_VALUE);
  }

  /**
   * Returns the names in {@code --columns}. A comma with a backslash before it is part of a name.
   */
  List<String> columns() {
    List<String> names = new ArrayList<>();
    for (String name : requireNonNull(values.get(Option.COLUMNS)).split("(?<!\\\\),", -1)) {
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
