package dev.sagitta.table.internal.cast;

import dev.sagitta.type.DataType;
import dev.sagitta.type.DateType;
import dev.sagitta.type.TimeUnit;
import dev.sagitta.type.internal.TimeParser;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Parses ISO 8601 text as dates, times, timestamps or durations. */
final class TextToTimes extends TextCast {
  /** So many seconds fit a {@code long} in every unit. */
  private static final long SAFE_SECONDS = Long.MAX_VALUE / 1_000_000_000 - 1;

  private final CountFormat to;
  private final @Nullable TimeUnit unit;

  TextToTimes(CastSite site, DataType type) {
    super(site, type);
    to = new CountFormat(type);
    unit = TypeKinds.timeUnitOf(type);
  }

  @Override
  long parse(byte[] text, int from, int end) {
    TimeParser parser = new TimeParser(text, from, end);
    if (!parser.parse(type) || Math.abs(parser.seconds) > SAFE_SECONDS) {
      return UNPARSED;
    } else if (type instanceof DateType
        && (parser.nanos != 0 || parser.seconds % CountFormat.SECONDS_PER_DAY != 0)) {
      return UNPARSED;
    } else if (unit == null) {
      return parser.seconds / CountFormat.SECONDS_PER_DAY;
    }
    int fraction = parser.nanos / (int) unit.nanos();
    return fraction * unit.nanos() == parser.nanos
        ? parser.seconds * unit.perSecond() + fraction
        : UNPARSED;
  }

  @Override
  BigInteger parse(String text) {
    if (to.infinity != 0 && (text.equals("infinity") || text.equals("-infinity"))) {
      return BigInteger.valueOf(text.startsWith("-") ? -to.infinity : to.infinity);
    }
    TimeParser parser = new TimeParser(text);
    if (!parser.parse(type)) {
      throw new Unfit("it is not " + TimeParser.expectedForm(type));
    }
    BigDecimal seconds =
        BigDecimal.valueOf(parser.seconds).add(BigDecimal.valueOf(parser.nanos, 9));
    return to.countOf(seconds, rounding);
  }
}
