package dev.sagitta.text.cell;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Aligns rows of text a page at a time. Columns only ever widen, and the header is repeated when
 * they do. Columns that do not fit the line continue in panels below, each led by the first column.
 */
public final class Grid {
  private static final String GAP = "  ";
  private static final int PAGE_ROWS = 1_000;
  private static final int PAGE_BYTES = 1 << 21;
  private static final int BYTES_PER_STRING = 48;
  private static final int PANEL_ROWS = 50;

  /** A type widens its column no further than this. */
  private static final int TYPE_WIDTH = 26;

  private final Output out;
  private final int lineWidth;
  private final int cellWidth;
  private final List<Heading> headings = new ArrayList<>();
  private final List<String[]> page = new ArrayList<>();
  private long pageBytes;
  private boolean numbered;
  private long rows;
  private boolean printed;
  private boolean widened = true;

  /** Creates a grid with no columns. A line width of 0 is no limit. */
  public Grid(Output out, int lineWidth, int cellWidth) {
    this.out = out;
    this.lineWidth = lineWidth == 0 ? Integer.MAX_VALUE : lineWidth;
    this.cellWidth = cellWidth;
  }

  /** Adds a first column for row numbers, which is filled in here and shown only to join panels. */
  public Grid numbered() {
    numbered = true;
    return column("#", "", true);
  }

  /** Adds a column. Numbers are set to the right, and are cut only to fit a line by themselves. */
  public Grid column(String name, @Nullable String type, boolean numeric) {
    Heading heading = new Heading(name, type, numeric);
    heading.least = Math.max(1, Math.min(Widths.of(name), cellWidth));
    heading.wanted =
        Math.max(
            heading.least,
            type == null ? 0 : Math.min(Widths.of(type), Math.min(TYPE_WIDTH, cellWidth)));
    headings.add(heading);
    return this;
  }

  /** Adds a row of text with no control characters, and takes over the array. */
  public void add(String... cells) throws IOException {
    rows++;
    if (numbered) {
      cells[0] = Long.toString(rows);
    }
    for (int i = 0; i < cells.length; i++) {
      Heading heading = headings.get(i);
      int width = Math.min(Widths.of(cells[i]), heading.numeric ? lineWidth : cellWidth);
      if (width > heading.wanted) {
        heading.wanted = width;
        widened |= i > 0 || !numbered;
      }
      pageBytes += BYTES_PER_STRING + 2L * cells[i].length();
    }
    page.add(cells);
    if (page.size() == PAGE_ROWS || pageBytes > PAGE_BYTES) {
      flush();
    }
  }

  /** Prints the rows that are held, or the header alone if nothing has been printed. */
  public void flush() throws IOException {
    if (page.isEmpty() && printed) {
      return;
    }
    int first = numbered ? 1 : 0;
    if (squeezeIntoLine(first)) {
      panel(first, first + 1, headings.size(), page, widened);
      widened = false;
    } else {
      int from = 0;
      do {
        panels(page.subList(from, Math.min(from + PANEL_ROWS, page.size())));
        from += PANEL_ROWS;
      } while (from < page.size());
      widened = true;
    }
    page.clear();
    pageBytes = 0;
  }

  /** Narrows the widest columns of text until all fit one line, and tells whether they do. */
  private boolean squeezeIntoLine(int first) {
    for (int limit = cellWidth; limit >= narrowestCut(); limit--) {
      long total = -GAP.length();
      for (Heading heading : headings.subList(first, headings.size())) {
        heading.width = Math.min(squeezed(heading, limit), lineWidth);
        total += GAP.length() + heading.width;
      }
      if (total <= lineWidth) {
        return true;
      }
    }
    return false;
  }

  private int narrowestCut() {
    return cellWidth - cellWidth * 2 / 5;
  }

  /** Only text that is cut anyway gives way, so a timestamp or a UUID stays whole. */
  private int squeezed(Heading heading, int limit) {
    return heading.numeric || heading.wanted < cellWidth
        ? heading.wanted
        : Math.max(limit, heading.least);
  }

  private void panels(List<String[]> someRows) throws IOException {
    Heading key = headings.get(0);
    key.width = Math.min(key.wanted, lineWidth / 2);
    int room = lineWidth - key.width;
    int from = 1;
    int used = 0;
    for (int i = 1; i < headings.size(); i++) {
      Heading heading = headings.get(i);
      if (used > 0 && used + GAP.length() + squeezed(heading, narrowestCut()) > room) {
        panel(0, from, i, someRows, true);
        from = i;
        used = 0;
      }
      heading.width = Math.min(heading.wanted, room - used - GAP.length());
      used += GAP.length() + heading.width;
    }
    panel(0, from, headings.size(), someRows, true);
  }

  /** Prints the column {@code key}, and those from {@code from} up to {@code to}. */
  private void panel(int key, int from, int to, List<String[]> someRows, boolean withHeader)
      throws IOException {
    List<Heading> shown = new ArrayList<>(headings.subList(from, to));
    shown.add(0, headings.get(key));
    String[] cells = new String[shown.size()];
    if (withHeader) {
      header(shown, cells);
    }
    for (String[] row : someRows) {
      cells[0] = row[key];
      System.arraycopy(row, from, cells, 1, to - from);
      line(shown, cells);
    }
    printed = true;
  }

  private void header(List<Heading> shown, String[] names) throws IOException {
    String[] types = new String[names.length];
    String[] rules = new String[names.length];
    for (int i = 0; i < names.length; i++) {
      Heading heading = shown.get(i);
      names[i] = heading.name;
      types[i] = heading.type == null ? "" : heading.type;
      rules[i] = Widths.repeat('─', heading.width);
    }
    out.ascii(printed ? "\n" : "");
    line(shown, names);
    if (shown.get(0).type != null) {
      line(shown, types);
    }
    line(shown, rules);
  }

  private void line(List<Heading> shown, String[] cells) throws IOException {
    int spaces = 0; // They are put off until text follows, so that no line ends in padding.
    for (int i = 0; i < cells.length; i++) {
      Heading heading = shown.get(i);
      String text = Widths.cut(cells[i], heading.width);
      int padding = heading.width - Widths.of(text);
      spaces += heading.numeric ? padding : 0;
      if (!text.isEmpty()) {
        for (; spaces > 0; spaces--) {
          out.put(' ');
        }
        out.text(text);
      }
      spaces += GAP.length() + (heading.numeric ? 0 : padding);
    }
    out.put('\n');
  }

  private static final class Heading {
    final String name;
    final @Nullable String type;
    final boolean numeric;

    /** The width that shows the name. */
    int least;

    /** The width that shows every cell so far. */
    int wanted;

    /** The width on the current page. */
    int width;

    Heading(String name, @Nullable String type, boolean numeric) {
      this.name = name;
      this.type = type;
      this.numeric = numeric;
    }
  }
}
