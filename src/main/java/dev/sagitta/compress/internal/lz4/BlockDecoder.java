package dev.sagitta.compress.internal.lz4;

import static dev.sagitta.compress.internal.lz4.Format.EXTENDED_LENGTH;
import static dev.sagitta.compress.internal.lz4.Format.MIN_MATCH;

import dev.sagitta.compress.internal.WideCopy;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.LittleEndian;

/**
 * Decodes one block: sequences of literal bytes, each but the last followed by a match.
 *
 * <p>Two quick loops do most of the work, one made for numbers and one for text. Each stops before
 * a sequence that is too long for it, is corrupt, or has an offset below 8, and leaves that to
 * {@link #decode}. They also stop a margin before the end, which keeps the excess bytes of each
 * copy within the block and within the part of the output where nothing is decoded yet. They make
 * no call and have few variables, so that the JIT can keep those in registers.
 */
final class BlockDecoder {
  /** What {@link #decode} returns for a block that does not fit in the output. */
  static final int NO_ROOM = -1;

  /** A tiny sequence has this many literals at most, so that one long holds all of its input. */
  private static final int TINY_LITERALS = 5;

  /** A tiny sequence decodes to this many bytes at most. */
  private static final int TINY_SIZE = 16;

  /** A sequence is short if neither its literals nor its match are longer than this. */
  private static final int SHORT_LENGTH = 48;

  /** No short sequence reads or writes more bytes than this, even with the excess of its copies. */
  private static final int MARGIN = 2 * SHORT_LENGTH;

  /** If tiny sequences end within this many bytes, the data is not a column of numbers. */
  private static final int MIN_TINY_RUN = 32;

  /**
   * The loop for short sequences decodes about this many bytes before tiny ones are tried again.
   */
  private static final int SHORT_RUN = 2048;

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
      // No short sequence takes more bytes than it gives, so one limit keeps both margins.
      int limit = out + Math.min(inEnd - in, outEnd - out) - MARGIN;
      int runStart = out;
      decodeTinySequences(input, output, historyStart, limit);
      if (out - runStart < MIN_TINY_RUN) {
        decodeShortSequences(input, output, historyStart, out + Math.min(limit - out, SHORT_RUN));
      }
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

  /** Decodes tiny sequences, as long as they start before {@code limit} in the output. */
  private void decodeTinySequences(byte[] input, byte[] output, int historyStart, int limit) {
    int in = this.in;
    int out = this.out;
    while (out < limit) {
      long sequence = LittleEndian.getLong(input, in);
      int literals = ((int) sequence & 0xFF) >>> 4;
      int size = literals + ((int) sequence & 0xF) + MIN_MATCH;
      long afterToken = sequence >>> Byte.SIZE;
      int offset = (char) (afterToken >>> (Byte.SIZE * literals));
      int from = out - offset;
      if (literals > TINY_LITERALS
          || size > TINY_SIZE
          || offset < Long.BYTES
          || from < historyStart) {
        break;
      }
      in += 1 + literals + Short.BYTES;
      WideCopy.literalsAndMatch(afterToken, literals, output, from, out);
      out += size;
    }
    this.in = in;
    this.out = out;
  }

  /**
   * Decodes short sequences, as long as they start before {@code limit} in the output. It copies as
   * many bytes as a token can ask for, because the lengths in text are too varied to branch on.
   */
  private void decodeShortSequences(byte[] input, byte[] output, int historyStart, int limit) {
    int in = this.in;
    int out = this.out;
    while (out < limit) {
      long head = LittleEndian.getLong(input, in++);
      int literals = ((int) head & 0xFF) >>> 4;
      int length = (int) head & 0xF;
      // The first 7 literals came with the token.
      LittleEndian.putLong(output, out, head >>> Byte.SIZE);
      WideCopy.copy8(input, in + 7, output, out + 7);
      if (literals == EXTENDED_LENGTH) {
        literals += (int) (head >>> Byte.SIZE) & 0xFF;
        in++;
        if (literals > SHORT_LENGTH) {
          return;
        }
        WideCopy.copy24(input, in, output, out);
        WideCopy.copy24(input, in + 24, output, out + 24);
      }
      in += literals;
      out += literals;
      int tail = (int) LittleEndian.getLong(input, in);
      in += Short.BYTES;
      int offset = (char) tail;
      int from = out - offset;
      if (offset < Long.BYTES || from < historyStart) {
        return;
      }
      WideCopy.copy24(output, from, output, out);
      if (length == EXTENDED_LENGTH) {
        length += (tail >>> Short.SIZE) & 0xFF;
        in++;
        if (length > SHORT_LENGTH - MIN_MATCH) {
          return;
        }
        WideCopy.copy24(output, from + 24, output, out + 24);
      }
      out += length + MIN_MATCH;
      // The fields follow only whole sequences, so a return leaves this one to be read again.
      this.in = in;
      this.out = out;
    }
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
