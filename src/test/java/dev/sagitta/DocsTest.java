package dev.sagitta;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import dev.sagitta.testing.PageExamples;
import dev.sagitta.testing.PageExamples.Example;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compiles and runs the Java examples of the README and the manual, on the sample file. */
class DocsTest {
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]+)");

  static List<Path> pages() throws IOException {
    try (Stream<Path> manual = Files.list(Path.of("docs"))) {
      return Stream.concat(
              Stream.of("README.md", "SECURITY.md", "CONTRIBUTING.md", "CHANGELOG.md")
                  .map(Path::of),
              manual.filter(file -> file.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  static List<Named<Example>> examples() throws IOException {
    List<Named<Example>> examples = new ArrayList<>();
    for (Path page : pages()) {
      // Other modules run the examples of their own pages, which need their jars.
      if (Stream.of("duckdb.md", "flight.md", "jdbc.md", "spark.md").anyMatch(page::endsWith)) {
        continue;
      }
      int number = 1;
      for (Example example : PageExamples.of(page)) {
        examples.add(named(page + " #" + number++, example));
      }
    }
    return examples;
  }

  @ParameterizedTest
  @MethodSource("examples")
  void runs(Example example, @TempDir Path folder) throws Exception {
    example.runOnSample(folder);
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadToFiles(Path page) throws IOException {
    assertThat(
            LINK.matcher(Files.readString(page))
                .results()
                .map(link -> page.resolveSibling(link.group(1))))
        .allMatch(Files::exists);
  }
}
