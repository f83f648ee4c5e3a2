package dev.sagitta;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import dev.sagitta.table.Table;
import dev.sagitta.testing.PageExamples;
import dev.sagitta.testing.TestData;
import dev.sagitta.type.Schema;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compiles and runs the Java examples of the README and the manual, on the sample file. */
class DocsTest {
  private static final Pattern PROGRAM = Pattern.compile("^public class (\\w+)", Pattern.MULTILINE);
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]+)");
  private static final Path SAMPLE = TestData.DIRECTORY.resolve("flights.arrow");

  /** The variables that pages take as given. */
  private static final String PARAMETERS =
      "dev.sagitta.table.Table table, dev.sagitta.type.Schema schema, byte[] bytes,"
          + " java.io.InputStream in, java.nio.file.Path path, java.io.OutputStream out";

  @TempDir static Path classes;

  /** One block of a page: either statements, or a whole program whose class is public. */
  record Example(Path page, int number, PageExamples.Example block) {
    String className() {
      return "Example_" + page.getFileName().toString().replaceAll("\\W", "_") + number;
    }

    String source() {
      Matcher program = PROGRAM.matcher(block.code());
      String statements = block.code();
      if (program.find()) {
        String name = program.group(1);
        statements = program.replaceFirst("class $1") + name + ".main(new String[0]);";
      }
      return "%s public class %s { public static void run(%s) throws Exception {%n%s}}"
          .formatted(String.join("", block.imports()), className(), PARAMETERS, statements);
    }

    @Override
    public String toString() {
      return page + " #" + number;
    }
  }

  static List<Path> pages() throws IOException {
    try (Stream<Path> manual = Files.list(Path.of("docs"))) {
      return Stream.concat(
              Stream.of("README.md", "SECURITY.md", "CONTRIBUTING.md", "CHANGELOG.md")
                  .map(Path::of),
              manual.filter(file -> file.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  static List<Example> examples() throws IOException {
    List<Example> examples = new ArrayList<>();
    for (Path page : pages()) {
      // Other modules run the examples of their own pages, which need their jars.
      if (page.endsWith("duckdb.md") || page.endsWith("jdbc.md") || page.endsWith("spark.md")) {
        continue;
      }
      int number = 1;
      for (PageExamples.Example block : PageExamples.of(page)) {
        examples.add(new Example(page, number++, block));
      }
    }
    return examples;
  }

  @BeforeAll
  static void compileAll() throws IOException {
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8", "-d", classes.toString()));
    for (Example example : examples()) {
      arguments.add(
          Files.writeString(classes.resolve(example.className() + ".java"), example.source())
              .toString());
    }
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, errors, errors, arguments.toArray(String[]::new));
    assertThat(status).as(errors.toString(UTF_8)).isZero();
  }

  @ParameterizedTest
  @MethodSource("examples")
  void runs(Example example, @TempDir Path folder) throws Exception {
    Table table = tableFromIPC(SAMPLE);
    byte[] bytes = tableToIPC(table);
    Path path = Files.copy(SAMPLE, folder.resolve("flights.arrow"));
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {classes.toUri().toURL()}, getClass().getClassLoader())) {
      Method run =
          loader
              .loadClass(example.className())
              .getMethod(
                  "run",
                  Table.class,
                  Schema.class,
                  byte[].class,
                  InputStream.class,
                  Path.class,
                  OutputStream.class);

      assertThatNoException()
          .isThrownBy(
              () ->
                  run.invoke(
                      null,
                      table,
                      table.schema(),
                      bytes,
                      new ByteArrayInputStream(bytes),
                      path,
                      new ByteArrayOutputStream()));
    }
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
