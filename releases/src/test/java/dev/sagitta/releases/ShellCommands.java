package dev.sagitta.releases;

import dev.sagitta.testing.PageExamples;
import dev.sagitta.testing.PageExamples.Example;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The lines of a release's shell blocks that run the jar. They share one folder. */
final class ShellCommands {
  private static final Pattern COMMAND = Pattern.compile("(?:^|&& )((?:sagitta|java) [^#]*)");

  /** Makes the files that the commands take as given. */
  private static final String GIVEN =
      """
      mkdir target shards
      cp -r "$root/testdata" .
      cp "$root/target/sagitta.jar" target
      cp target/sagitta.jar testdata/flights.arrow testdata/released/0.2.0/places.arrow .
      cp testdata/flights* shards
      cp testdata/pyarrow-v1.feather old.feather
      """;

  private ShellCommands() {}

  static List<Use> of(Release release, Path folder) throws IOException, InterruptedException {
    Shell.run(folder, "root='" + Path.of("").toAbsolutePath() + "'\n" + GIVEN);
    List<Use> uses = new ArrayList<>();
    for (String page : release.pages().values()) {
      savePrograms(page, folder);
      for (String line : String.join("", PageExamples.blocks("sh", page)).split("\n")) {
        Matcher found = COMMAND.matcher(line);
        if (found.find()) {
          String command = found.group(1).strip();
          uses.add(new Use("command " + command, () -> Shell.run(folder, command)));
        }
      }
    }
    return uses;
  }

  private static void savePrograms(String page, Path folder) throws IOException {
    for (Example example : PageExamples.in(page)) {
      if (example.program().isPresent()) {
        Files.writeString(
            folder.resolve(example.program().get() + ".java"),
            String.join("", example.imports()) + example.code());
      }
    }
  }
}
