package dev.sagitta.spark.internal.read;

import dev.sagitta.ipc.FileRole;
import dev.sagitta.spark.internal.io.Options;
import dev.sagitta.spark.internal.io.Undeclared;
import java.io.IOException;
import java.io.Serializable;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.GlobFilter;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/**
 * The files that data sets keep beside their shards, and that a read skips.
 *
 * @param wantedCaches the names or patterns by which the user asked for Hugging Face's cache files
 * @param knowsPaths whether all that the user asked for is known. Spark passes on a single path as
 *     an option, and several paths not at all.
 */
public record SideFiles(List<String> wantedCaches, boolean knowsPaths) implements Serializable {
  /** Returns the side files for a read with these options. */
  public static SideFiles of(Options options) {
    CaseInsensitiveStringMap given = options.given();
    return new SideFiles(
        Stream.of(given.get("path"), given.get("pathGlobFilter"))
            .filter(Objects::nonNull)
            .map(path -> path.substring(path.lastIndexOf('/') + 1))
            .filter(name -> name.startsWith("cache-"))
            .toList(),
        given.containsKey("path") || given.containsKey("basePath"));
  }

  /**
   * Removes the side files from a listing whose paths are unknown. Caches stay if there is no
   * shard, since the user then named them.
   */
  public static List<FileStatus> removeFrom(List<FileStatus> files) {
    List<FileStatus> shards = withRole(files, EnumSet.of(FileRole.ARROW, FileRole.UNKNOWN));
    return shards.isEmpty() ? withRole(files, EnumSet.of(FileRole.CACHE)) : shards;
  }

  private static List<FileStatus> withRole(List<FileStatus> files, Set<FileRole> roles) {
    return files.stream()
        .filter(file -> roles.contains(FileRole.of(file.getPath().getName())))
        .toList();
  }

  /** Tells whether a file is one of them, by its name. */
  boolean include(Path file) {
    return switch (FileRole.of(file.getName())) {
      case ARROW, UNKNOWN -> false;
      case HIDDEN, DESCRIPTION -> true;
      case CACHE -> !isWanted(file);
    };
  }

  private boolean isWanted(Path cache) {
    boolean isNamed = wantedCaches.stream().anyMatch(pattern -> matches(pattern, cache));
    if (!isNamed && !knowsPaths) {
      // Skipping the file might lose rows, and reading it might repeat them.
      String problem =
          "this is a cache of Hugging Face, which may or may not be wanted; load one path at a time,"
              + " or choose the files with the option pathGlobFilter";
      throw FileErrors.notDamage(cache, problem, null);
    }
    return isNamed;
  }

  private static boolean matches(String pattern, Path file) {
    try {
      return new GlobFilter(pattern).accept(file);
    } catch (IOException malformedPattern) {
      throw Undeclared.raise(malformedPattern);
    }
  }
}
