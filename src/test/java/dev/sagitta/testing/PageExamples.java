package dev.sagitta.testing;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.table.Table;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** The Java examples of a page. They get no import but those that the page shows. */
public final class PageExamples {
  private static final Pattern IMPORT = Pattern.compile("^import .*\n", Pattern.MULTILINE);
  private static final Pattern PROGRAM = Pattern.compile("^public class (\\w+)", Pattern.MULTILINE);
  private static final Path SAMPLE = Path.of("testdata/flights.arrow");

  private static final JavaCompiler COMPILER = ToolProvider.getSystemJavaCompiler();

  /** Shared, so that the jars on the class path are opened only once. */
  private static final StandardJavaFileManager FILES =
      COMPILER.getStandardFileManager(null, null, UTF_8);

  private PageExamples() {}

  /**
   * The code of one block, and the imports that stand in it or above it on its page. The code is
   * either statements, or a whole program whose class is public.
   */
  public record Example(Set<String> imports, String code) {
    /** Returns this example so that it is still compiled, but does nothing. */
    public Example onlyCompiled() {
      return new Example(imports, "if (false) {" + code + "}");
    }

    /** Returns the name of the class, if this is a whole program. */
    public Optional<String> program() {
      return PROGRAM.matcher(code).results().map(match -> match.group(1)).findFirst();
    }

    /** Runs this with the variables that the pages about the core take as given. */
    public void runOnSample(Path folder) throws Exception {
      Table table = tableFromIPC(SAMPLE);
      byte[] bytes = tableToIPC(table);
      run(
          folder,
          "dev.sagitta.table.Table table, dev.sagitta.type.Schema schema, byte[] bytes,"
              + " java.io.InputStream in, java.nio.file.Path path, java.io.OutputStream out",
          table,
          table.schema(),
          bytes,
          new ByteArrayInputStream(bytes),
          Files.copy(SAMPLE, folder.resolve("flights.arrow")),
          new ByteArrayOutputStream());
    }

    /** Runs this as the body of a method with these parameters and arguments. */
    public void run(Path folder, String parameters, Object... arguments) throws Exception {
      Path classes = Files.createTempDirectory(folder, "classes");
      compile(source(parameters), classes);
      try (URLClassLoader loader = new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
        for (Method method : loader.loadClass("Block").getDeclaredMethods()) {
          if (method.getName().equals("run")) {
            method.invoke(null, arguments);
          }
        }
      }
    }

    private String source(String parameters) {
      String statements =
          PROGRAM.matcher(code).replaceFirst("class $1")
              + program().map(name -> name + ".main(new String[0]);").orElse("");
      return "%s public class Block { public static void run(%s) throws Exception {%n%s}}"
          .formatted(String.join("", imports), parameters, statements);
    }
  }

  public static List<Example> of(Path page) throws IOException {
    return in(Files.readString(page));
  }

  public static List<Example> in(String markdown) {
    List<Example> examples = new ArrayList<>();
    Set<String> imports = new TreeSet<>();
    for (String block : blocks("java", markdown)) {
      IMPORT.matcher(block).results().map(MatchResult::group).forEach(imports::add);
      String code = IMPORT.matcher(block).replaceAll("");
      if (!code.isBlank()) {
        examples.add(new Example(new TreeSet<>(imports), code));
      }
    }
    return examples;
  }

  /** Returns the code blocks that are in this language. */
  public static List<String> blocks(String language, String markdown) {
    return Pattern.compile("^```" + language + "\n(.*?)^```", Pattern.DOTALL | Pattern.MULTILINE)
        .matcher(markdown)
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  /** Runs examples in order, each with these parameters and arguments. */
  public static void run(
      List<Example> examples, Path folder, String parameters, Object... arguments)
      throws Exception {
    assertThat(examples).isNotEmpty();
    for (Example example : examples) {
      example.run(folder, parameters, arguments);
    }
  }

  private static void compile(String source, Path classes) throws IOException {
    Path file = Files.writeString(classes.resolve("Block.java"), source);
    StringWriter errors = new StringWriter();
    List<String> options = List.of("-proc:none");
    boolean compiled =
        COMPILER.getTask(errors, FILES, null, options, null, FILES.getJavaFileObjects(file)).call();
    assertThat(compiled).withFailMessage(errors::toString).isTrue();
  }
}
