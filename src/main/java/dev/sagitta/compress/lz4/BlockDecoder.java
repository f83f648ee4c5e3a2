package dev.sagitta.compress.lz4;

import static dev.sagitta.compress.lz4.Format.EXTENDED;
import static dev.sagitta.compress.lz4.Format.MIN_MATCH;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.LittleEndian;

/** Decodes one block: sequences of literal bytes, each but the last followed by a match. */
final class BlockDecoder {
  /** What {@link #decode} returns for a block that outgrows its room. */
  static final int NO_ROOM = -1;

  /** Short literals and matches are copied as this many bytes, which spares a branch on length. */
  private static final int WIDE_COPY = 2 * Long.BYTES;

  /** The most literals, and the longest match, of a short sequence. */
  private static final int SHORT = 3 * WIDE_COPY;

  /** More than a short sequence reads or writes, with the surplus of its wide copies. */
  private static final int MARGIN = 2 * SHORT;

  // The positions in the input and the output.
  private int in;
  private int out;

  /**
   * Decodes the block from {@code inStart} to {@code inEnd} into the room from {@code outStart} to
   * {@code outEnd}, any of which it may overwrite. Matches may reach back to {@code history}.
   *
   * @return where the decoded bytes end, or {@link #NO_ROOM}
   */
  int decode(
      byte[] input, int inStart, int inEnd, byte[] output, int history, int outStart, int outEnd) {
    in = inStart;
    out = outStart;
    while (in < inEnd) {
      decodeShortSequences(input, inEnd, output, history, outEnd);
      int token = input[in++] & 0xFF;
      int literals = readLength(input, inEnd, token >>> 4);
      if (literals > inEnd - in) {
        throw overrun(literals + " literals", inEnd - in);
      }
      if (literals > outEnd - out) {
        return NO_ROOM;
      }
      System.arraycopy(input, in, output, out, literals);
      in += literals;
      out += literals;
      if (in == inEnd) {
        return out;
      }
      if (inEnd - in < Short.BYTES) {
        throw overrun("the 2 bytes of a match offset", 1);
      }
      int distance = LittleEndian.getShort(input, in) & 0xFFFF;
      in += Short.BYTES;
      int length = readLength(input, inEnd, token & 0xF) + MIN_MATCH;
      if (distance == 0 || distance > out - history) {
        throw badDistance(distance, out - history);
      }
      if (length > outEnd - out) {
        return NO_ROOM;
      }
      copyMatch(output, out - distance, out + length);
    }
    throw overrun("closing literals", 0);
  }

  /**
   * The fast path, with no call and no inner loop. It stops before any sequence that is long, near
   * an end, closely overlapping or corrupt, and leaves that to {@link #decode}. The margins keep
   * the surplus of each copy within the block and the room, where nothing is decoded yet.
   */
  private void decodeShortSequences(
      byte[] input, int inEnd, byte[] output, int history, int outEnd) {
    // In locals, so that they stay in registers.
    int in = this.in;
    int out = this.out;
    while (in < inEnd - MARGIN && out < outEnd - MARGIN) {
      int next = in;
      int token = input[next++] & 0xFF;
      int literals = token >>> 4;
      if (literals == EXTENDED) {
        literals += input[next++] & 0xFF;
        if (literals > SHORT) {
          break;
        }
        copyWide(input, next + WIDE_COPY, output, out + WIDE_COPY);
        copyWide(input, next + 2 * WIDE_COPY, output, out + 2 * WIDE_COPY);
      }
      copyWide(input, next, output, out);
      next += literals;
      int to = out + literals;
      int distance = LittleEndian.getShort(input, next) & 0xFFFF;
      next += Short.BYTES;
      int from = to - distance;
      if (distance < Long.BYTES || from < history) {
        break;
      }
      copyWide(output, from, output, to);
      int length = (token & 0xF) + MIN_MATCH;
      if (length > WIDE_COPY) {
        if (length == EXTENDED + MIN_MATCH) {
          length += input[next++] & 0xFF;
          if (length > SHORT) {
            break;
          }
        }
        copyWide(output, from + WIDE_COPY, output, to + WIDE_COPY);
        copyWide(output, from + 2 * WIDE_COPY, output, to + 2 * WIDE_COPY);
      }
      in = next;
      out = to + length;
    }
    this.in = in;
    this.out = out;
  }

  /** Completes a length from half a token. A block of at most 4 MB cannot overflow it. */
  private int readLength(byte[] input, int inEnd, int code) {
    int length = code;
    boolean goesOn = code == EXTENDED;
    while (goesOn) {
      if (in == inEnd) {
        throw overrun("the rest of a length", 0);
      }
      int part = input[in++] & 0xFF;
      length += part;
      goesOn = part == 255;
    }
    return length;
  }

  /** Within one array, the second word may read what the first has written. */
  private static void copyWide(byte[] source, int from, byte[] target, int to) {
    LittleEndian.putLong(target, to, LittleEndian.getLong(source, from));
    LittleEndian.putLong(target, to + Long.BYTES, LittleEndian.getLong(source, from + Long.BYTES));
  }

  /** A match that overlaps itself repeats its start, so each copy can be twice the last. */
  private void copyMatch(byte[] output, int from, int end) {
    while (out < end) {
      int count = Math.min(out - from, end - out);
      System.arraycopy(output, from, output, out, count);
      out += count;
    }
  }

  private static MalformedDataException overrun(String expected, int left) {
    return new MalformedDataException(
        "expected " + expected + " in an LZ4 block, found " + left + " bytes left");
  }

  private static MalformedDataException badDistance(int distance, int reach) {
    return new MalformedDataException(
        "expected an LZ4 match offset within the " + reach + " bytes before it, found " + distance);
  }
}
