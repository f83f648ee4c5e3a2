package dev.sagitta.spark.internal.read;

import dev.sagitta.ipc.FileRole;
import dev.sagitta.spark.internal.io.Undeclared;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.hadoop.fs.GlobFilter;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/**
 * The files that data sets keep beside their shards, and that a read skips.
 *
 * @param wantedCaches the names or patterns by which the user asked for Hugging Face's cache files
 */
public record SideFiles(List<String> wantedCaches) implements Serializable {
  /** Returns the side files for a read of some paths, and of the one that its options may hold. */
  public static SideFiles of(List<String> paths, CaseInsensitiveStringMap options) {
    return new SideFiles(
        Stream.concat(paths.stream(), Stream.of(options.get("path"), options.get("pathGlobFilter")))
            .filter(Objects::nonNull)
            .map(path -> path.substring(path.lastIndexOf('/') + 1))
            .filter(name -> name.startsWith("cache-"))
            .toList());
  }

  /** Tells whether a file is one of them, by its name. */
  public boolean include(Path file) {
    return switch (FileRole.of(file.getName())) {
      case ARROW, UNKNOWN -> false;
      case HIDDEN, DESCRIPTION -> true;
      case CACHE -> wantedCaches.stream().noneMatch(pattern -> matches(pattern, file));
    };
  }

  private static boolean matches(String pattern, Path file) {
    try {
      return new GlobFilter(pattern).accept(file);
    } catch (IOException malformedPattern) {
      throw Undeclared.raise(malformedPattern);
    }
  }
}
