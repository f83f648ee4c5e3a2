package dev.sagitta.cli;

/** Counts and sizes as people read them, whatever the locale. */
final class Words {
  private static final String PREFIXES = "KMGTPE";

  private Words() {}

  static String count(long count, String one, String many) {
    return count + " " + (count == 1 ? one : many);
  }

  static String bytes(long bytes) {
    if (bytes < 1024) {
      return bytes + " B";
    }
    int power = (63 - Long.numberOfLeadingZeros(bytes)) / 10;
    long tenths = Math.round(10.0 * bytes / (1L << (10 * power)));
    return tenths / 10 + "." + tenths % 10 + " " + PREFIXES.charAt(power - 1) + "iB";
  }
}
