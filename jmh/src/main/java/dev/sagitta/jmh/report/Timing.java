package dev.sagitta.jmh.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The microseconds that one call took in each round, and the heap bytes that a call allocates. */
record Timing(List<Double> micros, double bytes) {
  /**
   * Says how many times faster this is than a rival: the median of the rounds' ratios, half the
   * distance between their quartiles, and the rival's time.
   */
  String ratioTo(Timing rival) {
    List<Double> ratios = ratios(rival);
    double spread = (quantile(ratios, 0.75) - quantile(ratios, 0.25)) / 2;
    return "%s ± %s (%s)"
        .formatted(significant(quantile(ratios, 0.5)), significant(spread, 1), rival.time());
  }

  /** Returns how many times faster this is than a rival: the median of the rounds' ratios. */
  double speedOver(Timing rival) {
    return quantile(ratios(rival), 0.5);
  }

  private List<Double> ratios(Timing rival) {
    return IntStream.range(0, micros.size())
        .mapToObj(round -> rival.micros.get(round) / micros.get(round))
        .toList();
  }

  Timing followedBy(Timing later) {
    return new Timing(Stream.concat(micros.stream(), later.micros.stream()).toList(), later.bytes);
  }

  String time() {
    double median = quantile(micros, 0.5);
    return median >= 1000 ? significant(median / 1000) + " ms" : significant(median) + " µs";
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
    return new BigDecimal(value).round(new MathContext(digits)).toPlainString();
  }

  private static double quantile(List<Double> values, double share) {
    List<Double> sorted = values.stream().sorted().toList();
    double position = share * (sorted.size() - 1);
    double below = sorted.get((int) Math.floor(position));
    double above = sorted.get((int) Math.ceil(position));
    return below + (above - below) * (position - Math.floor(position));
  }
}
