package dev.sagitta.cli;

import dev.sagitta.text.internal.DisplayWidth;

/** The text of {@code --help}. */
final class Help {
  private static final String PROGRAM = "java -jar sagitta.jar ";
  private static final int COMMAND_WIDTH = 10;
  private static final int OPTION_WIDTH = 28;

  private Help() {}

  static String overview() {
    StringBuilder text =
        new StringBuilder("Inspects and converts Apache Arrow IPC files and streams.\n\n");
    text.append("Usage: " + PROGRAM + "COMMAND [OPTIONS] FILE\n\nCommands:\n");
    for (Command command : Command.values()) {
      entry(text, command.word(), COMMAND_WIDTH, command.summary);
    }
    text.append("\nExamples:\n");
    for (Command command : Command.values()) {
      text.append("  " + PROGRAM).append(command.example()).append('\n');
    }
    return text
        + """

        A FILE may be an http or https address, or - for standard input or output.
        --columns A,B, --where CONDITION, --offset N and --limit N choose what is read.
        COMMAND --help lists all options; --version is the version.
        The exit code is 1 for bad data or failing I/O, and 2 for bad usage. That of
        diff is 1 if the inputs differ, and 2 for any failure.
        """;
  }

  static String of(Command command) {
    StringBuilder options = new StringBuilder();
    StringBuilder limits = new StringBuilder();
    for (Option option : Option.values()) {
      if (command.takes(option)) {
        entry(
            option.isReadLimit() ? limits : options,
            option.flag + " " + option.valueName,
            OPTION_WIDTH,
            option.help);
      }
    }
    return command.summary
        + (".\n\nUsage: " + PROGRAM + command.word() + " [OPTIONS] ")
        + String.join(" ", command.operands())
        + (command == Command.CONCAT ? " --output OUT" : "")
        + ("\n\nOptions:\n" + options)
        + ("\nLimits on the input (a number of bytes may end in K, M or G):\n" + limits)
        + ("\nExample:\n  " + PROGRAM + command.example() + "\n");
  }

  private static void entry(StringBuilder text, String term, int width, String meaning) {
    text.append("  ")
        .append(term)
        .append(DisplayWidth.repeat(' ', width - term.length()))
        .append(meaning.replace("\n", "\n  " + DisplayWidth.repeat(' ', width)))
        .append('\n');
  }
}
