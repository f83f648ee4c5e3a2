package dev.sagitta.table.internal.cast;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.NumberBlock;
import dev.sagitta.table.internal.compute.ByteStrings;
import dev.sagitta.type.DataType;
import java.math.BigInteger;

/** A cast that parses text. Spaces around a value are ignored. */
abstract class TextCast extends NumberCast {
  /** What {@link #parse} returns for text that it leaves to {@link #convertOne}. */
  static final long UNPARSED = Long.MIN_VALUE;

  /** Arithmetic on longer numbers takes time that grows with the square of their digits. */
  private static final int MAX_CHARS = 2500;

  private static final int LONGEST_USUAL_TEXT = 80;

  TextCast(CastSite site, DataType type) {
    super(site, type);
  }

  /** Returns what to store for text in its usual form, and otherwise {@link #UNPARSED}. */
  abstract long parse(byte[] text, int from, int to);

  /** Returns what to store for any ASCII text, or throws {@link Unfit}. */
  abstract BigInteger parse(String text);

  /**
   * A slice's offsets are copied to start at 0 each time that they are asked for, so do that once.
   */
  @Override
  public final BaseBatch apply(BaseBatch source, Refusals refusals) {
    return super.apply(Cast.withNullsOf(source, source.type(), source.dataBuffers()), refusals);
  }

  @Override
  final void load(BaseBatch source, int first, int count, NumberBlock block) {
    ByteStrings strings = new ByteStrings(source);
    Bitmap validity = source.validity();
    byte[] scratch = new byte[LONGEST_USUAL_TEXT];
    for (int i = 0; i < count; i++) {
      if (validity != null && validity.bitWithin(first + i) == 0) {
        block.values[i] = 0;
      } else {
        strings.moveTo(first + i);
        block.values[i] = parse(strings, scratch);
      }
    }
  }

  private long parse(ByteStrings value, byte[] scratch) {
    if (value.size > scratch.length) {
      return UNPARSED;
    } else if (value.buffer.hasArray()) {
      int start = value.buffer.arrayOffset() + value.start;
      return parse(value.buffer.array(), start, start + value.size);
    }
    value.buffer.copyTo(value.start, value.size, scratch, 0);
    return parse(scratch, 0, value.size);
  }

  @Override
  final int convert(long[] values, int from, int to) {
    return CountsToCounts.firstOutside(values, from, to, UNPARSED + 1, Long.MAX_VALUE);
  }

  @Override
  final BigInteger convertOne(BaseBatch source, int row) {
    Bytes text = source.bytes(row);
    if (text.length() > MAX_CHARS) {
      throw new Unfit("it has more than " + MAX_CHARS + " bytes");
    }
    // A byte that is not ASCII becomes a character that every parser refuses, so digits of other
    // scripts are not taken.
    return parse(new String(text.toArray(), US_ASCII).trim());
  }
}
