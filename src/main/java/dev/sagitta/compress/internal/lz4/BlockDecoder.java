package dev.sagitta.compress.internal.lz4;

import static dev.sagitta.compress.internal.lz4.Format.EXTENDED_LENGTH;
import static dev.sagitta.compress.internal.lz4.Format.MIN_MATCH;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.LittleEndian;

/** Decodes one block: sequences of literal bytes, each but the last followed by a match. */
final class BlockDecoder {
  /** What {@link #decode} returns for a block that does not fit in the output. */
  static final int NO_ROOM = -1;

  /**
   * Short literals and matches are copied in steps of this many bytes, whatever their exact length.
   */
  private static final int WIDE_COPY = 2 * Long.BYTES;

  /** A sequence is short if neither its literals nor its match are longer than this. */
  private static final int SHORT_LENGTH = 3 * WIDE_COPY;

  /** No short sequence reads or writes this many bytes, even with the excess of its wide copies. */
  private static final int MARGIN = 2 * SHORT_LENGTH;

  // The positions in the input and the output.
  private int in;
  private int out;

  /**
   * Decodes the block from {@code inStart} to {@code inEnd}. It may overwrite any byte of the
   * output from {@code outStart} to {@code outEnd}. Matches may reach back to the index {@code
   * historyStart}.
   *
   * @return where the decoded bytes end, or {@link #NO_ROOM}
   */
  int decode(
      byte[] input,
      int inStart,
      int inEnd,
      byte[] output,
      int historyStart,
      int outStart,
      int outEnd) {
    in = inStart;
    out = outStart;
    while (in < inEnd) {
      decodeShortSequences(input, inEnd, output, historyStart, outEnd);
      int token = input[in++] & 0xFF;
      int literals = readLength(input, inEnd, token >>> 4);
      if (literals > inEnd - in) {
        throw truncated(literals + " literals", inEnd - in);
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
        throw truncated("the 2 bytes of a match offset", 1);
      }
      int offset = LittleEndian.getShort(input, in) & 0xFFFF;
      in += Short.BYTES;
      int length = readLength(input, inEnd, token & 0xF) + MIN_MATCH;
      if (offset == 0 || offset > out - historyStart) {
        throw badOffset(offset, out - historyStart);
      }
      if (length > outEnd - out) {
        return NO_ROOM;
      }
      copyMatch(output, out - offset, out + length);
    }
    throw truncated("closing literals", 0);
  }

  /**
   * Decodes sequences quickly, with no call and no inner loop. It stops before a sequence that is
   * long, corrupt, near the end of the input or output, or has an offset below 8, and leaves that
   * to {@link #decode}. The margins keep the excess bytes of each copy within the block and within
   * the part of the output where nothing is decoded yet.
   */
  private void decodeShortSequences(
      byte[] input, int inEnd, byte[] output, int historyStart, int outEnd) {
    // Copying fields to local variables lets the JIT keep them in registers.
    int in = this.in;
    int out = this.out;
    while (in < inEnd - MARGIN && out < outEnd - MARGIN) {
      int next = in;
      int token = input[next++] & 0xFF;
      int literals = token >>> 4;
      if (literals == EXTENDED_LENGTH) {
        literals += input[next++] & 0xFF;
        if (literals > SHORT_LENGTH) {
          break;
        }
        copyWide(input, next + WIDE_COPY, output, out + WIDE_COPY);
        copyWide(input, next + 2 * WIDE_COPY, output, out + 2 * WIDE_COPY);
      }
      copyWide(input, next, output, out);
      next += literals;
      int to = out + literals;
      int offset = LittleEndian.getShort(input, next) & 0xFFFF;
      next += Short.BYTES;
      int from = to - offset;
      if (offset < Long.BYTES || from < historyStart) {
        break;
      }
      copyWide(output, from, output, to);
      int length = (token & 0xF) + MIN_MATCH;
      if (length > WIDE_COPY) {
        if (length == EXTENDED_LENGTH + MIN_MATCH) {
          length += input[next++] & 0xFF;
          if (length > SHORT_LENGTH) {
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

  /**
   * Returns the length that starts with {@code code}, one half of a token, and may go on in further
   * bytes. A block has at most 4 MB, so the sum cannot overflow.
   */
  private int readLength(byte[] input, int inEnd, int code) {
    int length = code;
    boolean continues = code == EXTENDED_LENGTH;
    while (continues) {
      if (in == inEnd) {
        throw truncated("the rest of a length", 0);
      }
      int part = input[in++] & 0xFF;
      length += part;
      continues = part == 255;
    }
    return length;
  }

  /** Copies 16 bytes as two longs. The source may be as little as 8 bytes before the target. */
  private static void copyWide(byte[] source, int from, byte[] target, int to) {
    LittleEndian.putLong(target, to, LittleEndian.getLong(source, from));
    LittleEndian.putLong(target, to + Long.BYTES, LittleEndian.getLong(source, from + Long.BYTES));
  }

  /**
   * Copies a match up to {@code end}. A match that overlaps its source repeats a pattern, so each
   * copy can be twice as long as the one before.
   */
  private void copyMatch(byte[] output, int from, int end) {
    while (out < end) {
      int count = Math.min(out - from, end - out);
      System.arraycopy(output, from, output, out, count);
      out += count;
    }
  }

  private static MalformedDataException truncated(String expected, int left) {
    return new MalformedDataException(
        "expected " + expected + " in an LZ4 block, found " + left + " bytes left");
  }

  private static MalformedDataException badOffset(int offset, int reach) {
    return new MalformedDataException(
        "expected an LZ4 match offset within the " + reach + " bytes before it, found " + offset);
  }
}
