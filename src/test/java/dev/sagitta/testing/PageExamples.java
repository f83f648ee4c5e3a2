package dev.sagitta.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;

/** The Java examples of a page. They get no import but those that the page shows. */
public final class PageExamples {
  private static final Pattern JAVA_BLOCK =
      Pattern.compile("^```java\n(.*?)^```", Pattern.DOTALL | Pattern.MULTILINE);
  private static final Pattern IMPORT = Pattern.compile("^import .*\n", Pattern.MULTILINE);

  private PageExamples() {}

  /** The code of one block, and the imports that stand in it or above it on its page. */
  public record Example(Set<String> imports, String code) {
    public Example withCode(String other) {
      return new Example(imports, other);
    }
  }

  public static List<Example> of(Path page) throws IOException {
    List<Example> examples = new ArrayList<>();
    Set<String> imports = new TreeSet<>();
    for (MatchResult block : JAVA_BLOCK.matcher(Files.readString(page)).results().toList()) {
      IMPORT.matcher(block.group(1)).results().forEach(line -> imports.add(line.group()));
      String code = IMPORT.matcher(block.group(1)).replaceAll("");
      if (!code.isBlank()) {
        examples.add(new Example(new TreeSet<>(imports), code));
      }
    }
    return examples;
  }

  /** Runs examples in order, as the body of a method with these parameters and arguments. */
  public static void run(
      List<Example> examples, Path folder, String parameters, Object... arguments)
      throws Exception {
    assertThat(examples).hasSizeGreaterThan(2);
    String imports = String.join("", examples.get(examples.size() - 1).imports());
    String body = examples.stream().map(Example::code).collect(joining("}\n{", "{", "}"));
    Path source =
        Files.writeString(
            folder.resolve("Examples.java"),
            "%s public class Examples { public static void run(%s) throws Exception { %s }}"
                .formatted(imports, parameters, body));
    ByteArrayOutputStream errors = new ByteArrayOutputStream();

    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, errors, "-proc:none", source.toString());

    assertThat(status).as(errors.toString(UTF_8)).isZero();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      for (Method method : loader.loadClass("Examples").getDeclaredMethods()) {
        if (method.getName().equals("run")) {
          method.invoke(null, arguments);
        }
      }
    }
  }
}
