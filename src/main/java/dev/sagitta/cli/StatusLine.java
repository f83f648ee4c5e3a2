package dev.sagitta.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.text.internal.DisplayWidth;
import dev.sagitta.text.internal.Escaper;
import java.io.PrintStream;
import org.jspecify.annotations.Nullable;

/** Standard error: one-line messages, and a progress bar once work has taken a while. */
final class StatusLine {
  private static final long FIRST_DRAW_MILLIS = 500;
  private static final long REDRAW_MILLIS = 100;
  private static final int BAR_WIDTH = 30;

  private final PrintStream err;
  private long nextDraw;
  private int drawnWidth;
  private @Nullable Boolean isTerminal;
  private @Nullable InputFile input;

  StatusLine(PrintStream err, long nowMillis) {
    this.err = err;
    this.nextDraw = nowMillis + FIRST_DRAW_MILLIS;
  }

  /**
   * Tells whether progress is worth drawing. Finding that out may start a process, so it is kept.
   */
  boolean isTerminal() {
    isTerminal = isTerminal == null ? Terminal.isTerminal(Terminal.ERROR) : isTerminal;
    return isTerminal;
  }

  /** Notes which input is being read, for the message of an error. */
  void setInput(InputFile input) {
    this.input = input;
  }

  /** Returns a message with the name of the input that was read last before it. */
  String aboutInput(String message) {
    return input == null ? message : input.label() + ": " + message;
  }

  static long now() {
    return System.nanoTime() / 1_000_000;
  }

  /**
   * Redraws the progress bar if it is time to. If the total is unknown, as for a pipe, only the
   * bytes and rows are shown.
   */
  void progress(long nowMillis, long bytes, long totalBytes, long rows) {
    if (nowMillis < nextDraw) {
      return;
    }
    nextDraw = nowMillis + REDRAW_MILLIS;
    String line = Quantities.bytes(bytes) + ", " + Quantities.count(rows, "row", "rows");
    if (totalBytes > 0) {
      int percent = (int) Math.min(100, 100.0 * bytes / totalBytes);
      int done = percent * BAR_WIDTH / 100;
      line =
          "["
              + DisplayWidth.repeat('#', done)
              + DisplayWidth.repeat('-', BAR_WIDTH - done)
              + "] "
              + percent
              + "%  "
              + line;
    }
    print("\r" + line + DisplayWidth.repeat(' ', Math.max(0, drawnWidth - line.length())));
    drawnWidth = line.length();
  }

  /**
   * Erases the progress bar and delays its next drawing, so that it does not interrupt other
   * output.
   */
  void clear() {
    nextDraw = now() + FIRST_DRAW_MILLIS;
    if (drawnWidth > 0) {
      print("\r" + DisplayWidth.repeat(' ', drawnWidth) + "\r");
      drawnWidth = 0;
    }
  }

  /** Prints a message, which may quote untrusted text, as one line. */
  void message(String message) {
    clear();
    print("sagitta: " + Escaper.escapeControls(message) + "\n");
  }

  void print(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    err.write(bytes, 0, bytes.length);
    err.flush();
  }
}
