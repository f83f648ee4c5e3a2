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

  private BlockDecoder() {}

  /**
   * Decodes the block from {@code in} to {@code inEnd} into the room from {@code out} to {@code
   * outEnd}, any of which it may overwrite. Matches may reach back as far as {@code history}.
   *
   * @return where the decoded bytes end, or {@link #NO_ROOM}
   */
  static int decode(
      byte[] input, int in, int inEnd, byte[] output, int history, int out, int outEnd) {
    while (in < inEnd) {
      int token = input[in++] & 0xFF;
      int literals = token >>> 4;
      if (literals < EXTENDED && in <= inEnd - WIDE_COPY && out <= outEnd - WIDE_COPY) {
        // The surplus comes from this block, and lands where nothing has been decoded yet.
        copyWide(input, in, output, out);
      } else {
        if (literals == EXTENDED) {
          int extension = readExtension(input, in, inEnd);
          literals += extension;
          in += extension / 255 + 1;
        }
        if (literals > inEnd - in) {
          throw overrun(literals + " literals", inEnd - in);
        }
        if (literals > outEnd - out) {
          return NO_ROOM;
        }
        System.arraycopy(input, in, output, out, literals);
        if (literals == inEnd - in) {
          return out + literals;
        }
        if (inEnd - in - literals < Short.BYTES) {
          throw overrun("the 2 bytes of a match offset", 1);
        }
      }
      in += literals;
      out += literals;

      int distance = LittleEndian.getShort(input, in) & 0xFFFF;
      in += Short.BYTES;
      int length = (token & 0xF) + MIN_MATCH;
      if (length == EXTENDED + MIN_MATCH) {
        int extension = readExtension(input, in, inEnd);
        length += extension;
        in += extension / 255 + 1;
      }
      if (distance == 0 || distance > out - history) {
        throw badDistance(distance, out - history);
      }
      if (length <= WIDE_COPY && distance >= Long.BYTES && out <= outEnd - WIDE_COPY) {
        copyWide(output, out - distance, output, out);
      } else if (length <= outEnd - out) {
        copyMatch(output, out - distance, out, length);
      } else {
        return NO_ROOM;
      }
      out += length;
    }
    throw overrun("closing literals", 0);
  }

  /** Sums bytes up to the first that is not 255. A block of at most 4 MB cannot overflow this. */
  private static int readExtension(byte[] input, int in, int inEnd) {
    int sum = 0;
    while (in < inEnd) {
      int part = input[in++] & 0xFF;
      sum += part;
      if (part != 255) {
        return sum;
      }
    }
    throw overrun("the rest of a length", 0);
  }

  /** Within one array, the second word may read what the first has written. */
  private static void copyWide(byte[] source, int from, byte[] target, int to) {
    LittleEndian.putLong(target, to, LittleEndian.getLong(source, from));
    LittleEndian.putLong(target, to + Long.BYTES, LittleEndian.getLong(source, from + Long.BYTES));
  }

  /** A match that overlaps itself repeats its start, so each copy can be twice the last. */
  private static void copyMatch(byte[] output, int from, int to, int length) {
    int end = to + length;
    while (to < end) {
      int count = Math.min(to - from, end - to);
      System.arraycopy(output, from, output, to, count);
      to += count;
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
