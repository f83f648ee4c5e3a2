package dev.sagitta.interop;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * One line of {@code limits.txt}: outputs that a reader does not get right through a fault or gap
 * of its own.
 */
record Limit(Effect effect, Pattern outputs, String line) {
  enum Effect {
    /** The reader reports an error or crashes. */
    REFUSES,
    /** The reader gives other values. */
    MISREADS,
    /**
     * The outcome depends on the timing of the reader's threads, so it is not given these outputs.
     */
    RACES
  }

  static List<Limit> of(String reader) throws IOException {
    List<Limit> limits = new ArrayList<>();
    String section = "";
    for (String line : Files.readAllLines(Path.of("interop/limits.txt"))) {
      if (line.startsWith("[")) {
        section = line;
      } else if (section.equals("[" + reader + "]") && !line.isBlank() && !line.startsWith("#")) {
        String[] words = line.split(" +", 3);
        // A pattern may leave out the parts at the end of a name.
        Pattern outputs = Pattern.compile(words[1].replace("*", "[^/]*") + "(/.*)?");
        limits.add(new Limit(Effect.valueOf(words[0].toUpperCase(Locale.ROOT)), outputs, line));
      }
    }
    return limits;
  }

  boolean covers(String output, Effect found) {
    return effect == found && outputs.matcher(output).matches();
  }
}
