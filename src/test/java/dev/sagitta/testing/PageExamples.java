package dev.sagitta.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;

/** Compiles and runs the Java examples of a page that belongs to another module. */
public final class PageExamples {
  private static final Pattern EXAMPLE =
      Pattern.compile("```java\n(?:import [^\n]*\n)*(.*?)```", Pattern.DOTALL);
  private static final String PROGRAM =
      """
      import static dev.sagitta.Arrow.*;
      import static dev.sagitta.type.Types.*;
      import dev.sagitta.ipc.*;
      import dev.sagitta.table.*;
      import java.math.*;
      import java.nio.*;
      import java.nio.file.*;
      import java.sql.*;
      import java.time.*;
      import java.util.*;
      %s
      public class Examples {
        public static void run(%s) throws Exception {
          %s
        }
      }
      """;

  private PageExamples() {}

  public static List<String> of(String page) throws IOException {
    return EXAMPLE
        .matcher(Files.readString(Path.of(page)))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  /** Runs examples in order, as the body of a method with these parameters and arguments. */
  public static void run(
      List<String> examples, String imports, Path folder, String parameters, Object... arguments)
      throws Exception {
    assertThat(examples).hasSizeGreaterThan(2);
    String body = examples.stream().collect(Collectors.joining("}\n{", "{", "}"));
    Path source =
        Files.writeString(
            folder.resolve("Examples.java"), PROGRAM.formatted(imports, parameters, body));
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
