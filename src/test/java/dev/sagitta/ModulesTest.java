package dev.sagitta;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The modules use the core as any program does. Their sources are read rather than their classes,
 * in which the compiler leaves no trace of a constant's class.
 */
class ModulesTest {
  private static final Path DESCRIPTOR = Path.of("src/main/java17/module-info.java");
  private static final Pattern EXPORT = Pattern.compile("exports\\s+([^;]+);");
  private static final Pattern PACKAGE =
      Pattern.compile("(dev\\.sagitta(?:\\.[a-z]\\w*)*)\\.[A-Z]");

  @Test
  void theCoreExportsNoInternalPackageAndMakesNoExceptionForAModule() throws IOException {
    assertThat(find(EXPORT, DESCRIPTOR))
        .contains("dev.sagitta.table")
        .allSatisfy(export -> assertThat(export).matches("[a-z.]+").doesNotContain("internal"));
  }

  @ParameterizedTest
  @CsvSource({"duckdb, cdata|duckdb", "jdbc, jdbc", "spark, spark"})
  void aModuleNamesOnlyExportedPackagesAndItsOwn(String module, String features)
      throws IOException {
    List<String> exported = find(EXPORT, DESCRIPTOR);
    String own = "dev\\.sagitta\\.(" + features + ")(\\..*)?";
    List<String> allowed = new ArrayList<>();
    List<String> forbidden = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Path.of(module, "src/main"))) {
      for (Path source : files.filter(file -> file.toString().endsWith(".java")).toList()) {
        for (String name : find(PACKAGE, source)) {
          boolean isAllowed = exported.contains(name) || name.matches(own);
          (isAllowed ? allowed : forbidden).add(source + " uses " + name);
        }
      }
    }

    assertThat(allowed).isNotEmpty();
    assertThat(forbidden).isEmpty();
  }

  private static List<String> find(Pattern pattern, Path file) throws IOException {
    return pattern.matcher(Files.readString(file)).results().map(match -> match.group(1)).toList();
  }
}
