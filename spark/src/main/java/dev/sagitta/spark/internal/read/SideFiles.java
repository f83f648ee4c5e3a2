package dev.sagitta.spark.internal.read;

import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;

/** The files that data sets keep beside their shards. Spark itself hides most that start with _. */
public final class SideFiles {
  private static final Pattern NAMES =
      Pattern.compile("(?i).*\\.(json|md|txt|ya?ml|lock|py)|licen[cs]e|readme|_(common_)?metadata");

  private SideFiles() {}

  /** Tells whether a file is one of them, by its name. */
  public static boolean include(Path file) {
    return NAMES.matcher(file.getName()).matches();
  }
}
