package dev.sagitta.table.internal.cast;

import static java.util.Objects.requireNonNull;

import dev.sagitta.type.BoolType;
import dev.sagitta.type.DataType;
import dev.sagitta.type.FloatType;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Parses text as integers, decimals, floats or booleans. */
final class TextToNumbers extends TextCast {
  private static final int LONG_DIGITS = 18;

  // The first is set for a cast to integers or decimals, the second for one to floats.
  private final @Nullable CountFormat counts;
  private final @Nullable FloatFormat floats;

  private final int scale;

  TextToNumbers(CastSite site, DataType type) {
    super(site, type);
    floats = type instanceof FloatType ? new FloatFormat(type) : null;
    counts = floats == null ? new CountFormat(type) : null;
    scale = counts == null ? 0 : counts.unit.scale();
  }

  /** Takes up to 18 digits, with a minus sign and a point or without. */
  @Override
  long parse(byte[] text, int from, int to) {
    boolean negative = from < to && text[from] == '-';
    int first = negative ? from + 1 : from;
    int point = -1;
    long digits = 0;
    for (int at = first; at < to; at++) {
      int digit = text[at] - '0';
      if (digit >= 0 && digit <= 9 && digits < LongDecimals.LIMIT / 10) {
        digits = 10 * digits + digit;
      } else if (digit == '.' - '0' && point < 0) {
        point = at;
      } else {
        return UNPARSED;
      }
    }
    int count = to - first - (point < 0 ? 0 : 1);
    int places = point < 0 ? 0 : to - point - 1;
    if (count == 0) {
      return UNPARSED;
    } else if (floats != null) {
      long bits = floats.bitsOf(digits, floats.divisor(places), rounding);
      return bits == FloatFormat.UNKNOWN ? UNPARSED : floats.withSign(bits, negative);
    } else if (places > scale || count + scale - places > LONG_DIGITS) {
      return UNPARSED;
    }
    for (; places < scale; places++) {
      digits *= 10;
    }
    long value = negative ? -digits : digits;
    return counts != null && value >= counts.low && value <= counts.high ? value : UNPARSED;
  }

  @Override
  BigInteger parse(String text) {
    if (floats != null) {
      return BigInteger.valueOf(parseFloat(text, floats));
    } else if (!(type instanceof BoolType)) {
      return requireNonNull(counts).countOf(parseDecimal(text), rounding);
    } else if (text.equalsIgnoreCase("true") || text.equals("1")) {
      return BigInteger.ONE;
    } else if (text.equalsIgnoreCase("false") || text.equals("0")) {
      return BigInteger.ZERO;
    }
    throw new Unfit("it is not true, false, 1 or 0");
  }

  private long parseFloat(String text, FloatFormat format) {
    boolean negative = text.startsWith("-");
    String unsigned = negative || text.startsWith("+") ? text.substring(1) : text;
    long bits;
    if (unsigned.equalsIgnoreCase("nan")) {
      return format.nearestBits(Double.NaN);
    } else if (unsigned.equalsIgnoreCase("inf") || unsigned.equalsIgnoreCase("infinity")) {
      bits = format.nearestBits(Double.POSITIVE_INFINITY);
    } else {
      bits = format.bitsOf(parseDecimal(text), rounding);
    }
    return format.withSign(bits, negative); // A decimal has no negative zero.
  }

  private static BigDecimal parseDecimal(String text) {
    try {
      return new BigDecimal(text);
    } catch (NumberFormatException e) {
      throw new Unfit("it is not a number");
    }
  }
}
