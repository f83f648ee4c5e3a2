package dev.sagitta.text.internal;

import dev.sagitta.internal.text.TextBuffer;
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

  /** The name of a type in the header widens its column to at most this width. */
  private static final int MAX_TYPE_WIDTH = 26;

  private final TextBuffer out;
  private final int lineWidth;
  private final int cellWidth;
  private final List<GridColumn> columns = new ArrayList<>();
  private final List<String[]> page = new ArrayList<>();
  private long pageBytes;
  private boolean numbered;
  private long rows;
  private boolean printed;
  private boolean needsHeader = true;

  /** Creates a grid with no columns. A line width of 0 is no limit. */
  public Grid(TextBuffer out, int lineWidth, int cellWidth) {
    this.out = out;
    this.lineWidth = lineWidth == 0 ? Integer.MAX_VALUE : lineWidth;
    this.cellWidth = cellWidth;
  }

  /**
   * Adds a first column that the grid fills with row numbers. It is shown only when the rows are
   * split into panels.
   */
  public Grid numbered() {
    numbered = true;
    return column("#", "", true);
  }

  /**
   * Adds a column. A numeric one is aligned to the right, and is cut only if it is wider than a
   * whole line.
   */
  public Grid column(String name, @Nullable String type, boolean numeric) {
    GridColumn column = new GridColumn(name, type, numeric);
    column.nameWidth = Math.max(1, Math.min(DisplayWidth.of(name), cellWidth));
    column.contentWidth =
        Math.max(
            column.nameWidth,
            type == null
                ? 0
                : Math.min(DisplayWidth.of(type), Math.min(MAX_TYPE_WIDTH, cellWidth)));
    columns.add(column);
    return this;
  }

  /**
   * Adds a row of text that has no control characters. The grid keeps the array and may change it.
   */
  public void add(String... cells) throws IOException {
    rows++;
    if (numbered) {
      cells[0] = Long.toString(rows);
    }
    for (int i = 0; i < cells.length; i++) {
      GridColumn column = columns.get(i);
      int width = Math.min(DisplayWidth.of(cells[i]), column.numeric ? lineWidth : cellWidth);
      if (width > column.contentWidth) {
        column.contentWidth = width;
        needsHeader |= i > 0 || !numbered;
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
      panel(first, first + 1, columns.size(), page, needsHeader);
      needsHeader = false;
    } else {
      int from = 0;
      do {
        panels(page.subList(from, Math.min(from + PANEL_ROWS, page.size())));
        from += PANEL_ROWS;
      } while (from < page.size());
      needsHeader = true;
    }
    page.clear();
    pageBytes = 0;
  }

  /** Narrows the widest columns of text until all fit one line, and tells whether they do. */
  private boolean squeezeIntoLine(int first) {
    for (int limit = cellWidth; limit >= minSqueezedWidth(); limit--) {
      long total = -GAP.length();
      for (GridColumn column : columns.subList(first, columns.size())) {
        column.width = Math.min(squeezedWidth(column, limit), lineWidth);
        total += GAP.length() + column.width;
      }
      if (total <= lineWidth) {
        return true;
      }
    }
    return false;
  }

  private int minSqueezedWidth() {
    return cellWidth - cellWidth * 2 / 5;
  }

  /**
   * Returns a column's width when text is squeezed to {@code limit}. Only a column whose cells are
   * cut anyway is narrowed, so that a timestamp or a UUID stays whole.
   */
  private int squeezedWidth(GridColumn column, int limit) {
    return column.numeric || column.contentWidth < cellWidth
        ? column.contentWidth
        : Math.max(limit, column.nameWidth);
  }

  private void panels(List<String[]> someRows) throws IOException {
    GridColumn key = columns.get(0);
    key.width = Math.min(key.contentWidth, lineWidth / 2);
    int room = lineWidth - key.width;
    int from = 1;
    int used = 0;
    for (int i = 1; i < columns.size(); i++) {
      GridColumn column = columns.get(i);
      if (used > 0 && used + GAP.length() + squeezedWidth(column, minSqueezedWidth()) > room) {
        panel(0, from, i, someRows, true);
        from = i;
        used = 0;
      }
      column.width = Math.min(column.contentWidth, room - used - GAP.length());
      used += GAP.length() + column.width;
    }
    panel(0, from, columns.size(), someRows, true);
  }

  /** Prints the column {@code key}, and those from {@code from} up to {@code to}. */
  private void panel(int key, int from, int to, List<String[]> someRows, boolean withHeader)
      throws IOException {
    List<GridColumn> shown = new ArrayList<>(columns.subList(from, to));
    shown.add(0, columns.get(key));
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

  private void header(List<GridColumn> shown, String[] names) throws IOException {
    String[] types = new String[names.length];
    String[] rules = new String[names.length];
    for (int i = 0; i < names.length; i++) {
      GridColumn column = shown.get(i);
      names[i] = column.name;
      types[i] = column.type == null ? "" : column.type;
      rules[i] = DisplayWidth.repeat('─', column.width);
    }
    out.ascii(printed ? "\n" : "");
    line(shown, names);
    if (shown.get(0).type != null) {
      line(shown, types);
    }
    line(shown, rules);
  }

  private void line(List<GridColumn> shown, String[] cells) throws IOException {
    // Spaces are written only once text follows them, so that no line ends in padding.
    int spaces = 0;
    for (int i = 0; i < cells.length; i++) {
      GridColumn column = shown.get(i);
      String text = DisplayWidth.cut(cells[i], column.width);
      int padding = column.width - DisplayWidth.of(text);
      spaces += column.numeric ? padding : 0;
      if (!text.isEmpty()) {
        for (; spaces > 0; spaces--) {
          out.put(' ');
        }
        out.text(text);
      }
      spaces += GAP.length() + (column.numeric ? 0 : padding);
    }
    out.put('\n');
  }

  private static final class GridColumn {
    final String name;
    final @Nullable String type;
    final boolean numeric;

    /** The width that the column's name needs. */
    int nameWidth;

    /** The width that the header and every cell so far need. */
    int contentWidth;

    /** The width on the current page. */
    int width;

    GridColumn(String name, @Nullable String type, boolean numeric) {
      this.name = name;
      this.type = type;
      this.numeric = numeric;
    }
  }
}
