package dev.sagitta.build.internal.input;

import dev.sagitta.error.ConversionException;
import dev.sagitta.internal.value.Uuids;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DateType;
import dev.sagitta.type.DurationType;
import dev.sagitta.type.TimeType;
import dev.sagitta.type.TimestampType;
import dev.sagitta.type.Types;
import dev.sagitta.type.internal.TimeParser;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.UUID;

/** Converts what a JSON parser gives to the Java values that a type takes. */
public final class JsonValues {
  private JsonValues() {}

  /**
   * Returns the time, UUID or float that a value stands for in a type. Any other value is returned
   * as it is.
   *
   * @throws ConversionException if text is not in the form that the type needs
   */
  public static Object convert(DataType type, Object value) {
    if (value instanceof Number number && type.equals(Types.float32())) {
      // Android's BigDecimal.floatValue rounds twice, by way of a double.
      float nearest =
          number instanceof BigDecimal ? Float.parseFloat(number.toString()) : number.floatValue();
      // A number beyond the range of floats is left to be refused.
      return Float.isFinite(nearest) ? (Object) nearest : value;
    }
    if (!(value instanceof String text)) {
      return value;
    }
    return switch (type.kind()) {
      case DATE, TIME, TIMESTAMP, DURATION -> time(type, text);
      case FLOAT ->
          text.equals("NaN") || text.equals("Infinity") || text.equals("-Infinity")
              ? Double.valueOf(text)
              : value;
      case FIXED_SIZE_BINARY -> {
        UUID id = Uuids.parse(text);
        yield id == null ? value : id;
      }
      default -> value;
    };
  }

  private static Object time(DataType type, String text) {
    boolean hasInfinity = type instanceof TimestampType || type.equals(Types.date32());
    if (hasInfinity && (text.equals("infinity") || text.equals("-infinity"))) {
      long count = type instanceof DateType ? Integer.MAX_VALUE : Long.MAX_VALUE;
      return text.startsWith("-") ? -count : count;
    }
    TimeParser parser = new TimeParser(text);
    if (!parser.parse(type)) {
      throw BuildErrors.unexpected(type, text, ", which is not " + TimeParser.expectedForm(type));
    }
    Duration since = Duration.ofSeconds(parser.seconds, parser.nanos);
    try {
      if (type instanceof DurationType) {
        return since;
      } else if (type instanceof TimeType time) {
        // Java has no 24:00:00, so that goes in as its stored count.
        return since.toDays() == 0
            ? LocalTime.MIDNIGHT.plus(since)
            : (Object) (parser.seconds * time.unit().perSecond());
      } else if (type instanceof TimestampType timestamps && timestamps.zone() != null) {
        return Instant.EPOCH.plus(since);
      }
      LocalDateTime local =
          LocalDateTime.ofEpochSecond(parser.seconds, parser.nanos, ZoneOffset.UTC);
      boolean isDate = type instanceof DateType && local.toLocalTime().equals(LocalTime.MIDNIGHT);
      return isDate ? local.toLocalDate() : local;
    } catch (DateTimeException e) {
      throw BuildErrors.unexpected(type, text, BuildErrors.OUT_OF_RANGE);
    }
  }
}
