package dev.sagitta.cli;

/** Formats counts and sizes for people to read, in the same way in every locale. */
final class Quantities {
  private static final String PREFIXES = "KMGTPE";

  private Quantities() {}

  static String count(long count, String one, String many) {
    return count + " " + (count == 1 ? one : many);
  }

  static String bytes(long bytes) {
    if (bytes < 1024) {
      return bytes + " B";
    }
    int prefix = 0;
    double size = bytes / 1024.0;
    for (; Math.round(10 * size) >= 10 * 1024; size /= 1024) {
      prefix++;
    }
    long tenths = Math.round(10 * size);
    return tenths / 10 + "." + tenths % 10 + " " + PREFIXES.charAt(prefix) + "iB";
  }
}
