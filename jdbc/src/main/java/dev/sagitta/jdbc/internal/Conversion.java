package dev.sagitta.jdbc.internal;

import dev.sagitta.error.ConversionException;
import dev.sagitta.text.ValueText;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.util.UUID;
import java.util.regex.Pattern;

/**
 * Turns what a driver gives into what the builder of a field takes. Any value that needs no
 * conversion is passed on, and the builder stores it exactly or refuses it.
 */
final class Conversion {
  private static final Pattern UUID_TEXT =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  private final DataType type;
  private final SqlKind kind;
  private final boolean temporal;

  /** Whether the caller chose the type, and so asked for rounding or for a unit of time. */
  private final boolean chosen;

  Conversion(Field target, boolean chosen) {
    this.type = target.type().decoded();
    this.kind = ArrowTypes.kindOf(target);
    this.temporal = kind.isTemporal();
    this.chosen = chosen;
  }

  Object apply(Object value) {
    if (kind == SqlKind.TEXT || kind == SqlKind.JSON) {
      return toText(value);
    } else if (value instanceof String text) {
      return parse(text);
    } else if (value instanceof Number number) {
      return fromNumber(number);
    }
    int infinity = temporal ? Infinities.signOf(value) : 0;
    return infinity == 0 ? value : (Object) (infinity * Infinities.count(type));
  }

  private static Object toText(Object value) {
    if (value instanceof String || value instanceof byte[]) {
      return value;
    }
    return value instanceof BigDecimal decimal ? decimal.toPlainString() : ValueText.of(value);
  }

  private Object fromNumber(Number number) {
    if (kind == SqlKind.BOOLEAN && (number.doubleValue() == 0 || number.doubleValue() == 1)) {
      return number.doubleValue() == 1;
    } else if (chosen && kind == SqlKind.FLOAT64 && Double.isFinite(number.doubleValue())) {
      return number.doubleValue();
    } else if (chosen && kind == SqlKind.FLOAT32 && Float.isFinite(number.floatValue())) {
      return number.floatValue();
    } else if (!chosen && temporal) {
      throw new ConversionException(
          "expected " + type + ", found the number " + number + ", whose unit is unknown");
    }
    return number;
  }

  private Object parse(String text) {
    try {
      return switch (kind) {
        case INT8, INT16, INT32, INT64, UINT8, UINT16, UINT32, UINT64, DECIMAL, FLOAT32, FLOAT64 ->
            fromNumber(new BigDecimal(text));
        case UUID -> UUID_TEXT.matcher(text).matches() ? UUID.fromString(text) : text;
        case DATE -> LocalDate.parse(text);
        case TIME -> LocalTime.parse(text);
        case TIME_WITH_ZONE -> OffsetTime.parse(text);
        case TIMESTAMP, TIMESTAMP_WITH_ZONE -> TimeText.parseTimestamp(text);
        default -> type.kind() == DataType.Kind.DURATION ? TimeText.parseDuration(text) : text;
      };
    } catch (NumberFormatException | DateTimeException notOfThatType) {
      // The builder refuses the text, with the value in its message.
      return text;
    }
  }
}
