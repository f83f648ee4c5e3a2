package dev.sagitta.ipc;

import java.util.regex.Pattern;

/**
 * What a file in a data set's folder is, as far as its name tells. Use it to choose the files whose
 * rows make up the data set.
 */
public enum FileRole {
  /** A name that starts with a dot or an underscore, as checksums and {@code _SUCCESS} do. */
  HIDDEN("[._].*"),
  /**
   * A {@code cache-*.arrow} file, in which Hugging Face keeps a changed copy of the rows. It holds
   * Arrow, but reading it beside the shards would repeat their rows.
   */
  CACHE("cache-[0-9a-f]{16}.*\\.arrow"),
  /**
   * A name that ends in {@code .arrow}, {@code .arrows}, {@code .arrow_file}, {@code .feather},
   * {@code .ipc} or {@code .stream}, with or without a further ending such as {@code .gz}.
   */
  ARROW("(?i).*\\.(arrows?|feather|ipc|arrow_file|stream)(\\.(gz|gzip|zstd?|lz4))*"),
  /**
   * A file that describes the data set: {@code README}, {@code LICENSE}, or a name that ends in
   * {@code .json}, {@code .md}, {@code .txt}, {@code .yaml}, {@code .yml}, {@code .lock} or {@code
   * .py}.
   */
  DESCRIPTION("(?i).*\\.(json|md|txt|ya?ml|lock|py)|licen[cs]e|readme"),
  /** Any other name. Only the file's bytes tell whether it is Arrow. */
  UNKNOWN(".*");

  private final Pattern names;

  FileRole(String names) {
    this.names = Pattern.compile(names, Pattern.DOTALL);
  }

  /** Returns the role of a file's name, which is given without its folder. */
  public static FileRole of(String name) {
    for (FileRole role : values()) {
      if (role.names.matcher(name).matches()) {
        return role;
      }
    }
    return UNKNOWN;
  }
}
