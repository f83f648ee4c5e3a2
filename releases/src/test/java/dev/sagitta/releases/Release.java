package dev.sagitta.releases;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A release, and the text of each page that it had for users, by the page's path. */
record Release(String version, String commit, Map<String, String> pages) {
  /** These pages are about the project's insides. */
  private static final Set<String> NOT_FOR_USERS =
      Set.of("docs/architecture.md", "docs/benchmarks.md");

  /** Returns the releases that {@code .ci/releases} lists as "COMMIT # VERSION". */
  static List<Release> all() throws IOException, InterruptedException {
    List<Release> releases = new ArrayList<>();
    for (String line : Files.readAllLines(Path.of(".ci/releases"))) {
      if (!line.startsWith("#")) {
        String[] parts = line.split(" # ");
        releases.add(new Release(parts[1], parts[0], pagesOf(parts[0])));
      }
    }
    return releases;
  }

  private static Map<String, String> pagesOf(String commit)
      throws IOException, InterruptedException {
    Map<String, String> pages = new LinkedHashMap<>();
    for (String path :
        Shell.run("git ls-tree --name-only " + commit + " README.md docs/").split("\n")) {
      if (path.endsWith(".md") && !NOT_FOR_USERS.contains(path)) {
        pages.put(path, Shell.run("git show " + commit + ":" + path));
      }
    }
    return pages;
  }
}
