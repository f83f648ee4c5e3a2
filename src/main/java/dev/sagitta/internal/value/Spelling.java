package dev.sagitta.internal.value;

import java.util.List;
import java.util.Locale;

/** Guesses what a mistyped name was meant to be. */
public final class Spelling {
  private static final int LONGEST_WORD = 100;

  private Spelling() {}

  /** Returns {@code ; did you mean "name"?} for the closest name, or nothing if none is close. */
  public static String suggestion(String typed, List<String> names) {
    String word = typed.toLowerCase(Locale.ROOT);
    String closest = null;
    // One edit is allowed for about every three characters, and three edits at most.
    int distanceToBeat =
        word.length() > LONGEST_WORD ? 0 : 1 + Math.min((word.length() + 1) / 3, 3);
    for (String name : names) {
      if (Math.abs(name.length() - word.length()) < distanceToBeat) {
        int distance = distance(word, name.toLowerCase(Locale.ROOT));
        if (distance < distanceToBeat) {
          closest = name;
          distanceToBeat = distance;
        }
      }
    }
    return closest == null ? "" : "; did you mean \"" + closest + "\"?";
  }

  /**
   * Returns the edit distance: the fewest insertions, deletions, replacements and swaps of adjacent
   * characters that turn one string into the other.
   */
  private static int distance(String a, String b) {
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        int least = Math.max(i, j);
        if (i > 0 && j > 0) {
          int replaced = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
          least = Math.min(replaced, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
        }
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          least = Math.min(least, 1 + edits[i - 2][j - 2]);
        }
        edits[i][j] = least;
      }
    }
    return edits[a.length()][b.length()];
  }
}
