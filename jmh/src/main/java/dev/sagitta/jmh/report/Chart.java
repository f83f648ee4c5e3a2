package dev.sagitta.jmh.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;

/**
 * Draws the arrow-java ratios in a report's Markdown table, from standard input, as an SVG chart.
 */
public final class Chart {
  private static final int LABELS = 420;
  private static final int WIDTH = 900;
  private static final int ROW = 20;
  private static final int TOP = 52;
  private static final double LOWEST = 0.25;
  private static final double HIGHEST = 64;

  private Chart() {}

  public static void main(String[] arguments) throws IOException {
    List<String[]> rows =
        new String(System.in.readAllBytes(), UTF_8)
            .lines()
            .map(line -> line.split("\\s*\\|\\s*", -1))
            .filter(cells -> cells.length == 8 && cells[4].contains("±"))
            .toList();
    int height = TOP + ROW * rows.size() + 8;
    print(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='12'>",
        WIDTH, height);
    print("<rect width='100%%' height='100%%' fill='white'/>");
    print(
        "<text x='8' y='18' font-weight='bold'>How many times faster Sagitta is than arrow-java. Bars are against its defaults, and marks against its checks turned off.</text>");
    for (double tick = LOWEST; tick <= HIGHEST; tick *= 2) {
      print(
          "<path d='M%.1f %dV%d' stroke='%s'/>",
          x(tick), TOP - 6, height, tick == 1 ? "#333" : "#ddd");
      print(
          "<text x='%.1f' y='%d' text-anchor='middle'>%s</text>",
          x(tick), TOP - 10, BigDecimal.valueOf(tick).stripTrailingZeros().toPlainString());
    }
    for (int i = 0; i < rows.size(); i++) {
      bar(rows.get(i), TOP + ROW * i);
    }
    print("</svg>");
  }

  private static void bar(String[] cells, int y) {
    double ratio = ratio(cells[4]);
    print("<text x='%d' y='%d' text-anchor='end'>%s</text>", LABELS - 8, y + 11, cells[1]);
    print(
        "<rect x='%.1f' y='%d' width='%.1f' height='14' fill='%s'/>",
        Math.min(x(1), x(ratio)), y, Math.abs(x(ratio) - x(1)), ratio >= 1 ? "#6fa8dc" : "#e69138");
    if (!cells[5].isEmpty()) {
      print("<path d='M%.1f %dv14' stroke='black' stroke-width='2'/>", x(ratio(cells[5])), y);
    }
    print(
        "<text x='%d' y='%d' text-anchor='end'>%s</text>",
        WIDTH - 8, y + 11, Timing.significant(ratio));
  }

  private static double ratio(String cell) {
    return Double.parseDouble(cell.split(" ")[0]);
  }

  private static double x(double ratio) {
    double shown = Math.max(LOWEST, Math.min(HIGHEST, ratio));
    return LABELS + (WIDTH - LABELS - 60) * Math.log(shown / LOWEST) / Math.log(HIGHEST / LOWEST);
  }

  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
