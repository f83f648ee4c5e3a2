package dev.sagitta.jmh.report;

import java.math.BigDecimal;

/**
 * The mean time of one operation in microseconds, its 99.9% margin, and the heap bytes it
 * allocates.
 */
record Timing(double micros, double margin, double bytes) {
  /** Returns how many times as fast this is as a rival, with the margin that both errors give. */
  String ratioTo(Timing rival) {
    double ratio = rival.micros / micros;
    double rivalError = Double.isNaN(rival.margin) ? 0 : rival.margin / rival.micros;
    return significant(ratio)
        + " ± "
        + significant(ratio * Math.hypot(margin / micros, rivalError), 1);
  }

  Timing faster(Timing other) {
    return micros <= other.micros ? this : other;
  }

  String time() {
    return micros >= 1000 ? significant(micros / 1000) + " ms" : significant(micros) + " µs";
  }

  String allocation() {
    return bytes >= 1e6
        ? significant(bytes / 1e6) + " MB"
        : bytes >= 1e3 ? significant(bytes / 1e3) + " kB" : Math.round(bytes) + " B";
  }

  static String significant(double value) {
    return significant(value, 3);
  }

  private static String significant(double value, int digits) {
    return new BigDecimal(value).round(new java.math.MathContext(digits)).toPlainString();
  }
}
