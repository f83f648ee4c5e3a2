package dev.sagitta.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIf;

/**
 * The Arrow files that other implementations wrote, read in place from {@code ../shared/corpus} or
 * from the directory in the system property {@code sagitta.corpus}.
 *
 * <p>Where the directory is absent, each method skips the calling test, or fails it if the
 * directory was named by the property. So call them from a test or an argument factory, never from
 * a static initialiser: {@code @MethodSource("dev.sagitta.testing.Corpus#valid")}.
 */
public final class Corpus {
  private static final String ABSENT = "no corpus; name its directory with -Dsagitta.corpus";

  private Corpus() {}

  /** Marks a class or a parameterised test, so that reports list it as skipped with no corpus. */
  @Retention(RetentionPolicy.RUNTIME)
  @EnabledIf(value = "dev.sagitta.testing.Corpus#isExpected", disabledReason = ABSENT)
  public @interface Required {}

  static boolean isExpected() {
    return Files.isDirectory(location()) || System.getProperty("sagitta.corpus") != null;
  }

  private static Path location() {
    return Path.of(System.getProperty("sagitta.corpus", "../shared/corpus"));
  }

  /** Returns the corpus directory. */
  public static Path directory() {
    assumeTrue(isExpected(), ABSENT);
    assertThat(location()).as(ABSENT).isDirectory();
    return location();
  }

  /** Returns the path of a file such as {@code producers/duckdb/all_types.arrow}. */
  public static Path path(String name) {
    return directory().resolve(name);
  }

  /** Returns the content of a file such as {@code producers/duckdb/all_types.arrow}. */
  public static byte[] bytes(String name) {
    try {
      return Files.readAllBytes(path(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Returns each valid stream and file of {@code arrow-testing} and {@code producers} that holds
   * one table, in order of path. The other folders hold special cases, which tests ask for by name.
   */
  public static List<Path> valid() {
    List<Path> valid = new ArrayList<>(streams());
    valid.addAll(files());
    Collections.sort(valid);
    return valid;
  }

  /** Returns those of {@link #valid} that are in the stream format. */
  public static List<Path> streams() {
    return validEndingWith(".stream", ".arrows");
  }

  /** Returns those of {@link #valid} that are in the file format. */
  public static List<Path> files() {
    return validEndingWith(".arrow_file", ".arrow", ".feather");
  }

  /** Returns the inputs that show a producer's bug and must be refused. */
  public static List<Path> invalid() {
    return listedWith(5, "INVALID.*");
  }

  /** Returns the valid inputs that hold streams of different schemas, and so several tables. */
  public static List<Path> ofSeveralSchemas() {
    return listedWith(5, ".*different schemas.*");
  }

  private static List<Path> validEndingWith(String... suffixes) {
    List<Path> excluded = new ArrayList<>(invalid());
    excluded.addAll(ofSeveralSchemas());
    try (Stream<Path> reference = Files.walk(path("arrow-testing"));
        Stream<Path> produced = Files.walk(path("producers"))) {
      return Stream.concat(reference, produced)
          .map(Path::normalize)
          .filter(path -> Stream.of(suffixes).anyMatch(path.toString()::endsWith))
          .filter(path -> !excluded.contains(path))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the producers' files whose entry in a column of the manifest matches a pattern. */
  private static List<Path> listedWith(int column, String pattern) {
    return new String(bytes("producers/MANIFEST.tsv"), UTF_8)
        .lines()
        .map(line -> line.split("\t", -1))
        .filter(cells -> cells[column].matches(pattern))
        .map(cells -> path("producers/" + cells[0]).normalize())
        .toList();
  }
}
