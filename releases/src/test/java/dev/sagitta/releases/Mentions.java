package dev.sagitta.releases;

import static java.util.stream.Collectors.toCollection;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/**
 * The methods and flags that a release's pages name in their sentences and tables. With no example
 * to run, all that is checked is that the API or the tool still has something of that name.
 */
final class Mentions {
  private static final String CODE_SPAN = "(?<!`)`([^`\n]+)`";
  private static final String FLAG = "(--[a-z][a-z-]+)";

  /** Finds the names of public methods in source code. */
  private static final String METHOD = "(?m)^ +public [^=(;{]*[\\w>\\]]\\s+([a-z]\\w*)\\(";

  private Mentions() {}

  static List<Use> of(Release release) throws IOException, InterruptedException {
    List<Use> uses = new ArrayList<>();
    Set<String> methods = find("(\\w+)", codeSpans(String.join("\n", release.pages().values())));
    methods.retainAll(publicMethods(release.commit()));
    Set<String> methodsToday = publicMethods("--untracked");
    for (String method : methods) {
      uses.add(new Use("method " + method, () -> assertHas(methodsToday, method)));
    }
    Set<String> flagsToday = find(FLAG, allHelp());
    for (String flag : find(FLAG, codeSpans(release.pages().get("docs/command-line.md")))) {
      uses.add(new Use("flag " + flag, () -> assertHas(flagsToday, flag)));
    }
    return uses;
  }

  private static void assertHas(Set<String> names, String name) {
    assertThat(names).withFailMessage("%s is gone", name).contains(name);
  }

  private static String codeSpans(String markdown) {
    return String.join("\n", find(CODE_SPAN, markdown));
  }

  /** Reads the exported packages of a commit, or with "--untracked" of the working tree. */
  private static Set<String> publicMethods(String tree) throws IOException, InterruptedException {
    String printFiles = "git grep -h -e '' " + tree + " -- ";
    StringBuilder api = new StringBuilder();
    for (String name : find("exports ([\\w.]+);", Shell.run(printFiles + "'*module-info.java'"))) {
      api.append(" ':(glob)**/src/main/*/" + name.replace('.', '/') + "/*.java'");
    }
    return find(METHOD, Shell.run(printFiles + api));
  }

  private static String allHelp() throws IOException, InterruptedException {
    String overview = Shell.run("sagitta --help");
    StringBuilder help = new StringBuilder(overview);
    for (String command : find("(?m)^  ([a-z]+)  ", overview)) {
      help.append(Shell.run("sagitta help " + command));
    }
    return help.toString();
  }

  private static Set<String> find(String regex, String text) {
    return Pattern.compile(regex)
        .matcher(text)
        .results()
        .map(match -> match.group(1))
        .collect(toCollection(TreeSet::new));
  }
}
