package dev.sagitta.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.text.cell.Escaper;
import dev.sagitta.text.cell.Widths;
import java.io.PrintStream;

/** Standard error: one-line messages, and a progress bar once work has taken a while. */
final class StatusLine {
  private static final long FIRST_DRAW_MILLIS = 500;
  private static final long REDRAW_MILLIS = 100;
  private static final int BAR_WIDTH = 30;

  private final PrintStream err;
  private long nextDraw;
  private int drawnWidth;

  StatusLine(PrintStream err, long nowMillis) {
    this.err = err;
    this.nextDraw = nowMillis + FIRST_DRAW_MILLIS;
  }

  static long now() {
    return System.nanoTime() / 1_000_000;
  }

  /** Draws the bar if it is due. With no total, as for a pipe, there are only the counts. */
  void progress(long nowMillis, long bytes, long totalBytes, long rows) {
    if (nowMillis < nextDraw) {
      return;
    }
    nextDraw = nowMillis + REDRAW_MILLIS;
    String line = Words.bytes(bytes) + ", " + Words.count(rows, "row", "rows");
    if (totalBytes > 0) {
      int percent = (int) Math.min(100, 100.0 * bytes / totalBytes);
      int done = percent * BAR_WIDTH / 100;
      line =
          "["
              + Widths.repeat('#', done)
              + Widths.repeat('-', BAR_WIDTH - done)
              + "] "
              + percent
              + "%  "
              + line;
    }
    print("\r" + line + Widths.repeat(' ', Math.max(0, drawnWidth - line.length())));
    drawnWidth = line.length();
  }

  /** Takes the bar away, and keeps it away while other output keeps coming. */
  void clear() {
    nextDraw = now() + FIRST_DRAW_MILLIS;
    if (drawnWidth > 0) {
      print("\r" + Widths.repeat(' ', drawnWidth) + "\r");
      drawnWidth = 0;
    }
  }

  /** Prints a message, which may quote untrusted text, as one line. */
  void message(String message) {
    clear();
    print("sagitta: " + Escaper.neutralise(message) + "\n");
  }

  void print(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    err.write(bytes, 0, bytes.length);
    err.flush();
  }
}
