package dev.sagitta.releases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The uses of one release that are broken on purpose, and the changelog since that release. */
final class Breaks {
  private final Map<String, String> upgradeSteps = new HashMap<>();
  private final String changes;

  /** Takes the text of {@code releases/broken.txt} and of the changelog. */
  Breaks(String version, String list, String changelog) {
    for (String line : list.split("\n")) {
      if (line.startsWith(version + " ")) {
        String[] parts = line.substring(version.length() + 1).split(" => ");
        upgradeSteps.put(parts[0], parts[1]);
      }
    }
    String heading = "\n## " + version;
    assertThat(changelog).contains(heading);
    changes = changelog.substring(0, changelog.indexOf(heading));
  }

  /** Passes if the use works, or if it is listed, fails, and has its upgrade step. */
  void check(Use use) throws Throwable {
    String step = upgradeSteps.get(use.name());
    if (step == null) {
      use.attempt().execute();
      return;
    }
    assertThat(catchThrowable(use.attempt()::execute))
        .withFailMessage("%s is listed as broken, but works", use.name())
        .isNotNull();
    assertThat(changes)
        .withFailMessage("the changelog has no upgrade step with \"%s\"", step)
        .contains(step);
  }

  void checkAllAreAmong(List<Use> uses) {
    assertThat(upgradeSteps.keySet())
        .as("listed as broken, but not in the manual")
        .filteredOn(name -> uses.stream().noneMatch(use -> use.name().equals(name)))
        .isEmpty();
  }
}
