package dev.sagitta.compress.internal.zstd;

import dev.sagitta.compress.internal.WideCopy;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorReason;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.memory.LittleEndian;
import java.util.Arrays;

/**
 * The decoded bytes, which matches copy from. A fixed window is a range of the caller's array, and
 * holds all the bytes. A sliding window has an array of its own, which grows until it holds the
 * frame's history, and then drops the oldest bytes.
 */
final class Window {
  /**
   * Literals and matches of up to this length are copied in whole longs, which may be too many
   * bytes.
   */
  static final int SHORT_LENGTH = 32;

  /** The bytes that two stores of a repeated pattern cover, whatever the pattern's length. */
  private static final int TWO_PATTERN_STORES = 13;

  /** A run of up to this many bytes is stored long by long. Copying ranges is faster for more. */
  private static final int MAX_PATTERN_FILL = 2048;

  /** This limit leaves room in the largest array to decode many blocks between two slides. */
  private static final int MAX_HISTORY = Heap.MAX_ARRAY_LENGTH - (64 << 20);

  /** Multiplying a pattern of n bytes by the entry n repeats the pattern throughout a long. */
  private static final long[] PATTERN_MULTIPLIERS = {
    0,
    0x0101010101010101L,
    0x0001000100010001L,
    0x0001000001000001L,
    0x0000000100000001L,
    0x0000010000000001L,
    0x0001000000000001L,
    0x0100000000000001L,
    1
  };

  /**
   * The entry n is the number of bytes in a long that whole repeats of a pattern of n bytes fill.
   */
  private static final byte[] WHOLE_REPEATS = {0, 8, 8, 6, 8, 5, 6, 7};

  byte[] bytes = new byte[0];
  int position;

  /** Where the window's part of the array ends. Nothing is written from here on. */
  private int end;

  /** The length of the range that a fixed window fills. */
  private int capacity;

  private final boolean slides;
  private final int maxHistory;

  private long declaredWindow;
  private int history;

  /** Where the frame's first byte is, or 0 once the window has slid past it. */
  private int frameStart;

  /** The number of the frame's bytes that the window has slid past. */
  private long dropped;

  private int maxBlockSize;
  private int blockLimit;

  /**
   * A short sequence that starts at or before this position writes nothing past the block's limit.
   */
  private int lastShortStart;

  private Window(boolean slides, int maxHistory) {
    this.slides = slides;
    this.maxHistory = maxHistory;
  }

  /** Returns a window that fills the range given to {@link #setOutput} and refuses more. */
  static Window fixed() {
    return new Window(false, Integer.MAX_VALUE);
  }

  /** Returns a window that keeps the last block and at most {@code maxHistory} bytes before it. */
  static Window sliding(long maxHistory) {
    return new Window(true, (int) Math.min(maxHistory, MAX_HISTORY));
  }

  /** Makes a fixed window start anew, in {@code length} bytes of {@code output}. */
  void setOutput(byte[] output, int offset, int length) {
    bytes = output;
    position = offset;
    end = offset + length;
    capacity = length;
  }

  void beginFrame(long windowSize) {
    declaredWindow = windowSize;
    history = (int) Math.min(windowSize, maxHistory);
    maxBlockSize = (int) Math.min(windowSize, Format.MAX_BLOCK_SIZE);
    if (slides) {
      position = 0;
    }
    frameStart = position;
    dropped = 0;
  }

  /** Returns the number of bytes that the frame has decoded to so far. */
  long frameSize() {
    return dropped + position - frameStart;
  }

  void beginBlock() {
    if (slides && end - position < maxBlockSize) {
      makeRoom();
    }
    blockLimit = position + Math.min(maxBlockSize, end - position);
    lastShortStart = blockLimit - 2 * SHORT_LENGTH;
  }

  private void makeRoom() {
    // With room for half the history more, sliding moves each byte only twice.
    long fullSize = Math.min(history * 3L / 2 + 2L * maxBlockSize, Heap.MAX_ARRAY_LENGTH);
    if (bytes.length < fullSize) {
      bytes = Heap.resize(bytes, Math.min(fullSize, 2L * bytes.length + maxBlockSize));
      end = bytes.length;
    }
    if (end - position < maxBlockSize) {
      System.arraycopy(bytes, position - history, bytes, 0, history);
      dropped += position - history;
      position = history;
    }
  }

  void append(byte[] source, int offset, int length) {
    System.arraycopy(source, offset, bytes, reserve(length), length);
  }

  void fill(byte value, int length) {
    int start = reserve(length);
    Arrays.fill(bytes, start, start + length, value);
  }

