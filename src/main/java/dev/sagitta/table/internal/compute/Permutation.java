package dev.sagitta.table.internal.compute;

import dev.sagitta.internal.memory.Heap;
import java.util.function.IntBinaryOperator;

/**
 * An order of row numbers. Any range of it can be sorted stably, either by one sort word for each
 * row or with a comparator.
 */
final class Permutation {
  private static final int BYTES_PER_ROW = 2 * (Integer.BYTES + Long.BYTES);
  private static final int MAX_INSERTION_SORT_ROWS = 32;
  private static final int MAX_DIGIT_BITS = 11;

  final int[] rows;

  /** The sort word of each entry of {@link #rows}. {@link #sortByWords} moves the two together. */
  final long[] words;

  private final int[] scratchRows;
  private final long[] scratchWords;

  Permutation(long count) {
    rows = new int[Heap.arrayLength(count, BYTES_PER_ROW)];
    words = new long[rows.length];
    scratchRows = new int[rows.length];
    scratchWords = new long[rows.length];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = i;
    }
  }

  /**
   * Sorts a range by its words with a radix sort, highest digit first. The smallest word is
   * subtracted from each, so words that lie close together need few passes.
   */
  void sortByWords(int from, int to) {
    if (to - from <= MAX_INSERTION_SORT_ROWS) {
      insertionSort(from, to);
      return;
    }
    long min = words[from];
    long max = min;
    boolean sorted = true;
    for (int i = from + 1; i < to; i++) {
      sorted &= words[i] >= max;
      min = Math.min(min, words[i]);
      max = Math.max(max, words[i]);
    }
    if (sorted) {
      return;
    }
    int digitBits = Math.min(bitLength(to - from) - 1, MAX_DIGIT_BITS);
    int shift = Math.max(bitLength(max - min) - digitBits, 0);
    int start = from;
    for (int end : distribute(from, to, min, shift, (int) ((max - min) >>> shift) + 1)) {
      if (shift > 0 && end - start > 1) {
        sortByWords(start, end);
      }
      start = end;
    }
  }

  private static int bitLength(long unsigned) {
    return Long.SIZE - Long.numberOfLeadingZeros(unsigned);
  }

  /** Groups a range by one digit, and returns where each group ends. */
  private int[] distribute(int from, int to, long min, int shift, int digits) {
    int[] next = new int[digits];
    for (int i = from; i < to; i++) {
      next[(int) ((words[i] - min) >>> shift)]++;
    }
    for (int digit = 0, start = from; digit < digits; digit++) {
      int count = next[digit];
      next[digit] = start;
      start += count;
    }
    for (int i = from; i < to; i++) {
      int at = next[(int) ((words[i] - min) >>> shift)]++;
      scratchWords[at] = words[i];
      scratchRows[at] = rows[i];
    }
    System.arraycopy(scratchWords, from, words, from, to - from);
    System.arraycopy(scratchRows, from, rows, from, to - from);
    return next;
  }

  private void insertionSort(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      long word = words[i];
      int row = rows[i];
      int at = i;
      for (; at > from && words[at - 1] > word; at--) {
        words[at] = words[at - 1];
        rows[at] = rows[at - 1];
      }
      words[at] = word;
      rows[at] = row;
    }
  }

  /** Sorts by merging, since the JDK cannot sort an {@code int[]} with a comparator. */
  void sortBy(IntBinaryOperator comparison, int from, int to) {
    if (to - from < 2) {
      return;
    }
    int middle = (from + to) >>> 1;
    sortBy(comparison, from, middle);
    sortBy(comparison, middle, to);
    System.arraycopy(rows, from, scratchRows, from, middle - from);
    for (int at = from, left = from, right = middle; left < middle; at++) {
      boolean rightFirst = right < to && comparison.applyAsInt(rows[right], scratchRows[left]) < 0;
      rows[at] = rightFirst ? rows[right++] : scratchRows[left++];
    }
  }
}
