package dev.sagitta.releases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** A program that follows the manual of a release keeps working, unless the changelog says how. */
class ReleasedManualsTest {
  private static final String CHANGELOG = "## 9.1\nCall renamed().\n## 9.0\nAdded early().";

  @TempDir Path scratch;

  private List<Use> usesOf(Release release) throws Exception {
    Path folder = Files.createDirectory(scratch.resolve(release.version()));
    List<Use> uses = new ArrayList<>();
    for (List<Use> kind :
        List.of(
            JavaExamples.of(release, folder),
            ShellCommands.of(release, folder),
            Mentions.of(release))) {
      assertThat(kind).isNotEmpty();
      uses.addAll(kind);
    }
    return uses;
  }

  @TestFactory
  List<DynamicTest> whatEachManualShowsWorks() throws Exception {
    String list = Files.readString(Path.of("releases/broken.txt"));
    String changelog = Files.readString(Path.of("CHANGELOG.md"));
    List<DynamicTest> tests = new ArrayList<>();
    for (Release release : Release.all()) {
      Breaks breaks = new Breaks(release.version(), list, changelog);
      List<Use> uses = usesOf(release);
      breaks.checkAllAreAmong(uses);
      for (Use use : uses) {
        String name = release.version() + " " + use.name();
        tests.add(dynamicTest(name, () -> naming(name, () -> breaks.check(use))));
      }
    }
    return tests;
  }

  /** Maven reports a dynamic test by its number, so the failure has to carry the name. */
  private static void naming(String name, Executable test) {
    Throwable failure = catchThrowable(test::execute);
    if (failure != null) {
      throw new AssertionError(name + ": " + failure, failure);
    }
  }

  @Test
  void whatNoLongerWorksIsNoticed() throws Exception {
    String page =
        """
        ```java
        table.head(1);
        ```
        ```java
        table.noSuchMethod();
        ```
        ```java
        table.column("no such column");
        ```
        ```sh
        sagitta head flights.arrow
        sagitta no-such-command flights.arrow | cat
        ```
        Pass `--limit` or `--no-such-flag`.
        """;
    Release invented = new Release("9.0", "HEAD", Map.of("docs/command-line.md", page));

    assertThat(usesOf(invented))
        .filteredOn(use -> catchThrowable(use.attempt()::execute) != null)
        .extracting(Use::name)
        .containsExactly(
            "example docs/command-line.md #2",
            "example docs/command-line.md #3",
            "command sagitta no-such-command flights.arrow | cat",
            "flag --no-such-flag");
  }

  @Test
  void aBreakMustBeListedRealAndExplained() throws Throwable {
    Use works = new Use("method old", () -> {});
    Use fails = new Use("method old", () -> Integer.parseInt("old"));
    Breaks unlisted = new Breaks("9.0", "8.0 method old => renamed()", CHANGELOG);
    Breaks explained = new Breaks("9.0", "9.0 method old => renamed()", CHANGELOG);
    Breaks unexplained = new Breaks("9.0", "9.0 method old => early()", CHANGELOG);

    explained.check(fails);
    assertThatThrownBy(() -> unlisted.check(fails)).isInstanceOf(NumberFormatException.class);
    assertThatThrownBy(() -> explained.check(works)).hasMessageContaining("but works");
    assertThatThrownBy(() -> unexplained.check(fails)).hasMessageContaining("no upgrade step");
    assertThatThrownBy(() -> explained.checkAllAreAmong(List.of()))
        .hasMessageContaining("not in the manual");
  }
}
