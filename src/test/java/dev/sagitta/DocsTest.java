package dev.sagitta;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import dev.sagitta.table.Table;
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
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compiles and runs the Java examples of the README and the manual, on the sample file. */
class DocsTest {
  private static final Pattern JAVA_BLOCK =
      Pattern.compile("^```java\n(.*?)^```", Pattern.DOTALL | Pattern.MULTILINE);
  private static final Pattern IMPORT = Pattern.compile("^import .*;$", Pattern.MULTILINE);
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]+)");
  private static final Path SAMPLE = TestData.DIRECTORY.resolve("flights.arrow");

  private static final String IMPORTS =
      Stream.of(
              "static dev.sagitta.Arrow",
              "static dev.sagitta.type.Types",
              "dev.sagitta",
              "dev.sagitta.archive",
              "dev.sagitta.build",
              "dev.sagitta.compress",
              "dev.sagitta.error",
              "dev.sagitta.geo",
              "dev.sagitta.ipc",
              "dev.sagitta.table",
              "dev.sagitta.text",
              "dev.sagitta.type",
              "dev.sagitta.variant",
              "java.io",
              "java.math",
              "java.net",
              "java.net.http",
              "java.nio",
              "java.nio.channels",
              "java.nio.charset",
              "java.nio.file",
              "java.time",
              "java.util",
              "java.util.concurrent",
              "java.util.function",
              "java.util.stream")
          .collect(
              Collectors.joining(
                  ".*; import ",
                  "import ",
                  ".*; import dev.sagitta.type.TimeUnit; import com.github.luben.zstd.Zstd;"));

  @TempDir static Path classes;

  /** One block of a page. The variables that pages take as given are its method's parameters. */
  record Example(Path page, int number, String code) {
    String className() {
      return "Example_" + page.getFileName().toString().replaceAll("\\W", "_") + number;
    }

    String source() {
      String imports =
          IMPORT.matcher(code).results().map(match -> match.group()).collect(Collectors.joining());
      return IMPORTS
          + imports
          + " public class "
          + className()
          + " { public static void run(Table table, Schema schema, byte[] bytes, InputStream in, Path path, OutputStream out) throws Exception {\n"
          + IMPORT.matcher(code).replaceAll("")
          + "}}";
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
      boolean elsewhere = page.endsWith("duckdb.md") || page.endsWith("jdbc.md");
      Matcher block = JAVA_BLOCK.matcher(elsewhere ? "" : Files.readString(page));
      for (int number = 1; block.find(); number++) {
        examples.add(new Example(page, number, block.group(1)));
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