  /**
   * Executes a short and valid sequence by copying whole longs, or returns false and leaves the
   * sequence to {@link #execute}. Whatever it writes past the position is within the block's limit,
   * where nothing is decoded yet.
   */
  boolean tryExecuteShort(
      LiteralsDecoder literals, int literalLength, int offset, int matchLength) {
    int at = position;
    int used = literals.used;
    int to = at + literalLength;
    if (at > lastShortStart
        || used + literalLength > literals.count
        || offset > history
        || to - offset < frameStart
        || !tryCopyShortLiterals(literals.bytes, used, bytes, at, literalLength)
        || !tryCopyShortMatch(bytes, to, offset, matchLength)) {
      return false;
    }
    position = to + matchLength;
    literals.used = used + literalLength;
    return true;
  }

  private static boolean tryCopyShortLiterals(
      byte[] source, int from, byte[] out, int at, int length) {
    WideCopy.copy8(source, from, out, at);
    if (length > 8) {
      if (length > SHORT_LENGTH) {
        return false;
      }
      WideCopy.copy24(source, from + 8, out, at + 8);
    }
    return true;
  }

  private static boolean tryCopyShortMatch(byte[] out, int at, int offset, int length) {
    if (offset < Long.BYTES) {
      if (offset <= 0 || length > TWO_PATTERN_STORES) {
        return false;
      }
      long pattern = repeatedPattern(out, at, offset);
      LittleEndian.putLong(out, at, pattern);
      LittleEndian.putLong(out, at + WHOLE_REPEATS[offset], pattern);
      return true;
    }
    // Nearly all matches fit in 24 bytes, even in text, so the branch is easy to predict.
    int from = at - offset;
    WideCopy.copy24(out, from, out, at);
    if (length > 24) {
      if (length > SHORT_LENGTH) {
        return false;
      }
      WideCopy.copy8(out, from + 24, out, at + 24);
    }
    return true;
  }

  /**
   * Returns a long that repeats the {@code offset} bytes before {@code at}, from 1 to 8 of them.
   */
  private static long repeatedPattern(byte[] out, int at, int offset) {
    return (LittleEndian.getLong(out, at - offset) & (-1L >>> (Long.SIZE - Byte.SIZE * offset)))
        * PATTERN_MULTIPLIERS[offset];
  }

  /** Copies a match of any length, and writes nothing beyond it. */
  private static void copyMatch(byte[] out, int at, int offset, int length) {
    int from = at - offset;
    int end = at + length;
    boolean dividesLong = offset <= Long.BYTES && Integer.bitCount(offset) == 1;
    if (dividesLong && length >= Long.BYTES && length <= MAX_PATTERN_FILL) {
      // This is a run of one number in a column. The last store overlaps the one before it.
      long pattern = repeatedPattern(out, at, offset);
      int last = end - Long.BYTES;
      for (; at < last; at += Long.BYTES) {
        LittleEndian.putLong(out, at, pattern);
      }
      LittleEndian.putLong(out, last, Long.rotateRight(pattern, Byte.SIZE * length));
      return;
    }
    // A match that overlaps its source repeats a pattern, so each copy can be twice the last.
    while (at < end) {
      int count = Math.min(at - from, end - at);
      System.arraycopy(out, from, out, at, count);
      at += count;
    }
  }

  /** Executes any sequence: appends its literals, and then copies its match from earlier bytes. */
  void execute(LiteralsDecoder literals, int literalLength, int offset, int matchLength) {
    int available = literals.count - literals.used;
    if (literalLength > available) {
      throw Format.tooLarge("the number of literals in a sequence", literalLength, available);
    }
    append(literals.bytes, literals.used, literalLength);
    literals.used += literalLength;
    if (offset <= 0 || offset > Math.min(history, frameSize())) {
      throw badOffset(Integer.toUnsignedLong(offset));
    }
    copyMatch(bytes, reserve(matchLength), offset, matchLength);
  }

  /**
   * Advances the position by {@code length} bytes for the caller to write, and returns where they
   * start.
   */
  private int reserve(int length) {
    if (length > blockLimit - position) {
      throw !slides && length > end - position
          ? new MalformedDataException(
              "Zstandard data holds more than the expected " + capacity + " bytes")
          : Format.corrupt("a block holds more than the " + maxBlockSize + " bytes allowed");
    }
    position += length;
    return position - length;
  }

  private ArrowException badOffset(long offset) {
    long reach = Math.min(declaredWindow, frameSize());
    if (offset == 0) {
      return Format.corrupt("the offset of a match is 0");
    } else if (offset > reach) {
      return Format.tooLarge("the offset of a match", offset, reach);
    }
    return new LimitExceededException(
            "Zstandard data needs " + offset + " bytes of history, but the limit is " + maxHistory)
        .because(ErrorReason.MAX_DECOMPRESSED_BYTES)
        .advise("raise it with ReadOptions.withMaxDecompressedBytes");
  }
}
